# shellcheck shell=bash disable=SC2034,SC2154
# System packages. An entry is a Debian package, then the header, library or
# command that stands for it on a machine without apt.

go_packages=(libc6-dev:stdlib.h ca-certificates:)
build_packages=("${go_packages[@]}")
if [[ $OSTYPE == linux* && ${GOFLAGS-} != *nowindow* ]]; then
	build_packages+=(
		libx11-dev:X11/Xlib.h
		libxcursor-dev:X11/Xcursor/Xcursor.h
		libxrandr-dev:X11/extensions/Xrandr.h
		libxinerama-dev:X11/extensions/Xinerama.h
		libxi-dev:X11/extensions/XInput2.h
		libxxf86vm-dev:X11/extensions/xf86vmode.h
		libgl1-mesa-dev:GL/glx.h
	)
fi
loader_packages=(libvulkan1:libvulkan.so.1)
shader_packages=(glslang-tools:glslangValidator spirv-tools:spirv-val)
lint_packages=(shellcheck:shellcheck)
cross_packages=(gcc-mingw-w64-x86-64-posix:x86_64-w64-mingw32-gcc)
# On arm64 the native compiler has this name.
if [[ $MACHTYPE != aarch64*linux* ]]; then
	cross_packages+=(gcc-aarch64-linux-gnu:aarch64-linux-gnu-gcc libc6-dev-arm64-cross:)
fi
test_packages=(
	libvulkan-dev: vulkan-tools:vulkaninfo spirv-cross:spirv-cross
	xvfb:Xvfb xauth:xauth x11-apps:xwd x11-utils:xwininfo xdotool:xdotool openbox:openbox
)

# What libvulkan_lvp.so links, in both versions. The package that it comes in
# depends on more, for drivers that are not unpacked.
lavapipe_packages=(
	libllvm15: libstdc++6: zlib1g: libzstd1: libdrm2: libexpat1: libwayland-client0:
	libx11-xcb1: libxcb1: libxcb-dri3-0: libxcb-present0: libxcb-randr0: libxcb-shm0:
	libxcb-sync1: libxcb-xfixes0: libxshmfence1:
)

have_apt() { command -v apt-get >/dev/null && command -v dpkg-query >/dev/null; }

# missing prints the packages that are not installed for this architecture.
missing() {
	local arch installed name
	arch=$(dpkg --print-architecture)
	# shellcheck disable=SC2016
	installed=$'\n'$(dpkg-query -W -f '${Package}:${Architecture} ${db:Status-Status}\n' "$@" 2>/dev/null || true)$'\n'
	for name; do
		case $installed in
		*$'\n'"$name:$arch installed"$'\n'* | *$'\n'"$name:all installed"$'\n'*) ;;
		*) printf '%s ' "$name" ;;
		esac
	done
}

# need installs the entries that are missing, or names them if it cannot.
need() {
	if ! have_apt; then
		name_missing "$@"
		return
	fi
	[[ -n $(missing "${@%%:*}") ]] || return 0
	lock
	local names root=(env)
	read -ra names <<<"$(missing "${@%%:*}")"
	((${#names[@]})) || return 0

	local remedy="As root, run: apt-get update && apt-get install ${names[*]}"
	if [[ $(id -u) != 0 ]]; then
		command -v sudo >/dev/null || die "packages are missing, and there is no sudo. $remedy"
		root=(sudo env)
	fi
	say "installing ${names[*]}"
	"${root[@]}" true || die "sudo was refused. $remedy"
	# One dead source fails the update; the install tells whether that matters.
	quietly "${root[@]}" apt-get update || true
	quietly "${root[@]}" DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends \
		--no-remove -o DPkg::Lock::Timeout=300 "${names[@]}" || die "the install failed. $remedy"
}

present() {
	case $1 in
	'') ;;
	*.h) "${CC:-cc}" -E -x c - <<<"#include <$1>" ;;
	*.so.*) [[ $OSTYPE != linux* ]] || "${CC:-cc}" -shared -o /dev/null -x c /dev/null "-l:$1" ;;
	*) command -v "$1" ;;
	esac >/dev/null 2>&1
}

# name_missing stops only for headers: nothing builds without them, while the
# rest may be somewhere that we do not look, or not matter on this system.
name_missing() {
	local entry list='' fatal=false
	for entry; do
		present "${entry#*:}" && continue
		list+=$'\n'"  ${entry#*:} (Debian's ${entry%%:*})"
		if [[ $entry == *.h ]]; then fatal=true; fi
	done
	[[ -z $list ]] || say "there is no apt here. Install these with your package manager:$list"
	if $fatal; then exit 1; fi
}
