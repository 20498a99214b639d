# shellcheck shell=bash disable=SC2034,SC2154
# The cached drivers and layer. internal/tools/drivers knows the same folders and variables.

driver_variables=(VK_DRIVER_FILES VK_ICD_FILENAMES VK_ADD_DRIVER_FILES
	VK_LOADER_DRIVERS_SELECT VK_LOADER_DRIVERS_DISABLE)
layer_variables=(VK_LAYER_PATH VK_ADD_LAYER_PATH VK_IMPLICIT_LAYER_PATH VK_ADD_IMPLICIT_LAYER_PATH
	VK_INSTANCE_LAYERS VK_LOADER_LAYERS_ENABLE VK_LOADER_LAYERS_DISABLE VK_LOADER_LAYERS_ALLOW)

cached() { [[ -f $cache/$1/$1.json ]]; }

# get NAME SOURCES PACKAGE LIBRARY caches a library beside its manifest, which
# names it by a relative path so that the cache can be anywhere.
get() {
	local name=$1 sources=$2 package=$3 library=$4
	cached "$name" && return
	can_download || return
	lock
	cached "$name" && return
	say "unpacking $name from ${package%/*} into $cache"
	unpack "$sources" "$package" "$library" "$name" &&
		cp "$here/manifests/$name.json" "$stage/$name/" &&
		publish "$name"
}

get_swiftshader() { get swiftshader system chromium-common libvk_swiftshader.so; }

get_layer() { get validation system chromium-common libVkLayer_khronos_validation.so; }

get_lavapipe() {
	if can_download; then need "${lavapipe_packages[@]}"; fi
	get lavapipe bookworm-backports mesa-vulkan-drivers/bookworm-backports libvulkan_lvp.so
}

# One that fails does not keep the tests from the others.
get_test_drivers() {
	local status=0
	get_lavapipe || status=1
	get_swiftshader || status=1
	get_layer || status=1
	get unsuitable system mesa-vulkan-drivers/bookworm libvulkan_lvp.so || status=1
	return $status
}

get_any_driver() {
	cached swiftshader && return
	if ! cached lavapipe; then
		local devices
		# Built first, so that a compile error does not pass for a missing driver.
		(cd "$here/../../.." && go build -tags nowindow -o /dev/null ./examples/deviceinfo) || exit
		devices=$(cd "$here/../../.." && go run -tags nowindow ./examples/deviceinfo -json 2>/dev/null) || true
		[[ $devices =~ \"descriptorBindingPartiallyBound\":\ *true ]] && return
	fi
	get_lavapipe || get_swiftshader
}

# Mesa's drivers for real GPUs, with the shims that stand in for the kernel. See test-hardware.sh.
get_hardware_drivers() {
	[[ $(uname -m) == x86_64 ]] || die "the hardware drivers are set up only for amd64"
	get_tree mesa-newest sid mesa-vulkan-drivers mesa-drm-shim vulkan-validationlayers libvulkan1
	# For Mesa 25, which runs with Debian 12's libraries, and for the tests of refusal.
	get_test_drivers || die "could not get the software drivers and the layer"
	get_tree mesa-25 bookworm-backports mesa-vulkan-drivers mesa-drm-shim
}
