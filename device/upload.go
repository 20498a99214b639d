package device

import (
	"math/bits"
	"sync"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

const (
	minStaging = 256 << 10
	// maxKeptStaging bounds the staging buffers that are kept for reuse.
	maxKeptStaging = 32 << 20
	// Past these, uploads are submitted without waiting for the next recording.
	maxStagedBytes, maxStagedUploads = 32 << 20, 1024
	// stagingAlignment is a multiple of 4 and of every texel block's size.
	stagingAlignment = 96
)

// uploader gathers writes to buffers and textures, which go to the queue ahead of the next recording.
type uploader struct {
	mu      sync.Mutex
	open    *core.Recording // holds what the uploads name; it has no commands until it is sealed
	waiting []upload
	spoiled bool              // open must be restarted, since sealing it failed
	sealed  []*core.Recording // ended, and not yet accepted by the queue
	staging *Buffer           // the one being filled
	used    uint64
	kept    []*Buffer
	bytes   uint64
	count   int
}

// upload is a write that is not yet recorded. It is a plain value, so that keeping it allocates nothing.
type upload struct {
	buffer  *Buffer  // the target is one
	texture *Texture // of these
	at      uint64   // in the buffer
	box     box      // in the texture
	// fresh is the size of a new target, all of which the upload initializes.
	// Even Close cannot free that memory until the upload is submitted.
	fresh uint64

	from         vk.Buffer // where the data is staged
	offset, size uint64
	again        bool // an earlier upload of the recording has the same target
}

func (u *upload) target() *core.Object {
	if u.buffer != nil {
		return &u.buffer.res.Object
	}
	return &u.texture.res.Object
}

func (u *upload) record(commands vk.CommandBuffer) {
	if u.again {
		memoryBarrier(commands)
	}
	switch {
	case u.buffer != nil:
		u.buffer.copyIn(commands, u)
	case u.fresh > 0:
		u.texture.initialize(commands, u)
	default:
		u.texture.copyIn(commands, u.box, u.from, u.offset)
	}
}

// upload stages data for the next submission. If it fails, the target is as it was.
func (d *Device) upload(next upload, data []byte) error {
	if err := d.core.Enter(); err != nil {
		return err
	}
	defer d.core.Leave()
	u := &d.uploads
	u.mu.Lock()
	// If someone has the queue we do not wait for it: the next upload tries again.
	if (u.bytes > maxStagedBytes || u.count > maxStagedUploads) && d.queueMu.TryLock() {
		u.mu.Unlock()
		_, err := d.submitLocked(nil, nil, nil)
		d.queueMu.Unlock()
		if err != nil {
			return err
		}
		u.mu.Lock()
	}
	defer u.mu.Unlock()
	return d.core.Fail(next.target().Name, u.addLocked(d, &next, data))
}

// heldUploader is a Device whose uploader's lock is held.
type heldUploader Device

func (h *heldUploader) Write(buffer interface{ Handle() vk.Buffer }, offset uint64, data []byte) error {
	d, next := (*Device)(h), upload{buffer: buffer.(*Buffer), at: offset}
	return d.core.Fail(next.target().Name, d.uploads.addLocked(d, &next, data))
}

func (u *uploader) addLocked(d *Device, next *upload, data []byte) (err error) {
	target := next.target()
	if err := target.Usable(&d.core, target.Name); err != nil {
		return err
	}
	if u.open == nil {
		if u.open, err = d.core.NewRecording(target.Name); err != nil {
			return err
		}
	}
	if next.size = uint64(len(data)); next.size > 0 {
		if err := u.stageLocked(d, data, next); err != nil {
			return err
		}
	}
	// Held last, so that a new target whose upload fails is freed at once.
	next.again, u.open.User = u.open.Holds(target), target.Name
	if err := u.open.Hold(target); err != nil {
		return err
	}
	u.waiting = append(u.waiting, *next)
	u.bytes += next.fresh + next.size
	u.count++
	return nil
}

func (u *uploader) stageLocked(d *Device, data []byte, staged *upload) error {
	offset := alloc.AlignUp(u.used, stagingAlignment)
	if u.staging == nil || offset+staged.size > u.staging.Size() {
		if err := u.nextStagingLocked(d, staged.size); err != nil {
			return err
		}
		offset = 0
	}
	copy(u.staging.memory.Bytes[offset:], data)
	staged.from, staged.offset, u.used = u.staging.Handle(), offset, offset+staged.size
	return d.memory.Flush(u.staging.memory)
}

// nextStagingLocked gives the open recording a staging buffer that no other recording holds.
func (u *uploader) nextStagingLocked(d *Device, size uint64) error {
	c := &d.core
	var keptBytes uint64
	c.Mu.Lock()
	c.PollLocked()
	for _, b := range u.kept {
		if keptBytes += b.Size(); b.Size() >= size && !b.res.SharedLocked() {
			u.open.HoldLocked(&b.res.Object)
			c.Mu.Unlock()
			u.staging = b
			return nil
		}
	}
	c.Mu.Unlock()
	rounded := max(minStaging, uint64(1)<<bits.Len64(size-1))
	keep := keptBytes+rounded <= maxKeptStaging
	if keep || size < minStaging {
		size = rounded
	}
	b, err := d.newBuffer(core.Name{Kind: "staging buffer"}, size, 0, alloc.Upload)
	if err != nil {
		return err
	}
	c.Mu.Lock()
	defer c.Mu.Unlock()
	u.open.HoldLocked(&b.res.Object)
	if u.staging = b; keep {
		u.kept = append(u.kept, b)
	} else {
		b.res.CloseLocked()
	}
	return nil
}

// sealLocked records the waiting uploads. If it fails they go on waiting, since their callers were told that they are made.
func (u *uploader) sealLocked() error {
	rec := u.open
	if rec == nil {
		return nil
	}
	if u.spoiled {
		if err := rec.Restart(); err != nil {
			return err
		}
	}
	memoryBarrier(rec.Commands)
	for i := range u.waiting {
		u.waiting[i].record(rec.Commands)
	}
	memoryBarrier(rec.Commands)
	err := rec.Commands.EndCommandBuffer()
	if u.spoiled = err != nil; u.spoiled {
		return err
	}
	clear(u.waiting)
	u.open, u.staging, u.waiting, u.sealed = nil, nil, u.waiting[:0], append(u.sealed, rec)
	return nil
}

func (u *uploader) submittedLocked() {
	clear(u.sealed)
	u.sealed, u.bytes, u.count = u.sealed[:0], 0, 0
}
