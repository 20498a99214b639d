# Every target does its own set-up. See docs/setup.md.

# $(SETUP) GOAL COMMAND... gets what the goal needs, then runs the command.
SETUP := bash internal/tools/setup/setup.sh

.PHONY: bench soak run test test-checked test-race test-cgocheck test-gc test-hardware test-platforms cross lint check-api generate check-generated

run:
	@$(SETUP) run go run ./examples/partially_bound $(ARGS)

test:
	@$(SETUP) test go test $(ARGS) ./...

test-checked:
	@$(SETUP) test env SCORIA_CHECK_SHADERS=1 go test -count=1 -timeout 30m $(ARGS) ./...

test-race:
	@$(SETUP) test go test -race -timeout 30m $(ARGS) ./...

# The variable is set after set-up, which would otherwise build its own tools a second time.
test-cgocheck:
	@$(SETUP) test env GOEXPERIMENT=cgocheck2 go test -timeout 30m $(ARGS) ./...

test-gc:
	@$(SETUP) test go test -exec 'bash "$(CURDIR)/internal/tools/setup/collect.sh"' -timeout 60m $(ARGS) ./...

test-hardware:
	@$(SETUP) hardware bash internal/tools/setup/test-hardware.sh $(ARGS)

test-platforms:
	@$(SETUP) platforms go test -tags platforms -timeout 30m $(ARGS) ./examples/internal/platforms

cross:
	@$(SETUP) cross bash internal/tools/setup/cross.sh

bench:
ifdef DRIVER
	@$(SETUP) hardware go run -exec '"$(CURDIR)/internal/tools/setup/on-mesa.sh" $(DRIVER)' ./internal/tools/bench $(ARGS)
else
	@$(SETUP) test go run ./internal/tools/bench $(ARGS)
endif

soak:
	@$(SETUP) test go run ./internal/tools/soak $(ARGS)

lint:
	@$(SETUP) lint bash internal/tools/setup/lint.sh

check-api:
	@$(SETUP) api bash internal/tools/setup/check-api.sh

generate:
	@$(SETUP) generate
	@registry=$$(go run ./internal/tools/setup/registry) && go run ./internal/tools/vkgen -registry "$$registry"
	@go run ./internal/tools/spirvgen

check-generated:
	@$(SETUP) generate bash internal/tools/setup/check-generated.sh
