package query

import (
	"cmp"
	"context"
	"math"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
)

var name = diag.Name{Kind: "query"}

// Query is one time or count. Once it has begun, it is safe for concurrent use.
type Query struct {
	dev  *life.Device
	work life.Work

	// The recording's goroutine has these until the recording ends.
	begin, end    Slot
	timestampBits uint32 // zero for a count

	// The device's mutex guards the answer.
	value uint64
	err   error
}

func (s *Set) begin(q *Query, slot Slot) {
	s.dev.Mu.Lock()
	defer s.dev.Mu.Unlock()
	q.dev, q.work, q.begin = s.dev, life.WorkOfLocked(s.holder), slot
	s.asked = append(s.asked, q)
}

// BeginOcclusion makes q the sum of a slot's counts.
func (s *Set) BeginOcclusion(q *Query, slot Slot) { s.begin(q, slot) }

// BeginTimer makes q the nanoseconds from a timestamp of so many bits.
func (s *Set) BeginTimer(q *Query, slot Slot, bits uint32) {
	q.timestampBits = bits
	s.begin(q, slot)
}

// Running reports that q is a timer that has begun in this recording, and has not ended.
func (s *Set) Running(q *Query) bool {
	s.dev.Mu.Lock()
	defer s.dev.Mu.Unlock()
	return q.work == life.WorkOfLocked(s.holder) && q.end.pool == nil
}

// EndTimer gives a running timer its second timestamp.
func (s *Set) EndTimer(q *Query, slot Slot) { q.end = slot }

func (q *Query) finishLocked(completed bool, err error) {
	switch {
	case !completed:
		q.err = name.Errorf("its recording never ran: it was discarded, or Submit failed").
			Remedy("see the error of Submit, and ask again in a new recording")
	case err != nil:
		q.err = err
	case q.timestampBits == 0:
		q.value = sum(q.begin.values())
	default:
		q.value = nanoseconds(q.begin.values(), q.end.values(), q.timestampBits, q.dev.Limits.TimestampPeriod)
	}
}

func sum(values []uint64) (total uint64) {
	for _, value := range values {
		total += value
	}
	return total
}

// nanoseconds returns the time between timestamps that wrap round at so many bits. In a pass with views, a driver
// writes one for each or else zeros after the first. Their spans may overlap, so we take the first begin to the last end.
func nanoseconds(begin, end []uint64, bits uint32, period float32) uint64 {
	last := cmp.Or(end[len(end)-1], end[0])
	ticks := (last - begin[0]) & (math.MaxUint64 >> (64 - bits))
	if ticks>>(bits-1) != 0 {
		return 0 // The two were written out of order.
	}
	return uint64(math.Round(float64(ticks) * float64(period)))
}

// Begun reports that the query is not a zero value.
func (q *Query) Begun() bool { return q.dev != nil }

// Done reports that the recording has ended, or that nothing is left to wait for.
func (q *Query) Done() bool {
	q.dev.Mu.Lock()
	defer q.dev.Mu.Unlock()
	if !q.work.EndedLocked() {
		q.dev.PollLocked()
	}
	return q.work.EndedLocked() || q.dev.Failed()
}

// Wait returns the answer when the recording's submission is done.
func (q *Query) Wait(ctx context.Context) (uint64, error) {
	for {
		value, inFlight, err := q.status()
		if !inFlight {
			return value, err
		}
		if err := q.work.Wait(ctx, q.dev); err != nil {
			return 0, err
		}
	}
}

func (q *Query) status() (value uint64, inFlight bool, err error) {
	q.dev.Mu.Lock()
	defer q.dev.Mu.Unlock()
	switch {
	case q.work.EndedLocked():
		return q.value, false, q.err
	case q.dev.Failed():
		return 0, false, q.dev.Err()
	case q.work.SerialLocked() == 0:
		return 0, false, name.Errorf("its recording is not yet submitted").Remedy("call Submit before Wait")
	}
	return 0, true, nil
}
