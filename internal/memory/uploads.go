package memory

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Past these, uploads should be submitted without waiting for the next recording.
const (
	maxStagedBytes = maxKeptStaging / 2
	maxNewBytes    = 32 << 20
	maxUploads     = 1024
)

// Upload is a write to a buffer or a texture that is not yet recorded. Its parts happen in this order.
type Upload struct {
	Target *resource.Resource
	// New is the size of a target that has just been made, and whose contents are undefined.
	// Even Close cannot free that memory until the upload is submitted.
	New uint64
	// Initial is the layout of a New texture. One that was made elsewhere keeps its contents through it.
	Initial vk.ImageLayout
	// Zero clears a whole texture, or a buffer from ZeroFrom on.
	Zero     bool
	ZeroFrom uint64

	// The staged data, if there is any, goes to At in a buffer, or to Box in a texture.
	At           uint64
	Box          resource.Box
	From         vk.Buffer
	Offset, Size uint64

	// Mips, unless it is zero, makes the texture's other levels from its first.
	Mips resource.MipChain
}

// Uploads gathers writes, which go to the queue ahead of the next recording.
type Uploads struct {
	Mu      lock.Mutex[lock.Uploads]
	dev     *life.Device
	waiting []Upload
	batch   *batch // holds what they name

	stagedBytes, newBytes uint64
	large                 atomic.Bool

	spare []*batch // guarded by the device's mutex
}

type batch struct {
	life.Holder
	uploads *Uploads
}

// EndedLocked is for package life.
func (b *batch) EndedLocked(bool) {
	const maxSpare = 4
	if len(b.uploads.spare) < maxSpare {
		b.uploads.spare = append(b.uploads.spare, b)
	}
}

// Add puts an upload after the others. It fails only if the target is closed.
func (u *Uploads) Add(next *Upload, data Staged) error {
	u.Mu.Lock()
	defer u.Mu.Unlock()
	return u.AddLocked(next, data)
}

// AddLocked is Add with u.Mu held.
func (u *Uploads) AddLocked(next *Upload, data Staged) error {
	u.dev.Mu.Lock()
	defer u.dev.Mu.Unlock()
	if data.chunk != nil {
		defer data.doneLocked()
	}
	if err := next.Target.Usable(u.dev, next.Target.Name); err != nil {
		return err
	}
	if u.batch == nil {
		u.beginLocked()
	}
	u.batch.HoldLocked(&next.Target.Object)
	if data.chunk != nil {
		u.batch.HoldLocked(&data.chunk.Object)
		next.From, next.Offset, next.Size = data.chunk.Buffer.Buffer(), data.offset, data.size
	}
	u.waiting = append(u.waiting, *next)
	u.stagedBytes += data.size
	u.newBytes += next.New
	if u.stagedBytes >= maxStagedBytes || u.newBytes > maxNewBytes || len(u.waiting) > maxUploads {
		u.large.Store(true)
	}
	return nil
}

func (u *Uploads) beginLocked() {
	if n := len(u.spare); n > 0 {
		u.batch, u.spare = u.spare[n-1], u.spare[:n-1]
	} else {
		u.batch = &batch{uploads: u}
	}
	u.batch.BeginLocked(u.dev, u.batch)
}

// Large reports that so much is waiting that it should be submitted.
func (u *Uploads) Large() bool { return u.large.Load() }

// WaitingLocked returns the uploads in order, and the holder to submit with them. u.Mu is held.
func (u *Uploads) WaitingLocked() ([]Upload, *life.Holder) {
	if u.batch == nil {
		return nil, nil
	}
	return u.waiting, &u.batch.Holder
}

// SubmittedLocked forgets the uploads, once the queue has taken them. Until then they
// go on waiting through any failure, since their callers were told that they are made.
func (u *Uploads) SubmittedLocked() {
	if u.batch == nil {
		return
	}
	clear(u.waiting)
	u.waiting, u.batch = u.waiting[:0], nil
	u.stagedBytes, u.newBytes = 0, 0
	u.large.Store(false)
}
