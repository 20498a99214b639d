package main

import (
	"context"
	"time"

	"github.com/scoria-vk/scoria/bindgroup"
)

// churnedTable keeps so many entries live, and replaces the oldest.
type churnedTable struct {
	*array
	table   *bindgroup.Table
	reader  reader
	lasting bindgroup.BufferHandle // never removed, so that frames can read it
	handles []bindgroup.BufferHandle
	oldest  int
	added   int
}

const lastingBuffer = 7

func (a *array) churnedTable(live int) *churnedTable {
	table := must(bindgroup.NewTable(a.Device, bindgroup.TableOptions{Buffers: live + writes + 2}))
	given := map[uint32]*bindgroup.Layout{0: table.Layout()}
	t := &churnedTable{
		array:   a,
		table:   table,
		reader:  a.rig.reader("table.comp", bindgroup.ShaderOptions{Given: given}),
		lasting: must(table.AddBuffer(a.buffers[lastingBuffer])),
	}
	for range live {
		t.handles = append(t.handles, t.add())
	}
	return t
}

func (t *churnedTable) add() bindgroup.BufferHandle {
	handle := must(t.table.AddBuffer(t.buffers[t.added%arrayLength]))
	t.added++
	return handle
}

// churn is called while a recording has the table bound, so that each slot waits and is reclaimed, as in a renderer.
func (t *churnedTable) churn() {
	for range writes {
		handle := t.add()
		check(t.table.Remove(t.handles[t.oldest]))
		t.handles[t.oldest] = handle
		t.oldest++
		if t.oldest == len(t.handles) {
			t.oldest = 0
		}
	}
}

// side checks the table after a run that churns it.
func (t *churnedTable) side(run func() time.Duration) side {
	return side{writes, run, func() {
		removed := t.handles[t.oldest]
		run()
		live := len(t.handles)
		newest := t.handles[(t.added-1)%live]
		words := t.reader.gather(t.table, uint32(newest), uint32(t.handles[t.oldest]), uint32(removed))
		expect(t.rig, "what the newest handle reads", words[0], uint32(t.added-1)%arrayLength)
		expect(t.rig, "what the oldest handle reads", words[1], uint32(t.added-live)%arrayLength)
		expect(t.rig, "what a removed handle reads", words[2], 0)
		expect(t.rig, "a fault for the removed handle", t.table.Faults() != nil, true)
	}}
}

// submitted times whole frames. The writes that empty one frame's slots reach the driver in the next.
func (t *churnedTable) submitted() side {
	frame := t.reader.probe(uint32(t.lasting))
	s := t.side(timed(func() {
		frame.record(t.table)
		t.churn()
		check(must(t.recorder.Submit()).Wait(context.Background()))
		expect(t.rig, "the frame's faults", t.table.Faults(), nil)
	}))
	return side{s.units, s.run, func() {
		s.verify()
		expect(t.rig, "what the frame read", frame.words()[0], lastingBuffer)
	}}
}

// discarded leaves out the submission, whose fixed cost would hide how the table scales.
func (t *churnedTable) discarded() side {
	return t.side(func() time.Duration {
		t.recorder.BindGroup(0, t.table)
		t.handOver()
		start := time.Now()
		t.churn()
		t.recorder.Discard() // This reclaims the slots.
		t.recorder.BindGroup(0, t.table)
		t.handOver()
		spent := time.Since(start)
		check(t.recorder.Err())
		t.recorder.Discard()
		return spent
	})
}

// handWrittenFrame writes each entry once, and has C submit a dispatch that reads one of them.
func (a *array) handWrittenFrame() side {
	group := a.reader.newGroup()
	set := group.Handle()
	frame := a.reader.probe(a.scattered[writes-1])
	submit := a.newCRecorder().job(a.reader.pipeline, set, frame.group.Handle())
	first := 0
	run := timed(func() {
		first = nextFirst(first)
		a.c.writeEach(set, a.scattered, a.infos[first:])
		submit()
	})
	return side{writes, run, func() {
		run()
		expect(a.rig, "what the frame read", frame.words()[0], uint32(first+writes-1))
		a.reader.expectRun(group, a.scattered, first)
	}}
}

func tableChurn(r *rig) pair {
	a := r.array()
	return pair{ours: a.churnedTable(1000).submitted(), baseline: a.handWrittenFrame()}
}

func tableScale(r *rig) pair {
	a := r.array()
	return pair{ours: a.churnedTable(r.scaled(100_000)).discarded(), baseline: a.churnedTable(1000).discarded()}
}
