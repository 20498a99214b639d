# shellcheck shell=bash disable=SC2154
# Linters are built into the cache, which keeps their modules out of go.mod.

# get_linter COMMAND PACKAGE VERSION puts the command on PATH. A linter reads
# only the Go release that built it, so that is part of its folder's name.
get_linter() {
	local name
	name=$1-$3-$(go env GOVERSION)
	name=${name%% *}
	[[ -x $cache/$name/$1 ]] || lock
	if [[ ! -x $cache/$name/$1 ]]; then
		say "building $1 $3 into $cache"
		quietly env "GOBIN=$stage/$name" go install "$2@$3" || die "could not build $1"
		publish "$name"
	fi
	PATH=$cache/$name:$PATH
}
