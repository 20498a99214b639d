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
	open    *core.Recording
	sealed  []*core.Recording // ended, and not yet accepted by the queue
	staging *Buffer           // the one being filled
	used    uint64
	kept    []*Buffer
	bytes   uint64
	count   int
}

// upload is data in a staging buffer, and where to record its copy.
type upload struct {
	commands     vk.CommandBuffer
	from         vk.Buffer
	offset, size uint64
}

func (u upload) toBuffer(b *Buffer, offset uint64) {
	if u.size > 0 {
		u.commands.CmdCopyBuffer(u.from, b.Handle(), []vk.BufferCopy{{SrcOffset: u.offset, DstOffset: offset, Size: u.size}})
	}
}

// upload stages data, and has record copy it to target. fresh is the size of
// a new target, whose memory even Close cannot free until the upload is submitted.
func (d *Device) upload(target *core.Object, data []byte, fresh uint64, record func(upload)) error {
	if err := d.core.Enter(); err != nil {
		return err
	}
	defer d.core.Leave()
	u := &d.uploads
	u.mu.Lock()
	// Whoever has the queue may be our own caller, by way of a set's Owner, and is about to submit.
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
	u.bytes += fresh
	return d.core.Fail(target.Name, u.addLocked(d, target, data, record))
}

func (u *uploader) addLocked(d *Device, target *core.Object, data []byte, record func(upload)) (err error) {
	if u.open == nil {
		if u.open, err = d.core.NewRecording(target.Name); err != nil {
			return err
		}
		memoryBarrier(u.open.Commands)
	}
	again := u.open.Holds(target)
	u.open.User = target.Name
	if err := u.open.Hold(target); err != nil {
		return err
	}
	staged := upload{commands: u.open.Commands, size: uint64(len(data))}
	if len(data) > 0 {
		if err := u.stageLocked(d, data, &staged); err != nil {
			return err
		}
	}
	if again {
		memoryBarrier(u.open.Commands)
	}
	record(staged)
	u.bytes += staged.size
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

// sealLocked ends the open recording.
func (u *uploader) sealLocked(d *Device) error {
	rec := u.open
	if rec == nil {
		return nil
	}
	u.open, u.staging = nil, nil
	memoryBarrier(rec.Commands)
	if err := rec.Commands.EndCommandBuffer(); err != nil {
		rec.Discard()
		return err
	}
	u.sealed = append(u.sealed, rec)
	return nil
}

func (u *uploader) submittedLocked() {
	clear(u.sealed)
	u.sealed, u.bytes, u.count = u.sealed[:0], 0, 0
}
