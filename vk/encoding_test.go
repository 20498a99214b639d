package vk

import (
	"runtime"
	"strings"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func testArena(t *testing.T) *arena {
	a := newArena()
	t.Cleanup(a.release)
	return a
}

func array[T any](p cptr, n int) []T { return unsafe.Slice((*T)(p.ptr()), n) }

func TestNestedChainsAreSpliced(t *testing.T) {
	a := testArena(t)
	c := (*cDeviceCreateInfo)(putOneDeviceCreateInfo(a, &DeviceCreateInfo{Next: []DeviceCreateInfoNext{
		&PhysicalDeviceFeatures2{Next: []PhysicalDeviceFeatures2Next{&PhysicalDeviceVulkan12Features{}}},
		&DevicePrivateDataCreateInfo{},
		&DevicePrivateDataCreateInfo{},
	}}))
	require.Empty(t, a.problem)
	var got []StructureType
	for p := c.pNext; p != 0; p = p.header().pNext {
		got = append(got, p.header().sType)
	}
	assert.Equal(t, []StructureType{
		StructureTypePhysicalDeviceFeatures2, StructureTypePhysicalDeviceVulkan12Features,
		StructureTypeDevicePrivateDataCreateInfo, StructureTypeDevicePrivateDataCreateInfo,
	}, got)
}

func TestEncodingRefusals(t *testing.T) {
	device := func(links ...DeviceCreateInfoNext) func(*arena) {
		return func(a *arena) { putOneDeviceCreateInfo(a, &DeviceCreateInfo{Next: links}) }
	}
	features := &PhysicalDeviceVulkan12Features{}
	for want, encode := range map[string]func(*arena){
		"repeats VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES": device(features, &PhysicalDeviceFeatures2{Next: []PhysicalDeviceFeatures2Next{features}}),

		"DeviceCreateInfoNext is nil": device((*PhysicalDeviceFeatures2)(nil)),
		"not one of this package's":   device(struct{ *PhysicalDeviceFeatures2 }{}),
		"EnabledLayerNames contains a NUL": func(a *arena) {
			putOneInstanceCreateInfo(a, &InstanceCreateInfo{EnabledLayerNames: []string{"a\x00b"}})
		},
		"Name is too long": func(a *arena) {
			(&PhysicalDeviceDataGraphOperationSupportARM{Name: strings.Repeat("x", 128)}).encode(a, new(cPhysicalDeviceDataGraphOperationSupportARM))
		},
		"ImmutableSamplers does not match": func(a *arena) {
			putManyDescriptorSetLayoutBinding(a, []DescriptorSetLayoutBinding{{DescriptorCount: 2, ImmutableSamplers: []Sampler{1}}})
		},
		"ViewportCount is less than": func(a *arena) {
			putOnePipelineViewportStateCreateInfo(a, &PipelineViewportStateCreateInfo{ViewportCount: 1, Viewports: make([]Viewport, 2)})
		},
		"VersionData is shorter than 32": func(a *arena) {
			putOneAccelerationStructureVersionInfoKHR(a, &AccelerationStructureVersionInfoKHR{VersionData: make([]uint8, 2*UUIDSize-1)})
		},
		"SampleMask is shorter": func(a *arena) {
			putOnePipelineMultisampleStateCreateInfo(a, &PipelineMultisampleStateCreateInfo{RasterizationSamples: SampleCount64, SampleMask: []SampleMask{1}})
		},
	} {
		a := testArena(t)
		encode(a)
		assert.Contains(t, a.problem, want)
	}
}

func TestCounts(t *testing.T) {
	a := testArena(t)
	viewport := (*cPipelineViewportStateCreateInfo)(putOnePipelineViewportStateCreateInfo(a,
		&PipelineViewportStateCreateInfo{ViewportCount: 3, Scissors: make([]Rect2D, 2)}))
	assert.Equal(t, []uint32{3, 2}, []uint32{viewport.viewportCount, viewport.scissorCount})
	assert.Zero(t, viewport.pViewports)

	// Large enough to need memory of its own.
	code := make([]uint32, maxBlockSize)
	code[len(code)-1] = 7
	module := (*cShaderModuleCreateInfo)(putOneShaderModuleCreateInfo(a, &ShaderModuleCreateInfo{Code: code}))
	assert.Equal(t, uint64(4*len(code)), module.codeSize)
	assert.Equal(t, uint32(7), array[uint32](module.pCode, len(code))[len(code)-1])
	assert.Empty(t, a.problem)
}

func TestArenaGrowsWithoutMovingAndComesBackZeroed(t *testing.T) {
	a := new(arena)
	var all []cptr
	for range 5000 {
		all = append(all, cptr(a.string("eleven long", "")))
	}
	runtime.GC()
	for _, p := range all {
		require.Equal(t, "eleven long", goString(p))
	}
	a.release()
	assert.Equal(t, make([]byte, a.size), array[byte](cptr(a.block), int(a.size)))
}

func TestOutputChainWithCallerSizedArray(t *testing.T) {
	a := testArena(t)
	modifiers := &DrmFormatModifierPropertiesListEXT{DrmFormatModifierProperties: make([]DrmFormatModifierPropertiesEXT, 4)}
	out := FormatProperties2{Next: []FormatProperties2Next{&FormatProperties3{}, modifiers}}
	c := (*cFormatProperties2)(putOneFormatProperties2(a, &out))

	list := (*cDrmFormatModifierPropertiesListEXT)(c.pNext.header().pNext.ptr())
	require.Equal(t, uint32(4), list.drmFormatModifierCount)
	list.drmFormatModifierCount = 1
	array[DrmFormatModifierPropertiesEXT](list.pDrmFormatModifierProperties, 1)[0].DrmFormatModifier = 9

	out.decode(a, c)
	assert.Equal(t, uint32(1), modifiers.DrmFormatModifierCount)
	assert.Equal(t, []DrmFormatModifierPropertiesEXT{{DrmFormatModifier: 9}}, modifiers.DrmFormatModifierProperties)
}

func TestOutputInsideAnInputIsCopiedBack(t *testing.T) {
	a := newArena()
	var feedback PipelineCreationFeedback
	c := (*cPipelineCreationFeedbackCreateInfo)(putOnePipelineCreationFeedbackCreateInfo(a, &PipelineCreationFeedbackCreateInfo{PipelineCreationFeedback: &feedback}))
	array[PipelineCreationFeedback](c.pPipelineCreationFeedback, 1)[0].Duration = 42
	a.release()
	assert.Equal(t, uint64(42), feedback.Duration)
}

func TestUnionsWithPointers(t *testing.T) {
	a := testArena(t)
	info := (*cDescriptorGetInfoEXT)(putOneDescriptorGetInfoEXT(a,
		&DescriptorGetInfoEXT{Data: DescriptorDataEXTStorageBuffer(&DescriptorAddressInfoEXT{Range: 64})}))
	assert.Equal(t, DeviceSize(64), array[cDescriptorAddressInfoEXT](cptr(info.data.raw[0]), 1)[0].range_)

	// Under cgocheck2 this fails unless the Go memory is pinned.
	host := unsafe.Pointer(new([64]byte))
	c := (*cCopyMicromapToMemoryInfoEXT)(putOneCopyMicromapToMemoryInfoEXT(a, &CopyMicromapToMemoryInfoEXT{Dst: DeviceOrHostAddressKHRHostAddress(host)}))
	assert.Equal(t, uint64(uintptr(host)), c.dst.raw[0])
}

func TestLayerSettingsAreTyped(t *testing.T) {
	c := array[cLayerSettingEXT](cptr(putManyLayerSettingEXT(testArena(t), []LayerSettingEXT{
		{Values: LayerSettingValues(false, true)},
		{Values: LayerSettingValues("log")},
	})), 2)
	assert.Equal(t, LayerSettingTypeBool32EXT, c[0].type_)
	assert.Equal(t, []uint32{0, 1}, array[uint32](c[0].pValues, int(c[0].valueCount)))
	assert.Equal(t, LayerSettingTypeStringEXT, c[1].type_)
	assert.Equal(t, "log", goString(array[cptr](c[1].pValues, 1)[0]))
}

func TestArraysOfPointers(t *testing.T) {
	a := testArena(t)
	c := (*cAccelerationStructureBuildGeometryInfoKHR)(putManyAccelerationStructureBuildGeometryInfoKHR(a, []AccelerationStructureBuildGeometryInfoKHR{{
		GeometriesByPointer: []*AccelerationStructureGeometryKHR{{}, {GeometryType: GeometryTypeInstancesKHR}},
	}}))
	require.Empty(t, a.problem)
	require.Equal(t, uint32(2), c.geometryCount)
	assert.Zero(t, c.pGeometries)
	second := array[cAccelerationStructureGeometryKHR](array[cptr](c.ppGeometries, 2)[1], 1)[0]
	assert.Equal(t, StructureTypeAccelerationStructureGeometryKHR, second.sType)
	assert.Equal(t, GeometryTypeInstancesKHR, second.geometryType)
}

func TestFixedArraysAreCutToTheirCount(t *testing.T) {
	c := cPhysicalDeviceMemoryProperties{memoryTypeCount: 2, memoryHeapCount: 1000}
	c.memoryTypes[1].HeapIndex = 3
	var got PhysicalDeviceMemoryProperties
	got.decode(testArena(t), &c)
	assert.Equal(t, []MemoryType{{}, {HeapIndex: 3}}, got.MemoryTypes)
	assert.Len(t, got.MemoryHeaps, MaxMemoryHeaps, "a count past the array's end")
}
