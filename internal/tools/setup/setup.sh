#!/usr/bin/env bash
# Usage: setup.sh run|test|hardware|platforms|cross|lint|api|generate [COMMAND...]
#
# Gets whatever the goal needs and the machine lacks, then runs COMMAND.
# See docs/setup.md.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/cache.sh"
source "$here/packages.sh"
source "$here/download.sh"
source "$here/drivers.sh"
source "$here/linters.sh"
source "$here/platforms.sh"
source "$here/slang.sh"

setup_run() {
	need "${build_packages[@]}" "${loader_packages[@]}"
	case " $* " in
	*" -validate "* | *" --validate "* | *-validate=[1tT]*)
		any_set "${layer_variables[@]}" || get_layer ||
			say "going on with the system's validation layer, if it has one"
		;;
	esac
	any_set "${driver_variables[@]}" || get_any_driver ||
		die "no Vulkan driver here has descriptor indexing. Install your GPU's driver, or Mesa's lavapipe 25 or newer."
}

setup_test() {
	need "${build_packages[@]}" "${loader_packages[@]}" "${shader_packages[@]}" "${test_packages[@]}"
	if any_set "${driver_variables[@]}"; then
		any_set "${layer_variables[@]}" || get_layer ||
			say "going on with the system's validation layer, if it has one"
	elif get_test_drivers; then
		export SCORIA_REQUIRE_DRIVERS=1
	elif any_set SCORIA_REQUIRE_DRIVERS; then
		die "SCORIA_REQUIRE_DRIVERS is set, and the software drivers could not be had"
	else
		say "testing on the drivers at hand. GPU tests need one with descriptor indexing (such as Mesa's lavapipe 25) and the Khronos validation layer."
	fi
}

setup_hardware() {
	need "${build_packages[@]}" "${loader_packages[@]}" "${shader_packages[@]}" "${test_packages[@]}"
	get_hardware_drivers
}

setup_api() {
	need "${build_packages[@]}" git:git
	get_linter apidiff golang.org/x/exp/cmd/apidiff v0.0.0-20261121134650-e1094eeca1b5
}

setup_cross() {
	need "${go_packages[@]}" "${cross_packages[@]}"
}

setup_lint() {
	need "${build_packages[@]}" "${wayland_packages[@]}" "${lint_packages[@]}"
	get_linter staticcheck honnef.co/go/tools/cmd/staticcheck v0.8.2
	get_linter actionlint github.com/rhysd/actionlint/cmd/actionlint v1.7.12
}

setup_generate() {
	need "${go_packages[@]}" "${shader_packages[@]}"
	get_slang
}

goal=${1-}
case $goal in
run | test | hardware | platforms | cross | lint | api | generate) shift ;;
*) die "usage: setup.sh run|test|hardware|platforms|cross|lint|api|generate [COMMAND...]" ;;
esac
command -v go >/dev/null || die "go is not on PATH. Install the Go version that go.mod names, or a newer one."

"setup_$goal" "$@"
unlock
if (($#)); then exec "$@"; fi
