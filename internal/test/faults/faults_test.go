package faults_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/faults"
	"github.com/scoria-vk/scoria/vk"
)

func TestInjectorReplacesOrFollowsOneCall(t *testing.T) {
	in := faults.New(t)
	in.Instead("vkCreateInstance", vk.ErrorInitializationFailed)
	require.True(t, in.Armed("vkCreateInstance"))
	_, err := in.Loader.CreateInstance(&vk.InstanceCreateInfo{})
	require.ErrorIs(t, err, vk.ErrorInitializationFailed)
	require.False(t, in.Armed("vkCreateInstance"))
	require.Zero(t, in.Instances())

	instance, err := in.Loader.CreateInstance(&vk.InstanceCreateInfo{})
	require.NoError(t, err)
	require.Equal(t, 1, in.Instances())
	require.Equal(t, 2, in.Calls("vkCreateInstance"))

	in.After("vkEnumeratePhysicalDevices", vk.ErrorOutOfHostMemory)
	_, err = instance.EnumeratePhysicalDevices()
	require.ErrorIs(t, err, vk.ErrorOutOfHostMemory)
	instance.DestroyInstance()
	require.Zero(t, in.Instances())
}
