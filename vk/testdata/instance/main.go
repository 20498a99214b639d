// Instance is the least that a Vulkan program can be.
package main

import "github.com/scoria-vk/scoria/vk"

func main() {
	instance, err := vk.CreateInstance(&vk.InstanceCreateInfo{})
	if err != nil {
		panic(err)
	}
	instance.DestroyInstance()
}
