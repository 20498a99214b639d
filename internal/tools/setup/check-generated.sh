#!/usr/bin/env bash
# Fails if a generated file is stale, and changes none. Run from the module root.
set -euo pipefail
shopt -s nullglob

fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT
registry=$(go run ./internal/tools/setup/registry)
go run ./internal/tools/vkgen -registry "$registry" -out "$fresh"

# Both lists, to catch a missing file and one that is no longer generated.
files=$({
	(cd "$fresh" && find . -type f)
	printf '%s\n' ./vk/z*
} | sort -u)

status=0
while IFS= read -r file; do
	if [[ -n $file ]] && ! cmp -s "$file" "$fresh/$file"; then
		echo "${file#./} is stale: run make generate" >&2
		status=1
	fi
done <<<"$files"
go run ./internal/tools/spirvgen -check || status=1
exit $status
