# shellcheck shell=bash
# Messages, and the cache folder. An entry of the cache is built in $stage and
# renamed into place, so one that exists is whole.

say() { printf 'setup: %s\n' "$*" >&2; }

die() {
	say "$@"
	exit 1
}

any_set() {
	local name
	for name; do
		[[ -n ${!name-} ]] && return 0
	done
	return 1
}

# The same folder as Go's os.UserCacheDir gives internal/tools/drivers.
if [[ $OSTYPE == darwin* ]]; then
	cache=${HOME-}/Library/Caches/scoria
else
	cache=${XDG_CACHE_HOME:-${HOME:+$HOME/.cache}}/scoria
fi
stage=

# lock waits for other set-ups and makes $stage. Callers look again afterwards:
# the other set-up may have done their work.
lock() {
	[[ -z $stage ]] || return 0
	if [[ $cache != /?*/scoria || $cache == *:* ]]; then
		die "cannot use \"$cache\" as the cache. Set XDG_CACHE_HOME to an absolute path with no colon."
	fi
	if ! mkdir -p "$cache" 2>/dev/null || [[ ! -w $cache ]]; then
		die "cannot write to $cache. Set XDG_CACHE_HOME to a folder of your own."
	fi
	if command -v flock >/dev/null; then
		exec 9<"$cache"
		if ! flock -n 9; then
			say "waiting for another set-up to finish"
			flock 9
		fi
		# Only a run that was killed outright leaves one of these.
		rm -rf "$cache"/.stage.*
	fi
	trap unlock EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 143' TERM
	stage=$(mktemp -d "$cache/.stage.XXXXXX") || exit
}

unlock() {
	[[ -z $stage ]] || rm -rf "$stage"
	stage=
	exec 9<&-
}

# publish moves the finished entry NAME from $stage into the cache.
publish() {
	rm -rf "${cache:?}/$1" && mv "$stage/$1" "$cache/$1"
}

# quietly shows a command's output only if it fails. The command does not
# inherit the lock, which a daemon that it starts would hold for ever.
quietly() {
	"$@" >"$stage/log" 2>&1 </dev/null 9<&- && return
	tail -n 20 "$stage/log" >&2
	return 1
}
