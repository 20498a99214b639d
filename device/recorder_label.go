package device

// BeginLabel names the commands up to the matching [Recorder.EndLabel], for graphics debuggers such as RenderDoc,
// and in the validation layer's messages. Labels nest, and may go in and out of passes. A long name is cut short.
func (r *Recorder) BeginLabel(name string) {
	if !r.ready() {
		return
	}
	r.openLabels++
	if r.dev.state.DebugNames {
		r.stream.BeginLabel(name)
	}
}

// EndLabel ends the latest label that is still open.
func (r *Recorder) EndLabel() {
	if !r.ready() {
		return
	}
	if r.openLabels == 0 {
		r.fail(r.name.Errorf("EndLabel has no label to end").
			Remedy("call BeginLabel first, in the same recording").
			Rule("VUID-vkCmdEndDebugUtilsLabelEXT-commandBuffer-01912"))
		return
	}
	r.openLabels--
	if r.dev.state.DebugNames {
		r.stream.EndLabel()
	}
}
