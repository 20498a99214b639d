package shaderproof

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	partial   = bindgroup.PartiallyBound
	afterBind = bindgroup.UpdateAfterBind
)

// eachStage runs a test in compute, vertex and fragment shaders.
func eachStage(t *testing.T, test func(t *testing.T, k kit, s stage)) {
	each(t, checked, func(t *testing.T, k kit) {
		for _, s := range commonStages {
			if k.has(s) {
				test(t, k, s)
			}
		}
	})
}

func TestAnEmptyOrMissingElementOfEachType(t *testing.T) {
	eachStage(t, func(t *testing.T, k kit, s stage) {
		texture, nearest := k.green(), k.sampler("nearest").Sampler
		for _, c := range []struct {
			kind           vk.DescriptorType
			declared, read string
			good           bindgroup.Resource
			standIn        vec4
		}{
			{combined, ") uniform sampler2D", "textureLod(it[index], vec2(0), 0.0)", bindgroup.TextureSampler(texture, nearest), magenta},
			{sampledImage, ") uniform texture2D", "texelFetch(it[index], ivec2(0), 0)", bindgroup.Texture(texture), magenta},
			{samplerType, ") uniform sampler", "texture(sampler2D(other, it[index]), vec2(0))", bindgroup.Sampler(nearest), magenta},
			{storageImage, ", rgba8) uniform image2D", "imageLoad(it[index], ivec2(0))", bindgroup.Texture(texture), magenta},
			{uniformTexel, ") uniform textureBuffer", "texelFetch(it[index], 0)", k.greenTexels(1), nothing},
			{storageTexel, ", rgba32f) uniform imageBuffer", "imageLoad(it[index], 0)", k.greenTexels(1), nothing},
			{uniform, ") uniform U { vec4 v; }", "it[index].v", bindgroup.Buffer(k.greens(1)), nothing},
			{storage, ") buffer S { vec4 v[]; }", "it[index].v[0] * it[index].v.length()", bindgroup.Buffer(k.greens(1)), nothing},
		} {
			layout := k.layout(bind(0, c.kind, 4, partial), bind(1, sampledImage, 1, 0))
			p := k.probe(s, layout, "layout(binding = 1) uniform texture2D other; layout(binding = 0"+c.declared+" it[3];", "result = "+c.read+";")
			group := k.group(layout, c.good, bindgroup.Empty(), bindgroup.Empty(), c.good)
			k.ok(group.Write(1, 0, bindgroup.Texture(texture)))
			p.gives(green, group, 0)
			if c.kind == storage {
				k.Run(t, p.record(group, 1))
				assert.Equal(testkit.Results(t), nothing, p.result())
				assert.Len(testkit.Results(t), k.faults(), 1, "two instructions of one line are one fault")
				continue
			}
			p.fails(c.standIn, device.FaultEmpty, group, 1)
			p.fails(c.standIn, device.FaultPastArray, group, 3)
			p.fails(c.standIn, device.FaultPastArray, group, math.MaxUint32)
			k.ok(group.Write(0, 1, c.good))
			p.gives(green, group, 1)
		}
	})
}

func TestAFaultHasEveryPart(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(3, combined, 8, partial))
		p := k.probe(computeStage, layout, "layout(binding = 3) uniform sampler2D pictures[];\n", "result = texture(pictures[index], vec2(0));")
		k.Run(t, p.record(k.group(layout), 5))
		testkit.NeedExecution(t, "a fault")
		logged, err := k.Log.TakeFaults(), k.Faults()
		assert.EqualError(t, err, `pipeline "reader": at shader.comp:9, the compute shader used element 5 of set 0, binding 3 (pictures) `+
			`in group "under test", which is empty; write it before any shader uses it (VUID-vkCmdDispatch-None-08114)`)
		assert.Equal(t, []string{err.Error()}, logged)
		var fault *device.Fault
		assert.ErrorAs(t, err, &fault)
		assert.Equal(t, &device.Fault{
			Pipeline: "reader", Stage: vk.ShaderStageCompute, Group: "under test", Binding: 3, Element: 5, Variable: "pictures",
			Reason: device.FaultEmpty, Problem: "is empty", VUID: "VUID-vkCmdDispatch-None-08114", File: "shader.comp", Line: 9,
		}, fault)
		assert.NoError(t, k.Faults(), "a fault is returned once")

		k.Run(t, p.record(k.group(layout), 5))
		assert.Empty(t, k.Log.TakeFaults(), "a repeated fault is not logged again")
		assert.Error(t, k.Faults())
	})
}

func TestRuntimeAndVariableArraysEndWhereTheGroupDoes(t *testing.T) {
	eachStage(t, func(t *testing.T, k kit, s stage) {
		good := bindgroup.Texture(k.green())
		const declared, read = "layout(binding = 0) uniform texture2D it[];", "result = texelFetch(it[nonuniformEXT(index)], ivec2(0), 0);"
		whole, varying := k.layout(bind(0, sampledImage, 2, 0)), k.layout(bind(0, sampledImage, 100, bindgroup.VariableCount))
		for _, layout := range []*bindgroup.Layout{whole, varying} {
			p, group := k.probe(s, layout, declared, read), k.group(layout, good, good)
			p.gives(green, group, 1)
			fault := p.fails(magenta, device.FaultPastArray, group, 2)
			assert.Contains(testkit.Results(t), fault.Error(), "element 2 of set 0, binding 0 (it) in group \"under test\", which is past the end of an array of 2")
			if layout == varying {
				p.fails(magenta, device.FaultPastArray, k.group(layout), 0)
			}
		}
	})
}

func TestAnElementOfTheWrongSort(t *testing.T) {
	eachStage(t, func(t *testing.T, k kit, s stage) {
		texture, nearest := k.green(), k.sampler("nearest").Sampler
		layout := k.layout(bind(0, combined, 8, partial), bind(1, storageImage, 2, partial))
		group := k.group(layout, bindgroup.TextureSampler(texture, nearest),
			k.of(cube, rgba8, "nearest"), k.of(flat, r32ui, "nearest"), k.of(multisampled, rgba8, "nearest"),
			k.of(flat, depth, "shadow"), k.of(flat, rgba8, "shadow"), k.of(flat, depth, "nearest"))
		k.ok(group.Write(1, 0, bindgroup.Texture(texture), k.of(flat, r32f)))
		says := func(p *probe, want vec4, index uint32, part string) {
			t.Helper()
			fault := p.fails(want, device.FaultMismatch, group, index)
			assert.Contains(testkit.Results(t), fault.Problem+fault.VUID, part)
		}
		color := k.probe(s, layout, "layout(binding = 0) uniform sampler2D it[];", "result = texture(it[index], vec2(0));")
		color.gives(green, group, 0)
		for i, part := range []string{"07752", "07753", "08726", "compares, and the shader samples without"} {
			says(color, magenta, uint32(1+i), part)
		}
		shadow := k.probe(s, layout, "layout(binding = 0) uniform sampler2DShadow it[];", "result = vec4(textureLod(it[index], vec3(0, 0, -1), 0.0));")
		says(shadow, nothing, 5, "06479")
		says(shadow, nothing, 6, "samples without comparing")
		says(k.probe(s, layout, "layout(binding = 0) uniform usampler2D it[];", "result = texture(it[index], vec2(0));"), nothing, 0, "07753")
		stored := k.probe(s, layout, "layout(binding = 1, rgba8) uniform image2D it[];", "result = imageLoad(it[index], ivec2(0));")
		stored.gives(green, group, 0)
		says(stored, magenta, 1, "declares VK_FORMAT_R8G8B8A8_UNORM")
	})
}

func TestATextureThatThePassRendersTo(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		for _, s := range []stage{vertexStage, fragmentStage} {
			if !k.has(s) {
				continue
			}
			for _, c := range []struct {
				bindgroup.Binding
				declared, read string
			}{
				{bind(0, sampledImage, 2, partial), ") uniform texture2D", "texelFetch(it[index], ivec2(0), 0)"},
				{bind(0, sampledImage, 2, afterBind), ") uniform texture2D", "index == 0 ? texelFetch(it[0], ivec2(0), 0) : texelFetch(it[1], ivec2(0), 0)"},
				{bind(0, storageImage, 2, partial), ", rgba8) readonly uniform image2D", "imageLoad(it[index], ivec2(0))"},
			} {
				layout := k.layout(c.Binding)
				p := k.probe(s, layout, "layout(binding = 0"+c.declared+" it[2];", "result = "+c.read+";")
				group := k.group(layout, bindgroup.Texture(k.green()), bindgroup.Texture(p.target))
				p.gives(green, group, 0)
				p.fails(magenta, device.FaultRendered, group, 1)

				// Once its pass is over, the next may read it.
				first := p.target
				p.target = testkit.Must(k.NewTexture(device.TextureOptions{Width: 1, Height: 1, Usage: vk.ImageUsageColorAttachment}))(t)
				k.ok(first.Write(device.Region{}, []byte{0, 255, 0, 255}))
				p.gives(green, group, 1)
			}
		}
	})
}

func TestAccessesPastABuffersRange(t *testing.T) {
	eachStage(t, func(t *testing.T, k kit, s stage) {
		const vectors = "layout(binding = 0) buffer S { vec4 v[]; };"
		buffer, layout := k.greens(4), k.layout(bind(0, storage, 1, 0))
		group := k.group(layout, bindgroup.BufferRange(buffer, 0, 40))
		read := k.probe(s, layout, vectors, "result = v[index];")
		read.gives(green, group, 1)
		fault := read.fails(nothing, device.FaultPastBuffer, group, 2)
		assert.Contains(testkit.Results(t), fault.Problem+fault.VUID, "has 40 bytes, and the shader reads 16 at offset 32VUID")
		read.fails(nothing, device.FaultPastBuffer, group, 1<<28) // In 32 bits its offset is zero.
		read.fails(nothing, device.FaultPastBuffer, group, math.MaxUint32)
		k.probe(s, layout, vectors, "result = vec4(v[index].y);").gives(vec4{1, 1, 1, 1}, group, 2)

		k.probe(s, layout, vectors, "v[index] = vec4(5); result = vec4(0);").fails(nothing, device.FaultPastBuffer, group, 2)
		k.probe(s, layout, "layout(binding = 0) buffer S { uint n[]; };", "result = vec4(atomicAdd(n[index], 1));").
			fails(nothing, device.FaultPastBuffer, group, 11)
		assert.Equal(testkit.Results(t), testkit.Words(t, k.greens(4)), testkit.Words(t, buffer), "the writes are dropped")

		for _, c := range []struct {
			kind           vk.DescriptorType
			declared, read string
			held           bindgroup.Resource
		}{
			{uniform, ") uniform U { vec4 v[8]; }", "v[index]", bindgroup.BufferRange(buffer, 0, 32)},
			{uniform, ", row_major) uniform U { mat4 m[2]; }", "index == 1 ? vec4(0, m[0][1].x, 0, m[0][3].y) : m[0][index]", bindgroup.BufferRange(buffer, 0, 32)},
			{uniformTexel, ") uniform textureBuffer it", "texelFetch(it, int(index))", k.greenTexels(2)},
			{storageTexel, ", rgba32f) uniform imageBuffer it", "imageLoad(it, int(index))", k.greenTexels(2)},
		} {
			layout := k.layout(bind(0, c.kind, 1, 0))
			p, group := k.probe(s, layout, "layout(binding = 0"+c.declared+";", "result = "+c.read+";"), k.group(layout, c.held)
			p.gives(green, group, 1)
			p.fails(nothing, device.FaultPastBuffer, group, 2)
		}
	})
}

func TestWithRobustAccessAnOverrunIsNoFault(t *testing.T) {
	each(t, device.Options{CheckShaders: true, Optional: []string{"robustBufferAccess"}}, func(t *testing.T, k kit) {
		if !k.Enabled("robustBufferAccess") {
			t.Skip("the device cannot have it beside update-after-bind")
		}
		layout := k.layout(bind(0, storage, 1, partial))
		p := k.probe(computeStage, layout, "layout(binding = 0) buffer S { vec4 v[]; };", "result = v[index];")
		k.Run(t, p.record(k.group(layout, bindgroup.Buffer(k.greens(1))), 100))
		assert.Empty(t, k.faults())
		p.fails(nothing, device.FaultEmpty, k.group(layout), 0)
	})
}

func TestDynamicBuffersAndInlineBlocks(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		const declared, read = "layout(binding = 0) uniform U { vec4 v[4]; };", "result = v[index];"
		layout := k.layout(bind(0, vk.DescriptorTypeUniformBufferDynamic, 1, 0))
		p, group := k.probe(computeStage, layout, declared, read), k.group(layout, bindgroup.BufferRange(k.greens(32), 0, 32))
		p.gives(green, group, 1, 256)
		p.fails(nothing, device.FaultPastBuffer, group, 2, 256)

		layout = k.layout(bind(0, vk.DescriptorTypeInlineUniformBlock, 64, bindgroup.VariableCount))
		group = testkit.Must(bindgroup.New(layout, bindgroup.Options{VariableCount: 32}))(t)
		k.ok(group.WriteBytes(0, 16, device.Bytes([]vec4{green})))
		p = k.probe(computeStage, layout, declared, read)
		p.gives(green, group, 1)
		p.fails(nothing, device.FaultPastBuffer, group, 2)
	})
}

func TestWritesAndAtomicsOnBadImagesAreDropped(t *testing.T) {
	eachStage(t, func(t *testing.T, k kit, s stage) {
		layout, texture := k.layout(bind(0, storageImage, 2, partial)), k.green()
		group := k.group(layout, bindgroup.Texture(texture))
		const declared = "layout(binding = 0, r32ui) uniform uimage2D it[2];"
		for _, body := range []string{"imageStore(it[index], ivec2(0), uvec4(7)); result = vec4(0);", "result = vec4(imageAtomicAdd(it[index], ivec2(0), 7));"} {
			p := k.probe(s, layout, declared, body)
			p.fails(nothing, device.FaultMismatch, group, 0)
			p.fails(nothing, device.FaultEmpty, group, 1)
			p.fails(nothing, device.FaultPastArray, group, 2)
		}
		k.probe(s, layout, "layout(binding = 0, rgba8) uniform image2D it[2];", "result = imageLoad(it[0], ivec2(0));").gives(green, group, 0)
	})
}

func TestTheOtherStages(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		if !k.Enabled("tessellationShader") {
			t.Skip("the device has no other stage")
		}
		for _, s := range []stage{controlStage, evaluationStage, geometryStage, taskStage, meshStage} {
			if !k.has(s) {
				continue
			}
			b := bind(0, sampledImage, 2, partial)
			b.Stages = s.flag
			layout := k.layout(b)
			p := k.probe(s, layout, "layout(binding = 0) uniform texture2D it[2];", "result = texelFetch(it[index], ivec2(0), 0);")
			group := k.group(layout, bindgroup.Texture(k.green()))
			p.gives(green, group, 0)
			p.fails(magenta, device.FaultEmpty, group, 1)
		}
	})
}
