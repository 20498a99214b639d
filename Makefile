# Every target does its own set-up. See docs/setup.md.

# $(SETUP) GOAL COMMAND... gets what the goal needs, then runs the command.
SETUP := bash internal/setup/setup.sh

.PHONY: run test lint generate check-generated

run:
	@$(SETUP) run go run ./examples/partially_bound $(ARGS)

test:
	@$(SETUP) test go test $(ARGS) ./...

lint:
	@$(SETUP) lint bash internal/setup/lint.sh

generate:
	@$(SETUP) generate
	@registry=$$(go run ./internal/setup/registry) && go run ./internal/vkgen -registry "$$registry"
	@go run ./internal/spirvgen

check-generated:
	@$(SETUP) generate bash internal/setup/check-generated.sh
