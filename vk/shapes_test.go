package vk_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

// received returns what the driver noted of the last command's arguments.
func received() [10]uint64 {
	_, args := fake.LastCall()
	return args
}

func TestVoidDataIsBytes(t *testing.T) {
	device, _, cb := fakeDevice(t)
	cb.CmdPushConstants(1, vk.ShaderStageCompute, 8, []byte{5, 0, 0, 6})
	assert.Equal(t, [10]uint64{8, 4, 5, 6}, received())

	data, err := device.GetPipelineCacheData(1)
	require.NoError(t, err)
	assert.Equal(t, []byte("ca\x00he"), data)
}

func TestFixedArrayArgument(t *testing.T) {
	_, _, cb := fakeDevice(t)
	cb.CmdSetBlendConstants([4]float32{1, 2, 3, 4})
	assert.Equal(t, [10]uint64{1, 2, 3, 4}, received())
}

func TestOptionalArraysAreAbsentOrShareTheCount(t *testing.T) {
	_, _, cb := fakeDevice(t)
	buffers, offsets := []vk.Buffer{1, 2}, []vk.DeviceSize{0, 0}
	cb.CmdBindVertexBuffers2(0, buffers, offsets, nil, []vk.DeviceSize{12, 20})
	assert.Equal(t, [10]uint64{2, 0, 20}, received())
	assert.ErrorIs(t, panicked(func() { cb.CmdBindVertexBuffers2(0, buffers, offsets, nil, []vk.DeviceSize{12}) }), vk.ErrInvalidArgument)
}

func TestLengthThatIsAFormula(t *testing.T) {
	_, _, cb := fakeDevice(t, vk.EXTExtendedDynamicState3ExtensionName)
	cb.CmdSetSampleMaskEXT(vk.SampleCount64, []vk.SampleMask{1, 9})
	assert.Equal(t, [10]uint64{64, 9}, received())
	assert.ErrorIs(t, panicked(func() { cb.CmdSetSampleMaskEXT(vk.SampleCount64, []vk.SampleMask{1}) }), vk.ErrInvalidArgument)
}

func TestArrayOfArrays(t *testing.T) {
	_, _, cb := fakeDevice(t, vk.KHRAccelerationStructureExtensionName)
	infos := []vk.AccelerationStructureBuildGeometryInfoKHR{
		{Geometries: make([]vk.AccelerationStructureGeometryKHR, 1)},
		{Geometries: make([]vk.AccelerationStructureGeometryKHR, 2)},
	}
	ranges := [][]vk.AccelerationStructureBuildRangeInfoKHR{{{PrimitiveCount: 3}}, {{PrimitiveCount: 4}, {PrimitiveCount: 5}}}
	cb.CmdBuildAccelerationStructuresKHR(infos, ranges)
	assert.Equal(t, [10]uint64{2, 3, 4, 5}, received())

	ranges[1] = ranges[1][:1]
	assert.ErrorContains(t, panicked(func() { cb.CmdBuildAccelerationStructuresKHR(infos, ranges) }), "does not match the geometryCount")
}

func TestSurfaceTakesOpaqueHandles(t *testing.T) {
	instance, err := fakeLoader(t, fake.Script{}).CreateInstance(&vk.InstanceCreateInfo{EnabledExtensionNames: []string{vk.KHRXlibSurfaceExtensionName}})
	require.NoError(t, err)
	defer instance.DestroyInstance()
	display := unsafe.Pointer(new(uint64))
	_, err = instance.CreateXlibSurfaceKHR(&vk.XlibSurfaceCreateInfoKHR{Dpy: display, Window: 42})
	require.NoError(t, err)
	assert.Equal(t, [10]uint64{uint64(uintptr(display)), 42}, received())
}

func TestEncodingRefusalsReachTheCaller(t *testing.T) {
	physical, err := fakeInstance(t, vk.Version13, vk.Version13).EnumeratePhysicalDevices()
	require.NoError(t, err)
	_, nul := physical[0].EnumerateDeviceExtensionProperties("a\x00b")
	_, repeated := physical[0].CreateDevice(&vk.DeviceCreateInfo{Next: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceFeatures2{}, &vk.PhysicalDeviceFeatures2{}}})
	_, absent := physical[0].CreateDevice(nil)
	for want, err := range map[string]error{"contains a NUL": nul, "repeats": repeated, "createInfo is nil": absent} {
		assert.ErrorIs(t, err, vk.ErrInvalidArgument, want)
		assert.ErrorContains(t, err, want)
	}
}
