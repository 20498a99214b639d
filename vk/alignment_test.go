package vk_test

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

func TestShaderCodeIsAligned(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.EXTShaderObjectExtensionName)
	var infos []vk.ShaderCreateInfoEXT
	var want []vk.ShaderEXT
	// The large ones make the arena take a new block, and then one of their own.
	for i, size := range []int{1, 8, 16, 24, 3, 40, 20_001, 8, 2<<20 + 8, 8, 8} {
		code := bytes.Repeat([]byte{byte(i + 1)}, size)
		infos = append(infos, vk.ShaderCreateInfoEXT{CodeType: vk.ShaderCodeTypeBinaryEXT, Code: code})
		want = append(want, vk.ShaderEXT(size<<16|(i+1)<<8))
	}
	shaders, _, err := device.CreateShadersEXT(infos)
	require.NoError(t, err)
	assert.Equal(t, want, shaders)
}

func TestShaderBinaryIsReadIntoAlignedMemory(t *testing.T) {
	device, _, _ := fakeDevice(t, vk.EXTShaderObjectExtensionName)
	for size := 1; size <= 64; size++ {
		for range 4 {
			data, err := device.GetShaderBinaryDataEXT(vk.ShaderEXT(size))
			require.NoError(t, err)
			require.Zero(t, received()[0], "the address of %d bytes, modulo 16", size)
			require.Equal(t, bytes.Repeat([]byte{7}, size), data)
		}
	}
}

func TestQueryResultsAreAligned(t *testing.T) {
	device, _, _ := fakeDevice(t)
	fake.Follow(fake.Script{Result: int32(vk.NotReady)})
	eight := func(b byte) []byte { return bytes.Repeat([]byte{b}, 8) }
	for offset := range 8 {
		data := bytes.Repeat([]byte{9}, 32)[offset:][:24]
		result, err := device.GetQueryPoolResults(1, 0, 2, data, 16, vk.QueryResult64)
		require.NoError(t, err)
		assert.Equal(t, vk.NotReady, result)
		assert.Equal(t, [10]uint64{0, 24}, received(), offset)
		assert.Equal(t, slices.Concat(eight(0), eight(9), eight(1)), data, offset)
	}
}
