package bindgroup_test

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const magenta = 0xffff00ff

var (
	forTables = device.Options{Require: bindgroup.TableFeatures}
	allKinds  = []bindgroup.Kind{bindgroup.KindTexture, bindgroup.KindTextureArray, bindgroup.KindCube, bindgroup.KindStorageImage, bindgroup.KindSampler, bindgroup.KindBuffer}
)

// table is a Table with a shader that reads through handles.
type table struct {
	kit
	*bindgroup.Table
	layouts  *bindgroup.Layouts
	pipeline *device.Pipeline
	nearest  bindgroup.SamplerHandle
	pair     bindgroup.TextureHandle // 1 then 2, for samplers to be tried on
}

func (k kit) table(shader string, options bindgroup.TableOptions) *table {
	k.t.Helper()
	b := &table{kit: k, Table: testkit.Must(bindgroup.NewTable(k.Device, options))(k.t)}
	b.nearest = testkit.Must(b.AddSampler(k.sampler(0)))(k.t)
	b.pair = testkit.Must(b.AddTexture(k.picture(device.TextureOptions{Width: 2, Data: device.Bytes([]uint32{1, 2})})))(k.t)
	b.use(shader, 0)
	return b
}

func (b *table) use(shader string, set uint32) {
	b.t.Helper()
	module := b.tableShader(shader + ".comp")
	b.layouts = testkit.Must(bindgroup.FromShaders(b.Device, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{module}, Given: map[uint32]*bindgroup.Layout{set: b.Layout()},
	}))(b.t)
	b.pipeline = testkit.Must(b.NewComputePipeline(device.ComputePipelineOptions{Shader: module, Layout: b.layouts.PipelineLayout()}))(b.t)
}

func (k kit) picture(options device.TextureOptions) *device.Texture {
	k.t.Helper()
	options.Width, options.Height = max(options.Width, 1), 1
	return testkit.Must(k.NewTexture(options))(k.t)
}

// add adds something of a kind that reads as value, and closes it. A sampler reads as 2.
func (b *table) add(kind bindgroup.Kind, label string, value uint32) (bindgroup.Handle, uint32) {
	b.t.Helper()
	options := device.TextureOptions{Label: label, Data: device.Bytes([]uint32{value})}
	switch kind {
	case bindgroup.KindSampler:
		sampler := testkit.Must(b.NewSampler(device.SamplerOptions{Label: label, AddressMode: vk.SamplerAddressModeClampToEdge}))(b.t)
		defer sampler.Close()
		return added(b.AddSampler(sampler))(b.t)
	case bindgroup.KindBuffer:
		buffer := testkit.Must(b.NewBuffer(device.BufferOptions{Label: label, Usage: vk.BufferUsageStorageBuffer, Data: options.Data}))(b.t)
		defer buffer.Close()
		return added(b.AddBuffer(buffer))(b.t)
	case bindgroup.KindTextureArray:
		options.Kind, options.Layers, options.Data = device.Texture2DArray, 2, device.Bytes([]uint32{0, value})
	case bindgroup.KindCube:
		options.Kind, options.Data = device.TextureCube, device.Bytes([]uint32{2: value, 5: 0})
	case bindgroup.KindStorageImage:
		options.Usage = vk.ImageUsageStorage
	}
	texture := b.picture(options)
	defer texture.Close()
	switch kind {
	case bindgroup.KindTextureArray:
		return added(b.AddTextureArray(texture))(b.t)
	case bindgroup.KindCube:
		return added(b.AddCube(texture))(b.t)
	case bindgroup.KindStorageImage:
		return added(b.AddStorageImage(texture))(b.t)
	}
	return added(b.AddTexture(texture))(b.t)
}

func added[H interface {
	~uint32
	bindgroup.Handle
}](handle H, err error) func(*testing.T) (bindgroup.Handle, uint32) {
	return func(t *testing.T) (bindgroup.Handle, uint32) {
		t.Helper()
		require.NoError(t, err)
		return handle, uint32(handle)
	}
}

// record returns the commands that read through the handles, and a function that gives what they read.
func (b *table) record(kind bindgroup.Kind, handles ...uint32) (func(*device.Recorder), func() []uint32) {
	io, group := b.buffer(handles...), b.group(b.layouts.Sets[1], 0)
	b.ok(group.Write(0, 0, bindgroup.Buffer(io)))
	other := uint32(b.nearest)
	if kind == bindgroup.KindSampler {
		other = uint32(b.pair)
	}
	return func(r *device.Recorder) {
			r.BindPipeline(b.pipeline)
			r.BindGroup(0, b.Table)
			r.BindGroup(1, group)
			device.Push(r, struct{ Kind, Other uint32 }{uint32(kind), other})
			r.Dispatch(uint32(len(handles)+15)/16, 1, 1)
			group.Close()
		}, func() []uint32 {
			defer io.Close()
			return testkit.Words(b.t, io)
		}
}

func (b *table) read(kind bindgroup.Kind, handles ...uint32) []uint32 {
	b.t.Helper()
	record, results := b.record(kind, handles...)
	b.Run(b.t, record)
	return results()
}

// placeholder is what a bad handle of a kind reads.
func placeholder(kind bindgroup.Kind) uint32 {
	switch kind {
	case bindgroup.KindBuffer:
		return 0
	case bindgroup.KindSampler:
		return 1
	}
	return magenta
}

func (b *table) faults() (list []bindgroup.Fault) {
	joined, _ := b.Faults().(interface{ Unwrap() []error })
	if joined == nil {
		return nil
	}
	for _, err := range joined.Unwrap() {
		if f, ok := errors.AsType[*bindgroup.Fault](err); ok {
			list = append(list, *f)
		}
	}
	return list
}
