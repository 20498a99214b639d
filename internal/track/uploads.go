package track

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// uploadPlan puts uploads into waves. The steps of one wave touch no byte twice,
// so one barrier serves them all. Its slices are kept from one submission to the next.
type uploadPlan struct {
	byTarget    []*memory.Upload
	steps       []step
	transitions []waveTransition
	covered     []span
	earlier     []placedBox

	bufferCopies []vk.BufferCopy
	imageCopies  []vk.BufferImageCopy
}

// step is a command, or one region of a command.
type step struct {
	wave   int
	action action
	upload *memory.Upload
	span   span   // of a buffer that is copied to
	level  uint32 // of a texture that is blitted to
}

type action uint8

const (
	fillBuffer action = iota
	copyToBuffer
	clearImage
	copyToImage
	blitLevel
)

// waveTransition goes in the barrier before a wave.
type waveTransition struct {
	wave int
	transition
}

// afterAllWaves is the wave of the last barrier.
const afterAllWaves = 1 << 30

func targetOf(u *memory.Upload) (resource.Class, uint64) {
	if u.Target.Class == resource.ClassTexture {
		return resource.ClassTexture, uint64(u.Target.Image) // Views share it.
	}
	return resource.ClassBuffer, u.Target.Handle
}

func compareTargets(a, b *memory.Upload) int {
	classA, handleA := targetOf(a)
	classB, handleB := targetOf(b)
	return cmp.Or(cmp.Compare(classA, classB), cmp.Compare(handleA, handleB))
}

// plan fills steps and transitions, each in the order of their waves.
func (p *uploadPlan) plan(uploads []memory.Upload) {
	p.byTarget, p.steps, p.transitions = p.byTarget[:0], p.steps[:0], p.transitions[:0]
	for i := range uploads {
		p.byTarget = append(p.byTarget, &uploads[i])
	}
	slices.SortStableFunc(p.byTarget, compareTargets)
	for rest := p.byTarget; len(rest) > 0; {
		n := 1
		for n < len(rest) && compareTargets(rest[0], rest[n]) == 0 {
			n++
		}
		if rest[0].Target.Class == resource.ClassTexture {
			p.planImage(rest[:n])
		} else {
			p.planBuffer(rest[:n])
		}
		rest = rest[n:]
	}
	slices.SortStableFunc(p.steps, func(a, b step) int { return a.wave - b.wave })
	slices.SortStableFunc(p.transitions, func(a, b waveTransition) int { return a.wave - b.wave })
}

// record orders the uploads after all earlier work and before all later work.
func (p *uploadPlan) record(r *Recording, uploads []memory.Upload) {
	p.plan(uploads)
	steps, transitions := p.steps, p.transitions
	barrier := func(wave int, from, to scope) {
		r.addMemory(from, to)
		for ; len(transitions) > 0 && transitions[0].wave == wave; transitions = transitions[1:] {
			r.addTransition(transitions[0].transition, from, to)
		}
		r.flush(0)
	}
	barrier(0, anyWrite, transfer.accesses())
	for wave := 0; len(steps) > 0; {
		if steps[0].wave > wave {
			wave++
			barrier(wave, transfer.writes(), transfer.accesses())
			continue
		}
		steps = steps[p.recordSteps(r.Commands, steps):]
		r.counts.Copies++
	}
	barrier(afterAllWaves, anyWrite, r.tracker.laterAccesses())
}

// recordSteps records the first step, with those after it that the same command can take, and returns their number.
func (p *uploadPlan) recordSteps(commands vk.CommandBuffer, steps []step) int {
	first := &steps[0]
	u, target := first.upload, first.upload.Target
	n := 1
	for n < len(steps) && first.sharesCommand(&steps[n]) {
		n++
	}
	switch first.action {
	case fillBuffer:
		commands.CmdFillBuffer(target.Buffer(), u.ZeroFrom, vk.WholeSize, 0)
	case copyToBuffer:
		p.bufferCopies = p.bufferCopies[:0]
		for _, s := range steps[:n] {
			p.bufferCopies = append(p.bufferCopies, vk.BufferCopy{
				SrcOffset: s.upload.Offset + s.span.from - s.upload.At, DstOffset: s.span.from, Size: s.span.to - s.span.from,
			})
		}
		commands.CmdCopyBuffer(u.From, target.Buffer(), p.bufferCopies)
	case clearImage:
		all := []vk.ImageSubresourceRange{target.Range}
		if target.Range.AspectMask == vk.ImageAspectColor {
			commands.CmdClearColorImage(target.Image, destinationLayout, &vk.ClearColorValue{}, all)
		} else {
			commands.CmdClearDepthStencilImage(target.Image, destinationLayout, &vk.ClearDepthStencilValue{}, all)
		}
	case copyToImage:
		p.imageCopies = p.imageCopies[:0]
		for _, s := range steps[:n] {
			p.imageCopies = append(p.imageCopies, s.upload.Box.InBuffer(s.upload.Offset))
		}
		commands.CmdCopyBufferToImage(u.From, target.Image, destinationLayout, p.imageCopies)
	case blitLevel:
		blit := []vk.ImageBlit{u.Mips.Blit(&target.Range, first.level)}
		commands.CmdBlitImage(target.Image, sourceLayout, target.Image, destinationLayout, blit, u.Mips.Filter)
	}
	return n
}

func (s *step) sharesCommand(next *step) bool {
	isCopy := s.action == copyToBuffer || s.action == copyToImage
	return isCopy && next.action == s.action && next.wave == s.wave &&
		next.upload.From == s.upload.From && compareTargets(s.upload, next.upload) == 0
}
