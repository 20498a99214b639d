package device_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// snippet compiles some declarations and a body, which may use the uint u and the float f of a buffer.
func snippet(t *testing.T, stage, declarations, body string) *shaders.Module {
	t.Helper()
	source := "#version 460\n"
	for _, extension := range strings.Fields(`EXT_shader_explicit_arithmetic_types EXT_shader_atomic_int64
		EXT_shader_atomic_float EXT_shader_subgroup_extended_types_int64 KHR_shader_subgroup_ballot ARB_shader_clock
		KHR_shader_subgroup_quad EXT_shader_realtime_clock EXT_null_initializer EXT_scalar_block_layout
		EXT_subgroup_uniform_control_flow KHR_memory_scope_semantics EXT_buffer_reference EXT_nonuniform_qualifier
		EXT_samplerless_texture_functions`) {
		source += "#extension GL_" + extension + " : require\n"
	}
	if stage == "vert" {
		body += "gl_PointSize = 1;"
	}
	access := map[string]string{"vert": "readonly"}[stage]
	source += fmt.Sprintf("layout(binding = 0) %s buffer B { uint u; float f; };\n%s\nvoid main() { %s }\n",
		access, declarations, body)
	return testkit.Compile(t, "snippet."+stage, source)
}

func TestNeedsOfInstructions(t *testing.T) {
	// These get a shader past its capabilities, so that the rule for the instruction is what refuses it.
	base := []string{"VK_KHR_shader_clock", "shaderSharedInt64Atomics", "shaderSharedFloat32AtomicAdd"}
	cases := []struct{ given, feature, rule, declarations, body string }{
		{"shaderSharedInt64Atomics", "shaderBufferInt64Atomics", "None-06278",
			"layout(binding = 1) buffer L { uint64_t l; };", "atomicAdd(l, 1ul);"},
		{"shaderSharedFloat32AtomicAdd", "shaderBufferFloat32AtomicAdd", "None-06284", "", "atomicAdd(f, 1.0);"},
		{"", "shaderSharedFloat32Atomics", "None-06285", "shared float s;", "f = atomicExchange(s, 1.0);"},
		{"", "shaderImageFloat32Atomics", "None-06286",
			"layout(binding = 1, r32f) uniform image2D i;", "f = imageAtomicExchange(i, ivec2(0), 1.0);"},
		{"shaderInt64", "shaderSubgroupExtendedTypes", "None-06275", "",
			"u = uint(subgroupBroadcastFirst(uint64_t(u)));"},
		{"", "subgroupBroadcastDynamicId", "06277", "", "u = subgroupBroadcast(u, u);"},
		{"", "subgroupBroadcastDynamicId", "06276", "", "u = subgroupQuadBroadcast(u, u);"},
		{"VK_KHR_shader_clock", "shaderSubgroupClock", "06267", "", "u = clock2x32ARB().x;"},
		{"VK_KHR_shader_clock", "shaderDeviceClock", "06268", "", "u = clockRealtime2x32EXT().x;"},
		{"", "shaderZeroInitializeWorkgroupMemory", "06372", "shared uint s = {};", "u = s;"},
		{"shaderInt64", "maintenance9", "None-10824", "", "u = uint(bitCount(uint64_t(u)));"},
		{"", "shaderFloat16", "08740", "", "f = float16_t(f) * float16_t(u);"},
		{"", "storageBuffer8BitAccess", "08740", "layout(binding = 1) buffer N { uint8_t n; };", "u = uint(n);"},
		{"", "uniformBufferStandardLayout", "08737", "layout(binding = 1, std430) uniform U { float a[2]; };",
			"f = a[1];"},
		{"", "scalarBlockLayout", "08737", "layout(binding = 1, scalar) buffer S { vec2 a; vec3 b; };", "f = b.x;"},
	}
	var modules []*shaders.Module
	all := slices.Clone(base)
	for _, c := range cases {
		modules, all = append(modules, snippet(t, "comp", c.declarations, c.body)), append(all, c.feature)
	}
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		var bare *gpu
		device.WithoutShaderFeatures(func() { bare = testkit.Open(t, info, device.Options{Optional: base}) })
		full := testkit.Open(t, info, device.Options{Optional: all})
		for i, c := range cases {
			err := tryShader(t, bare, modules[i])
			if c.given != "" && !info.Has(c.given) {
				testkit.Refused(t, err)
				continue
			}
			testkit.Refused(t, err, c.feature, "Options.Optional", c.rule)
			if c.feature != "subgroupBroadcastDynamicId" { // The layer does not look.
				assert.NotEmpty(t, layerSays(t, bare, modules[i]), c.rule)
			}
			if err := tryShader(t, full, modules[i]); info.Has(c.feature) {
				assert.NoError(t, err)
			} else {
				testkit.Refused(t, err, "this device lacks")
			}
		}
	})
}

func TestNeedsOfTexelOffsets(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		sample := func(call string, offset int) error {
			// A specialization constant gets past the compiler's own limits.
			const declarations = "layout(binding = 1) uniform sampler2D s; layout(constant_id = 0) const int o = 0;"
			m := snippet(t, "comp", declarations, "f = "+call+".x;")
			return tryShader(t, g, testkit.Must(m.Specialize(shaders.Set(0, int32(offset))))(t))
		}
		l := g.Info().Limits
		const grad = "textureGradOffset(s, vec2(0), vec2(0), vec2(0), ivec2(0, o))"
		const gather = "textureGatherOffset(s, vec2(0), ivec2(o, 0))"
		assert.NoError(t, sample(grad, int(l.MinTexelOffset)))
		assert.NoError(t, sample(gather, int(l.MaxTexelGatherOffset)))
		testkit.Refused(t, sample(grad, int(l.MinTexelOffset)-1), "06435")
		testkit.Refused(t, sample("texelFetchOffset(s, ivec2(0), 0, ivec2(o))", int(l.MaxTexelOffset)+1), "06436")
		testkit.Refused(t, sample(gather, int(l.MinTexelGatherOffset)-1), "06376")
		testkit.Refused(t, sample(gather, int(l.MaxTexelGatherOffset)+1), "06377")
	})
}

func TestNeedsOfAStage(t *testing.T) {
	ballot := snippet(t, "vert", "", "gl_Position = vec4(subgroupBallot(u > 0));")
	quad := snippet(t, "vert", "", "gl_Position = vec4(subgroupQuadSwapHorizontal(f));")
	const reference = "layout(buffer_reference) buffer R { float x; }; layout(push_constant) uniform P { R r; };"
	reads, writes := snippet(t, "vert", reference, "gl_Position = vec4(r.x);"),
		snippet(t, "vert", reference, "r.x = f;")
	testkit.Each(t, device.Options{Optional: []string{"bufferDeviceAddress"}}, func(t *testing.T, g *gpu) {
		var subgroup vk.PhysicalDeviceSubgroupProperties
		next := []vk.PhysicalDeviceProperties2Next{&subgroup}
		g.PhysicalDevice().GetPhysicalDeviceProperties2(&vk.PhysicalDeviceProperties2{Next: next})
		if subgroup.SupportedStages&vk.ShaderStageVertex == 0 {
			testkit.Refused(t, tryShader(t, g, ballot), "subgroupSupportedStages", "06343")
		} else if assert.NoError(t, tryShader(t, g, ballot)) && !subgroup.QuadOperationsInAllStages {
			testkit.Refused(t, tryShader(t, g, quad), "subgroupQuadOperationsInAllStages", "06342")
		}
		assert.Equal(t, g.Enabled("vertexPipelineStoresAndAtomics"), tryShader(t, g, writes) == nil)
		bare := adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{BufferDeviceAddress: true}, false)
		assert.NoError(t, tryShader(t, bare, reads))
		testkit.Refused(t, tryShader(t, bare, writes), "address", "vertexPipelineStoresAndAtomics")
	})
}

func TestNeedsOfTheMemoryModel(t *testing.T) {
	atomic := snippet(t, "comp", "", "atomicAdd(u, 1);")
	testkit.Each(t, device.Options{Optional: []string{"vulkanMemoryModel"}}, func(t *testing.T, g *gpu) {
		assert.NoError(t, tryShader(t, g, atomic), "the model brings its Device scope")
		bare := adoptBare(t, g, vk.PhysicalDeviceVulkan12Features{VulkanMemoryModel: true}, false)
		testkit.Refused(t, tryShader(t, bare, atomic), "vulkanMemoryModelDeviceScope", "06265")
		assert.Contains(t, layerSays(t, bare, atomic), "VUID-RuntimeSpirv-vulkanMemoryModel-06265")
	})
}

func TestNeedsOfEachTypeOfDescriptor(t *testing.T) {
	cases := []struct {
		feature           device.Features
		rule, array, read string
	}{
		{device.ShaderUniformBufferArrayNonUniformIndexing, "10134", "uniform A { float v; } a[2]", "%s.v"},
		{device.ShaderSampledImageArrayNonUniformIndexing, "10135", "uniform sampler2D a[2]", "texture(%s, vec2(0)).x"},
		{device.ShaderStorageBufferArrayNonUniformIndexing, "10136", "buffer A { float v; } a[2]", "%s.v"},
		{device.ShaderStorageImageArrayNonUniformIndexing, "10137", "layout(r32f) uniform image2D a[2]",
			"imageLoad(%s, ivec2(0)).x"},
		{device.ShaderUniformTexelBufferArrayNonUniformIndexing, "10139", "uniform textureBuffer a[2]",
			"texelFetch(%s, 0).x"},
		{device.ShaderStorageTexelBufferArrayNonUniformIndexing, "10140", "layout(r32f) uniform imageBuffer a[2]",
			"imageLoad(%s, 0).x"},
		{device.RuntimeDescriptorArray, "no fixed length", "buffer A { float v; } a[]", "%s.v"},
	}
	var all device.Features
	var modules []*shaders.Module
	for _, c := range cases {
		m := snippet(t, "comp", "layout(binding = 1) "+c.array+";",
			"f = "+fmt.Sprintf(c.read, "a[nonuniformEXT(u)]")+";")
		all, modules = all|c.feature, append(modules, rewritten(t, m, func(m *spirv.Module) {
			m.Instructions = slices.DeleteFunc(m.Instructions, func(in spirv.Instruction) bool {
				return in.Op() == spirv.OpCapability && in[1] >= spirv.CapabilityRuntimeDescriptorArray
			})
		}))
	}
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		without, with := testkit.Open(t, info, device.Options{Disable: all}), testkit.Open(t, info, device.Options{})
		for i, c := range cases {
			err := errOf(without.NewComputePipeline(device.ComputePipelineOptions{Shader: modules[i]}))
			testkit.Refused(t, err, c.feature.String(), "binding 1 (a)", c.rule)
			if info.Features.Has(c.feature) {
				assert.NoError(t, tryShader(t, with, modules[i]))
			}
		}
	})
}

func TestNeedsOfAnIndexInsideABuffer(t *testing.T) {
	const buffers = "layout(binding = 1) buffer A { uint v[]; } a[2];"
	inside := snippet(t, "comp", buffers, "u = a[u].v[nonuniformEXT(gl_LocalInvocationIndex)];")
	options := device.Options{Disable: device.ShaderStorageBufferArrayNonUniformIndexing}
	testkit.Each(t, options, func(t *testing.T, g *gpu) {
		assert.NoError(t, tryShader(t, g, inside))
	})
}
