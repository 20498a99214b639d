package shaderproof

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const sampleFlat = "textureLod(it, vec2(0), 0.0);"

func TestEachMismatchIsRefusedByName(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		for _, c := range []struct {
			declared, body string
			kind           vk.DescriptorType
			good, bad      bindgroup.Resource
			parts          []string
		}{
			{") uniform sampler2DArray", "textureLod(it, vec3(0), 0.0);", combined,
				k.of(layered, rgba8, "nearest"), k.of(flat, rgba8, "nearest"),
				[]string{`texture "2D VK_FORMAT_R8G8B8A8_UNORM" is a 2D texture`, "a 2D array one", "vkCmdDispatch-viewType-07752"}},
			{") uniform sampler2D", sampleFlat, combined, k.of(flat, depth, "nearest"), k.of(flat, r32ui, "nearest"),
				[]string{"holds unsigned integers", "declares floats", "07753"}},
			{") uniform texture2D", "texelFetch(it, ivec2(0), 0);", sampledImage, k.of(flat, rgba8), k.of(multisampled, rgba8),
				[]string{"is multisampled", "08726"}},
			{") uniform texture2DMS", "texelFetch(it, ivec2(0), 0);", sampledImage, k.of(multisampled, rgba8), k.of(flat, rgba8),
				[]string{"has one sample", "08725"}},
			{") uniform sampler2DShadow", "textureLod(it, vec3(0), 0.0);", combined,
				k.of(flat, depth, "shadow"), k.of(flat, rgba8, "shadow"), []string{"cannot compare", "06479"}},
			{") uniform sampler2DShadow", "textureLod(it, vec3(0), 0.0);", combined,
				k.of(flat, depth, "shadow"), k.of(flat, depth, "nearest"), []string{`sampler "nearest" samples without comparing`}},
			{") uniform sampler2D", sampleFlat, combined, k.of(flat, depth, "nearest"), k.of(flat, depth, "shadow"),
				[]string{`sampler "shadow" compares`}},
			{", rgba8) uniform image2D", "imageLoad(it, ivec2(0));", storageImage, k.of(flat, rgba8), k.of(flat, r32f),
				[]string{"is a VK_FORMAT_R32_SFLOAT, and the shader declares VK_FORMAT_R8G8B8A8_UNORM"}},
			{", r32ui) uniform uimage2D", "imageAtomicAdd(it, ivec2(0), 1);", storageImage, k.of(flat, r32ui), k.of(flat, rgba8ui),
				[]string{"no atomics", "02691"}},
			{", r32ui) uniform uimageBuffer", "imageAtomicAdd(it, 0, 1);", storageTexel, k.of(texels, r32ui), k.of(texels, rgba8ui),
				[]string{`buffer view "rgba8ui"`, "07888"}},
			{") uniform itextureBuffer", "texelFetch(it, 0);", uniformTexel, k.of(texels, r32i), k.of(texels, r32ui),
				[]string{"declares signed integers", "07753"}},
		} {
			for _, flags := range []bindgroup.Flags{0, bindgroup.UpdateAfterBind} {
				layout := k.layout(bind(0, c.kind, 1, flags))
				p := k.compute("layout(binding = 0"+c.declared+" it;", c.body, layout)
				k.ok(k.dispatch(p, k.group(layout, c.good)))
				testkit.Refused(t, k.dispatch(p, k.group(layout, c.bad)),
					append(c.parts, `set 0 (group "under test"), binding 0, element 0 does not suit it in pipeline "reader"`)...)
			}
		}
	})
}

func TestAWriteMustHaveEveryComponent(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		const source = `RWTexture2D<float> it; [numthreads(1, 1, 1)] void main() { it[uint2(0, 0)] = 1; }`
		layout := k.layout(bind(0, storageImage, 1, 0))
		p := k.pipelineOf(testkit.Compile(t, "it.comp.hlsl", source, "-D", "-e", "main", "--no-storage-format"), layout)
		k.ok(k.dispatch(p, k.group(layout, k.of(flat, r32f))))
		testkit.Refused(t, k.dispatch(p, k.group(layout, k.of(flat, rgba8))), "has 4 components, and the shader writes 1", "08795")
	})
}

// BindGroup has a fast path between two commands of one pipeline, which must see the same mistakes.
func TestRebindingEitherHalfOfAPairIsChecked(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		if filters(k.sampler("linear"), k.image(flat, r32ui)) {
			t.Skip("the device filters integers")
		}
		images, samplers := k.layout(bind(0, sampledImage, 1, 0)), k.layout(bind(0, samplerType, 1, 0))
		p := k.compute("layout(binding = 0) uniform utexture2D ids; layout(set = 1, binding = 0) uniform sampler how;",
			"textureLod(usampler2D(ids, how), vec2(0), 0.0);", images, samplers)
		ids, wrongKind := k.group(images, k.of(flat, r32ui)), k.group(images, k.of(cube, r32ui))
		nearest := k.group(samplers, bindgroup.Sampler(k.sampler("nearest").Sampler))
		linear := k.group(samplers, bindgroup.Sampler(k.sampler("linear").Sampler))
		then := func(set uint32, group device.Group) error {
			return k.Try(t, func(r *device.Recorder) {
				dispatchOf(p, ids, nearest)(r)
				r.BindGroup(set, group)
				r.Dispatch(1, 1, 1)
			})
		}
		k.ok(then(1, nearest))
		testkit.Refused(t, then(1, linear), "does not suit ids", `sampler "linear"`, "set 1, binding 0", "how", "04553")
		testkit.Refused(t, then(0, wrongKind), "07752")
	})
}

func TestAFunctionPairsOnlyWhatItIsPassedTogether(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 2, 0), bind(1, samplerType, 2, 0))
		p := k.compute(`layout(binding = 0) uniform texture2D maps[2]; layout(binding = 1) uniform sampler how[2];
			float plain(texture2D t, sampler s) { return textureLod(sampler2D(t, s), vec2(0), 0.0).x; }
			float shadow(texture2D t, sampler s) { return textureLod(sampler2DShadow(t, s), vec3(0), 0.0); }
			float both(texture2D a, texture2D b, sampler s[2]) { return plain(a, s[0]) + shadow(b, s[1]); }`,
			"both(maps[0], maps[1], how);", layout)
		group := k.group(layout, k.of(flat, rgba8), k.of(flat, depth))
		k.ok(group.Write(1, 0, bindgroup.Sampler(k.sampler("linear").Sampler), bindgroup.Sampler(k.sampler("shadow").Sampler)))
		k.ok(k.dispatch(p, group))
		for _, id := range k.Log.TakeIDs() {
			assert.Contains(t, id, "06479", "the layer holds every element to every instruction")
		}
		k.ok(group.Write(1, 1, bindgroup.Sampler(k.sampler("linear").Sampler)))
		testkit.Refused(t, k.dispatch(p, group), "binding 1, element 1 does not suit how")
	})
}

func TestOneGroupIsCheckedAgainstEachPipeline(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		for _, flags := range []bindgroup.Flags{0, bindgroup.UpdateAfterBind} {
			layout := k.layout(bind(0, combined, 1, flags))
			first := k.compute("layout(binding = 0) uniform sampler2D it;", sampleFlat, layout)
			second := k.compute("layout(binding = 0) uniform samplerCube sky;", "textureLod(sky, vec3(1), 0.0);", layout)
			err := k.Try(t, func(r *device.Recorder) {
				dispatchOf(first, k.group(layout, k.of(flat, rgba8, "linear")))(r)
				dispatchOf(second)(r)
			})
			testkit.Refused(t, err, "does not suit sky", "07752")
		}
	})
}

func TestALongArrayNamesItsOneWrongElement(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 1000, bindgroup.UpdateAfterBind))
		p := k.compute("layout(binding = 0) uniform texture2D it[900];", "texelFetch(it[gl_WorkGroupID.x], ivec2(0), 0);", layout)
		group := k.group(layout, slices.Repeat([]bindgroup.Resource{k.of(flat, rgba8)}, 1000)...)
		k.ok(group.Write(0, 900, k.of(cube, rgba8)))
		k.ok(k.dispatch(p, group))
		k.ok(group.Write(0, 899, k.of(cube, rgba8)))
		testkit.Refused(t, k.dispatch(p, group), "element 899", "make the binding PartiallyBound")
		k.ok(group.Write(0, 899, k.of(flat, r32f)))
		k.ok(k.dispatch(p, group))
	})
}

func TestLegalProgramsRun(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		const fetchFirst = "texelFetch(it[0], ivec2(0), 0);"
		const fetchAny = "texelFetch(it[gl_WorkGroupID.x], ivec2(0), 0);"
		good, other := k.of(flat, rgba8), k.of(volume, r32ui)
		for name, c := range map[string]struct {
			declared, body string
			flags          bindgroup.Flags
			held           []bindgroup.Resource
		}{
			"two of five":             {"it[2];", fetchAny, 0, []bindgroup.Resource{good, good}},
			"two of five, at submit":  {"it[2];", fetchAny, bindgroup.UpdateAfterBind, []bindgroup.Resource{good, good}},
			"a variable count of one": {"it[5];", fetchFirst, bindgroup.VariableCount, []bindgroup.Resource{good}},
			"mixed and partial":       {"it[5];", fetchAny, bindgroup.PartiallyBound, []bindgroup.Resource{good, other}},
			"mixed at runtime":        {"it[];", fetchAny, bindgroup.VariableCount, []bindgroup.Resource{good, other}},
			"declared as two kinds": {
				"it[2]; layout(binding = 0) uniform utexture3D ids[2];",
				fetchAny + "texelFetch(ids[gl_WorkGroupID.x + 1], ivec3(0), 0);",
				bindgroup.PartiallyBound, []bindgroup.Resource{good, other},
			},
		} {
			layout := k.layout(bind(0, sampledImage, 5, c.flags))
			p := k.compute("layout(binding = 0) uniform texture2D "+c.declared, c.body, layout)
			assert.NoError(t, k.dispatch(p, k.group(layout, c.held...)), name)
			assert.Empty(t, k.Log.Take(), name)
		}
	})
}

func TestAnElementOfTwoKindsMustBeOneOfThem(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 1, 0))
		p := k.compute("layout(binding = 0) uniform texture2D it; layout(binding = 0) uniform texture3D deep;",
			"if (gl_WorkGroupID.x == 0) texelFetch(it, ivec2(0), 0); else texelFetch(deep, ivec3(0), 0);", layout)
		k.ok(k.dispatch(p, k.group(layout, k.of(flat, rgba8))))
		for _, id := range k.Log.TakeIDs() {
			assert.Contains(t, id, "07752", "the layer holds an element to both declarations")
		}
		testkit.Refused(t, k.dispatch(p, k.group(layout, k.of(cube, rgba8))), "is a cube texture")
	})
}

func TestAConstantIndexMustBeInsideTheBinding(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 5, bindgroup.VariableCount))
		p := k.compute("layout(binding = 0) uniform texture2D it[5];", "texelFetch(it[2], ivec2(0), 0);", layout)
		testkit.Refused(t, k.dispatch(p, k.group(layout, k.of(flat, rgba8))), "has 1 elements", "at least 3", "08114")
		_, err := k.NewComputePipeline(device.ComputePipelineOptions{
			Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
			Shader: compile(t, "comp", `layout(binding = 0) uniform texture2D it[];
				void main() { textureSize(it[gl_WorkGroupID.x], 0); textureSize(it[5], 0); }`),
		})
		testkit.Refused(t, err, "element 5", "past the end")
	})
}

func TestImmutableSamplersNeedOnlyBeDefinedAlike(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layoutWith := func(o device.SamplerOptions) *bindgroup.Layout {
			b := bind(0, combined, 1, 0)
			b.ImmutableSamplers = []*device.Sampler{testkit.Must(k.NewSampler(o))(t)}
			return k.layout(b)
		}
		p := k.compute("layout(binding = 0) uniform sampler2D it;", sampleFlat, layoutWith(device.SamplerOptions{Label: "a", MaxLod: 2}))
		k.ok(k.dispatch(p, k.group(layoutWith(device.SamplerOptions{Label: "b", MaxLod: 2}), k.of(flat, rgba8))))
		testkit.Refused(t, k.dispatch(p, k.group(layoutWith(device.SamplerOptions{MaxLod: 3}), k.of(flat, rgba8))), "not compatible")
	})
}

func TestAPassMayRenderToAnElementPastTheShadersArray(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		var textures [2]*device.Texture
		for i := range textures {
			textures[i] = testkit.Must(k.NewTexture(device.TextureOptions{
				Width: 1, Height: 1, Usage: vk.ImageUsageSampled | vk.ImageUsageColorAttachment,
			}))(t)
		}
		layout := k.layout(bind(0, sampledImage, 2, 0))
		group := k.group(layout, bindgroup.Texture(textures[0]), bindgroup.Texture(textures[1]))
		p := testkit.Must(k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: compile(t, "vert", fullScreen), Color: []device.ColorTarget{{Format: rgba8.value}},
			Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
			Fragment: compile(t, "frag", `layout(binding = 0) uniform texture2D it[1]; layout(location = 0) out vec4 color;
				void main() { color = texelFetch(it[0], ivec2(0), 0); }`),
		}))(t)
		drawTo := func(target *device.Texture) error {
			return k.Try(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
				r.BindPipeline(p)
				r.BindGroup(0, group)
				r.Draw(3, 1, 0, 0)
				r.EndRendering()
			})
		}
		testkit.Refused(t, drawTo(textures[0]), "element 0", "being rendered to")
		k.ok(drawTo(textures[1]))
	})
}
