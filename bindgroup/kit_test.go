package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	sampler        = vk.DescriptorTypeSampler
	combined       = vk.DescriptorTypeCombinedImageSampler
	sampledImage   = vk.DescriptorTypeSampledImage
	storageImage   = vk.DescriptorTypeStorageImage
	uniformTexels  = vk.DescriptorTypeUniformTexelBuffer
	storageTexels  = vk.DescriptorTypeStorageTexelBuffer
	uniform        = vk.DescriptorTypeUniformBuffer
	storage        = vk.DescriptorTypeStorageBuffer
	uniformDynamic = vk.DescriptorTypeUniformBufferDynamic
	storageDynamic = vk.DescriptorTypeStorageBufferDynamic
	input          = vk.DescriptorTypeInputAttachment
	inline         = vk.DescriptorTypeInlineUniformBlock
	acceleration   = vk.DescriptorTypeAccelerationStructureKHR

	afterBind    = bindgroup.UpdateAfterBind
	whilePending = bindgroup.UpdateUnusedWhilePending
	partial      = bindgroup.PartiallyBound
	variable     = bindgroup.VariableCount
)

// kit is a device and the test that its failures go to.
type kit struct {
	*testkit.GPU
	t        *testing.T
	released bool // its tables use the shaders of testdata/released
}

func each(t *testing.T, options device.Options, test func(t *testing.T, k kit)) {
	t.Helper()
	testkit.Each(t, options, func(t *testing.T, gpu *testkit.GPU) { test(t, kit{GPU: gpu, t: t}) })
}

func rayTracing(afterBind bool) device.Options {
	return device.Options{
		Extensions: []string{vk.KHRAccelerationStructureExtensionName, vk.KHRDeferredHostOperationsExtensionName, vk.KHRRayQueryExtensionName},
		Next: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceAccelerationStructureFeaturesKHR{AccelerationStructure: true, DescriptorBindingAccelerationStructureUpdateAfterBind: afterBind},
			&vk.PhysicalDeviceRayQueryFeaturesKHR{RayQuery: true},
			&vk.PhysicalDeviceBufferDeviceAddressFeatures{BufferDeviceAddress: true},
		},
	}
}

var pushDescriptors = device.Options{Extensions: []string{vk.KHRPushDescriptorExtensionName}}

func binding(number uint32, kind vk.DescriptorType, count uint32, flags bindgroup.Flags) bindgroup.Binding {
	b := bindgroup.Binding{Binding: number, Type: kind, Count: count, Stages: vk.ShaderStageCompute, Flags: flags}
	if kind == input {
		b.Stages = vk.ShaderStageFragment
	}
	return b
}

func of(bindings ...bindgroup.Binding) bindgroup.LayoutOptions {
	return bindgroup.LayoutOptions{Bindings: bindings}
}

func pushOf(bindings ...bindgroup.Binding) bindgroup.LayoutOptions {
	return bindgroup.LayoutOptions{Bindings: bindings, Push: true}
}

func (k kit) ok(err error) {
	k.t.Helper()
	require.NoError(k.t, err)
}

func (k kit) layout(bindings ...bindgroup.Binding) *bindgroup.Layout {
	k.t.Helper()
	return testkit.Must(bindgroup.NewLayout(k.Device, of(bindings...)))(k.t)
}

func (k kit) group(layout *bindgroup.Layout, variableCount uint32) *bindgroup.Group {
	k.t.Helper()
	return testkit.Must(bindgroup.New(layout, bindgroup.Options{Label: "under test", VariableCount: variableCount}))(k.t)
}

func (k kit) compute(shader string, sets ...device.SetLayout) (*device.Pipeline, error) {
	return k.NewComputePipeline(device.ComputePipelineOptions{Shader: testkit.Shader(k.t, shader+".comp"), Layout: device.PipelineLayout{Sets: sets}})
}

func (k kit) buffer(words ...uint32) *device.Buffer {
	return k.Buffer(k.t, vk.BufferUsageStorageBuffer|vk.BufferUsageUniformBuffer, words...)
}

// texture is one row of 32-bit values.
func (k kit) texture(usage vk.ImageUsageFlags, values ...uint32) *device.Texture {
	return testkit.Must(k.NewTexture(device.TextureOptions{Width: len(values), Height: 1, Format: vk.FormatR32Uint, Usage: usage, Data: device.Bytes(values)}))(k.t)
}

func (k kit) sampler(mode vk.SamplerAddressMode) *device.Sampler {
	return testkit.Must(k.NewSampler(device.SamplerOptions{AddressMode: mode}))(k.t)
}

func (k kit) texels(usage vk.BufferUsageFlags, value uint32) bindgroup.Resource {
	buffer := k.Buffer(k.t, usage, value)
	defer buffer.Close()
	return bindgroup.Texels(testkit.Must(buffer.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint}))(k.t))
}

// resource returns something of a descriptor type from which the shaders read value.
func (k kit) resource(kind vk.DescriptorType, value uint32) bindgroup.Resource {
	switch kind {
	case sampler:
		return bindgroup.Sampler(k.sampler(0))
	case combined:
		return bindgroup.TextureSampler(k.texture(vk.ImageUsageSampled, value), k.sampler(0))
	case sampledImage:
		return bindgroup.Texture(k.texture(vk.ImageUsageSampled, value))
	case storageImage:
		return bindgroup.Texture(k.texture(vk.ImageUsageStorage, value))
	case input:
		return bindgroup.Texture(k.texture(vk.ImageUsageInputAttachment, value))
	case uniformTexels:
		return k.texels(vk.BufferUsageUniformTexelBuffer, value)
	case storageTexels:
		return k.texels(vk.BufferUsageStorageTexelBuffer, value)
	}
	return bindgroup.Buffer(k.buffer(value, 0, 0, 0))
}

func (k kit) resources(kind vk.DescriptorType, values ...uint32) (list []bindgroup.Resource) {
	for _, value := range values {
		list = append(list, k.resource(kind, value))
	}
	return list
}

// reader runs a shader of read.glsl on a group: binding 0 is io, and binding 1 is under test.
type reader struct {
	kit
	layout   *bindgroup.Layout
	pipeline *device.Pipeline
	*bindgroup.Group
	io *device.Buffer
}

const ioWords = 4

func (k kit) reader(shader string, options bindgroup.LayoutOptions, variableCount uint32) *reader {
	k.t.Helper()
	options.Bindings = append(options.Bindings, binding(0, storage, 1, 0))
	layout := testkit.Must(bindgroup.NewLayout(k.Device, options))(k.t)
	r := &reader{kit: k, layout: layout, pipeline: testkit.Must(k.compute(shader, layout))(k.t)}
	return r.another(variableCount)
}

// another returns a reader with the same pipeline and a new group.
func (r *reader) another(variableCount uint32) *reader {
	other := &reader{r.kit, r.layout, r.pipeline, r.group(r.layout, variableCount), r.buffer(make([]uint32, ioWords)...)}
	r.ok(other.Write(0, 0, bindgroup.Buffer(other.io)))
	return other
}

// record returns the commands that read the elements; the last is repeated to fill io.
func (r *reader) record(elements []uint32, dynamicOffsets ...uint32) func(*device.Recorder) {
	return func(rec *device.Recorder) {
		for i := range ioWords {
			rec.FillBuffer(r.io, uint64(4*i), 4, elements[min(i, len(elements)-1)])
		}
		rec.BindPipeline(r.pipeline)
		rec.BindGroup(0, r.Group, dynamicOffsets...)
		rec.Dispatch(ioWords, 1, 1)
	}
}

func (r *reader) results(n int) []uint32 { return testkit.Words(r.t, r.io)[:n] }

func (r *reader) read(elements ...uint32) []uint32 {
	r.t.Helper()
	r.Run(r.t, r.record(elements))
	return r.results(len(elements))
}
