package shaderproof

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const (
	samplerType  = vk.DescriptorTypeSampler
	combined     = vk.DescriptorTypeCombinedImageSampler
	sampledImage = vk.DescriptorTypeSampledImage
	storageImage = vk.DescriptorTypeStorageImage
	uniformTexel = vk.DescriptorTypeUniformTexelBuffer
	storageTexel = vk.DescriptorTypeStorageTexelBuffer
	uniform      = vk.DescriptorTypeUniformBuffer
	storage      = vk.DescriptorTypeStorageBuffer

	everyStage = vk.ShaderStageVertex | vk.ShaderStageFragment | vk.ShaderStageCompute
)

// kit is a device, its pool, and the test that their failures go to.
type kit struct {
	*testkit.GPU
	*pool
	t *testing.T
}

func each(t *testing.T, options device.Options, test func(t *testing.T, k kit)) {
	t.Helper()
	testkit.Each(t, options, func(t *testing.T, gpu *testkit.GPU) { test(t, kit{gpu, newPool(t, gpu), t}) })
}

func (k kit) ok(err error) {
	k.t.Helper()
	require.NoError(k.t, err)
}

func (k kit) image(s shape, f format) *image {
	for _, i := range k.images {
		if i.shape == s && i.format == f {
			return i
		}
	}
	require.FailNow(k.t, "the pool lacks it", "%v %v", s, f)
	return nil
}

func (k kit) sampler(label string) *sampler {
	for _, s := range k.samplers {
		if s.Label == label {
			return s
		}
	}
	require.FailNow(k.t, "the pool lacks it", label)
	return nil
}

// of returns an image of the pool, with a sampler if one is named.
func (k kit) of(s shape, f format, sampler ...string) bindgroup.Resource {
	e := element{image: k.image(s, f)}
	for _, label := range sampler {
		e.sampler = k.sampler(label)
	}
	return e.resource(false)
}

func bind(number uint32, kind vk.DescriptorType, count uint32, flags bindgroup.Flags) bindgroup.Binding {
	return bindgroup.Binding{Binding: number, Type: kind, Count: count, Flags: flags, Stages: everyStage}
}

func (k kit) layout(bindings ...bindgroup.Binding) *bindgroup.Layout {
	k.t.Helper()
	return testkit.Must(bindgroup.NewLayout(k.Device, bindgroup.LayoutOptions{Bindings: bindings}))(k.t)
}

// group returns a group whose binding 0 starts with some resources. If it is variable, it has no more.
func (k kit) group(layout *bindgroup.Layout, resources ...bindgroup.Resource) *bindgroup.Group {
	k.t.Helper()
	o := bindgroup.Options{Label: "under test"}
	if variable := bridge.LayoutOf(layout).Variable(); variable != nil && variable.Number == 0 {
		o.VariableCount = uint32(len(resources))
	}
	group := testkit.Must(bindgroup.New(layout, o))(k.t)
	if len(resources) > 0 {
		k.ok(group.Write(0, 0, resources...))
	}
	return group
}

func (k kit) pipelineOf(shader *shaders.Module, sets ...device.SetLayout) *device.Pipeline {
	k.t.Helper()
	return testkit.Must(k.NewComputePipeline(device.ComputePipelineOptions{
		Label: "reader", Shader: shader, Layout: device.PipelineLayout{Sets: sets},
	}))(k.t)
}

// compute makes a pipeline of declarations and the body of main.
func (k kit) compute(declarations, body string, sets ...device.SetLayout) *device.Pipeline {
	k.t.Helper()
	return k.pipelineOf(compile(k.t, "comp", declarations+"\nvoid main() { "+body+" }"), sets...)
}

func dispatchOf(p *device.Pipeline, groups ...device.Group) func(*device.Recorder) {
	return func(r *device.Recorder) {
		r.BindPipeline(p)
		for set, group := range groups {
			r.BindGroup(uint32(set), group)
		}
		r.Dispatch(1, 1, 1)
	}
}

func (k kit) dispatch(p *device.Pipeline, groups ...device.Group) error {
	k.t.Helper()
	return k.Try(k.t, dispatchOf(p, groups...))
}
