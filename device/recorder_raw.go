package device

import (
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/vk"
)

// Raw lends out the command buffer, for commands made through vk. They are
// ordered after every earlier command and before every later one, but for the draws of their own pass. They find the pipeline,
// push constants and buffers bound, and each group that the pipeline's layout has
// a place for. They must leave textures in their resting layouts, and
// [Recorder.Keep] must name whatever else they use.
// Afterwards no pipeline, group or buffer is bound, and the viewport and the
// scissor are as they were. record must not close the device.
func (r *Recorder) Raw(record func(vk.CommandBuffer)) {
	if !r.pass.open {
		r.beforeWindowImage()
	}
	r.sendGroupsForRaw()
	commands, ok := r.direct()
	if !ok {
		return
	}
	defer r.leave()
	if r.pass.open {
		r.rec.RawInPass()
	} else {
		r.rec.BeforeRaw()
	}
	r.rec.MayRunShaders()
	record(commands)
	r.bound.forget()
	if r.pass.open && r.ready() {
		// Binding a pipeline whose viewport is static leaves ours undefined.
		r.setView()
	}
}

// sendGroupsForRaw binds the groups that no draw or dispatch has needed yet. It
// refuses none, since the raw commands may not use them.
func (r *Recorder) sendGroupsForRaw() {
	if r.pipeline == nil || !r.ready() {
		return // Vulkan binds a set only for a pipeline layout.
	}
	needs := r.pipeline.layout.sets
	for i := range min(len(needs), len(r.groups)) {
		g, need := &r.groups[i], &needs[i]
		if g.set == nil || !need.Fits(g.set) {
			continue
		}
		if !need.Layout.Push {
			r.rec.Sets.UseUnseen(g.set, need)
		}
		if !g.sent && !r.sendGroup(g, need.Number) {
			return
		}
	}
}

// Keep ties buffers, views, textures, samplers, acceleration structures, pipelines and groups
// to the recording, as naming them in a command would. Every binding of a group then counts as used.
// It is for what raw commands use. For buffers that shaders reach by address, [Recorder.Reach]
// does the same and also narrows the barriers.
func (r *Recorder) Keep(objects ...interface{ Close() error }) {
	for _, object := range objects {
		if !r.ready() || !r.check(r.keep(object)) {
			return
		}
	}
}

func (r *Recorder) keep(object interface{ Close() error }) error {
	switch o := object.(type) {
	case *Buffer:
		return r.holdBuffer("Keep", o, 0, 0, 0)
	case *Texture:
		return r.holdTexture("Keep", o, 0)
	case *BufferView:
		if o != nil {
			return r.hold(&o.res.Object)
		}
	case *Sampler:
		if o != nil {
			return r.hold(&o.res.Object)
		}
	case *AccelerationStructure:
		if o != nil {
			return r.hold(&o.res.Object)
		}
	case *Pipeline:
		if o != nil {
			return r.hold(&o.object)
		}
	case Group:
		set := bridge.SetOf(o)
		if err := r.holdGroup(o, set); err != nil {
			return err
		}
		r.rec.Sets.UseUnseen(set, nil)
	default:
		return r.name.Errorf("Keep cannot keep a %T", object).
			Remedy("pass buffers, views, textures, samplers, pipelines and groups")
	}
	return nil
}
