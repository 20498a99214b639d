package ordering_test

import (
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// recording is a submission on its way. It binds only what has changed, as a careful user would.
type recording struct {
	*device.Recorder
	pipeline   *device.Pipeline
	group      device.Group
	lateWrites []func() // to update-after-bind groups, just before Submit
}

type groupKey struct {
	shader   shader
	from, to int
}

func (x *run) recordDue(r *recording, step *op, now int) {
	for i := range step.inner {
		if step.inner[i].recordAt != now {
			continue
		}
		if r.Recorder == nil {
			r.Recorder = x.takeRecorder()
		}
		x.record(r, &step.inner[i])
	}
}

func (x *run) takeRecorder() *device.Recorder {
	if len(x.idle) > 0 {
		r := x.idle[0]
		x.idle = x.idle[1:]
		return r
	}
	r := testkit.Must(x.NewRecorder(device.RecorderOptions{}))(x)
	x.owned = append(x.owned, r)
	return r
}

func (x *run) record(r *recording, o *op) {
	at, size := 4*uint64(o.at), 4*uint64(o.words)
	if o.raw {
		x.recordRaw(r, o)
		return
	}
	switch o.action {
	case fill:
		r.FillBuffer(x.buffers[o.to], at, size, o.salt)
	case copyBuffer:
		r.CopyBuffer(x.buffers[o.to], at, x.buffers[o.from], 4*uint64(o.fromAt), size)
	case copyToTexture:
		r.CopyBufferToTexture(x.textures[o.to], o.region, x.buffers[o.from], at)
	case copyToBuffer:
		r.CopyTextureToBuffer(x.buffers[o.to], at, x.textures[o.from], o.region)
	case copyTexture:
		r.CopyTexture(x.textures[o.to], o.region, x.textures[o.from], o.region)
	case blit:
		r.BlitTexture(x.textures[o.to], o.region, x.textures[o.from], o.region, device.BlitOptions{})
	case clearTexture:
		r.ClearTexture(x.textures[o.to], device.ClearValue{})
	case mipLevels:
		r.GenerateMipLevels(x.textures[o.to])
	case pass:
		attachments := device.Attachments{Color: []device.ColorAttachment{{Texture: x.textures[o.to], Load: o.load}}}
		if o.shader.depth {
			attachments.Depth = &device.DepthAttachment{Texture: x.textures[depthTexture], Load: o.loadDepth}
		}
		r.BeginRendering(attachments)
		for i := range o.inner {
			x.record(r, &o.inner[i])
		}
		r.EndRendering()
	default:
		x.bind(r, o)
		for range 1 + o.repeats {
			x.launch(r, o)
		}
	}
}

func (x *run) launch(r *recording, o *op) {
	arguments := x.buffers[o.arguments]
	switch {
	case o.action == dispatch && o.indirect:
		r.DispatchIndirect(arguments, 4*dataWords)
	case o.action == dispatch:
		r.Dispatch(1, 1, 1)
	case o.indirect && o.indexed:
		r.DrawIndexedIndirect(arguments, 4*dataWords, 1)
	case o.indirect:
		r.DrawIndirect(arguments, 4*dataWords, 1)
	case o.indexed:
		r.DrawIndexed(1, 1, 0, 0, 0)
	default:
		r.Draw(1, 1, 0, 0)
	}
}

func (x *run) recordRaw(r *recording, o *op) {
	if o.shader.stage == "" {
		r.Keep(x.buffers[o.from], x.buffers[o.to])
	} else {
		x.bind(r, o)
	}
	r.Raw(func(commands vk.CommandBuffer) {
		arguments := x.buffers[o.arguments].Handle()
		switch {
		case o.action == dispatch:
			commands.CmdDispatch(1, 1, 1)
		case o.action != draw:
			x.transferRaw(commands, o)
		case o.indirect && o.indexed:
			commands.CmdDrawIndexedIndirect(arguments, 4*dataWords, 1, 0)
		case o.indirect:
			commands.CmdDrawIndirect(arguments, 4*dataWords, 1, 0)
		case o.indexed:
			commands.CmdDrawIndexed(1, 1, 0, 0, 0)
		default:
			commands.CmdDraw(1, 1, 0, 0)
		}
	})
	if o.indirect {
		r.Keep(x.buffers[o.arguments])
	}
	r.pipeline, r.group = nil, nil
}

func (x *run) transferRaw(commands vk.CommandBuffer, o *op) {
	from, to := x.buffers[o.from].Handle(), x.buffers[o.to].Handle()
	at, size := 4*vk.DeviceSize(o.at), 4*vk.DeviceSize(o.words)
	if o.action == copyBuffer {
		commands.CmdCopyBuffer(from, to, []vk.BufferCopy{{SrcOffset: 4 * vk.DeviceSize(o.fromAt), DstOffset: at, Size: size}})
	} else {
		commands.CmdFillBuffer(to, at, size, o.salt)
	}
}

func (x *run) bind(r *recording, o *op) {
	p := x.pipeline(o.shader)
	if p.Pipeline != r.pipeline {
		r.BindPipeline(p.Pipeline)
		r.pipeline = p.Pipeline
	}
	push := constants{From: uint32(o.from), To: uint32(o.to), Salt: o.salt, Pixel: uint32(o.at)}
	group := r.group
	switch {
	case o.shader.from == attribute:
		r.BindVertexBuffer(0, x.buffers[o.from], 0)
	case o.shader.binding == table:
		group = x.table
		push.From, push.To = x.indices[element{o.shader.from, o.from}], x.indices[element{o.shader.to, o.to}]
	case o.shader.from != nothing:
		group = x.groupFor(r, o)
	}
	if group != r.group {
		r.BindGroup(0, group)
		r.group = group
	}
	if o.indexed {
		r.BindIndexBuffer(x.buffers[o.index], 4*dataWords, vk.IndexTypeUint32)
	}
	device.Push(r.Recorder, push)
}

func (x *run) groupFor(r *recording, o *op) *bindgroup.Group {
	key := groupKey{o.shader, o.from, o.to}
	if o.shader.binding == large {
		key = groupKey{shader: o.shader}
	}
	if x.groups[key] != nil && o.shader.binding != afterBind {
		return x.groups[key]
	}
	group := x.group(o.shader)
	x.groups[key] = group
	x.owned = append(x.owned, group)
	for number, e := range []element{{o.shader.from, o.from}, {o.shader.to, o.to}} {
		write := func(index, i int) {
			resource := bindgroup.Buffer(x.buffers[i])
			if e.class.isTexture() {
				resource = bindgroup.Texture(x.textures[i])
			}
			require.NoError(x, group.Write(uint32(number), uint32(index), resource))
		}
		switch {
		case e.class == "":
		case o.shader.binding == plain:
			write(0, e.resource)
		case o.shader.binding == afterBind:
			r.lateWrites = append(r.lateWrites, func() { write(e.resource, e.resource) })
		default:
			for i := range resources {
				if x.fits(e.class, i) {
					write(i, i)
				}
			}
		}
	}
	return group
}
