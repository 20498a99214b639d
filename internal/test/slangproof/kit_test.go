package slangproof

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

var forTables = device.Options{Require: bindgroup.TableFeatures}

// lanes has a word for each lane of testdata/frame.slang, and result is what one lane gives.
type (
	lanes  [4]uint32
	result [4]int32
)

func same(word uint32) lanes { return lanes{word, word, word, word} }

// rig runs the accessors of one shader.
type rig struct {
	*testkit.GPU
	t        *testing.T
	table    *bindgroup.Table
	shader   string
	kind     bindgroup.Kind
	pipeline *device.Pipeline
	target   *device.Texture // of a fragment shader
	results  *device.Buffer
	handle   bindgroup.BufferHandle // of results
}

func newRig(t *testing.T, gpu *testkit.GPU, options bindgroup.TableOptions) *rig {
	r := &rig{GPU: gpu, t: t, table: testkit.Must(bindgroup.NewTable(gpu.Device, options))(t)}
	r.results, r.handle = r.addBuffer(make([]uint32, 20)...)
	return r
}

// eachStage runs a test with the compute and the fragment form of a shader, on every device.
func eachStage(t *testing.T, shader string, test func(t *testing.T, r *rig)) {
	testkit.Each(t, forTables, func(t *testing.T, gpu *testkit.GPU) {
		t.Run("compute", func(t *testing.T) {
			r := newRig(t, gpu, bindgroup.TableOptions{})
			r.shader = shader + ".comp.slang"
			test(t, r)
		})
		t.Run("fragment", func(t *testing.T) {
			if testing.Short() {
				t.Skip("it takes long to compile")
			}
			r := newRig(t, gpu, bindgroup.TableOptions{})
			r.shader = shader + ".frag.slang"
			r.target = r.texture(device.TextureOptions{Width: 8, Height: 2, Usage: vk.ImageUsageColorAttachment})
			test(t, r)
		})
	})
}

func (r *rig) layouts(set uint32, modules ...*shaders.Module) *bindgroup.Layouts {
	return testkit.Must(bindgroup.FromShaders(r.Device, bindgroup.ShaderOptions{
		Shaders: modules, Given: map[uint32]*bindgroup.Layout{set: r.table.Layout()},
	}))(r.t)
}

func (r *rig) useCompute(module *shaders.Module, set uint32) *bindgroup.Layouts {
	layouts := r.layouts(set, module)
	r.pipeline = testkit.Must(r.NewComputePipeline(device.ComputePipelineOptions{
		Shader: module, Layout: layouts.PipelineLayout(),
	}))(r.t)
	return layouts
}

// use picks the kind whose accessors run. One pipeline is quickest, except on lavapipe.
func (r *rig) use(kind bindgroup.Kind) {
	r.kind = kind
	module := testkit.Shader(r.t, r.shader)
	if strings.Contains(r.t.Name(), "llvmpipe") {
		module = testkit.Must(module.Specialize(shaders.Set(0, uint32(kind))))(r.t)
	} else if r.pipeline != nil {
		return
	}
	if r.target == nil {
		r.useCompute(module, 0)
		return
	}
	vertex := testkit.Shader(r.t, "cover.vert")
	r.pipeline = testkit.Must(r.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: module, Layout: r.layouts(0, vertex, module).PipelineLayout(),
		Color: []device.ColorTarget{{Format: r.target.Format(), WriteMask: device.WriteNone}},
	}))(r.t)
}

func (r *rig) texture(options device.TextureOptions) *device.Texture {
	return testkit.Must(r.NewTexture(options))(r.t)
}

func (r *rig) sampler(options device.SamplerOptions) *device.Sampler {
	return testkit.Must(r.NewSampler(options))(r.t)
}

func (r *rig) addBuffer(words ...uint32) (*device.Buffer, bindgroup.BufferHandle) {
	buffer := r.Buffer(r.t, vk.BufferUsageStorageBuffer, words...)
	return buffer, testkit.Must(r.table.AddBuffer(buffer))(r.t)
}

// adder adds a texture as some kind. The handle is stale if remove is set.
type adder func(r *rig, texture *device.Texture, remove bool) uint32

func by[H interface {
	~uint32
	bindgroup.Handle
}](add func(*bindgroup.Table, *device.Texture) (H, error)) adder {
	return func(r *rig, texture *device.Texture, remove bool) uint32 {
		handle := testkit.Must(add(r.table, texture))(r.t)
		if remove {
			require.NoError(r.t, r.table.Remove(handle))
		}
		return uint32(handle)
	}
}

func (r *rig) run(accessor uint32, handles, others lanes) (results [4]result) {
	r.Run(r.t, func(rec *device.Recorder) {
		rec.FillBuffer(r.results, 0, vk.WholeSize, 0xbad)
		rec.FillBuffer(r.results, 64, 4, uint32(r.kind))
		rec.FillBuffer(r.results, 68, 4, accessor)
		if r.target != nil {
			rec.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: r.target}}})
		}
		rec.BindPipeline(r.pipeline)
		rec.BindGroup(0, r.table)
		device.Push(rec, struct {
			Handles, Others lanes
			Results         bindgroup.BufferHandle
		}{handles, others, r.handle})
		if r.target != nil {
			rec.Draw(3, 1, 0, 0)
			rec.EndRendering()
		} else {
			rec.Dispatch(1, 1, 1)
		}
	})
	for i, word := range testkit.Words(r.t, r.results)[:16] {
		results[i/4][i%4] = int32(word)
	}
	return results
}

// fault is a bindgroup.Fault less its label.
type fault struct {
	handle uint32
	kind   bindgroup.Kind
	reason bindgroup.Reason
}

func (r *rig) expectFaults(what string, want ...fault) {
	r.t.Helper()
	var got []fault
	if joined, ok := r.table.Faults().(interface{ Unwrap() []error }); ok {
		for _, err := range joined.Unwrap() {
			f, ok := errors.AsType[*bindgroup.Fault](err)
			require.True(r.t, ok, err)
			got = append(got, fault{f.Handle, f.Kind, f.Reason})
		}
	}
	assert.ElementsMatch(testkit.Results(r.t), want, got, what)
}
