package device

import (
	"context"
	"math/bits"
	"time"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/query"
	"github.com/scoria-vk/scoria/vk"
)

// Query is something that the GPU measures: a time from [Recorder.BeginTimer], or a count from [Recorder.BeginOcclusion].
// Collecting it waits for no later submission. It needs no Close, and is safe for concurrent use.
type Query[T time.Duration | uint64] struct {
	state   query.Query
	refusal error
}

// Done reports, without waiting, that Wait has its answer. It is false while the recording is open.
func (q *Query[T]) Done() bool { return q == nil || !q.state.Begun() || q.state.Done() }

// Wait returns the value when the recording's submission has finished.
// If ctx ends first, or the recording is not yet submitted, it fails and may be called again.
func (q *Query[T]) Wait(ctx context.Context) (T, error) {
	switch {
	case q != nil && q.refusal != nil:
		return 0, q.refusal
	case q == nil || !q.state.Begun():
		return 0, diag.Name{Kind: "query"}.Errorf("it is nil or a zero value").
			Remedy("get one from Recorder.BeginTimer or Recorder.BeginOcclusion")
	}
	value, err := q.state.Wait(ctx)
	return T(value), err
}

// BeginTimer starts a span of GPU time, from the end of all earlier commands. Spans may nest and overlap, and go
// in and out of passes, but a tiled GPU times only whole passes well. It needs the feature hostQueryReset and
// a queue with timestamps, which nearly all devices have.
func (r *Recorder) BeginTimer() *Query[time.Duration] {
	q := new(Query[time.Duration])
	if !r.ready() || !r.check(r.checkTimestamps()) {
		q.refusal = r.err
		return q
	}
	slot, ok := r.takeQuery("BeginTimer", vk.QueryTypeTimestamp)
	if !ok {
		q.refusal = r.err
		return q
	}
	r.rec.Queries.BeginTimer(&q.state, slot, r.timestampBits)
	r.stream.WriteTimestamp(slot.Pool, slot.Index)
	r.openTimers++
	return q
}

// EndTimer ends a span of the same recording, at the end of all commands so far.
func (r *Recorder) EndTimer(timer *Query[time.Duration]) {
	if !r.ready() {
		return
	}
	if timer == nil || !r.rec.Queries.Running(&timer.state) {
		r.fail(r.name.Errorf("EndTimer was given a timer that is not running in this recording").
			Remedy("pass each result of BeginTimer once, before Submit"))
		return
	}
	if slot, ok := r.takeQuery("EndTimer", vk.QueryTypeTimestamp); ok {
		r.rec.Queries.EndTimer(&timer.state, slot)
		r.stream.WriteTimestamp(slot.Pool, slot.Index)
		r.openTimers--
	}
}

func (r *Recorder) checkTimestamps() error {
	if r.timestampBits == 0 {
		if err := r.dev.state.Enter(); err != nil {
			return err
		}
		defer r.leave()
		families := r.dev.adapter.handle.GetPhysicalDeviceQueueFamilyProperties()
		r.timestampBits = families[r.dev.state.Family].TimestampValidBits
	}
	if r.timestampBits == 0 {
		return r.name.Errorf("the device's queue has no timestamps").
			Remedy("use timers only where Limits.TimestampComputeAndGraphics is set").
			Rule("VUID-vkCmdWriteTimestamp2-timestampValidBits-03863")
	}
	return nil
}

// BeginOcclusion counts the samples of later draws that pass the depth and stencil tests, until
// [Recorder.EndOcclusion] in the same pass. Unless it is precise, which needs the feature occlusionQueryPrecise,
// the count tells only whether any did. It needs the feature hostQueryReset.
func (r *Recorder) BeginOcclusion(precise bool) *Query[uint64] {
	q := new(Query[uint64])
	if !r.readyInPass("BeginOcclusion") || !r.check(r.checkOcclusion(precise)) {
		q.refusal = r.err
		return q
	}
	slot, ok := r.takeQuery("BeginOcclusion", vk.QueryTypeOcclusion)
	if !ok {
		q.refusal = r.err
		return q
	}
	r.rec.Queries.BeginOcclusion(&q.state, slot)
	r.stream.BeginQuery(slot.Pool, slot.Index, precise)
	r.pass.occlusion = slot
	return q
}

func (r *Recorder) checkOcclusion(precise bool) error {
	switch {
	case r.pass.occlusion.Pool != 0:
		return r.name.Errorf("an occlusion query is already running").
			Remedy("call EndOcclusion first").
			Rule("VUID-vkCmdBeginQuery-queryPool-01922")
	case precise && !r.dev.state.Features["occlusionQueryPrecise"]:
		return r.name.Errorf("a precise occlusion query needs the feature occlusionQueryPrecise").
			Remedy("ask only whether any sample passed").
			Rule("VUID-vkCmdBeginQuery-queryType-00800")
	}
	return nil
}

// EndOcclusion ends the occlusion query.
func (r *Recorder) EndOcclusion() {
	if !r.readyInPass("EndOcclusion") {
		return
	}
	slot := r.pass.occlusion
	if slot.Pool == 0 {
		r.fail(r.name.Errorf("no occlusion query is running").
			Remedy("call BeginOcclusion first").
			Rule("VUID-vkCmdEndQuery-None-01923"))
		return
	}
	r.stream.EndQuery(slot.Pool, slot.Index)
	r.pass.occlusion = query.Slot{}
}

func (r *Recorder) takeQuery(command string, kind vk.QueryType) (slot query.Slot, ok bool) {
	c := &r.dev.state
	if !c.Features["hostQueryReset"] {
		return slot, r.check(r.name.Errorf("%s needs the feature hostQueryReset", command).
			Remedy("enable it on the device that you adopt, or measure only where Device.Enabled says that it is on").
			Rule("VUID-vkResetQueryPool-None-02665"))
	}
	if !r.check(c.Enter()) {
		return slot, false
	}
	defer r.leave()
	// In a pass with views, a query takes a place for each.
	slot, err := r.rec.Queries.Take(kind, uint32(max(bits.OnesCount32(r.pass.viewMask), 1)))
	return slot, r.check(c.Fail(r.name, err))
}
