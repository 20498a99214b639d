# shellcheck shell=bash disable=SC2154
# What `make test-platforms` needs. examples/internal/platforms knows the same folders.

wayland_packages=(libwayland-dev:wayland-client.h libxkbcommon-dev:xkbcommon/xkbcommon.h libegl-dev:EGL/egl.h)
platform_packages=(wine:wine wine64: qemu-user:qemu-aarch64 weston:weston "${wayland_packages[@]}")

setup_platforms() {
	[[ $(uname -sm) == "Linux x86_64" ]] || die "other platforms are tested only from linux/amd64"
	need "${build_packages[@]}" "${loader_packages[@]}" "${test_packages[@]}" \
		"${cross_packages[@]}" "${platform_packages[@]}"
	get_lavapipe || die "lavapipe could not be had"
	get_layer || die "the validation layer could not be had"
	get_tree arm64 bookworm-backports@arm64 mesa-vulkan-drivers libvulkan1 chromium-common
	# A missing tool then fails a test that would otherwise skip.
	export SCORIA_REQUIRE_DRIVERS=1
}
