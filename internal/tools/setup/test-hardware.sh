#!/usr/bin/env bash
# Usage: test-hardware.sh [GO TEST FLAGS...]
#
# Runs every test that uses a driver, and the benchmark, on each driver of
# on-mesa.sh, or on the one that DRIVER names. Run from the module root.
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
read -ra drivers <<<"${DRIVER:-radv radv-25 nvk turnip asahi lavapipe}"

# The others reach no driver, or test the set-up of the two software ones.
# shellcheck disable=SC2016
mapfile -t packages < <(
	go list -f '{{.ImportPath}} {{.TestImports}} {{.XTestImports}}' ./... |
		awk '/\[.*\/testkit[] ]/ && $1 !~ /\/(installtest|setup|drivers)$/ { print $1 }'
)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -o "$work/bench" ./internal/tools/bench

failed=()
for driver in "${drivers[@]}"; do
	flags=()
	if [[ $driver == lavapipe ]]; then
		echo "== $driver, the newest: results are checked"
	else
		echo "== $driver: nothing executes, so errors, crashes and layer messages are checked, and results are not"
		flags=(-skip '^Example') # What these print are results.
	fi
	runner=("$here/on-mesa.sh" "$driver")
	go test -count=1 -vet=off -ldflags=-w -timeout 20m -exec "'${runner[0]}' $driver" \
		${flags[@]+"${flags[@]}"} "$@" "${packages[@]}" || failed+=("$driver")
	if ! "${runner[@]}" "$work/bench" -time 1ms >"$work/log" 2>&1; then
		cat "$work/log"
		failed+=("$driver's benchmark")
	fi
done

if ((${#failed[@]})); then
	echo "failed: ${failed[*]}" >&2
	exit 1
fi
