package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

type sceneConstants struct {
	Scale   [3]float32
	_       float32
	Tint    [3]float32
	Doubled uint32
}

var materialsExtra = bindgroup.Extra{Set: 2, Binding: 3, Count: 16, Flags: partial | variable}

func (k kit) shaders(names ...string) (modules []*shaders.Module) {
	for _, name := range names {
		modules = append(modules, testkit.Shader(k.t, name))
	}
	return modules
}

func (k kit) sceneOptions(layout device.PipelineLayout) device.GraphicsPipelineOptions {
	return device.GraphicsPipelineOptions{
		Vertex: testkit.Shader(k.t, "scene.vert"), Fragment: testkit.Shader(k.t, "scene.frag"), Layout: layout,
		VertexBuffers: []device.VertexBuffer{
			{Attributes: []device.VertexAttribute{{Location: 0, Format: vk.FormatR32G32Sfloat}}},
			{PerInstance: true, Attributes: []device.VertexAttribute{{Location: 1, Format: vk.FormatR32Uint}}},
		},
		Color: []device.ColorTarget{{Format: vk.FormatR32Uint}},
	}
}

func (k kit) sceneLayouts(extras ...bindgroup.Extra) *bindgroup.Layouts {
	return testkit.Must(bindgroup.FromShaders(k.Device, bindgroup.ShaderOptions{
		Shaders: k.shaders("scene.vert", "scene.frag"), Extras: append(extras, materialsExtra),
	}))(k.t)
}

func TestLayoutsFromShadersDraw(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layouts := k.sceneLayouts(bindgroup.Extra{Dynamic: true}, bindgroup.Extra{Set: 2, Binding: 1, Flags: whilePending})
		assert.Equal(t, []vk.PushConstantRange{
			{StageFlags: vk.ShaderStageVertex, Size: 12}, {StageFlags: vk.ShaderStageFragment, Offset: 16, Size: 16},
		}, layouts.PushConstants)
		assert.Equal(t, []descriptor.Binding{{Type: uniformDynamic, Count: 1, Stages: vk.ShaderStageVertex | vk.ShaderStageFragment}}, bridge.LayoutOf(layouts.Sets[0]).Bindings)
		assert.Nil(t, layouts.Sets[1])
		pipeline := testkit.Must(k.NewGraphicsPipeline(k.sceneOptions(layouts.PipelineLayout())))(t)
		camera, materials := k.group(layouts.Sets[0], 0), k.group(layouts.Sets[2], 4)
		k.ok(layouts.Close())
		k.ok(camera.Write(0, 0, k.resource(uniform, 0)))
		k.ok(materials.Write(3, 2, k.resource(combined, 20))) // Binding 1 stays empty: no shader uses it.
		target := k.texture(vk.ImageUsageColorAttachment, 0)
		draw := func(push func(*device.Recorder)) func(*device.Recorder) {
			return func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
				r.BindPipeline(pipeline)
				r.BindGroup(0, camera, 0)
				r.BindGroup(2, materials)
				r.BindVertexBuffer(0, testkit.Must(k.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: device.Bytes([]float32{-1, -1, 3, -1, -1, 3})}))(t), 0)
				r.BindVertexBuffer(1, k.Buffer(t, vk.BufferUsageVertexBuffer, 2), 0)
				push(r)
				r.Draw(3, 1, 0, 0)
				r.EndRendering()
			}
		}
		release := k.Hold(t, draw(func(r *device.Recorder) {
			device.Push(r, sceneConstants{})
			device.Push(r, sceneConstants{Scale: [3]float32{1, 1}, Tint: [3]float32{2: 1}, Doubled: 1})
		}))
		// No pending pipeline uses it, so it may be written, filled or not.
		spares := k.resources(combined, 0, 1)
		assert.Empty(t, k.Log.Take())
		k.ok(materials.Write(1, 0, spares[0]))
		k.ok(materials.Write(1, 0, spares[1]))
		// Some versions of the layer overlook that the binding is not statically used.
		assert.Subset(t, []string{"VUID-vkUpdateDescriptorSets-None-03047"}, k.Log.TakeIDs())
		release()
		assert.Equal(testkit.Results(t), device.Bytes([]uint32{42}), testkit.Must(target.Read(t.Context(), device.Region{}))(t))

		testkit.Refused(t, k.Try(t, draw(func(*device.Recorder) {})), "push constants, and none are set")
		type unpadded struct {
			Scale, Tint [3]float32
			Doubled, _  uint32
		}
		testkit.Refused(t, k.Try(t, draw(func(r *device.Recorder) { device.Push(r, unpadded{}) })), "the fragment shader", "member tint (vec3) is at offset 16", "Tint is at 12")
		type goBool struct {
			Scale   [4]float32
			Tint    [3]float32
			Doubled bool
		}
		testkit.Refused(t, device.CheckPush[goBool](pipeline), "member doubled (uint) has 4 bytes", "(bool) has 1")
		testkit.Refused(t, device.CheckPush[*sceneConstants](pipeline), "pass the value itself")
		k.ok(device.CheckPush[sceneConstants](pipeline))
	})
}

func TestFromShadersRefusals(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		scene := k.shaders("scene.vert", "scene.frag")
		before := k.Stats().Objects
		refused := func(modules []*shaders.Module, extras []bindgroup.Extra, parts ...string) {
			t.Helper()
			_, err := bindgroup.FromShaders(k.Device, bindgroup.ShaderOptions{Shaders: modules, Extras: extras})
			testkit.Refused(t, err, parts...)
		}
		refused(nil, nil, "missing or nil")
		refused(scene, nil, "set 2, binding 3 (materials) is a runtime array")
		refused(scene, []bindgroup.Extra{materialsExtra, {Set: 1}}, "set 1, binding 0, which no shader declares")
		refused(scene, []bindgroup.Extra{materialsExtra, {Set: 2, Binding: 1, Dynamic: true}}, "cannot be dynamic")
		refused(scene, []bindgroup.Extra{materialsExtra, {Set: 2, Binding: 1, Flags: variable}}, `layout "set 2"`, "03004")
		refused(k.shaders("storage.comp"), []bindgroup.Extra{{Binding: 1, Count: 3}}, "at least 4")
		refused(k.shaders("scene.vert", "storage.comp"), nil,
			"set 0, binding 0 (camera) is a VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER in the vertex shader", "(IO) is a VK_DESCRIPTOR_TYPE_STORAGE_BUFFER in the compute shader")
		assert.Equal(t, before, k.Stats().Objects)
	})
}

func TestAPipelineMustAgreeWithItsLayout(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		io, array := binding(0, storage, 1, 0), binding(1, storage, 4, 0)
		compute := func(bindings ...bindgroup.Binding) error {
			_, err := k.compute("storage", k.layout(bindings...))
			return err
		}
		const rule = "VUID-VkComputePipelineCreateInfo-layout-"
		testkit.Refused(t, compute(io), "the compute shader uses set 0, binding 1 (array), which is missing", rule+"07988")
		testkit.Refused(t, compute(io, binding(1, uniform, 4, 0)), "as a VK_DESCRIPTOR_TYPE_STORAGE_BUFFER", "it is a VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER", rule+"07990")
		testkit.Refused(t, compute(io, binding(1, storage, 3, 0)), "as 4 descriptors", "has 3", rule+"07991")
		testkit.Refused(t, compute(io, staged(array, vk.ShaderStageVertex)), "add VK_SHADER_STAGE_COMPUTE_BIT", rule+"07988")
		k.ok(compute(io, staged(binding(1, storage, 9, 0), vk.ShaderStageAll), binding(2, sampler, 1, 0)))
		_, err := k.compute("storage")
		testkit.Refused(t, err, "no set 0")

		layout := k.sceneLayouts().PipelineLayout()
		graphics := func(change func(*device.GraphicsPipelineOptions)) error {
			options := k.sceneOptions(layout)
			change(&options)
			_, err := k.NewGraphicsPipeline(options)
			return err
		}
		type options = device.GraphicsPipelineOptions
		testkit.Refused(t, graphics(func(o *options) { o.Layout.PushConstants = layout.PushConstants[:1] }), "the fragment shader uses push constants", "Offset 16 and Size 16", "07987")
		testkit.Refused(t, graphics(func(o *options) {
			o.Layout.PushConstants = []vk.PushConstantRange{{StageFlags: vk.ShaderStageAllGraphics, Size: 28}}
		}), "bytes 16 to 32", "covers 0 to 28", "10069")
		testkit.Refused(t, graphics(func(o *options) { o.VertexBuffers = o.VertexBuffers[:1] }), "location 1 (material)", "07904")
		testkit.Refused(t, graphics(func(o *options) { o.VertexBuffers[1].Attributes[0].Format = vk.FormatR32Sfloat }), "location 1 (material)", "08733")
		testkit.Refused(t, graphics(func(o *options) { o.Vertex, o.Fragment = o.Fragment, o.Vertex }), "no entry point for that stage")
		k.ok(graphics(func(o *options) {
			o.Layout.PushConstants = []vk.PushConstantRange{{StageFlags: vk.ShaderStageAllGraphics, Size: 128}}
		}))
	})
}

func TestAShaderMustSuitTheVersion(t *testing.T) {
	each(t, device.Options{MaxVersion: vk.Version11}, func(t *testing.T, k kit) {
		_, err := k.compute("ray")
		testkit.Refused(t, err, "SPIR-V 1.5", "up to 1.4")
	})
}

// reflected makes a reader whose layout comes from its shader.
func (k kit) reflected(module *shaders.Module, variableCount uint32, extras ...bindgroup.Extra) *reader {
	k.t.Helper()
	layouts := testkit.Must(bindgroup.FromShaders(k.Device, bindgroup.ShaderOptions{Shaders: []*shaders.Module{module}, Extras: extras}))(k.t)
	pipeline := testkit.Must(k.NewComputePipeline(device.ComputePipelineOptions{Shader: module, Layout: layouts.PipelineLayout()}))(k.t)
	return (&reader{kit: k, layout: layouts.Sets[0], pipeline: pipeline}).another(variableCount)
}

func TestSpecializationReachesTheLayoutAndTheDriver(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		module := testkit.Shader(t, "sized.comp")
		plain := k.reflected(module, 0)
		k.ok(plain.Write(1, 0, k.resources(storage, 1, 2, 3)...))
		assert.Equal(testkit.Results(t), []uint32{3, 0, 0}, plain.read(0, 0, 0))

		special := testkit.Must(module.Specialize(shaders.Set(0, 2), shaders.Set(1, 3), shaders.Set(2, 2.5), shaders.Set(3, true)))(t)
		r := k.reflected(special, 0)
		k.ok(r.Write(1, 0, k.resources(storage, 1, 2, 3, 4)...))
		assert.Equal(testkit.Results(t), []uint32{1<<32 - 10, 1<<32 - 10, 0}, r.read(0, 0, 0))

		_, err := k.NewComputePipeline(device.ComputePipelineOptions{Shader: special, Layout: device.PipelineLayout{Sets: []device.SetLayout{plain.layout}}})
		testkit.Refused(t, err, "as 4 descriptors")
		_, err = k.NewComputePipeline(device.ComputePipelineOptions{Shader: testkit.Must(module.Specialize(shaders.Set(0, 1<<20)))(t)})
		testkit.Refused(t, err, "maxComputeWorkGroupSize")
	})
}

func TestAReflectedLengthIsAMinimum(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reflected(testkit.Shader(t, "unsized.comp"), 7, bindgroup.Extra{Binding: 1, Count: 10, Flags: partial | variable})
		k.ok(r.Write(1, 2, k.resources(storage, 5, 0, 0, 0, 0)...))
		assert.Equal(testkit.Results(t), []uint32{5}, r.read(0))
	})
}

func TestATextureAndASamplerShareABinding(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reflected(testkit.Shader(t, "shared.comp.hlsl"), 0)
		texture := testkit.Must(k.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: []byte{77, 0, 0, 0}}))(t)
		k.ok(r.Write(1, 0, bindgroup.TextureSampler(texture, k.sampler(0))))
		assert.Equal(testkit.Results(t), []uint32{77}, r.read(0))
	})
}

func TestEntryPointsAreSelected(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		module := testkit.Shader(t, "two")
		_, err := k.NewComputePipeline(device.ComputePipelineOptions{Shader: module})
		testkit.Refused(t, err, "2 entry points", "Module.Select")
		assert.Equal(testkit.Results(t), []uint32{2}, k.reflected(testkit.Must(module.Select("second"))(t), 0).read(0))
	})
}
