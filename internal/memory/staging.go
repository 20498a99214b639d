package memory

import (
	"context"
	"math/bits"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
)

const (
	minChunk = 256 << 10
	// MaxPiece is the most that should be staged in one call.
	MaxPiece = 4 << 20
	// maxKeptStaging bounds the chunks that are kept for reuse.
	maxKeptStaging = 32 << 20
	// StagingAlignment is a multiple of 4 and of every texel block's size.
	StagingAlignment = 96
)

// staging is the buffers that uploads pass through. The device's mutex guards it.
type staging struct {
	kept      []*chunk
	keptBytes uint64
	current   *chunk
	// stalledOn is the first submission that was not done when a wait for a chunk last timed out.
	stalledOn atomic.Uint64
}

// chunk is one staging buffer, which is filled from the front.
type chunk struct {
	Buffer
	used    uint64
	writers int // the pieces that are staged and not yet held by a batch
	kept    bool
}

// Staged is data in a staging buffer. It must be given to [Uploads.AddLocked].
type Staged struct {
	chunk        *chunk
	offset, size uint64
}

func (c *chunk) idleLocked() bool { return c.writers == 0 && c.Dev.HolderOfLocked(c.Mark()) == nil }

// reserveLocked takes room at the end of a chunk, or at its start if nothing uses it any more.
func (c *chunk) reserveLocked(size uint64) (Staged, bool) {
	if c.idleLocked() {
		c.used = 0
	}
	offset := alloc.AlignUp(c.used, StagingAlignment)
	if offset+size > c.Size {
		return Staged{}, false
	}
	c.used = offset + size
	c.writers++
	return Staged{c, offset, size}, true
}

// Stage copies data to where the GPU can read it, for a submission in progress. The caller has entered the device.
func (m *Manager) Stage(data []byte) (Staged, error) { return m.stage(data, submitting) }

// StageWrite is Stage for a caller that holds no lock, so that none is held for the copy or for
// an allocation. If the kept chunks are all in use, it submits them and waits a while for one.
func (m *Manager) StageWrite(data []byte) (Staged, error) { return m.stage(data, maySubmit) }

func (m *Manager) stage(data []byte, from caller) (Staged, error) {
	size := uint64(len(data))
	if size == 0 {
		return Staged{}, nil
	}
	staged, ok := m.reserve(size)
	if !ok {
		var err error
		if staged, err = m.reserveSlowly(size, from); err != nil {
			return Staged{}, err
		}
	}
	copy(staged.chunk.allocation.Bytes[staged.offset:], data)
	if err := m.Allocator.Flush(staged.chunk.allocation); err != nil {
		m.Dev.Mu.Lock()
		defer m.Dev.Mu.Unlock()
		staged.doneLocked()
		return Staged{}, err
	}
	return staged, nil
}

func (m *Manager) reserve(size uint64) (Staged, bool) {
	s := &m.staging
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	if s.current != nil {
		if staged, ok := s.current.reserveLocked(size); ok {
			return staged, true
		}
	}
	m.Dev.PollLocked()
	for _, c := range s.kept {
		if staged, ok := c.reserveLocked(size); ok {
			s.useLocked(c)
			return staged, true
		}
	}
	return Staged{}, false
}

// reserveSlowly waits for a chunk, or makes one.
func (m *Manager) reserveSlowly(size uint64, from caller) (Staged, error) {
	s := &m.staging
	m.Dev.Mu.Lock()
	// Chunks grow with their number, so that many small writes need few.
	room := max(min(max(minChunk, s.keptBytes), MaxPiece), 1<<bits.Len64(size-1))
	full := s.keptBytes+room > maxKeptStaging
	m.Dev.Mu.Unlock()
	if full && from == maySubmit {
		if staged, ok := m.awaitChunk(size); ok {
			return staged, nil
		}
		if err := m.Dev.Err(); err != nil {
			return Staged{}, err
		}
	}
	c, name := new(chunk), diag.Name{Kind: "staging buffer"}
	if err := m.initBuffer(context.Background(), &c.Buffer, name, room, 0, alloc.Upload, from); err != nil {
		return Staged{}, err
	}
	m.Dev.Mu.Lock()
	defer m.Dev.Mu.Unlock()
	c.kept = s.keptBytes+room <= maxKeptStaging
	if c.kept {
		s.kept = append(s.kept, c)
		s.keptBytes += room
	}
	staged, _ := c.reserveLocked(size)
	s.useLocked(c)
	return staged, nil
}

// useLocked makes a chunk the one that is being filled. One that is not kept lasts only while it is, or is in use.
func (s *staging) useLocked(next *chunk) {
	previous := s.current
	s.current = next
	if previous != nil && previous != next {
		previous.closeIfSpentLocked()
	}
}

func (c *chunk) closeIfSpentLocked() {
	if !c.kept && c.writers == 0 && c != c.manager.staging.current {
		c.CloseLocked()
	}
}

func (s Staged) doneLocked() {
	s.chunk.writers--
	s.chunk.closeIfSpentLocked()
}
