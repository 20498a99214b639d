package device

import (
	"context"
	"math"
	"math/bits"
	"reflect"
	"runtime"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/vk"
)

// Reserve lends a recording room for count values in a buffer made with [BufferOptions.Ring].
// The GPU reads them in place, from offset on, which suits every usage of the buffer and fits
// a uint32. They are packed as in any slice, so for a dynamic offset to each value use [Put].
// T must be plain data, as for [Bytes].
//
// Set every value: they start as leftovers, and may be slow to read. The slice must not be touched
// once the recording is submitted or discarded, or the device is closed.
//
// If submitted work fills the ring, Reserve waits for it, or until ctx ends. An error also
// ends the recording, like that of any command, and Submit returns it.
func Reserve[T any](ctx context.Context, r *Recorder, ring *Buffer, count int) (values []T, offset uint64, err error) {
	overflow, size := bits.Mul64(uint64(count), uint64(raw.Size[T]()))
	claim := r.claimOn(ring)
	if claim == nil || !knownPlain[T](claim) || count < 0 || overflow != 0 || !claim.Fits(size) {
		claim, err = extendClaim[T](ctx, r, ring, count)
		if err != nil {
			return nil, 0, err
		}
	}
	part, offset := claim.Cut(size)
	runtime.KeepAlive(r) // Its cleanup would end the claim.
	return raw.Values[T](part, count), offset, nil
}

// Put is [Reserve] for one value, which it copies in. It returns the dynamic offset to give
// [Recorder.BindGroup], and leaves any error to Submit.
func Put[T any](ctx context.Context, r *Recorder, ring *Buffer, value T) (offset uint32) {
	size := uint64(raw.Size[T]())
	claim := r.claimOn(ring)
	if claim == nil || !knownPlain[T](claim) || !claim.Fits(size) {
		var err error
		claim, err = extendClaim[T](ctx, r, ring, 1)
		if err != nil {
			return 0
		}
	}
	part, at := claim.Cut(size)
	raw.Values[T](part, 1)[0] = value
	runtime.KeepAlive(r)
	return uint32(at)
}

// claimOn returns the recording's claim on a ring, if it has one and nothing stands against using it.
func (r *Recorder) claimOn(ring *Buffer) *memory.Claim {
	if r == nil || r.rec == nil || r.err != nil || r.dev.state.Failed() {
		return nil
	}
	if ring == nil || ring.dev != r.dev || ring.closed.Load() || ring.res.Ring == nil {
		return nil
	}
	return ring.res.Ring.ClaimOf(&r.rec.Holder)
}

func knownPlain[T any](claim *memory.Claim) bool {
	_, same := claim.Plain.(*T)
	return same
}

// extendClaim makes every check, and returns a claim that has room for the values.
func extendClaim[T any](ctx context.Context, r *Recorder, ring *Buffer, count int) (*memory.Claim, error) {
	if r == nil || !r.ready() {
		return nil, r.Err()
	}
	t := reflect.TypeFor[T]()
	if !r.check(r.holdRing(ring)) || !r.check(r.checkValues(t, count)) {
		return nil, r.err
	}
	claim, err := ring.res.Ring.Extend(ctx, &r.rec.Holder, uint64(count)*uint64(t.Size()))
	if !r.check(err) {
		return nil, err
	}
	claim.Plain = (*T)(nil)
	return claim, nil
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

func (r *Recorder) checkValues(t reflect.Type, count int) error {
	if err := raw.Plain(t); err != nil {
		return r.name.Errorf("%v cannot go in a ring", t).Remedy("%v", err)
	}
	if overflow, _ := bits.Mul64(uint64(count), uint64(t.Size())); count < 0 || overflow != 0 {
		return r.name.Errorf("Reserve was asked for %d values of %v", count, t).
			Remedy("ask for zero or more, and no more than the ring holds")
	}
	return nil
}

// writtenUsages are those whose only purpose is that the GPU writes the buffer.
const writtenUsages = vk.BufferUsageTransferDst |
	vk.BufferUsageTransformFeedbackBufferEXT | vk.BufferUsageTransformFeedbackCounterBufferEXT |
	vk.BufferUsageAccelerationStructureStorageKHR | vk.BufferUsageMicromapStorageEXT |
	vk.BufferUsageVideoDecodeDstKHR | vk.BufferUsageVideoEncodeDstKHR | vk.BufferUsageExecutionGraphScratchAMDX

func checkRingOptions(name diag.Name, o BufferOptions) error {
	switch {
	case len(o.Data) > 0:
		return name.Errorf("it is a ring, and has Data").Remedy("set Size, and fill it through Reserve or Put")
	case o.Usage&writtenUsages != 0:
		return name.Errorf("it is a ring, which only the CPU writes, and has the usage %v", o.Usage&writtenUsages).
			Remedy("leave that usage out, or make an ordinary buffer")
	case o.Size > math.MaxUint32:
		return name.Errorf("it is a ring of %d bytes, and a dynamic offset has 32 bits", o.Size).
			Remedy("make it smaller than 4 GiB")
	}
	return nil
}

// checkWritable refuses a ring as the destination of a command, since its parts are the recordings'.
func (b *Buffer) checkWritable(command string) error {
	if b.res.Ring != nil {
		return b.res.Errorf("it is a ring, which %s cannot write", command).
			Remedy("fill it through Reserve or Put, or make an ordinary buffer")
	}
	return nil
}
