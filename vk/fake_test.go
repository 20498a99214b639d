package vk_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

func fakeLoader(t testing.TB, script fake.Script) *vk.Loader {
	fake.Follow(script)
	loader, err := vk.NewLoader(fake.GetInstanceProcAddr())
	require.NoError(t, err)
	return loader
}

func fakeInstance(t testing.TB, asked, has vk.Version) vk.Instance {
	instance, err := fakeLoader(t, fake.Script{Version: uint32(has)}).CreateInstance(&vk.InstanceCreateInfo{
		ApplicationInfo:       &vk.ApplicationInfo{APIVersion: asked},
		EnabledExtensionNames: []string{vk.EXTDebugUtilsExtensionName},
	})
	require.NoError(t, err)
	t.Cleanup(instance.DestroyInstance)
	return instance
}

func deviceOf(t testing.TB, instance vk.Instance, extensions ...string) vk.Device {
	physical, err := instance.EnumeratePhysicalDevices()
	require.NoError(t, err)
	device, err := physical[0].CreateDevice(&vk.DeviceCreateInfo{EnabledExtensionNames: extensions})
	require.NoError(t, err)
	t.Cleanup(device.DestroyDevice)
	return device
}

// fakeDevice returns a device of Vulkan 1.3. The driver never looks at its handles.
func fakeDevice(t testing.TB, extensions ...string) (vk.Device, vk.Queue, vk.CommandBuffer) {
	device := deviceOf(t, fakeInstance(t, vk.Version13, vk.Version13), extensions...)
	return device, device.QueueFromRaw(device.Raw()), device.CommandBufferFromRaw(device.Raw())
}

// panicked returns the error that f panics with.
func panicked(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}
