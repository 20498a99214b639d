package device

import (
	"fmt"
	"math"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// pass is the state between BeginRendering and EndRendering.
type pass struct {
	open     bool
	formats  passFormats
	extent   vk.Extent2D
	viewport vk.Viewport
	scissor  vk.Rect2D
	parts    []resource.Part // the attachments, each narrowed to what is rendered to
	readable []resource.Part // those of them that a descriptor could point at
	color    []vk.RenderingAttachmentInfo
	depth    vk.RenderingAttachmentInfo
	// held keeps the pass from the driver, since its draws decide the barrier before it.
	held bool
}

// end forgets the pass, and keeps the memory.
func (p *pass) end() { *p = pass{parts: p.parts[:0], readable: p.readable[:0], color: p.color[:0]} }

func (f *passFormats) String() string {
	return fmt.Sprintf("colour %v, depth %v and %v", f.color[:f.count], f.depth, f.samples)
}

func (r *Recorder) checkOutsidePass(command *diag.Command) error {
	if r.pass.open {
		return r.name.Errorf("%s is inside a pass", command.Name).
			Remedy("call EndRendering first").
			Rule(command.RenderPass)
	}
	return nil
}

// BeginRendering starts a pass, after everything before it. The viewport and the scissor cover the attachments.
func (r *Recorder) BeginRendering(a Attachments) {
	if !r.ready() || !r.check(r.checkOutsidePass(diag.BeginRendering)) {
		return
	}
	if !r.check(r.attachAll(a)) {
		return
	}
	if _, ok := r.direct(); !ok {
		return
	}
	defer r.leave()
	p := &r.pass
	p.open, p.held = true, r.rec.DrawsDecideBarrier()
	if !p.held {
		r.releasePass(false)
	}
	r.useBoundVertices()
	r.recheck()
	p.viewport = vk.Viewport{Width: float32(p.extent.Width), Height: float32(p.extent.Height), MaxDepth: 1}
	p.scissor = vk.Rect2D{Extent: p.extent}
	r.setView()
}

// releasePass gives the driver the start of the pass. The caller has entered the device.
func (r *Recorder) releasePass(drawsSeen bool) {
	p := &r.pass
	info := vk.RenderingInfo{RenderArea: vk.Rect2D{Extent: p.extent}, LayerCount: 1, ColorAttachments: p.color}
	if p.depth.ImageView != 0 {
		info.DepthAttachment = &p.depth
	}
	r.rec.BeginPass(&info, drawsSeen)
	p.held = false
}

func (r *Recorder) setView() {
	r.stream.SetViewport(r.pass.viewport)
	r.stream.SetScissor(r.pass.scissor)
}

// readyInPass is ready for a command that belongs in a pass.
func (r *Recorder) readyInPass(command string) bool {
	if r.ready() && !r.pass.open {
		r.fail(r.name.Errorf("%s is outside any pass", command).Remedy("call BeginRendering first"))
	}
	return r.err == nil
}

// EndRendering ends the pass.
func (r *Recorder) EndRendering() {
	if !r.readyInPass("EndRendering") {
		return
	}
	if !r.check(r.dev.state.Enter()) {
		return
	}
	defer r.leave()
	if r.pass.held {
		r.releasePass(true)
	}
	r.replayEntered()
	r.rec.EndPass()
	r.pass.end()
	r.watchVertices = false
	r.recheck()
}

// SetViewport replaces the viewport until the pass ends. A negative height flips it.
func (r *Recorder) SetViewport(v vk.Viewport) {
	if !r.readyInPass("SetViewport") {
		return
	}
	most, bounds := r.dev.state.Limits.MaxViewportDimensions, r.dev.state.Limits.ViewportBoundsRange
	if v.Width > 0 && v.Width <= float32(most[0]) && max(v.Height, -v.Height) <= float32(most[1]) &&
		min(v.X, v.Y, v.Y+v.Height) >= bounds[0] && max(v.X+v.Width, v.Y, v.Y+v.Height) <= bounds[1] &&
		min(v.MinDepth, v.MaxDepth) >= 0 && max(v.MinDepth, v.MaxDepth) <= 1 {
		r.pass.viewport = v
		r.stream.SetViewport(v)
		return
	}
	r.fail(r.name.Errorf("the viewport %+v is empty or out of range", v).
		Remedy("keep its size within %dx%d, its corners within %v, and its depths within 0 to 1",
			most[0], most[1], bounds))
}

// SetScissor replaces the scissor until the pass ends. It is cut to the attachments.
func (r *Recorder) SetScissor(rect vk.Rect2D) {
	if !r.readyInPass("SetScissor") {
		return
	}
	clip := func(start int32, size, limit uint32) (int32, uint32) {
		from := min(max(int64(start), 0), int64(limit))
		to := min(max(int64(start)+int64(size), from), int64(limit), math.MaxInt32)
		return int32(from), uint32(to - from)
	}
	rect.Offset.X, rect.Extent.Width = clip(rect.Offset.X, rect.Extent.Width, r.pass.extent.Width)
	rect.Offset.Y, rect.Extent.Height = clip(rect.Offset.Y, rect.Extent.Height, r.pass.extent.Height)
	r.pass.scissor = rect
	r.stream.SetScissor(rect)
}

// InputAttachmentBarrier lets later draws of the pass read, as input attachments,
// what earlier ones wrote. Input attachment index i is colour attachment i. It
// needs the feature dynamicRenderingLocalRead, and every attachment of the pass
// that is read must have vk.ImageUsageInputAttachment.
func (r *Recorder) InputAttachmentBarrier() {
	if !r.readyInPass("InputAttachmentBarrier") {
		return
	}
	if !r.dev.state.Features["dynamicRenderingLocalRead"] {
		r.fail(r.name.Errorf("input attachments need the feature dynamicRenderingLocalRead").
			Remedy("end the pass and sample the texture in the next").Rule("VUID-vkCmdPipelineBarrier2-None-09553"))
	}
	if _, ok := r.direct(); ok {
		defer r.leave()
		r.rec.InputAttachmentBarrier()
	}
}
