package device

import "github.com/scoria-vk/scoria/vk"

// dynamicState is what a pass sets for its pipelines.
type dynamicState struct {
	viewport         vk.Viewport
	scissor          vk.Rect2D
	stencilReference uint8
	blendConstants   [4]float32
}

// resetState starts a pass.
func (r *Recorder) resetState() {
	area := r.pass.area
	r.pass.scissor = area
	r.pass.viewport = vk.Viewport{
		X: float32(area.Offset.X), Y: float32(area.Offset.Y),
		Width: float32(area.Extent.Width), Height: float32(area.Extent.Height), MaxDepth: 1,
	}
	r.setView()
	r.sendPipelineState()
}

func (r *Recorder) setView() {
	r.stream.SetViewport(r.pass.viewport)
	r.stream.SetScissor(r.pass.scissor)
}

// sendPipelineState sends the state that only some pipelines take. Binding any other makes it undefined.
func (r *Recorder) sendPipelineState() {
	p := r.pipeline
	if p != nil && p.testsStencil {
		r.stream.SetStencilReference(r.pass.stencilReference)
	}
	if p != nil && p.usesBlendConstants {
		r.stream.SetBlendConstants(r.pass.blendConstants)
	}
}

// SetStencilReference sets the value that stencil tests compare with and
// vk.StencilOpReplace writes, until the pass ends. It starts as zero.
func (r *Recorder) SetStencilReference(reference uint8) {
	if r.readyInPass("SetStencilReference") {
		r.pass.stencilReference = reference
		r.sendPipelineState()
	}
}

// SetBlendConstants sets the colour of the constant blend factors, until the pass ends. It starts as zeros.
func (r *Recorder) SetBlendConstants(color [4]float32) {
	if r.readyInPass("SetBlendConstants") {
		r.pass.blendConstants = color
		r.sendPipelineState()
	}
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

// SetScissor replaces the scissor until the pass ends. It is cut to the pass's area.
func (r *Recorder) SetScissor(rect vk.Rect2D) {
	if !r.readyInPass("SetScissor") {
		return
	}
	clip := func(start int32, size uint32, areaStart int32, areaSize uint32) (int32, uint32) {
		areaEnd := int64(areaStart) + int64(areaSize)
		from := min(int64(max(start, areaStart)), areaEnd)
		to := min(max(int64(start)+int64(size), from), areaEnd)
		return int32(from), uint32(to - from)
	}
	area := r.pass.area
	rect.Offset.X, rect.Extent.Width = clip(rect.Offset.X, rect.Extent.Width, area.Offset.X, area.Extent.Width)
	rect.Offset.Y, rect.Extent.Height = clip(rect.Offset.Y, rect.Extent.Height, area.Offset.Y, area.Extent.Height)
	r.pass.scissor = rect
	r.stream.SetScissor(rect)
}
