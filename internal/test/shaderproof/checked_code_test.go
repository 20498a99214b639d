package shaderproof

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// filter runs a tool of SPIRV-Tools on its input.
func filter(t *testing.T, input []byte, tool string, args ...string) *shaders.Module {
	t.Helper()
	command := exec.CommandContext(t.Context(), tool, append(args, "-o", "-", "-")...)
	var problems bytes.Buffer
	command.Stdin, command.Stderr, command.Env = bytes.NewReader(input), &problems, []string{}
	output, err := command.Output()
	require.NoError(t, err, "%s", &problems)
	return testkit.Must(shaders.Load(output))(t)
}

// optimized is what glslc -O makes: it runs glslang, and then these passes.
func optimized(t *testing.T, m *shaders.Module) *shaders.Module {
	t.Helper()
	return filter(t, testkit.Must(binary.Append(nil, binary.LittleEndian, m.Code()))(t), "spirv-opt", "-O")
}

const winding = `
layout(binding = 0) uniform texture2D maps[4];
layout(binding = 1) uniform sampler how;
layout(binding = 2) buffer Weights { float weights[]; };
vec4 read(texture2D map, sampler s) { return textureLod(sampler2D(map, s), vec2(0), 0.0); }
vec4 pick(texture2D all[4], uint i) {
	switch (i) {
	case 0: return read(all[0], how);
	case 7: break;
	default: return read(all[i], how);
	}
	return vec4(0.5);
}
vec4 wind(uint i) {
	vec4 sum = vec4(0);
	uint turn = 0;
	do { sum += weights[turn] * pick(maps, i); } while (++turn < 2);
	while (weights[turn] < 0.5) { if (++turn == 3) continue; sum *= 2; }
	return sum / 4;
}`

const windingHLSL = `
[[vk::binding(0)]] Texture2D maps[4];
[[vk::binding(1)]] SamplerState how;
[[vk::binding(2)]] StructuredBuffer<float> weights;
struct IO { float4 result; uint index; };
[[vk::binding(0, 1)]] RWStructuredBuffer<IO> io;
float4 read(Texture2D map, SamplerState s) { return map.SampleLevel(s, float2(0, 0), 0); }
[numthreads(1, 1, 1)] void main() {
	float4 sum = 0;
	for (uint turn = 0; turn < 2; turn++) {
		switch (io[0].index) {
		case 0: sum += weights[turn] * read(maps[0], how); break;
		default: sum += weights[turn] * read(maps[io[0].index], how);
		}
	}
	io[0].result = sum / 2;
}`

func TestDescriptorsAreFollowedThroughAnyCode(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 4, partial), bind(1, samplerType, 1, 0), bind(2, storage, 1, 0))
		group := k.group(layout, bindgroup.Texture(k.green()), bindgroup.Texture(k.green()), k.of(volume, rgba8))
		k.ok(group.Write(1, 0, bindgroup.Sampler(k.sampler("linear").Sampler)))
		weights := testkit.Must(k.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes([]float32{1, 1, 0, 0, 1})}))(t)
		k.ok(group.Write(2, 0, bindgroup.Buffer(weights)))
		source := preamble + probeDeclarations + winding + "void main() { result = wind(index); }"
		plain := testkit.Compile(t, "wind.comp", source, "-g")
		for name, shader := range map[string]*shaders.Module{
			"plain": plain, "optimized": optimized(t, plain),
			"debug information": testkit.Compile(t, "wind.comp", source, "-gVS"),
			"SPIR-V 1.0":        testkit.Compile(t, "wind.comp", source, "--target-env", "vulkan1.0", "--target-env", "spirv1.0"),
			"SPIR-V 1.6":        testkit.Compile(t, "wind.comp", source, "--target-env", "vulkan1.3"),
			"HLSL":              testkit.Compile(t, "wind.comp.hlsl", windingHLSL, "-D", "-e", "main", "--target-env", "vulkan1.1"),
		} {
			t.Run(name, func(t *testing.T) {
				p := kit{k.GPU, k.pool, t}.probeOf(computeStage, layout, shader)
				for _, message := range k.Log.Take() {
					assert.Contains(t, message.Text, "Line Start (0)", "glslang 12's own mistake is the only one")
				}
				p.gives(green, group, 0)
				p.gives(green, group, 1)
				p.fails(magenta, device.FaultMismatch, group, 2)
				p.fails(magenta, device.FaultPastArray, group, 4)
				fault := p.fails(magenta, device.FaultEmpty, group, 3)
				assert.Equal(testkit.Results(t), "maps", fault.Variable)
				if name == "plain" || name == "debug information" {
					assert.Equal(testkit.Results(t), []any{"wind.comp", 9}, []any{fault.File, fault.Line})
				}
			})
		}
	})
}

// draw returns the pixels of a square that a fragment shader fills.
func (k kit) draw(layout *bindgroup.Layout, group device.Group, size int, declarations, body string) []byte {
	k.t.Helper()
	p := testkit.Must(k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: compile(k.t, "vert", fullScreen), Color: []device.ColorTarget{{Format: rgba8.value}},
		Fragment: fragmentStage.compile(k.t, "layout(location = 0) out vec4 color;\n"+declarations, body),
		Layout:   device.PipelineLayout{Sets: []device.SetLayout{layout}},
	}))(k.t)
	target := testkit.Must(k.NewTexture(device.TextureOptions{Width: size, Height: size, Usage: vk.ImageUsageColorAttachment}))(k.t)
	k.Run(k.t, func(r *device.Recorder) {
		r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
		r.BindPipeline(p)
		r.BindGroup(0, group)
		r.Draw(3, 1, 0, 0)
		r.EndRendering()
	})
	return testkit.Must(target.Read(k.t.Context(), device.Region{}))(k.t)
}

func TestAFragmentReportsBeforeItIsDiscarded(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, combined, 1, partial))
		for _, end := range []string{"discard", "demote", "terminateInvocation"} {
			declarations := "#extension GL_EXT_demote_to_helper_invocation : require\n#extension GL_EXT_terminate_invocation : require\n" +
				"layout(binding = 0) uniform sampler2D it; void cut(vec4 c) { if (c.g < 0.5) " + end + "; }"
			pixels := k.draw(layout, k.group(layout), 1, declarations, "cut(texture(it, vec2(0))); color = vec4(1);")
			assert.Equal(testkit.Results(t), make([]byte, 4), pixels, end)
			assert.Len(testkit.Results(t), k.faults(), 1, end)
		}
	})
}

func TestABadLaneLeavesItsQuadTheRightMipLevel(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		const size, levels = 4, 6
		texture := testkit.Must(k.NewTexture(device.TextureOptions{Width: 32, Height: 32, MipLevels: levels}))(t)
		for level := range levels {
			side := 32 >> level
			k.ok(texture.Write(device.Region{MipLevel: level}, bytes.Repeat([]byte{0, byte(40 * level), 0, 255}, side*side)))
		}
		layout := k.layout(bind(0, combined, 2, partial))
		group := k.group(layout, bindgroup.TextureSampler(texture, k.sampler("nearest").Sampler))
		for sample, level := range map[string]byte{
			"texture(it[nonuniformEXT(i)], uv)":                       2,
			"texture(it[nonuniformEXT(i)], uv, 1.0)":                  3,
			"textureOffset(it[nonuniformEXT(i)], uv, ivec2(1), -1.0)": 1,
			"textureProj(it[nonuniformEXT(i)], vec3(uv, 0.25))":       4,
		} {
			pixels := k.draw(layout, group, size, "layout(binding = 0) uniform sampler2D it[2];",
				"vec2 uv = gl_FragCoord.xy / 8; int i = int(ivec2(gl_FragCoord) == ivec2(0)); color = "+sample+";")
			want := slices.Concat([]byte{255, 0, 255, 255}, bytes.Repeat([]byte{0, 40 * level, 0, 255}, size*size-1))
			assert.Equal(testkit.Results(t), want, pixels, sample)
			assert.Len(testkit.Results(t), k.faults(), 1, sample)
		}
	})
}

func TestSmallTypesAndAddressesGetZerosToo(t *testing.T) {
	options := device.Options{CheckShaders: true, Optional: []string{"storageBuffer16BitAccess", "bufferDeviceAddress"}}
	each(t, options, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, storage, 1, 0))
		group := k.group(layout, bindgroup.Buffer(k.Buffer(t, vk.BufferUsageStorageBuffer, 0x3c000000, 0x3c000000)))
		reads := map[string]string{
			"#extension GL_EXT_buffer_reference : require\n#extension GL_EXT_buffer_reference_uvec2 : require\n" +
				"layout(buffer_reference) buffer Far { uint n; }; layout(binding = 0) buffer S { Far v[]; };": "" +
				"result = uvec2(v[index]) == uvec2(0) ? vec4(0) : vec4(0, 1, 0, 1);",
		}
		if k.Enabled("storageBuffer16BitAccess") {
			reads["#extension GL_EXT_shader_16bit_storage : require\nlayout(binding = 0) buffer S { f16vec4 v[]; };"] = "result = vec4(v[index]);"
		}
		for declarations, body := range reads {
			p := k.probe(computeStage, layout, declarations, body)
			p.gives(green, group, 0)
			p.fails(nothing, device.FaultPastBuffer, group, 1)
		}
	})
}

func TestARayQueryOnAnEmptyElementFindsNothing(t *testing.T) {
	each(t, device.Options{CheckShaders: true, Optional: []string{"rayQuery"}}, func(t *testing.T, k kit) {
		if !k.Enabled("rayQuery") {
			t.Skip("the device has no ray queries")
		}
		layout := k.layout(bind(0, vk.DescriptorTypeAccelerationStructureKHR, 2, partial))
		p := k.probe(computeStage, layout, "#extension GL_EXT_ray_query : require\nlayout(binding = 0) uniform accelerationStructureEXT it[2];", `
			rayQueryEXT query;
			rayQueryInitializeEXT(query, it[index], 0, 0xff, vec3(0), 0, vec3(1), 1);
			while (rayQueryProceedEXT(query)) { rayQueryConfirmIntersectionEXT(query); }
			result = vec4(rayQueryGetIntersectionTypeEXT(query, true));`)
		p.fails(nothing, device.FaultEmpty, k.group(layout), 1)
	})
}

// chosen reads it[index] of one of two buffers through a pointer that INSTRUCTION makes of %a, %b and %first.
const chosen = `
OpCapability Shader
OpCapability VariablePointersStorageBuffer
OpMemoryModel Logical GLSL450
OpEntryPoint GLCompute %main "main"
OpExecutionMode %main LocalSize 1 1 1
OpDecorate %vectors ArrayStride 16
OpDecorate %toVector ArrayStride 16
OpDecorate %Data Block
OpMemberDecorate %Data 0 Offset 0
OpDecorate %IO Block
OpMemberDecorate %IO 0 Offset 0
OpMemberDecorate %IO 1 Offset 16
OpDecorate %data DescriptorSet 0
OpDecorate %data Binding 0
OpDecorate %io DescriptorSet 1
OpDecorate %io Binding 0
%void = OpTypeVoid
%procedure = OpTypeFunction %void
%bool = OpTypeBool
%uint = OpTypeInt 32 0
%float = OpTypeFloat 32
%vec4 = OpTypeVector %float 4
%0 = OpConstant %uint 0
%1 = OpConstant %uint 1
%vectors = OpTypeRuntimeArray %vec4
%Data = OpTypeStruct %vectors
%IO = OpTypeStruct %vec4 %uint
%toData = OpTypePointer StorageBuffer %Data
%toIO = OpTypePointer StorageBuffer %IO
%toVector = OpTypePointer StorageBuffer %vec4
%toUint = OpTypePointer StorageBuffer %uint
%data = OpVariable %toData StorageBuffer
%io = OpVariable %toIO StorageBuffer
%main = OpFunction %void None %procedure
%start = OpLabel
%at = OpAccessChain %toUint %io %1
%index = OpLoad %uint %at
%first = OpIEqual %bool %index %0
%a = OpAccessChain %toVector %data %0 %0
%b = OpAccessChain %toVector %data %0 %index
INSTRUCTION
%result = OpAccessChain %toVector %io %0
OpCopyMemory %result %chosen
OpReturn
OpFunctionEnd`

func TestVariablePointersAreFollowedOrRefusedByName(t *testing.T) {
	each(t, device.Options{CheckShaders: true, Optional: []string{"variablePointersStorageBuffer"}}, func(t *testing.T, k kit) {
		if !k.Enabled("variablePointersStorageBuffer") {
			t.Skip("the device has no variable pointers")
		}
		assemble := func(instruction string) *shaders.Module {
			return filter(t, bytes.Replace([]byte(chosen), []byte("INSTRUCTION"), []byte(instruction), 1), "spirv-as", "--target-env", "vulkan1.1")
		}
		layout := k.layout(bind(0, storage, 1, 0))
		group := k.group(layout, bindgroup.Buffer(k.greens(2)))
		for _, instruction := range []string{
			"%chosen = OpSelect %toVector %first %a %b",
			`OpSelectionMerge %merge None
			OpBranchConditional %first %merge %other
			%other = OpLabel
			%again = OpLoad %uint %at
			OpBranch %merge
			%merge = OpLabel
			%chosen = OpPhi %toVector %a %start %b %other`,
		} {
			p := k.probeOf(computeStage, layout, assemble(instruction))
			p.gives(green, group, 0)
			p.gives(green, group, 1)
			p.fails(nothing, device.FaultPastBuffer, group, 2)
		}
		_, err := k.NewComputePipeline(device.ComputePipelineOptions{
			Shader: assemble("%chosen = OpPtrAccessChain %toVector %a %index"),
			Layout: device.PipelineLayout{Sets: []device.SetLayout{layout, layout}},
		})
		testkit.Refused(t, err, "CheckShaders cannot check the compute shader", "OpPtrAccessChain")
	})
}

func TestIdleAndDivergentLanesGetTheirOwnDescriptors(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, combined, 2, partial), bind(1, uniform, 1, 0))
		group := k.group(layout, bindgroup.Empty(), bindgroup.TextureSampler(k.green(), k.sampler("nearest").Sampler))
		k.ok(group.Write(1, 0, bindgroup.Buffer(k.Buffer(t, vk.BufferUsageUniformBuffer, 1))))
		const declarations = `layout(binding = 0) uniform sampler2D it[2]; layout(binding = 1) uniform U { uint which; };
			vec4 one(sampler2D s) { return textureLod(s, vec2(0), 0.0); }
			vec4 some(sampler2D all[2]) { return textureLod(all[which], vec2(0), 0.0); }`
		greens := bytes.Repeat([]byte{0, 255, 0, 255}, 3)
		for _, read := range []string{"textureLod(it[which], vec2(0), 0.0)", "one(it[which])", "some(it)"} {
			pixels := k.draw(layout, group, 2, declarations, "if (ivec2(gl_FragCoord) == ivec2(0)) discard; color = "+read+";")
			assert.Equal(testkit.Results(t), slices.Concat(make([]byte, 4), greens), pixels, read)
			assert.Empty(t, k.faults(), read)
		}
		pixels := k.draw(layout, group, 2, declarations, "color = one(it[nonuniformEXT(int(ivec2(gl_FragCoord) != ivec2(0)))]);")
		assert.Equal(testkit.Results(t), slices.Concat([]byte{255, 0, 255, 255}, greens), pixels)
		assert.Len(testkit.Results(t), k.faults(), 1)
	})
}
