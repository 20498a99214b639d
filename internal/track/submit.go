package track

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/table"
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
	ahead, batch, err := t.recordUploads(user)
	if err != nil {
		return 0, t.dev.Fail(user, err)
	}
	holders, buffers := make([]*life.Holder, 0, 3), make([]vk.CommandBufferSubmitInfo, 0, 2)
	if ahead != nil {
		holders = append(holders, batch, &ahead.Holder)
		buffers = append(buffers, vk.CommandBufferSubmitInfo{CommandBuffer: ahead.Commands})
	}
	if r != nil {
		holders = append(holders, &r.Holder)
		buffers = append(buffers, vk.CommandBufferSubmitInfo{CommandBuffer: r.Commands})
	}
	if len(buffers) == 0 {
		return t.dev.Submitted(), nil
	}
	serial, err := t.beginSubmit(r, holders)
	if err == nil {
		err = t.enqueue(queue, buffers, semaphores, serial)
		t.dev.Mu.Lock()
		t.dev.EndSubmitLocked(holders, err == nil)
		t.dev.Mu.Unlock()
	}
	if err != nil {
		if ahead != nil {
			ahead.Discard()
		}
		return 0, t.dev.Fail(user, err)
	}
	uploads.SubmittedLocked()
	return serial, nil
}

// finish adds what the recording's tables need, and ends its command buffer.
func (r *Recording) finish() error {
	for i := range r.tables {
		use := &r.tables[i]
		if err := use.Prepare(r.tracker.memory); err != nil {
			return err
		}
		if use.Readback != nil {
			r.captureFaults(use)
		}
	}
	if len(r.readbacks) > 0 {
		HostBarrier(r.Commands)
	}
	return r.Commands.EndCommandBuffer()
}

// captureFaults copies a table's faults for the CPU, and zeroes them for the next submission.
func (r *Recording) captureFaults(use *table.Use) {
	faults := use.Table.Faults.Buffer()
	MemoryBarrier(r.Commands)
	r.Commands.CmdCopyBuffer(faults, use.Readback.Buffer(), []vk.BufferCopy{{Size: table.FaultBytes}})
	MemoryBarrier(r.Commands)
	r.Commands.CmdFillBuffer(faults, 0, table.FaultBytes, 0)
	HostBarrier(r.Commands)
}

// recordUploads returns an ended recording of the waiting uploads and their holder, or nil if there are none.
func (t *Tracker) recordUploads(user diag.Name) (*Recording, *life.Holder, error) {
	waiting, batch := t.memory.Uploads.WaitingLocked()
	if batch == nil {
		return nil, nil, nil
	}
	r, err := t.Begin(user)
	if err != nil {
		return nil, nil, err
	}
	t.uploads.record(r.Commands, waiting)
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

// enqueue gives the semaphores to the last command buffer, so that uploads need not wait for them.
func (t *Tracker) enqueue(queue vk.Queue, buffers []vk.CommandBufferSubmitInfo, s Semaphores, serial uint64) error {
	signals := append(make([]vk.SemaphoreSubmitInfo, 0, 4), s.Signals...)
	signals = append(signals, vk.SemaphoreSubmitInfo{
		Semaphore: t.dev.Timeline, Value: serial, StageMask: vk.PipelineStage2AllCommands,
	})
	if len(buffers) == 1 || len(s.Waits) == 0 {
		return queue.QueueSubmit2([]vk.SubmitInfo2{
			{CommandBufferInfos: buffers, WaitSemaphoreInfos: s.Waits, SignalSemaphoreInfos: signals},
		}, 0)
	}
	return queue.QueueSubmit2([]vk.SubmitInfo2{
		{CommandBufferInfos: buffers[:1]},
		{CommandBufferInfos: buffers[1:], WaitSemaphoreInfos: s.Waits, SignalSemaphoreInfos: signals},
	}, 0)
}
