package device

import (
	"runtime"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/internal/stream"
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
	recording
	stream stream.Commands

	dev    *Device
	name   core.Name
	stamps uint64
	// open repeats rec, for the cleanup that discards it if the recorder is dropped.
	open    **core.Recording
	target  *Target // if this records a target's frames
	inFrame bool
	closed  bool
}

// recording is the state that ends with Submit or Discard.
type recording struct {
	// These let a command through unchecked. Whatever a check rests on clears them when it changes.
	canDraw, canDispatch bool
	push                 pushSegment // of the latest push
	pushType             any         // a nil *T, if Push has passed a T that goes in one piece
	pushStages           vk.ShaderStageFlags
	stamp                uint64 // changes with the pipeline and the pass

	maxVertices, maxInstances, maxIndices uint64

	rec      *core.Recording // nil until the first command
	err      error
	pipeline *Pipeline
	pushed   bool
	groups   []boundGroup
	vertex   []boundVertices
	indexed  bool
	pass     pass
	waits    []vk.SemaphoreSubmitInfo
}

// NewRecorder makes a recorder.
func (d *Device) NewRecorder(options RecorderOptions) (*Recorder, error) {
	if err := d.core.Err(); err != nil {
		return nil, err
	}
	return d.newRecorder(core.Name{Kind: "recorder", Label: options.Label}), nil
}

func (d *Device) newRecorder(name core.Name) *Recorder {
	r := &Recorder{dev: d, name: name, open: new(*core.Recording)}
	runtime.AddCleanup(r, func(open **core.Recording) {
		if *open != nil {
			(*open).Discard()
		}
	}, r.open)
	return r
}

// begin starts a recording if none is open, and reports that commands may be added.
func (r *Recorder) begin() bool {
	if r.stream.Full() {
		r.replay()
	}
	if r.err != nil || r.rec != nil {
		return r.err == nil
	}
	switch {
	case r.dev == nil:
		r.fail(core.Unmade("recorder"))
	case r.closed:
		r.fail(r.name.Errorf("it is closed").Because(ErrClosed))
	case r.target != nil && !r.inFrame:
		r.fail(r.name.Errorf("its frame has ended").Remedy("call Target.Begin for the next"))
	case r.enter():
		var err error
		if r.rec, err = r.dev.core.NewRecording(r.name); err != nil {
			r.fail(err)
		}
		*r.open = r.rec
		r.leave()
	}
	return r.err == nil
}

// fail keeps the first error, and sends every later command down its slow path, where it stops.
func (r *Recorder) fail(err error) {
	if r.err == nil {
		r.err = err
	}
	r.pipeline, r.push, r.pushType, r.pushed = nil, pushSegment{}, nil, false
	r.restamp()
	r.stream.Reset()
}

// refuse is fail for checks that return a *Error. It reports that there was one.
func (r *Recorder) refuse(err *Error) bool {
	if err != nil {
		r.fail(err)
	}
	return err != nil
}

// restamp has the next draw or dispatch check everything.
func (r *Recorder) restamp() {
	r.stamps++
	r.stamp, r.canDraw, r.canDispatch = r.stamps, false, false
}

func (r *Recorder) enter() bool {
	if err := r.dev.core.Enter(); err != nil {
		r.fail(err)
		return false
	}
	return true
}

func (r *Recorder) leave() {
	r.dev.core.Leave()
	runtime.KeepAlive(r) // Its cleanup must not run under a command.
}

func (r *Recorder) replay() {
	if r.enter() {
		r.stream.Replay(r.dev.entries, r.rec.Commands)
		r.leave()
	}
}

// direct returns the command buffer, for what the stream cannot hold. If it succeeds, the caller must leave.
func (r *Recorder) direct() (vk.CommandBuffer, bool) {
	if !r.begin() || !r.enter() {
		return vk.CommandBuffer{}, false
	}
	r.stream.Replay(r.dev.entries, r.rec.Commands)
	return r.rec.Commands, true
}

// hold keeps an object alive for the recording, and reports that it may be used.
func (r *Recorder) hold(o *core.Object) bool {
	if !r.begin() {
		return false
	}
	if err := r.rec.Hold(o); err != nil {
		r.fail(err)
	}
	return r.err == nil
}

func (r *Recorder) holdBuffer(command string, b *Buffer, usage vk.BufferUsageFlags, offset, size uint64) bool {
	if b == nil {
		return !r.refuse(r.name.Errorf("%s was given a nil buffer", command).Remedy("pass one from Device.NewBuffer"))
	}
	if !r.hold(&b.res.Object) {
		return false
	}
	if b.usage&usage != usage {
		return !r.refuse(r.name.Errorf("%s needs a buffer with %v, which %s lacks", command, usage, b.res.Name).Remedy("add it to BufferOptions.Usage"))
	}
	return !r.refuse(b.checkRange(offset, size))
}

func (r *Recorder) holdTexture(command string, t *Texture, usage vk.ImageUsageFlags) bool {
	if t == nil {
		return !r.refuse(r.name.Errorf("%s was given a nil texture", command).Remedy("pass one from Device.NewTexture"))
	}
	if !r.hold(&t.res.Object) {
		return false
	}
	if t.usage&usage != usage {
		return !r.refuse(r.name.Errorf("%s needs a texture with %v, which %s lacks", command, usage, t.res.Name).Remedy("add it to TextureOptions.Usage"))
	}
	return !r.refuse(t.checkUser(r.name, r))
}

// Err returns the error that Submit would, if a command has been refused.
func (r *Recorder) Err() error {
	if r == nil || r.dev == nil {
		return core.Unmade("recorder")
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
	defer r.Discard()
	if r.pass.open {
		r.fail(r.name.Errorf("a pass is still open").Remedy("call EndRendering before Submit").Rule("vkEndCommandBuffer-commandBuffer-00060"))
	}
	if r.inFrame {
		return r.target.submit()
	}
	return r.send()
}

func (r *Recorder) send() (Submission, error) {
	if _, ok := r.direct(); !ok {
		return Submission{}, r.err
	}
	defer r.leave()
	r.dev.queueMu.Lock()
	defer r.dev.queueMu.Unlock()
	return r.sendLocked(nil)
}

// sendLocked is send for a caller that has the command buffer from direct, and holds queueMu.
func (r *Recorder) sendLocked(signals []vk.SemaphoreSubmitInfo) (Submission, error) {
	s, err := r.dev.submitLocked(r.rec, r.waits, signals)
	if err == nil {
		r.rec = nil // It is the timeline's now.
	}
	return s, err
}

// Discard drops the recording and its error, and lets go of what it named.
func (r *Recorder) Discard() {
	if r.rec != nil {
		r.rec.Discard()
	}
	if r.inFrame = false; r.open != nil {
		*r.open = nil
	}
	r.stream.Reset()
	for i := range r.groups {
		r.groups[i] = boundGroup{offsets: r.groups[i].offsets[:0]}
	}
	r.recording = recording{groups: r.groups, vertex: r.vertex[:0], waits: r.waits[:0], pass: r.pass.ended()}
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

// Raw lends out the command buffer, for commands made through vk. Outside a
// pass they are ordered after everything before them. They find the pipeline,
// push constants and buffers bound, and each group that the pipeline's layout has
// a place for. They must leave textures in their resting layouts, and
// [Recorder.Keep] must name whatever else they use.
// Afterwards no pipeline, group or buffer is bound, and the viewport and the
// scissor are as they were. record must not close the device.
func (r *Recorder) Raw(record func(vk.CommandBuffer)) {
	r.sendGroupsForRaw()
	commands, ok := r.direct()
	if !ok {
		return
	}
	defer r.leave()
	if !r.pass.open {
		memoryBarrier(commands)
	}
	record(commands)
	clear(r.groups)
	r.pipeline, r.push, r.pushType, r.pushed, r.vertex, r.indexed = nil, pushSegment{}, nil, false, r.vertex[:0], false
	r.restamp()
	if r.pass.open && r.begin() {
		// Binding a pipeline whose viewport is static leaves ours undefined.
		r.setView()
	}
}

// Keep ties buffers, views, textures, samplers, pipelines and groups to the recording,
// as naming them in a command would. It is for what raw commands use, or shaders
// reach by address. Every binding of a group then counts as used.
func (r *Recorder) Keep(objects ...interface{ Close() error }) {
	for _, object := range objects {
		switch o := object.(type) {
		case *Buffer:
			r.holdBuffer("Keep", o, 0, 0, 0)
		case *Texture:
			r.holdTexture("Keep", o, 0)
		case *BufferView:
			if o != nil {
				r.hold(&o.res.Object)
			}
		case *Sampler:
			if o != nil {
				r.hold(&o.res.Object)
			}
		case *Pipeline:
			if o != nil {
				r.hold(&o.object)
			}
		case Group:
			if use := r.useGroup(core.SetOf(o)); use != nil {
				use.ConsumeUnseen(nil)
			}
		default:
			r.fail(r.name.Errorf("Keep cannot keep a %T", object).Remedy("pass buffers, views, textures, samplers, pipelines and groups"))
		}
	}
}
