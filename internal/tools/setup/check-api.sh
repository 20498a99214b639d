#!/usr/bin/env bash
# Fails if a public package has changed incompatibly since the release, and changes no file.
# Run from the module root. `make check-api` puts apidiff on PATH.
set -euo pipefail

release=c7ec5a55e557932220073387f86b8d880e1edb78
module=github.com/scoria-vk/scoria
packages=(vk shaders device device/window bindgroup)
# Public names of internal types, which may move and be renamed.
aliases=(device.Error bindgroup.Resource)

if ! git cat-file -e "$release^{commit}" 2>/dev/null; then
	remedy="Run this in a git clone that has it."
	if [[ $(git rev-parse --is-shallow-repository 2>/dev/null) == true ]]; then
		remedy="The clone is shallow: run git fetch --unshallow."
	fi
	echo "check-api: the released commit $release is missing. $remedy" >&2
	exit 1
fi

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# apidiff does not look inside a type of another package. This program has types of its
# own with the aliases' fields and methods, and prints what each alias stands for.
alias_program() {
	local alias
	printf 'package main\nimport "fmt"\nimport "reflect"\n'
	printf '%s\n' "${aliases[@]%.*}" | sort -u | sed "s|.*|import \"$module/&\"|"
	for alias in "${aliases[@]}"; do
		echo "type ${alias#*.}Fields $alias"
		echo "type ${alias#*.}Methods struct{ $alias }"
	done
	echo 'func show(t reflect.Type, alias string) { fmt.Println(t.PkgPath()+"."+t.Name(), alias) }'
	echo 'func main() {'
	for alias in "${aliases[@]}"; do
		echo "show(reflect.TypeFor[$alias](), \"$alias\")"
	done
	echo '}'
}

# describe TREE NAME writes the API of a source tree into $work/NAME.
describe() (
	mkdir "$work/$2"
	cd "$work/$2"
	export GOWORK=$PWD/go.work
	go mod init aliases 2>/dev/null
	go work init . "$1"
	for package in "${packages[@]}"; do
		apidiff -w "${package//\//-}.api" "$module/$package"
	done
	alias_program >main.go
	go run . >targets
	apidiff -w aliases.api .
)

# public_names PACKAGE rewrites apidiff's report with aliases in place of what
# they stand for, and drops each change that is then from a type to itself.
public_names() {
	local target alias bare script=()
	while read -r target alias; do
		script+=(-e "s#${target//./\\.}([^[:alnum:]_]|\$)#$alias\\1#g")
		# apidiff leaves out the path of the package that it compares.
		if [[ ${target%.*} == "$module/$1" ]]; then
			bare="(: changed from (.*[^[:alnum:]_./])?)${target##*.}([^[:alnum:]_]|\$)"
			script+=(-e ":$alias" -e "s#$bare#\\1$alias\\3#" -e "t$alias")
		fi
	done < <(cat "$work"/{old,new}/targets)
	sed -E "${script[@]}" | sed '/: changed from \(.*\) to \1$/d'
}

mkdir "$work/release"
git archive "$release" | tar -x -C "$work/release"
# Without the folder's name in it, the release's build is found in the cache next time.
GOFLAGS="$(go env GOFLAGS) -trimpath" describe "$work/release" old
describe "$PWD" new

status=0
for package in "${packages[@]}" aliases; do
	file=${package//\//-}.api
	changes=$(apidiff -incompatible "$work/old/$file" "$work/new/$file" | public_names "$package")
	if [[ -n $changes ]]; then
		[[ $package != aliases ]] || package="the fields and methods of ${aliases[*]}"
		printf 'Incompatible with the release, in %s:\n%s\n' "$package" "$changes" >&2
		status=1
	fi
done
exit $status
