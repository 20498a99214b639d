package drivers

import (
	"bytes"
	"os"
	"sync"

	"github.com/scoria-vk/scoria/vk"
)

var shimLoaded = sync.OnceValue(func() bool {
	mapped, _ := os.ReadFile("/proc/self/maps")
	return bytes.Contains(mapped, []byte("_noop_drm_shim.so"))
})

// Executes reports whether a type of device runs the work that it is given. It
// is false for a GPU where one of Mesa's shims stands in for the kernel: there no
// result is written, timelines read 0, every wait succeeds, and swapchains fail.
//
// It does not try the device out, since a fault of ours could then pass for a shim.
func Executes(kind vk.PhysicalDeviceType) bool {
	return kind == vk.PhysicalDeviceTypeCPU || !shimLoaded()
}
