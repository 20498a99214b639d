package ordering_test

import (
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// run is one program on one device. As a testkit.T, it adds the program and the log to each failure.
type run struct {
	*rig
	*program
	title    string
	model    model
	buffers  [resources]*device.Buffer
	textures [resources]*device.Texture
	handles  map[element]bindgroup.Handle
	indices  map[element]uint32 // the handles as shaders take them
	groups   map[groupKey]*bindgroup.Group
	names    map[uint64]string
	idle     []*device.Recorder
	pool     vk.CommandPool
	owned    []io.Closer
	log      []ordering.Command
}

type element struct {
	class    class
	resource int
}

func (x *run) Name() string { return x.t.Name() }

func (x *run) FailNow() { x.t.FailNow() }

func (x *run) Errorf(format string, args ...any) {
	var names []string
	for handle, name := range x.names {
		names = append(names, fmt.Sprintf("%#x ", handle), name+" ")
	}
	text := fmt.Sprintf(format, args...) + "\n\nsubmitted:\n" + describe(x.log)
	x.t.Errorf("%s\n%s\nbuffers %v\ntextures %v, levels %v\n%v", x.title,
		strings.NewReplacer(names...).Replace(text), x.bufferUsage, x.textureUsage, x.levels, x.program)
}

// execute runs a program, and holds each read and the final contents to the model.
func (g *rig) execute(title string, p *program) *run {
	x := &run{
		rig: g, program: p, title: title, groups: map[groupKey]*bindgroup.Group{},
		handles: map[element]bindgroup.Handle{}, indices: map[element]uint32{},
		names: map[uint64]string{g.records: "table records", g.faults: "table faults"},
	}
	defer x.release()
	x.create()
	recordings := make([]recording, len(p.steps))
	for now := range p.steps {
		for later := len(p.steps) - 1; later >= now; later-- {
			x.recordDue(&recordings[later], &p.steps[later], now)
		}
		x.perform(&p.steps[now], &recordings[now])
	}
	for i := range resources {
		x.perform(&op{action: readBuffer, from: i}, nil)
		x.perform(&op{action: readTexture, from: i}, nil)
	}
	require.NoError(testkit.Results(x), g.table.Faults())
	return x
}

func (x *run) create() {
	fillWords(x.model.textures[depthTexture][:], opaque)
	for i := range resources {
		options := device.TextureOptions{Width: side, Height: side, MipLevels: x.levels[i], Usage: x.textureUsage[i]}
		var data []uint32
		// Odd resources start as zeros, which takes a fill or a clear.
		if i%2 == 0 {
			for word := range bufferWords {
				data = append(data, safeWord(word, uint32(word+i+1)*0x9e3779b1))
			}
			copy(x.model.buffers[i][:], data)
			copy(x.model.textures[i][:], data)
			options.Data = device.Bytes(data[:dataWords])
		}
		if i == depthTexture {
			options.Format = vk.FormatD32Sfloat
		}
		x.textures[i] = testkit.Must(x.NewTexture(options))(x)
		x.buffers[i] = testkit.Must(x.NewBuffer(device.BufferOptions{
			Size: 4 * bufferWords, Usage: x.bufferUsage[i], Data: device.Bytes(data),
		}))(x)
		x.owned = append(x.owned, x.buffers[i], x.textures[i])
		x.names[uint64(x.buffers[i].Handle())] = fmt.Sprint("buffer ", i)
		x.names[uint64(x.textures[i].Handle())] = fmt.Sprint("texture ", i)
		addToTable(x, element{storage, i}, x.table.AddBuffer, x.buffers[i])
		addToTable(x, element{sampled, i}, x.table.AddTexture, x.textures[i])
		addToTable(x, element{image, i}, x.table.AddStorageImage, x.textures[i])
	}
}

func addToTable[R any, H interface {
	~uint32
	bindgroup.Handle
}](x *run, e element, add func(R) (H, error), resource R) {
	if x.fits(e.class, e.resource) {
		handle := testkit.Must(add(resource))(x)
		x.handles[e], x.indices[e] = handle, uint32(handle)
	}
}

func (x *run) release() {
	for _, handle := range x.handles {
		require.NoError(x, x.table.Remove(handle))
	}
	for _, object := range x.owned {
		object.Close()
	}
	x.settle()
	if x.pool != 0 {
		require.NoError(x, x.Handle().DeviceWaitIdle())
		x.Handle().DestroyCommandPool(x.pool)
	}
}

func (x *run) perform(o *op, r *recording) {
	x.model.apply(o)
	var got, want []uint32
	switch o.action {
	case writeBuffer:
		require.NoError(x, x.buffers[o.to].Write(4*uint64(o.at), device.Bytes(o.data)))
	case writeTexture:
		require.NoError(x, x.textures[o.to].Write(o.region, device.Bytes(o.data)))
	case replace:
		require.NoError(x, x.table.Replace(x.handles[element{storage, o.to}], bindgroup.Buffer(x.buffers[o.to])))
	case withQueue:
		require.NoError(x, x.WithQueue(func(queue vk.Queue, family uint32) error { return x.fillOn(queue, family, o) }))
	case submit:
		for _, write := range r.lateWrites {
			write()
		}
		testkit.Must(r.Submit())(x)
		x.idle = append(x.idle, r.Recorder)
	case readBuffer:
		got, want = testkit.Words(x.t, x.buffers[o.from]), x.model.buffers[o.from][:]
	case readTexture:
		got, want = x.texels(x.textures[o.from]), x.model.textures[o.from][:]
	}
	x.collect(o)
	if want != nil && !x.undefined {
		require.Equal(testkit.Results(x), want, got, "%v", o)
	}
}

// texels reads the first level of a texture as a shader would see it.
func (g *rig) texels(texture *device.Texture) []uint32 {
	data := testkit.Must(texture.Read(g.t.Context(), device.Region{}))(g.t)
	words := make([]uint32, len(data)/4)
	copy(device.Bytes(words), data)
	if texture.Format() == vk.FormatD32Sfloat {
		for i, bits := range words {
			words[i] = opaque | uint32(math.Float32frombits(bits)*255+0.5)
		}
	}
	return words
}

// fillOn orders itself after earlier work, and leaves it to the library to order later work after it.
func (x *run) fillOn(queue vk.Queue, family uint32, o *op) error {
	if x.pool == 0 {
		x.pool = testkit.Must(x.Handle().CreateCommandPool(&vk.CommandPoolCreateInfo{QueueFamilyIndex: family}))(x)
	}
	info := &vk.CommandBufferAllocateInfo{CommandPool: x.pool, CommandBufferCount: 1}
	commands := testkit.Must(x.Handle().AllocateCommandBuffers(info))(x)[0]
	require.NoError(x, commands.BeginCommandBuffer(&vk.CommandBufferBeginInfo{}))
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{MemoryBarriers: []vk.MemoryBarrier2{{
		SrcStageMask: vk.PipelineStage2AllCommands, SrcAccessMask: vk.Access2MemoryWrite,
		DstStageMask: vk.PipelineStage2AllTransfer, DstAccessMask: vk.Access2TransferWrite,
	}}})
	x.transferRaw(commands, o)
	require.NoError(x, commands.EndCommandBuffer())
	buffers := []vk.CommandBufferSubmitInfo{{CommandBuffer: commands}}
	return queue.QueueSubmit2([]vk.SubmitInfo2{{CommandBufferInfos: buffers}}, 0)
}
