package features

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
)

// everything is a device that has all but some extensions.
func everything(version vk.Version, without string) *Offer {
	o := &Offer{Version: version, Extensions: map[string]bool{}}
	for _, e := range extensions {
		if !e.instance && e.name != without {
			o.Extensions[e.name] = true
		}
	}
	o.Survey(func(all *vk.PhysicalDeviceFeatures2) {
		fields := bools(all)
		for _, link := range all.Next {
			fields = append(fields, bools(link.(vk.DeviceCreateInfoNext))...)
		}
		for _, field := range fields {
			field.SetBool(true)
		}
	})
	return o
}

func TestEnable(t *testing.T) {
	for _, c := range []struct {
		version            vk.Version
		without, ask, want string
	}{
		{vk.Version13, "", "taskShader", "taskShader meshShader VK_EXT_mesh_shader"},
		{vk.Version11, "", "meshShader", "meshShader VK_EXT_mesh_shader VK_KHR_spirv_1_4 VK_KHR_shader_float_controls"},
		{vk.Version11, "VK_KHR_shader_float_controls", "meshShader", ""},
		{vk.Version13, "VK_EXT_mesh_shader", "meshShader", ""}, // NVIDIA's is another feature.
		{vk.Version13, "", "VK_EXT_mesh_shader", "VK_EXT_mesh_shader"},
		{vk.Version12, "", "bufferDeviceAddress VK_EXT_buffer_device_address", "bufferDeviceAddress"},
		{vk.Version11, "", "bufferDeviceAddress", "bufferDeviceAddress VK_KHR_buffer_device_address"},
		{vk.Version11, "", "drawIndirectCount", "VK_KHR_draw_indirect_count"},
		{vk.Version13, "VK_KHR_robustness2", "nullDescriptor", "nullDescriptor VK_EXT_robustness2"},
		{vk.Version13, "", "fragmentDensityMap pipelineFragmentShadingRate", "fragmentDensityMap VK_EXT_fragment_density_map"},
		{vk.Version13, "", "descriptorBindingStorageBufferUpdateAfterBind robustBufferAccess2", "descriptorBindingStorageBufferUpdateAfterBind"},
		{vk.Version13, "", "VK_KHR_swapchain VK_AMD_negative_viewport_height", ""}, // There is no VK_KHR_surface.
	} {
		o, enabled := everything(c.version, c.without), map[string]bool{}
		for name := range strings.FieldsSeq(c.ask) {
			o.Enable(new(vk.DeviceCreateInfo), enabled, name)
		}
		var got []string
		for name := range enabled {
			got = append(got, name)
		}
		assert.ElementsMatch(t, strings.Fields(c.want), got, "%+v", c)
	}
	assert.Equal(t, []string{vk.KHRSurfaceExtensionName}, InstanceExtensionsFor([]string{"presentWait", "rayQuery"}))
}

func TestEveryFeatureSetsItsOwnField(t *testing.T) {
	o := everything(vk.Version14, "")
	o.InstanceExtensions = InstanceExtensionsFor(o.Names())
	for name := range o.features {
		var info vk.DeviceCreateInfo
		o.Enable(&info, map[string]bool{}, name)
		require.NotEmpty(t, info.Next, name)
		v := reflect.ValueOf(info.Next[len(info.Next)-1]).Elem()
		if core := v.FieldByName("Features"); core.IsValid() {
			v = core
		}
		assert.True(t, v.FieldByName(strings.ToUpper(name[:1])+name[1:]).Bool(), name)
	}
}

func TestRulesUseTheRegistrysNames(t *testing.T) {
	text := robustness[0] + " " + robustness[1]
	for feature, needed := range needs {
		text += " " + feature + " " + needed
	}
	for _, c := range conflicts {
		text += " " + c[0] + " " + c[1]
	}
	for name := range strings.FieldsSeq(text) {
		assert.NotEqual(t, Unknown, KindOf(name), name)
	}
	for _, name := range []string{"", "-", "mesh", "1.2", "taskShader meshShader"} {
		assert.Equal(t, Unknown, KindOf(name), name)
	}
}
