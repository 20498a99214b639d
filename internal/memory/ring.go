package memory

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// minRingAlignment suits every Go type, vertex attribute, index and indirect command, and a shader's vec4.
const minRingAlignment = 16

// Ring lends parts of a mapped buffer to recordings, each until it ends. It is safe for concurrent use.
//
// A recording takes a segment under the device's mutex, and cuts parts from it with no lock. Segments go
// round the buffer in order, but step over those of open recordings, so that a slow one stops no other.
type Ring struct {
	dev       *life.Device
	name      diag.Name
	bytes     []byte
	alignment uint64
	// claims is replaced, under the device's mutex, when more recordings use the ring than ever did at once.
	claims atomic.Pointer[[]markedClaim]

	// The device's mutex guards the rest.
	segments []segment // in order of offset
	head     uint64    // where the search for room starts; never inside a segment
}

// markedClaim belongs to the holder that has set its mark. A holder that ends loses its marks, and so the claim.
type markedClaim struct {
	mark life.Mark
	*Claim
}

// Claim is a recording's use of a ring. While the recording is open, only its goroutine touches next, end and Plain.
type Claim struct {
	next, end uint64 // what is left of its latest segment
	ring      *Ring
	// Plain is a nil *T, for the latest T that was found to be plain data.
	Plain any

	// The device's mutex guards these.
	work  life.Work // zero if the claim is free
	taken uint64    // the size of its segments
	_     [64]byte  // Two goroutines' claims share no cache line.
}

func newRing(dev *life.Device, name diag.Name, bytes []byte, alignment uint64) *Ring {
	r := &Ring{dev: dev, name: name, bytes: bytes, alignment: alignment}
	r.claims.Store(new([]markedClaim))
	return r
}

// ringAlignment returns the alignment that makes an offset valid for every usage of a buffer.
func ringAlignment(limits *vk.PhysicalDeviceLimits, usage vk.BufferUsageFlags) uint64 {
	alignment := uint64(minRingAlignment)
	if usage&vk.BufferUsageUniformBuffer != 0 {
		alignment = max(alignment, limits.MinUniformBufferOffsetAlignment)
	}
	if usage&vk.BufferUsageStorageBuffer != 0 {
		alignment = max(alignment, limits.MinStorageBufferOffsetAlignment)
	}
	if usage&(vk.BufferUsageUniformTexelBuffer|vk.BufferUsageStorageTexelBuffer) != 0 {
		alignment = max(alignment, limits.MinTexelBufferOffsetAlignment)
	}
	return alignment
}

// ClaimOf returns the claim of an open recording, or nil if it has had no part yet. It takes no lock.
func (r *Ring) ClaimOf(h *life.Holder) *Claim {
	for _, c := range *r.claims.Load() {
		if h.Has(c.mark) {
			return c.Claim
		}
	}
	return nil
}

// Fits reports that Cut can give a part of so many bytes.
func (c *Claim) Fits(size uint64) bool { return size <= c.end-c.next }

// Cut returns the next part of the claim's segment, and its offset in the buffer.
func (c *Claim) Cut(size uint64) ([]byte, uint64) {
	offset, mask := c.next, c.ring.alignment-1
	c.next = min((offset+size+mask)&^mask, c.end) // The buffer's end need not be aligned.
	return c.ring.bytes[offset : offset+size], offset
}

// Extend returns the claim of an open recording, with room for a part of size bytes. It waits
// for submitted work if that is what it takes. The recording holds the buffer, and the caller no lock.
func (r *Ring) Extend(ctx context.Context, h *life.Holder, size uint64) (*Claim, error) {
	if size > r.size() {
		return nil, r.name.Errorf("a part of %d bytes can never fit in its %d", size, r.size()).
			Remedy("raise BufferOptions.Size, or reserve less")
	}
	c := r.claim(h)
	for !c.Fits(size) {
		inTheWay, err := r.extend(c, size)
		if inTheWay != (life.Work{}) {
			err = inTheWay.Wait(ctx, r.dev)
		}
		if err != nil {
			return nil, err
		}
	}
	return c, nil
}

// claim is ClaimOf that makes one if need be.
func (r *Ring) claim(h *life.Holder) *Claim {
	if c := r.ClaimOf(h); c != nil {
		return c
	}
	r.dev.Mu.Lock()
	r.sweepLocked()
	c := r.freeClaimLocked()
	c.work = life.WorkOfLocked(h)
	r.dev.Mu.Unlock()
	h.Set(c.mark)
	return c.Claim
}

func (r *Ring) freeClaimLocked() markedClaim {
	claims := *r.claims.Load()
	for _, c := range claims {
		if c.work == (life.Work{}) {
			return c
		}
	}
	c := markedClaim{r.dev.NewMarkLocked(), &Claim{ring: r}}
	more := append(slices.Clip(claims), c)
	r.claims.Store(&more)
	return c
}

// extend gives a claim a new segment, or else returns the submission to wait for.
func (r *Ring) extend(c *Claim, size uint64) (inTheWay life.Work, err error) {
	r.dev.Mu.Lock()
	defer r.dev.Mu.Unlock()
	r.trimLocked(c)
	r.sweepLocked()
	return r.placeLocked(c, size)
}

func (r *Ring) fullLocked(c *Claim, size uint64) error {
	var open, own uint64
	for _, s := range r.segments {
		if s.openLocked() {
			open += s.to - s.from
		}
		if s.claim == c {
			own += s.to - s.from
		}
	}
	return r.name.Errorf("it has no room for a part of %d bytes: recordings that are not yet submitted have %d "+
		"of its %d, this one %d of them, in parts aligned to %d", size, open, r.size(), own, r.alignment).
		Remedy("raise BufferOptions.Size, or submit sooner")
}

func (r *Ring) size() uint64 { return uint64(len(r.bytes)) }

// destroyLocked runs when no recording holds the buffer, so none has a claim's mark.
func (r *Ring) destroyLocked() {
	for _, c := range *r.claims.Load() {
		r.dev.FreeMarkLocked(c.mark)
	}
	r.claims.Store(new([]markedClaim))
}
