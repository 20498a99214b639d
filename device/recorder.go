package device

import (
	"runtime"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

// RecorderOptions describes a [Recorder].
type RecorderOptions struct{ Label string }

// Recorder takes commands and submits them, again and again: after Submit or
// Discard it is empty and ready for more. It belongs to one goroutine at a
// time; several may record at once.
//
// Commands return nothing. The first that is refused ends the recording, and
// Submit returns its error. A recording keeps alive everything that it names.
type Recorder struct {
	rec *track.Recording // nil until the first command
	bound
	// stream is open only between the first command and an error, so that one test covers all three.
	stream stream.Commands

	err   error
	pass  pass
	waits []vk.SemaphoreSubmitInfo

	openTimers, openLabels int
	timestampBits          uint32 // of the queue; zero until a timer asks

	dev  *Device
	name diag.Name
	// open repeats rec, for the cleanup that discards it if the recorder is dropped.
	open    **track.Recording
	target  *Target // if this records a target's frames
	inFrame bool
	closed  bool
}

// bound is what the binds and pushes so far have left.
type bound struct {
	pipeline *Pipeline
	// checkedFor is the kind of command that the pipeline, the pass and the push constants have passed for.
	checkedFor commandKind
	// readyFor is the same once the groups have passed too, and are bound.
	readyFor commandKind
	groups   []boundGroup
	vertex   []boundVertices
	indices  boundIndices
	// watchVertices says that the pass must be told of each vertex and index buffer.
	watchVertices bool
	reach         reach
	pushState
}

type commandKind uint8

const (
	noCommand commandKind = iota
	drawCommand
	meshCommand
	dispatchCommand
)

// recheck has the next draw or dispatch check everything.
func (b *bound) recheck() { b.checkedFor, b.readyFor = noCommand, noCommand }

// forget unbinds everything, and keeps the memory.
func (b *bound) forget() {
	for i := range b.groups {
		b.groups[i].forget()
	}
	clear(b.vertex)
	b.reach.forget()
	*b = bound{groups: b.groups, vertex: b.vertex[:0], reach: b.reach}
}

// NewRecorder makes a recorder.
func (d *Device) NewRecorder(options RecorderOptions) (*Recorder, error) {
	if err := d.state.Err(); err != nil {
		return nil, err
	}
	return d.newRecorder(diag.Name{Kind: "recorder", Label: options.Label}), nil
}

func (d *Device) newRecorder(name diag.Name) *Recorder {
	r := &Recorder{dev: d, name: name, open: new(*track.Recording)}
	runtime.AddCleanup(r, func(open **track.Recording) {
		if *open != nil {
			(*open).Discard()
		}
	}, r.open)
	return r
}

// ready reports that a command may be added. It starts a recording if none is open.
func (r *Recorder) ready() bool { return !r.stream.Full() || r.makeRoom() }

func (r *Recorder) makeRoom() bool {
	switch {
	case r.err != nil:
	case r.pass.held:
		r.stream.Hold()
	case r.rec != nil:
		r.replay()
	default:
		r.check(r.begin())
	}
	return r.err == nil
}

func (r *Recorder) begin() error {
	switch {
	case r.dev == nil:
		return diag.Unmade("recorder")
	case r.closed:
		return r.name.Errorf("it is closed").Because(ErrClosed)
	case r.target != nil && !r.inFrame:
		return r.name.Errorf("its frame has ended").Remedy("call Target.Begin for the next")
	}
	if err := r.dev.state.Enter(); err != nil {
		return err
	}
	defer r.leave()
	rec, err := r.dev.tracker.Begin(r.name)
	if err != nil {
		return err
	}
	r.rec, *r.open = rec, rec
	r.stream.Open()
	return nil
}

// check records the error of a command, if it has one, and reports that it has none.
func (r *Recorder) check(err error) bool {
	if err != nil {
		r.fail(err)
	}
	return err == nil
}

// fail keeps the first error, and stops every later command.
func (r *Recorder) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.stream.Close()
}

func (r *Recorder) leave() {
	r.dev.state.Leave()
	runtime.KeepAlive(r) // Its cleanup must not run under a command.
}

func (r *Recorder) replay() {
	if r.check(r.dev.state.Enter()) {
		r.replayEntered()
		r.leave()
	}
}

func (r *Recorder) replayEntered() {
	r.dev.state.FlushForBinds()
	r.stream.Replay(r.dev.entries, r.rec.Commands)
}

// direct returns the command buffer, for what the stream cannot hold. If it succeeds, the caller must leave.
func (r *Recorder) direct() (vk.CommandBuffer, bool) {
	if !r.ready() || !r.check(r.dev.state.Enter()) {
		return vk.CommandBuffer{}, false
	}
	if r.pass.held {
		r.releasePass(false)
	}
	r.replayEntered()
	return r.rec.Commands, true
}

// Err returns the error that Submit would, if a command has been refused.
func (r *Recorder) Err() error {
	if r == nil || r.dev == nil {
		return diag.Unmade("recorder")
	}
	return r.err
}

// Submit sends the recording to the GPU, and does not wait for it. For a
// [Frame] in a window it also presents. Whether it succeeds or not, the
// recorder is empty afterwards.
func (r *Recorder) Submit() (Submission, error) {
	if r == nil {
		return Submission{}, r.Err()
	}
	defer r.dev.logFaults()
	defer r.Discard()
	r.check(r.checkAllEnded())
	if r.inFrame {
		return r.target.submit()
	}
	return r.send()
}

func (r *Recorder) checkAllEnded() error {
	switch {
	case r.pass.open:
		return r.name.Errorf("a pass is still open").
			Remedy("call EndRendering before Submit").
			Rule("VUID-vkEndCommandBuffer-commandBuffer-00060")
	case r.openTimers > 0:
		return r.name.Errorf("a timer is still running").Remedy("call EndTimer for each before Submit")
	case r.openLabels > 0:
		return r.name.Errorf("a label is still open").Remedy("call EndLabel for each before Submit")
	}
	return nil
}

// Discard drops the recording and its error, and lets go of what it named.
func (r *Recorder) Discard() {
	if r.rec != nil {
		r.rec.Discard()
	}
	if r.open != nil {
		*r.open = nil
	}
	r.rec, r.err, r.inFrame = nil, nil, false
	r.stream.Close()
	r.stream.Pushed = nil
	r.bound.forget()
	r.pass.end()
	r.waits = r.waits[:0]
	r.openTimers, r.openLabels = 0, 0
}

// Close discards the recording and ends the recorder. One that is dropped
// without Close is discarded when the garbage collector finds it.
func (r *Recorder) Close() error {
	if r != nil && r.dev != nil {
		r.Discard()
		r.closed = r.target == nil
	}
	return nil
}
