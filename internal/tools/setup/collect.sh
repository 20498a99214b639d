#!/usr/bin/env bash
# For go test -exec: runs a test binary with the collector running constantly.
set -euo pipefail

# Some tests build programs, and a compiler would crawl at this setting.
exec env GOGC=1 GOFLAGS="$(go env GOFLAGS) '-toolexec=env -u GOGC'" "$@"
