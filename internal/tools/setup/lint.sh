#!/usr/bin/env bash
# Runs every linter, even after one fails. `make lint` puts them on PATH.
set -uo pipefail

status=0
step() {
	echo "$*"
	"$@" || status=1
}

echo "gofmt -l ."
# The gofmt of the Go release in use, which PATH may not hold.
if ! unformatted=$("$(go env GOROOT)/bin/gofmt" -l .) || [[ -n $unformatted ]]; then
	echo "$unformatted"
	status=1
fi
step go vet ./...
step go vet -tags nowindow ./...
step go vet -tags platforms ./examples/internal/platforms
step go vet -tags wayland ./device/window
step staticcheck -tags platforms ./examples/internal/platforms
step staticcheck -tags wayland ./device/window
step staticcheck ./...
step staticcheck -tags nowindow ./...
step actionlint .github/workflows/*.yml
step shellcheck -x .ci/run internal/tools/setup/*.sh
exit $status
