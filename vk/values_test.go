package vk_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

func TestStringsAreCNames(t *testing.T) {
	assert.Equal(t, "VK_FORMAT_R8G8B8A8_UNORM", vk.FormatR8G8B8A8Unorm.String())
	assert.Equal(t, "VkFormat(-4)", vk.Format(-4).String())
	assert.Equal(t, "VK_DESCRIPTOR_BINDING_PARTIALLY_BOUND_BIT", vk.DescriptorBindingPartiallyBoundEXT.String())
	assert.Equal(t, "VK_SHADER_STAGE_ALL_GRAPHICS", vk.ShaderStageAllGraphics.String())
	assert.Equal(t, "VK_CULL_MODE_FRONT_BIT|0x100", (vk.CullModeFront | 0x100).String())
	assert.Equal(t, "VK_ACCESS_2_SHADER_READ_BIT|VK_ACCESS_2_SHADER_SAMPLED_READ_BIT", (vk.Access2ShaderRead | vk.Access2ShaderSampledRead).String())
	assert.Equal(t, "0", vk.ImageUsageFlags(0).String())
}

func TestVersion(t *testing.T) {
	assert.Equal(t, vk.Version(0x4030ef), vk.MakeVersion(1, 3, 239))
	assert.Equal(t, "1.3.239", vk.MakeVersion(1, 3, 239).String())
	assert.Equal(t, vk.MakeVersion(1, 4, 0), vk.Version14)
}

func TestBitFieldsKeepTheGPULayout(t *testing.T) {
	var s vk.AccelerationStructureInstanceKHR
	s.SetMask(0xab)
	s.SetInstanceCustomIndex(0xff123456)
	s.SetFlags(vk.GeometryInstanceForceOpaqueKHR)
	words := (*[16]uint32)(unsafe.Pointer(&s))
	assert.Equal(t, []uint32{0xab123456, 0x04000000}, words[12:14])
	assert.Equal(t, uint32(0x123456), s.InstanceCustomIndex())
	assert.Equal(t, uint32(0xab), s.Mask())
}

func TestTwoDimensionalArraysAreRowMajor(t *testing.T) {
	var m vk.TransformMatrixKHR
	m.Matrix[1][3] = 5
	assert.Equal(t, [12]float32{7: 5}, *(*[12]float32)(unsafe.Pointer(&m)))
}

func TestUnionMembersOverlap(t *testing.T) {
	v := vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: 1, Stencil: 7})
	assert.Equal(t, [4]uint32{0x3f800000, 7}, v.Color().Uint32())
}
