package track

import (
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/vk"
)

// checks is what a recording does for checked shaders.
type checks struct {
	shadersRun bool
	rendered   []uint64 // the offsets of the flags that the pass at hand sets
	readback   *memory.Buffer
}

// MayRunShaders notes that checked shaders may report in the recording.
func (r *Recording) MayRunShaders() { r.checks.shadersRun = true }

// RendersTo says what the pass at hand writes that a descriptor could point at.
func (r *Recording) RendersTo(written []resource.Part) {
	if w := r.tracker.Watch; w != nil {
		r.checks.rendered = w.AppendRendered(r.checks.rendered[:0], written)
	}
}

// fillRenderedFlags goes just outside a pass. Any shader may read the flags, so it has barriers of its own.
func (r *Recording) fillRenderedFlags(value uint32) {
	if len(r.checks.rendered) == 0 {
		return
	}
	r.addMemory(anyWrite, transfer.writes())
	r.flush(0)
	for _, offset := range r.checks.rendered {
		r.Commands.CmdFillBuffer(r.tracker.Watch.Shared.Buffer(), offset, 4, value)
		r.counts.Copies++
	}
	r.addMemory(transfer.writes(), anyAccess)
	r.flush(0)
}

func (r *Recording) prepareChecks() (err error) {
	if w := r.tracker.Watch; w != nil && r.checks.shadersRun && r.checks.readback == nil {
		r.checks.readback, err = w.NewReadback()
	}
	return err
}

func (r *Recording) endChecksLocked(completed bool) {
	if r.checks.readback != nil {
		r.tracker.Watch.EndLocked(r.checks.readback, completed)
	}
	r.checks = checks{rendered: r.checks.rendered[:0]}
}

// captureFaults copies what shaders have reported for the CPU, and zeroes it for the next submission.
func (r *Recording) captureFaults() {
	r.joinEarlier() // The shaders' writes are not followed.
	r.eachReport(func(readback *memory.Buffer, reports *resource.Resource, size uint64) {
		r.CopyBuffer(&readback.Resource, reports, vk.BufferCopy{Size: size})
	})
	r.eachReport(func(_ *memory.Buffer, reports *resource.Resource, size uint64) { r.FillBuffer(reports, 0, size, 0) })
}

// eachReport visits the buffers of the recording's tables, and that of checked shaders.
func (r *Recording) eachReport(visit func(readback *memory.Buffer, reports *resource.Resource, size uint64)) {
	for i := range r.tables {
		if use := &r.tables[i]; use.Readback != nil {
			visit(use.Readback, use.Table.Faults, table.FaultBytes)
		}
	}
	if r.checks.readback != nil {
		visit(r.checks.readback, &r.tracker.Watch.Shared.Resource, guard.ReportBytes)
	}
}
