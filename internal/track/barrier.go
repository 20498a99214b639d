package track

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

var (
	anyWrite  = scope{vk.PipelineStage2AllCommands, vk.Access2MemoryWrite}
	anyAccess = scope{vk.PipelineStage2AllCommands, vk.Access2MemoryRead | vk.Access2MemoryWrite}
	hostRead  = scope{vk.PipelineStage2Host, vk.Access2HostRead}
)

// barriers is what a recording knows of the order of its commands.
type barriers struct {
	order
	// entering is for the command at hand. leaving takes the images of the last
	// commands back to their resting layouts, and waits to go with the next barrier.
	entering, leaving []transition
	visits            []transition // the way back from the command at hand
	// opaque says that the last command may have touched anything.
	opaque bool
	// started says that the recording has had a command that touches memory.
	started bool

	memoryBarriers []vk.MemoryBarrier2
	imageBarriers  []vk.ImageMemoryBarrier2
}

// transition moves part of an image between layouts, before or after the stages that visit it.
type transition struct {
	resource.Part
	from, to vk.ImageLayout
	visitors stages
}

func (b *barriers) reset() {
	b.order.reset()
	b.entering, b.leaving, b.visits = b.entering[:0], b.leaving[:0], b.visits[:0]
	b.opaque, b.started = false, false
}

// unjoined reports that some command has come since the last full barrier.
func (b *barriers) unjoined() bool { return b.ended > 0 || b.opaque }

// visit adds to the command at hand an access to part of a texture, in a layout.
func (r *Recording) visit(t *resource.Resource, part resource.Part, layout vk.ImageLayout, by stages, a access) {
	from := t.Layout
	if r.window.take(t.Image, by.scope(stage.execution)) {
		from = vk.ImageLayoutUndefined
	}
	// Two slices of a 3D texture are one part.
	if from != layout && !slices.ContainsFunc(r.entering, func(t transition) bool { return t.Part == part }) {
		a = write // A transition may rewrite the texels.
		r.entering = append(r.entering, transition{part, from, layout, by})
		r.visits = append(r.visits, transition{part, layout, t.Layout, by})
	}
	for s := range by.all() {
		r.use(t, s, a)
	}
}

// barrier records what must come before the command at hand, and ends that command.
func (r *Recording) barrier() {
	if r.opaque {
		r.joinEarlier()
	} else if r.anyDue || len(r.entering) > 0 {
		r.narrowBarrier()
	}
	r.endCommand()
}

func (r *Recording) endCommand() {
	r.order.endCommand()
	r.started = true
	for _, back := range r.visits {
		if back.from != back.to {
			r.leaving = append(r.leaving, back)
		}
	}
	r.visits = r.visits[:0]
}

func (r *Recording) narrowBarrier() {
	for later, d := range r.due {
		s := stage(later)
		if d.writers != 0 {
			r.addMemory(d.scope(), s.accesses())
		} else if d.readers != 0 {
			r.addMemory(d.scope(), s.execution())
		}
	}
	r.mergeTransitions()
	for _, t := range r.leaving {
		// Whatever else uses the image comes later, and chains on from the visitors.
		users := t.visitors
		for later, d := range r.due {
			if d.writers&t.visitors != 0 {
				users |= stage(later).set()
			}
		}
		r.addTransition(t, t.visitors.scope(stage.writes), users.scope(stage.accesses))
	}
	r.separateOverlaps()
	for _, t := range r.entering {
		// The visitors' own stages chain it to earlier barriers, and to a window's semaphore.
		earlier := t.visitors.scope(func(s stage) scope { return r.due[s].scope().with(s.execution()) })
		r.addTransition(t, earlier, (t.visitors | samplersOf(t.to)).scope(stage.accesses))
	}
	r.entering, r.leaving = r.entering[:0], r.leaving[:0]
	r.flush(0)
	r.settle()
}

// mergeTransitions takes a part straight from one visit's layout to the next's.
func (r *Recording) mergeTransitions() {
	for i := range r.entering {
		next := &r.entering[i]
		j := slices.IndexFunc(r.leaving, func(t transition) bool { return t.Part == next.Part })
		if j >= 0 {
			next.from = r.leaving[j].from
			r.leaving = slices.Delete(r.leaving, j, j+1)
		}
	}
}

// separateOverlaps starts another call if it must, since the transitions of one call have no order.
func (r *Recording) separateOverlaps() {
	for _, next := range r.entering {
		if slices.ContainsFunc(r.leaving, func(t transition) bool { return t.Overlaps(next.Part) }) {
			r.flush(0)
			return
		}
	}
}

// join orders everything so far before some later accesses, and makes every transition that is waiting.
func (r *Recording) join(later scope) {
	r.addMemory(anyWrite, later)
	r.mergeTransitions()
	for _, t := range r.leaving {
		r.addTransition(t, anyWrite, anyAccess)
	}
	r.separateOverlaps()
	for _, t := range r.entering {
		r.addTransition(t, anyWrite, anyAccess)
	}
	r.entering, r.leaving = r.entering[:0], r.leaving[:0]
	r.flush(0)
	r.opaque = false
}

// joinEarlier is a full barrier before the command at hand, whose accesses it keeps.
func (r *Recording) joinEarlier() {
	r.join(anyAccess)
	for later := range r.due {
		r.due[later].writers = ^stages(0)
	}
	r.settle()
}

// BeforeRaw orders commands that we cannot see, and which may touch anything, outside a pass.
func (r *Recording) BeforeRaw() {
	if r.window.take(r.window.part.Image, anyAccess) {
		r.entering = append(r.entering, transition{Part: r.window.part, to: r.window.resting})
	}
	if r.unjoined() || len(r.entering) > 0 {
		r.join(anyAccess)
		r.order.reset()
	}
	r.opaque, r.started = true, true
}

func (b *barriers) addMemory(from, to scope) {
	b.memoryBarriers = append(b.memoryBarriers, vk.MemoryBarrier2{
		SrcStageMask: from.stages, SrcAccessMask: from.access, DstStageMask: to.stages, DstAccessMask: to.access,
	})
}

func (b *barriers) addTransition(t transition, from, to scope) {
	if t.from == t.to {
		return
	}
	b.imageBarriers = append(b.imageBarriers, vk.ImageMemoryBarrier2{
		Image: t.Image, SubresourceRange: t.Range, OldLayout: t.from, NewLayout: t.to,
		SrcStageMask: from.stages, SrcAccessMask: from.access, DstStageMask: to.stages, DstAccessMask: to.access,
		SrcQueueFamilyIndex: vk.QueueFamilyIgnored, DstQueueFamilyIndex: vk.QueueFamilyIgnored,
	})
}

// flush is the one call of vkCmdPipelineBarrier2.
func (r *Recording) flush(flags vk.DependencyFlags) {
	r.Commands.CmdPipelineBarrier2(&vk.DependencyInfo{
		DependencyFlags: flags, MemoryBarriers: r.memoryBarriers, ImageMemoryBarriers: r.imageBarriers,
	})
	r.memoryBarriers, r.imageBarriers = r.memoryBarriers[:0], r.imageBarriers[:0]
	r.counts.Barriers++
}
