package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// A featureTest uses one feature and checks the output, or returns the error that stopped it.
type featureTest func(k kit) error

func TestEachFeatureWorksAndIsRefusedWhenDisabled(t *testing.T) {
	tests := map[device.Features]featureTest{
		device.ShaderInputAttachmentArrayDynamicIndexing:          readsInputs("input", 104, 105),
		device.ShaderInputAttachmentArrayNonUniformIndexing:       readsInputs("input_nonuniform", 104, 103),
		device.ShaderUniformTexelBufferArrayDynamicIndexing:       reads("uniform_texels", uniformTexels, 0),
		device.ShaderStorageTexelBufferArrayDynamicIndexing:       reads("storage_texels", storageTexels, 0),
		device.ShaderUniformBufferArrayNonUniformIndexing:         reads("uniform_nonuniform", uniform, 0),
		device.ShaderSampledImageArrayNonUniformIndexing:          reads("combined_nonuniform", combined, 0),
		device.ShaderStorageBufferArrayNonUniformIndexing:         reads("storage_nonuniform", storage, 0),
		device.ShaderStorageImageArrayNonUniformIndexing:          reads("image_nonuniform", storageImage, 0),
		device.ShaderUniformTexelBufferArrayNonUniformIndexing:    reads("uniform_texels_nonuniform", uniformTexels, 0),
		device.ShaderStorageTexelBufferArrayNonUniformIndexing:    reads("storage_texels_nonuniform", storageTexels, 0),
		device.DescriptorBindingUniformBufferUpdateAfterBind:      reads("uniform", uniform, afterBind),
		device.DescriptorBindingSampledImageUpdateAfterBind:       reads("sampled", sampledImage, afterBind),
		device.DescriptorBindingStorageImageUpdateAfterBind:       reads("image", storageImage, afterBind),
		device.DescriptorBindingStorageBufferUpdateAfterBind:      reads("storage", storage, afterBind),
		device.DescriptorBindingUniformTexelBufferUpdateAfterBind: reads("uniform_texels", uniformTexels, afterBind),
		device.DescriptorBindingStorageTexelBufferUpdateAfterBind: reads("storage_texels", storageTexels, afterBind),
		device.DescriptorBindingUpdateUnusedWhilePending:          reads("storage", storage, whilePending|partial),
		device.DescriptorBindingPartiallyBound:                    reads("storage", storage, partial),
		device.DescriptorBindingVariableDescriptorCount:           reads("storage", storage, variable),
		device.RuntimeDescriptorArray:                             reads("runtime", storage, 0),
	}
	for feature := range device.AllFeatures.All() {
		t.Run(feature.String(), func(t *testing.T) {
			testkit.EachInfo(t, func(t *testing.T, info device.Info) {
				require.NoError(t, tests[feature](kit{GPU: testkit.Open(t, info, device.Options{Require: feature}), t: t}))
				testkit.Refused(t, tests[feature](kit{GPU: testkit.Open(t, info, device.Options{Disable: feature}), t: t}), feature.String(), "VUID-")
			})
		})
	}
}

// reads has a shader read four elements, and does whatever the flags allow along the way.
func reads(shader string, kind vk.DescriptorType, flags bindgroup.Flags) featureTest {
	return func(k kit) error {
		count, variableCount := uint32(4), uint32(0)
		if flags&(partial|variable) != 0 {
			count = 6
		}
		if flags&variable != 0 {
			variableCount = 4
		}
		layout, err := bindgroup.NewLayout(k.Device, of(binding(0, storage, 1, 0), binding(1, kind, count, flags)))
		if err != nil {
			return err
		}
		pipeline, err := k.compute(shader, layout)
		if err != nil {
			return err
		}
		r := (&reader{kit: k, layout: layout, pipeline: pipeline}).another(variableCount)
		k.ok(r.Write(1, 0, k.resources(kind, 10, 11, 12, 13)...))
		want, late := []uint32{12, 10, 13, 11}, k.resource(kind, 99)
		release := k.Hold(k.t, func(rec *device.Recorder) {
			r.record([]uint32{2, 0, 3, 1})(rec)
			if flags&afterBind != 0 {
				k.ok(r.Write(1, 2, late))
				want[0] = 99
			}
		})
		if flags&whilePending != 0 {
			k.ok(r.Write(1, 5, late))
		}
		release()
		assert.Equal(testkit.Results(k.t), want, r.results(4))
		return nil
	}
}

// readsInputs draws two pixels that read one of two attachments, and add 100.
func readsInputs(shader string, want ...uint32) featureTest {
	return func(k kit) error {
		if !k.Enabled("dynamicRenderingLocalRead") {
			k.t.Skip("no dynamicRenderingLocalRead")
		}
		layout := k.layout(binding(1, input, 2, 0))
		pipeline, err := k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: testkit.Shader(k.t, "cover.vert"), Fragment: testkit.Shader(k.t, shader+".frag"),
			Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}, PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageFragment, Size: 4}}},
			Color:  []device.ColorTarget{{Format: vk.FormatR32Uint}, {Format: vk.FormatR32Uint}},
		})
		if err != nil {
			return err
		}
		const usage = vk.ImageUsageColorAttachment | vk.ImageUsageInputAttachment
		first, second, group := k.texture(usage, 2, 3), k.texture(usage, 4, 5), k.group(layout, 0)
		k.ok(group.Write(1, 0, bindgroup.Texture(first), bindgroup.Texture(second)))
		k.Run(k.t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: first, Load: true}, {Texture: second, Load: true}}})
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.PushConstants(0, device.Bytes([]uint32{1}))
			r.InputAttachmentBarrier()
			r.Draw(3, 1, 0, 0)
			r.EndRendering()
		})
		assert.Equal(testkit.Results(k.t), device.Bytes(want), testkit.Must(first.Read(k.t.Context(), device.Region{}))(k.t))
		return nil
	}
}
