package device

import (
	"context"
	"math/bits"
	"reflect"
	"runtime"

	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/raw"
)

// Reserve lends a recording room for count values in a buffer made with [BufferOptions.Ring].
// The GPU reads them in place, from the offset that it returns, which suits every usage of the buffer
// and fits a uint32. They are packed as in any slice, so for a dynamic offset to each value use
// [Put]. T must be plain data, as for [Bytes].
//
// Set every value: they start as arbitrary bytes, and may be slow to read. The slice must not be touched
// once the recording is submitted or discarded. Closing the ring leaves it valid, but closing
// the device unmaps it, so that must not happen while any goroutine fills a ring.
//
// If submitted work fills the ring, Reserve waits for it, or until ctx ends. An error also
// ends the recording, like that of any command, and Submit returns it.
func Reserve[T any](ctx context.Context, r *Recorder, ring *Buffer, count int) ([]T, uint64, error) {
	overflow, size := bits.Mul64(uint64(count), uint64(raw.Size[T]()))
	if count < 0 || overflow != 0 {
		return nil, 0, r.refuseCount(count)
	}
	claim, part, offset := r.cut(ctx, ring, size)
	if claim == nil {
		return nil, 0, r.Err()
	}
	if _, known := claim.Plain.(*T); !known && !checkPlain[T](r, claim) {
		return nil, 0, r.err
	}
	return raw.Values[T](part, count), offset, nil
}

// Put is [Reserve] for one value, which it copies in. It returns the dynamic offset to give
// [Recorder.BindGroup], and leaves any error to Submit.
func Put[T any](ctx context.Context, r *Recorder, ring *Buffer, value T) (offset uint32) {
	claim, part, at := r.cut(ctx, ring, uint64(raw.Size[T]()))
	if claim == nil {
		return 0
	}
	if _, known := claim.Plain.(*T); !known && !checkPlain[T](r, claim) {
		return 0
	}
	*raw.At[T](part) = value
	runtime.KeepAlive(r) // Its cleanup would let go of the ring.
	return uint32(at)
}

// cut returns the next part of a ring, its offset, and the claim that it came from, which is nil after an error.
func (r *Recorder) cut(ctx context.Context, ring *Buffer, size uint64) (*memory.Claim, []byte, uint64) {
	var claim *memory.Claim
	recording := r != nil && r.rec != nil && r.err == nil && !r.dev.state.Failed()
	if recording && ring != nil && ring.dev == r.dev && !ring.closed.Load() && ring.res.Ring != nil {
		claim = ring.res.Ring.ClaimOf(&r.rec.Holder)
	}
	if claim == nil || !claim.Fits(size) {
		claim = r.extendClaim(ctx, ring, size)
		if claim == nil {
			return nil, nil, 0
		}
	}
	part, offset := claim.Cut(size)
	runtime.KeepAlive(r) // Its cleanup would end the claim.
	return claim, part, offset
}

// extendClaim makes every check, and returns a claim that has room for size bytes, or nil.
func (r *Recorder) extendClaim(ctx context.Context, ring *Buffer, size uint64) *memory.Claim {
	if r == nil || !r.ready() || !r.check(r.holdRing(ring)) {
		return nil
	}
	claim, err := ring.res.Ring.Extend(ctx, &r.rec.Holder, size)
	r.check(err)
	return claim
}

func (r *Recorder) holdRing(ring *Buffer) error {
	if err := r.dev.state.Err(); err != nil {
		return err
	}
	if err := r.holdBuffer("Reserve or Put", ring, 0, 0, 0); err != nil {
		return err
	}
	if ring.res.Ring == nil {
		return r.name.Errorf("%s is not a ring", ring.res.Name).Remedy("make it with BufferOptions.Ring, or use Write")
	}
	return nil
}

// checkPlain refuses a type that a GPU cannot share, or else spares the claim's next part the check.
func checkPlain[T any](r *Recorder, claim *memory.Claim) bool {
	t := reflect.TypeFor[T]()
	if err := raw.Plain(t); err != nil {
		return r.check(r.name.Errorf("%v cannot go in a ring", t).Remedy("%v", err))
	}
	claim.Plain = (*T)(nil)
	return true
}

func (r *Recorder) refuseCount(count int) error {
	if r != nil && r.ready() {
		r.fail(r.name.Errorf("Reserve was asked for %d values", count).Remedy("ask for zero or more that fit the ring"))
	}
	return r.Err()
}
