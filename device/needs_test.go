package device_test

import (
	"encoding/binary"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// reflectedPipeline makes a pipeline of a compute or a vertex shader, with the layout that it declares.
func reflectedPipeline(t *testing.T, g *gpu, m *shaders.Module) (*device.Pipeline, []*bindgroup.Layout, error) {
	t.Helper()
	options := bindgroup.ShaderOptions{Shaders: []*shaders.Module{m}}
	for _, r := range m.EntryPoints()[0].Resources() {
		if r.Runtime {
			options.Extras = append(options.Extras, bindgroup.Extra{Set: r.Set, Binding: r.Binding, Count: 2})
		}
	}
	layouts := testkit.Must(bindgroup.FromShaders(g.Device, options))(t)
	if m.EntryPoints()[0].Stage == vk.ShaderStageCompute {
		p, err := g.NewComputePipeline(device.ComputePipelineOptions{Shader: m, Layout: layouts.PipelineLayout()})
		return p, layouts.Sets, err
	}
	o := greenOptions(t)
	o.Vertex, o.Layout, o.Topology = m, layouts.PipelineLayout(), device.PointList
	p, err := g.NewGraphicsPipeline(o)
	return p, layouts.Sets, err
}

func tryShader(t *testing.T, g *gpu, m *shaders.Module) error {
	t.Helper()
	_, _, err := reflectedPipeline(t, g, m)
	return err
}

// runOver dispatches once, with the words at binding 0, and returns what they become.
func runOver(t *testing.T, g *gpu, m *shaders.Module, more func(*bindgroup.Group), words ...uint32) []uint32 {
	t.Helper()
	p, sets, err := reflectedPipeline(t, g, m)
	require.NoError(t, err)
	buffer := g.Buffer(t, vk.BufferUsageStorageBuffer, words...)
	group := testkit.Must(bindgroup.New(sets[0], bindgroup.Options{}))(t)
	require.NoError(t, group.Write(0, 0, bindgroup.Buffer(buffer)))
	if more != nil {
		more(group)
	}
	g.Run(t, func(r *device.Recorder) {
		r.BindPipeline(p)
		r.BindGroup(0, group)
		r.Dispatch(1, 1, 1)
	})
	return testkit.Words(t, buffer)
}

func edited(t *testing.T, name string, change func(*spirv.Module)) *shaders.Module {
	return rewritten(t, testkit.Shader(t, name), change)
}

func rewritten(t *testing.T, module *shaders.Module, change func(*spirv.Module)) *shaders.Module {
	m := spirv.Read(module.Code())
	change(m)
	return testkit.Must(shaders.Load(testkit.Must(binary.Append(nil, binary.LittleEndian, m.Code()))(t)))(t)
}

func withCapability(t *testing.T, number uint32) *shaders.Module {
	return edited(t, "step.comp", func(m *spirv.Module) { m.DeclareCapability(number) })
}

func withSPIRVExtension(t *testing.T, name string) *shaders.Module {
	return edited(t, "step.comp", func(m *spirv.Module) { m.DeclareExtension(name) })
}

// adoptBare adopts a device with nothing enabled that Scoria can do without, but for some features of Vulkan 1.2.
func adoptBare(t *testing.T, host *gpu, v12 vk.PhysicalDeviceVulkan12Features, allowUnknown bool) *gpu {
	if host.Version() < vk.Version13 || host.Enabled(vk.KHRPortabilitySubsetExtensionName) {
		t.Skip("it needs extensions")
	}
	families := host.PhysicalDevice().GetPhysicalDeviceQueueFamilyProperties()
	draws := func(f vk.QueueFamilyProperties) bool { return f.QueueFlags&vk.QueueGraphics != 0 }
	family := uint32(slices.IndexFunc(families, draws))
	v12.TimelineSemaphore = true
	info := &vk.DeviceCreateInfo{
		QueueCreateInfos: []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: family, QueuePriorities: []float32{1}}},
		Next: []vk.DeviceCreateInfoNext{
			&v12, &vk.PhysicalDeviceVulkan13Features{Synchronization2: true, DynamicRendering: true},
		},
	}
	handle := testkit.Must(host.PhysicalDevice().CreateDevice(info))(t)
	t.Cleanup(handle.DestroyDevice)
	adopted := testkit.Must(device.Adopt(device.AdoptOptions{
		Instance: host.Instance(), PhysicalDevice: host.PhysicalDevice(), Device: handle, DeviceInfo: info,
		InstanceInfo: &vk.InstanceCreateInfo{ApplicationInfo: &vk.ApplicationInfo{APIVersion: vk.Version13}},
		QueueFamily:  family, AllowUnknownSPIRV: allowUnknown,
	}))(t)
	t.Cleanup(func() { adopted.Close() })
	return &gpu{Device: adopted, Log: host.Log}
}

// layerSays gives the layer a module as it is. A driver does nothing with one until it is in a pipeline.
func layerSays(t *testing.T, g *gpu, m *shaders.Module) []string {
	t.Helper()
	require.Empty(t, g.Log.Take())
	if module, err := g.Handle().CreateShaderModule(&vk.ShaderModuleCreateInfo{Code: m.Code()}); err == nil {
		g.Handle().DestroyShaderModule(module)
	}
	return g.Log.TakeIDs()
}

func TestNeedsThatCostNothingAreEnabled(t *testing.T) {
	eachVersion(t, device.Options{}, func(t *testing.T, g *gpu) {
		for _, name := range device.ShaderFeatures() {
			require.NotEqual(t, features.Unknown, features.KindOf(name), name)
			assert.Equal(t, g.Info().Has(name), g.Enabled(name), name)
		}
		assert.NoError(t, tryShader(t, g, withSPIRVExtension(t, "SPV_KHR_non_semantic_info")))
		const storageImageReadWithoutFormat = 55
		assert.NoError(t, tryShader(t, g, withCapability(t, storageImageReadWithoutFormat)))
	})
}

func TestNeedsAgreeWithTheLayerOnEveryDeclaration(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		// Given no layout, a shader whose needs are met is refused for its binding, and never reaches the driver.
		compare := func(name string, m *shaders.Module, rule string) {
			var refusal *device.Error
			require.ErrorAs(t, errOf(g.NewComputePipeline(device.ComputePipelineOptions{Shader: m})), &refusal)
			said := layerSays(t, g, m)
			if refusal.VUID == rule {
				assert.Contains(t, refusal.Problem, name)
				assert.NotEmpty(t, said, "only we refuse %s", name)
			} else {
				assert.NotContains(t, said, rule, "only the layer refuses %s", name)
			}
		}
		for _, c := range spirv.KnownCapabilities {
			special := c.Number == spirv.CapabilityDrawParameters || c.Number == spirv.CapabilityDescriptorHeapEXT
			if len(c.Ways) > 0 && !special {
				compare(c.Name, withCapability(t, c.Number), "VUID-VkShaderModuleCreateInfo-pCode-08740")
			}
		}
		for _, e := range spirv.KnownExtensions {
			if !slices.Contains(spirv.ReflectionExtensions, e.Name) && e.Name != "SPV_EXT_physical_storage_buffer" {
				compare(e.Name, withSPIRVExtension(t, e.Name), "VUID-VkShaderModuleCreateInfo-pCode-08742")
			}
		}
	})
}

func TestNeedsSayHowToEnable(t *testing.T) {
	const vulkanMemoryModel, float64, tileShadingQCOM = 5345, 10, 4495
	each(t, func(t *testing.T, g *gpu) {
		testkit.Refused(t, tryShader(t, g, withCapability(t, vulkanMemoryModel)),
			"capability VulkanMemoryModel", `list "vulkanMemoryModel" in Options.Optional`, "08740")
		testkit.Refused(t, tryShader(t, g, withCapability(t, tileShadingQCOM)), "this device lacks", `"tileShading"`)
		testkit.Refused(t, tryShader(t, g, withSPIRVExtension(t, "SPV_KHR_ray_query")),
			"needs the extension VK_KHR_ray_query", `"VK_KHR_ray_query" in Options.Optional`, "08742")
		testkit.Refused(t, tryShader(t, g, withCapability(t, 99999)), "99999", "AllowUnknownSPIRV", "08739")
		testkit.Refused(t, tryShader(t, g, withSPIRVExtension(t, "SPV_X_new")), "SPV_X_new", "AllowUnknownSPIRV",
			"08741")
		if g.Enabled("shaderFloat64") {
			bare := adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{}, false)
			testkit.Refused(t, tryShader(t, bare, withCapability(t, float64)),
				"enable shaderFloat64 on the device that you adopt")
		}
	})
}

func TestNeedsThatAreUnknownCanBeAllowed(t *testing.T) {
	options := device.Options{AllowUnknownSPIRV: true, Optional: []string{"descriptorHeap"}}
	testkit.Each(t, options, func(t *testing.T, g *gpu) {
		for _, g := range []*gpu{g, adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{}, true)} {
			try := func(m *shaders.Module) error {
				return errOf(g.NewComputePipeline(device.ComputePipelineOptions{Shader: m}))
			}
			// They get as far as the layout, which stops them short of a driver that does not know them either.
			testkit.Refused(t, try(withCapability(t, 99999)), "no set 0")
			testkit.Refused(t, try(withSPIRVExtension(t, "SPV_X_new")), "no set 0")
			testkit.Refused(t, try(withSPIRVExtension(t, "SPV_KHR_ray_query")), "08742")
			testkit.Refused(t, try(withCapability(t, spirv.CapabilityDescriptorHeapEXT)), "DescriptorHeapEXT",
				"through vk")
		}
	})
}

func TestNeedsOfScalarLayout(t *testing.T) {
	eachVersion(t, device.Options{}, func(t *testing.T, g *gpu) {
		got := runOver(t, g, testkit.Shader(t, "needs/scalar.comp"), nil, 100, 1, 2, 3, 10, 20, 30, 0, 0)
		assert.Equal(testkit.Results(t), []uint32{121, 132}, got[7:])
	})
	each(t, func(t *testing.T, g *gpu) {
		bare, m := adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{}, false), testkit.Shader(t, "needs/scalar.comp")
		testkit.Refused(t, tryShader(t, bare, m), "Words.triples", "offset 4", "enable scalarBlockLayout", "08737")
		assert.Contains(t, layerSays(t, bare, m), "VUID-VkShaderModuleCreateInfo-pCode-08737")
	})
}

func TestNeedsOfHLSLWithReflection(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		m := edited(t, "needs/reflected.comp.hlsl", func(m *spirv.Module) {
			_, declared := m.Declared()
			require.Contains(t, declared, "SPV_GOOGLE_hlsl_functionality1")
			// DXC adds these.
			m.DeclareExtension("SPV_GOOGLE_decorate_string")
			m.DeclareExtension("SPV_GOOGLE_user_type")
			at := slices.IndexFunc(m.Instructions,
				func(in spirv.Instruction) bool { return in.Op() == spirv.OpDecorateString })
			userType := spirv.Make(spirv.OpDecorateString, m.Instructions[at][1], spirv.DecorationUserTypeGOOGLE, 'x')
			m.Instructions = slices.Insert(m.Instructions, at, userType)
		})
		got := runOver(t, g, m, nil, 1, 2, 3, 4, 5, 6, 0, 0, 0, 0, 0, 0)
		assert.Equal(testkit.Results(t), uint32(10), got[6])
	})
}

func TestNeedsOfAddressesByTheirOldName(t *testing.T) {
	testkit.Each(t, device.Options{Optional: []string{"bufferDeviceAddress"}}, func(t *testing.T, g *gpu) {
		assert.NoError(t, tryShader(t, g, withSPIRVExtension(t, "SPV_EXT_physical_storage_buffer")))
	})
}

func TestNeedsOfANonUniformIndexWithNoCapability(t *testing.T) {
	const feature = device.ShaderSampledImageArrayNonUniformIndexing
	m := testkit.Shader(t, "needs/unmarked.comp")
	testkit.Each(t, device.Options{Require: feature}, func(t *testing.T, g *gpu) {
		got := runOver(t, g, m, func(group *bindgroup.Group) {
			for i := range uint32(4) {
				one := texture(t, g,
					device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatR32Uint, Data: words(10 + i)})
				require.NoError(t, group.Write(1, i, bindgroup.Texture(one)))
			}
			nearest := testkit.Must(g.NewSampler(device.SamplerOptions{}))(t)
			require.NoError(t, group.Write(2, 0, bindgroup.Sampler(nearest)))
		}, 0, 0, 0, 0)
		assert.Equal(testkit.Results(t), []uint32{10, 11, 12, 13}, got)

		bare := adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{ShaderSampledImageArrayNonUniformIndexing: true},
			false)
		testkit.Refused(t, tryShader(t, bare, m), "enable shaderSampledImageArrayDynamicIndexing", "10128")
	})
	testkit.Each(t, device.Options{Disable: feature}, func(t *testing.T, g *gpu) {
		testkit.Refused(t, tryShader(t, g, m), "set 0, binding 1 (textures) with a non-uniform index",
			"take shaderSampledImageArrayNonUniformIndexing out of Options.Disable", "10135")
	})
}
