#!/usr/bin/env bash
# Usage: on-mesa.sh DRIVER PROGRAM [ARGS...]
#
# Runs a program on one of the drivers that `make test-hardware` unpacks. It fits
# go's -exec flag. All but lavapipe are drivers of real GPUs, over a shim that
# stands in for the kernel, so they execute nothing. See docs/setup.md.
# shellcheck source-path=SCRIPTDIR
set -euo pipefail

here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
source "$here/cache.sh"

driver=${1-}
tree=mesa-newest
case $driver in
lavapipe) icd=lvp shim= ;;
radv) icd=radeon shim=amdgpu && export AMDGPU_GPU_ID=navi31 ;;
radv-25) icd=radeon shim=amdgpu tree=mesa-25 && export AMDGPU_GPU_ID=navi21 ;;
nvk) icd=nouveau shim=nouveau && export NOUVEAU_CHIPSET=172 ;;
turnip) icd=freedreno shim=freedreno && export FD_GPU_ID=740 ;;
asahi) icd=asahi shim=asahi ;;
*) die "usage: on-mesa.sh lavapipe|radv|radv-25|nvk|turnip|asahi PROGRAM [ARGS...]" ;;
esac
shift
[[ -d $cache/$tree ]] || die "$cache/$tree is missing: run make test-hardware"

# A program that a test starts comes back through here, with the variables that the test gave it.
if [[ -z ${SCORIA_RIG-} ]]; then
	manifests=("$cache/$tree/usr/share/vulkan/icd.d/${icd}_icd"*.json)
	export VK_DRIVER_FILES=${manifests[0]}
	if [[ $tree == mesa-newest ]]; then
		export VK_LAYER_PATH=$cache/$tree/usr/share/vulkan/explicit_layer.d
	else
		export VK_LAYER_PATH=$cache/validation
	fi
	unset SCORIA_REQUIRE_DRIVERS
fi
export SCORIA_RIG=$driver SCORIA_RUNNER=$here/on-mesa.sh
export NODEVICE_SELECT=1

# Each tree has its own C library, so the program is started by that library's loader.
libraries=$cache/$tree/usr/lib/x86_64-linux-gnu
libc=$libraries
[[ -e $libc/libc.so.6 ]] || libc=$cache/$tree/lib/x86_64-linux-gnu
options=(--library-path "${LD_LIBRARY_PATH:+$LD_LIBRARY_PATH:}$libraries:$libc")
[[ -z $shim ]] || options+=(--preload "$libraries/lib${shim}_noop_drm_shim.so")
exec "$libc/ld-linux-x86-64.so.2" "${options[@]}" "$@"
