package descriptor

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

func TestPoolsFollowFromTheLayoutAndTheCount(t *testing.T) {
	shape := &Shape{Bindings: []Binding{
		{Number: 0, Type: vk.DescriptorTypeStorageBuffer, Count: 2},
		{Number: 1, Type: vk.DescriptorTypeSampler},
		{Number: 2, Type: vk.DescriptorTypeInlineUniformBlock, Count: 32},
		{Number: 3, Type: vk.DescriptorTypeStorageBuffer, Count: math.MaxUint32, Flags: variableCount | updateAfterBind},
	}}
	info, ok := poolInfo(shape, 5, 10)
	require.True(t, ok)
	assert.Equal(t, &vk.DescriptorPoolCreateInfo{
		Flags: vk.DescriptorPoolCreateFreeDescriptorSet | vk.DescriptorPoolCreateUpdateAfterBind, MaxSets: 10,
		PoolSizes: []vk.DescriptorPoolSize{{Type: vk.DescriptorTypeStorageBuffer, DescriptorCount: 70}, {Type: vk.DescriptorTypeInlineUniformBlock, DescriptorCount: 320}},
		Next:      []vk.DescriptorPoolCreateInfoNext{&vk.DescriptorPoolInlineUniformBlockCreateInfo{MaxInlineUniformBlockBindings: 10}},
	}, info)
	assert.EqualValues(t, 8, descriptorsPerSet(shape, 5))

	_, ok = poolInfo(shape, math.MaxUint32-2, 1)
	assert.True(t, ok)
	_, ok = poolInfo(shape, math.MaxUint32-1, 1)
	assert.False(t, ok)
	_, ok = poolInfo(shape, 1<<31, 2)
	assert.False(t, ok)
}

// The device here has no driver, so asking it would panic.
func TestSupportIsAskedOnlyPastMaxPerSetDescriptors(t *testing.T) {
	d := &Device{Device: &life.Device{Caps: caps.Caps{MaxPerSetDescriptors: 1024}}}
	d.Limits.MaxDescriptorSetStorageBuffers = 2000
	check := func(count uint32) *diag.Error {
		return checkShape(d, diag.Name{}, &Shape{Bindings: []Binding{{Type: vk.DescriptorTypeStorageBuffer, Count: count}}})
	}
	assert.Nil(t, check(1024))
	assert.PanicsWithError(t, "vkGetDescriptorSetLayoutSupport: invalid argument: called on a null handle", func() { check(1025) })
}
