package device

// prepareImage starts a frame with an image that the presentation engine may still be reading.
func (t *Target) prepareImage() {
	r, color, chain := t.frame.Recorder, t.frame.Color, t.surface.chain
	if !r.ready() || !r.check(r.hold(&color.res.Object)) {
		return
	}
	r.rec.ShowIn(&color.res, chain.acquired[chain.slot])
	if t.pushed == nil {
		t.pushed = make([]byte, t.dev.state.Limits.MaxPushConstantsSize)
	}
	r.stream.Pushed = t.pushed
}

// beforeWindowImage comes before any command that may touch the window's image, outside a pass.
// A frame keeps its push constants until the first, since the command buffer may change there.
func (r *Recorder) beforeWindowImage() {
	if r.stream.Pushed == nil {
		return
	}
	if _, ok := r.direct(); !ok {
		return
	}
	defer r.leave()
	pushed := r.stream.Pushed
	r.stream.Pushed = nil
	newCommands, err := r.rec.BeforeWindowImage()
	if r.check(r.dev.state.Fail(r.name, err)) && newCommands {
		r.bindAgain(pushed)
	}
}

// bindAgain gives a new command buffer what was bound in the last.
func (r *Recorder) bindAgain(pushed []byte) {
	if p := r.pipeline; p != nil {
		r.stream.BindPipeline(p.point, p.handle)
		r.sendPipelineState()
	}
	if r.pushed {
		r.pushInPieces(0, pushed, true)
	}
	for i := range r.groups {
		r.groups[i].sent = false
	}
	r.recheck()
	for i, v := range r.vertex {
		if v.buffer != nil && r.ready() {
			r.stream.BindVertexBuffer(uint32(i), v.buffer.Handle(), v.offset)
		}
	}
	if i := r.indices; i.buffer != nil && r.ready() {
		r.stream.BindIndexBuffer(i.buffer.Handle(), i.offset, i.kind)
	}
}

// finishImage ends a frame's commands. If it succeeds, the caller must leave.
func (t *Target) finishImage() bool {
	r := t.frame.Recorder
	if t.picture != nil {
		r.CopyTexture(t.picture, Region{}, t.frame.Color, Region{})
	}
	r.beforeWindowImage()
	_, ok := r.direct()
	return ok
}
