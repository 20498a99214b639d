package vkproof_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func (g *gpu) shaders(infos ...vk.ShaderCreateInfoEXT) []vk.ShaderEXT {
	shaders, result, err := g.CreateShadersEXT(infos)
	for _, shader := range shaders {
		keep(g.t, g.DestroyShaderEXT)(shader, err)
	}
	require.Equal(g.t, vk.Success, result, err)
	return shaders
}

// The validation layer checks the address of each binary.
func TestShaderBinariesRoundTrip(t *testing.T) {
	n := needs{
		extensions: []string{vk.EXTShaderObjectExtensionName},
		features:   []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceShaderObjectFeaturesEXT{ShaderObject: true}},
	}
	met := eachIfAny(t, n, func(t *testing.T, g *gpu) {
		info := vk.ShaderCreateInfoEXT{
			Stage:      vk.ShaderStageCompute,
			CodeType:   vk.ShaderCodeTypeSpirvEXT,
			Code:       testkit.Must(os.ReadFile("testdata/scale.comp.spv"))(t),
			Name:       "main",
			SetLayouts: []vk.DescriptorSetLayout{g.kernel(storage, 1, 0).setLayout},
		}
		info.Code = testkit.Must(g.GetShaderBinaryDataEXT(g.shaders(info)[0]))(t)
		info.CodeType = vk.ShaderCodeTypeBinaryEXT
		// This moves what follows it by 8 bytes, so the binaries cannot all be aligned by luck.
		shifted := info
		shifted.SpecializationInfo = &vk.SpecializationInfo{Data: make([]byte, 8)}
		assert.NotContains(t, g.shaders(info, shifted, info, info), vk.ShaderEXT(0))
	})
	if !met {
		t.Skip("no device has VK_EXT_shader_object")
	}
}

func TestPipelineKey(t *testing.T) {
	n := needs{
		extensions: []string{vk.KHRPipelineBinaryExtensionName, vk.KHRMaintenance5ExtensionName},
		features:   []vk.DeviceCreateInfoNext{&vk.PhysicalDevicePipelineBinaryFeaturesKHR{PipelineBinaries: true}},
	}
	met := eachIfAny(t, n, func(t *testing.T, g *gpu) {
		k := g.kernel(storage, 1, 0)
		keyOf := func(factor uint32) (key vk.PipelineBinaryKeyKHR) {
			info := k.describe("scale.comp")
			info.Stage.SpecializationInfo = &vk.SpecializationInfo{
				MapEntries: []vk.SpecializationMapEntry{{Size: 4}}, Data: bytesOf(factor),
			}
			require.NoError(t, g.GetPipelineKeyKHR(&vk.PipelineCreateInfoKHR{Next: &info}, &key))
			return key
		}
		first, again, other := keyOf(2), keyOf(2), keyOf(3)
		assert.Equal(t, first, again)
		assert.NotEqual(t, first, other)
	})
	if !met {
		t.Skip("no device has VK_KHR_pipeline_binary")
	}
}
