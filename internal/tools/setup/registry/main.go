// Registry prints the path of the vk.xml to generate from: $REGISTRY, else
// a copy of the pinned version that it downloads into the cache, from
// $REGISTRY_URL if that is set.
//
// It is a Go program because a fresh machine may have no curl.
package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
)

// Vulkan 1.4.359.
const (
	pinnedCommit = "f9973cd97e6f3584707e7ef1c425e336f1b92a5b"
	pinnedSHA256 = "82bc15aec2889b0058f01d019a0b34d77e3d502da7b71b23f79882a489804957"
	pinnedURL    = "https://raw.githubusercontent.com/KhronosGroup/Vulkan-Headers/" + pinnedCommit + "/registry/vk.xml"
)

func main() {
	path, err := locate()
	if err != nil {
		fmt.Fprintf(os.Stderr, "setup: %v\nsetup: set REGISTRY to the path of a vk.xml\n", err)
		os.Exit(1)
	}
	fmt.Println(path)
}

func locate() (string, error) {
	if path := os.Getenv("REGISTRY"); path != "" {
		_, err := os.Stat(path)
		return path, err
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	path := filepath.Join(cache, "scoria", "vk.xml")
	return path, fetch(cmp.Or(os.Getenv("REGISTRY_URL"), pinnedURL), pinnedSHA256, path)
}
