package track

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// Semaphores are those that a recording waits for and signals, beside the device's timeline.
type Semaphores struct{ Waits, Signals []vk.SemaphoreSubmitInfo }

// Submit ends a recording, sends it to the queue behind the uploads, and returns its number on
// the timeline. Without a recording it sends the uploads alone, if there are any. If it fails,
// the recording is the caller's to discard, and the uploads wait for the next try.
// The caller has entered the device, and holds the queue's lock.
func (t *Tracker) Submit(queue vk.Queue, r *Recording, semaphores Semaphores) (uint64, error) {
	// Held throughout, so that a submission sees one moment. Otherwise a handle
	// could reach a buffer before its record reached the table, or a texture
	// could reach a bound group before its own upload.
	uploads := &t.memory.Uploads
	uploads.Mu.Lock()
	defer uploads.Mu.Unlock()
	user := t.dev.Name
	if r != nil {
		user = r.Sets.User
		if err := r.finish(); err != nil {
			return 0, t.dev.Fail(user, err)
		}
	}
	if t.Watch != nil {
		if err := t.Watch.Upload(); err != nil {
			return 0, t.dev.Fail(user, err)
		}
	}
	ahead, batch, err := t.recordAhead(user, r != nil)
	if err != nil {
		return 0, t.dev.Fail(user, err)
	}
	holders, counts := make([]*life.Holder, 0, 3), Counts{}
	if batch != nil {
		holders = append(holders, batch)
	}
	for _, part := range [...]*Recording{ahead, r} {
		if part != nil {
			holders = append(holders, &part.Holder)
			counts = Counts{counts.Barriers + part.counts.Barriers, counts.Copies + part.counts.Copies}
		}
	}
	if len(holders) == 0 {
		return t.dev.Submitted(), nil
	}
	serial, err := t.beginSubmit(r, holders)
	if err == nil {
		err = t.enqueue(queue, ahead, r, semaphores, serial)
		t.endSubmit(holders, counts, err == nil)
	}
	if err != nil {
		if ahead != nil {
			ahead.Discard()
		}
		return 0, t.dev.Fail(user, err)
	}
	t.foreign = false
	uploads.SubmittedLocked()
	return serial, nil
}

// NoteForeignWork orders the next submission after work that was sent to the queue
// by someone else. The caller holds the queue's lock.
func (t *Tracker) NoteForeignWork() { t.foreign = true }

// NoteForeignMemory says that the user may have mapped a buffer, and may read there what any submission writes.
func (t *Tracker) NoteForeignMemory() { t.foreignMemory.Store(true) }

// laterAccesses returns all that may follow a submission.
func (t *Tracker) laterAccesses() scope {
	if t.foreignMemory.Load() {
		return anyAccess.with(hostRead)
	}
	return anyAccess
}

// finish adds what the recording's tables need, and its last barrier, and ends its command buffer.
func (r *Recording) finish() error {
	if err := r.prepareChecks(); err != nil {
		return err
	}
	capturing := r.checks.readback != nil
	for i := range r.tables {
		use := &r.tables[i]
		if err := use.Prepare(r.tracker.memory); err != nil {
			return err
		}
		capturing = capturing || use.Readback != nil
	}
	if capturing {
		r.captureFaults()
	}
	if r.window.part.Image != 0 {
		r.present()
	}
	results := r.Queries.CopyResults(r.Commands)
	r.counts.Copies += results
	if capturing || len(r.readbacks) > 0 || results > 0 {
		r.join(anyAccess.with(hostRead)) // Waiting for the work is not enough for the CPU to see it.
	} else if r.unjoined() || len(r.entering) > 0 {
		r.join(r.tracker.laterAccesses())
	}
	return r.Commands.EndCommandBuffer()
}

// recordAhead returns an ended recording of what must come first, or nil, and the holder of the uploads in it.
func (t *Tracker) recordAhead(user diag.Name, workFollows bool) (*Recording, *life.Holder, error) {
	waiting, batch := t.memory.Uploads.WaitingLocked()
	if batch == nil && !(t.foreign && workFollows) {
		return nil, nil, nil
	}
	r, err := t.Begin(user)
	if err != nil {
		return nil, nil, err
	}
	if batch != nil {
		t.uploads.record(r, waiting)
	} else {
		r.join(anyAccess)
	}
	if err := r.Commands.EndCommandBuffer(); err != nil {
		r.Discard()
		return nil, nil, err
	}
	return r, batch, nil
}

func (t *Tracker) beginSubmit(r *Recording, holders []*life.Holder) (uint64, error) {
	t.dev.Mu.Lock()
	defer t.dev.Mu.Unlock()
	t.dev.PollLocked()
	if r != nil {
		if err := r.Sets.CheckAtSubmitLocked(); err != nil {
			return 0, err
		}
	}
	return t.dev.BeginSubmitLocked(holders), nil
}

func (t *Tracker) endSubmit(holders []*life.Holder, counts Counts, accepted bool) {
	t.dev.Mu.Lock()
	defer t.dev.Mu.Unlock()
	t.dev.EndSubmitLocked(holders, accepted)
	if accepted {
		t.latest = counts
	}
}

// enqueue starts a batch at each command buffer that waits for something, so that those before it need not.
func (t *Tracker) enqueue(queue vk.Queue, ahead, r *Recording, s Semaphores, serial uint64) error {
	b := &t.batches
	b.reset()
	if ahead != nil {
		b.add(ahead.Commands)
	}
	if r != nil {
		b.wait(s.Waits...)
		if r.window.before != (vk.CommandBuffer{}) {
			b.add(r.window.before)
		}
		if r.window.part.Image != 0 {
			b.wait(r.window.acquired)
		}
		b.add(r.Commands)
	}
	b.signal(s.Signals...)
	b.signal(vk.SemaphoreSubmitInfo{Semaphore: t.dev.Timeline, Value: serial, StageMask: vk.PipelineStage2AllCommands})
	return queue.QueueSubmit2(b.infos[:b.count], 0)
}
