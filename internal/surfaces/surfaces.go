// Package surfaces knows which surfaces a target still has, so that a window
// which is closed too early can outlive them, as Vulkan requires.
package surfaces

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/vk"
)

var (
	mu   lock.Mutex[lock.Leaf]
	held []vk.SurfaceKHR // may repeat: two instances can give out the same handle
)

// Hold marks a surface as in use, until release is called, once.
func Hold(surface vk.SurfaceKHR) (release func()) {
	mu.Lock()
	defer mu.Unlock()
	held = append(held, surface)
	return func() {
		mu.Lock()
		defer mu.Unlock()
		i := slices.Index(held, surface)
		held = slices.Delete(held, i, i+1)
	}
}

// Held reports whether a surface is in use.
func Held(surface vk.SurfaceKHR) bool {
	mu.Lock()
	defer mu.Unlock()
	return slices.Contains(held, surface)
}
