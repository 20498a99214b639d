//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// loaderNames lists where a system keeps its loader, best first. sdk is the
// value of VULKAN_SDK.
func loaderNames(goos, sdk string) []string {
	switch goos {
	case "windows":
		return []string{"vulkan-1.dll"}
	case "darwin", "ios":
		// dlopen looks neither in an app's bundle nor in a package manager's folders.
		folders := []string{"", "@executable_path/../Frameworks/"}
		if sdk != "" {
			folders = append(folders, sdk+"/lib/")
		}
		folders = append(folders, "/opt/homebrew/lib/", "/usr/local/lib/", "/opt/local/lib/")
		var names []string
		// MoltenVK alone works too, but without layers.
		for _, file := range []string{"libvulkan.1.dylib", "libvulkan.dylib", "libMoltenVK.dylib"} {
			for _, folder := range folders {
				names = append(names, folder+file)
			}
		}
		return append(names, "vulkan.framework/vulkan", "MoltenVK.framework/MoltenVK")
	}
	return []string{"libvulkan.so.1", "libvulkan.so"}
}

func loaderRemedy(goos string) string {
	switch goos {
	case "windows":
		return "install the GPU's driver or the Vulkan Runtime"
	case "darwin", "ios":
		return "install the Vulkan SDK, or run `brew install vulkan-loader molten-vk`"
	}
	return "install the package libvulkan1 or vulkan-loader, and a Vulkan driver"
}

type loaderError struct{ detail string }

func (e *loaderError) Error() string { return ErrNoLoader.Error() + ": " + e.detail }
func (e *loaderError) Unwrap() error { return ErrNoLoader }
