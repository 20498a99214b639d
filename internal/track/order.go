package track

import (
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
)

// order finds the conflicts between the commands of a recording. A pass counts as one command.
//
// Commands are numbered. Each buffer or image has a history: the last command in which each
// stage read it, and wrote it. Each pair of stages has the number up to which barriers have
// ordered the one before the other. An access conflicts with whatever in the history is later
// than that, so one barrier settles every resource at once, and none is visited to record it.
//
// Some accesses are unnamed: they may reach any resource of a kind. So each kind has two more
// histories, one of the unnamed accesses, and one of the named accesses to all its resources.
type order struct {
	ended     uint32    // the number of the last command
	histories []history // those of the kinds, and then those of resources
	places    []uint32  // in histories, by memory; an entry counts only if its history points back
	touched   []uint32  // the histories of the command at hand

	// By the later stage and then the earlier: up to where it waits for the other, and sees its writes.
	awaited, visible [stageCount][stageCount]uint32
	// due is what must come before the command at hand, by its own stage.
	due    [stageCount]dependency
	anyDue bool
}

type history struct {
	readAt, writtenAt [stageCount]uint32
	readers, writers  stages // those with a number above
	reading, writing  stages // in the command at hand
	memory            life.Mark
}

// dependency is the earlier stages that something must wait for.
type dependency struct{ readers, writers stages }

func (d dependency) scope() scope {
	return d.readers.scope(stage.execution).with(d.writers.scope(stage.writes))
}

// access is a read, or a write that may also read.
type access bool

const (
	read  access = false
	write access = true
)

const kindHistories = 2 * resource.KindCount

func named(kinds resource.Kinds) uint32 { return uint32(bits.TrailingZeros8(uint8(kinds))) }

func unnamed(kinds resource.Kinds) uint32 { return resource.KindCount + named(kinds) }

// reset forgets every access, and keeps the memory.
func (o *order) reset() {
	histories := slices.Grow(o.histories[:0], kindHistories)[:kindHistories]
	clear(histories)
	*o = order{histories: histories, places: o.places, touched: o.touched[:0]}
}

func (o *order) placeOf(memory life.Mark) uint32 {
	if int(memory) >= len(o.places) {
		o.places = append(o.places, make([]uint32, int(memory)+1-len(o.places))...)
	}
	place := o.places[memory]
	if place < kindHistories || int(place) >= len(o.histories) || o.histories[place].memory != memory {
		place = uint32(len(o.histories))
		o.places[memory] = place
		o.histories = append(o.histories, history{memory: memory})
	}
	return place
}

// use adds an access to the command at hand.
func (o *order) use(r *resource.Resource, s stage, a access) {
	place := o.placeOf(r.Memory)
	o.require(s, o.conflicts(place, s, a))
	o.note(place, s, a)
	for kinds := r.Kinds; kinds != 0; kinds &= kinds - 1 {
		o.require(s, o.conflicts(unnamed(kinds), s, a))
		o.note(named(kinds), s, a)
	}
}

// useAny adds an access that may reach any resource of one kind.
func (o *order) useAny(kind resource.Kinds, s stage, a access) {
	o.require(s, o.conflictsOfAny(kind, s, a))
	o.note(unnamed(kind), s, a)
}

// readAnyIfFree adds a read of any resource of one kind, unless that would add to the barrier.
// It stands for named reads that are too many to look at.
func (o *order) readAnyIfFree(kind resource.Kinds, s stage) bool {
	if o.conflictsOfAny(kind, s, read).writers&^o.due[s].writers != 0 {
		return false
	}
	o.note(unnamed(kind), s, read)
	return true
}

func (o *order) conflictsOfAny(kind resource.Kinds, s stage, a access) dependency {
	all := o.conflicts(named(kind), s, a)
	// One resource can be of several kinds.
	related := resource.BufferKinds
	if kind&resource.ImageKinds != 0 {
		related = resource.ImageKinds
	}
	for ; related != 0; related &= related - 1 {
		d := o.conflicts(unnamed(related), s, a)
		all = dependency{all.readers | d.readers, all.writers | d.writers}
	}
	return all
}

// conflicts returns the stages in a history that no barrier has put before an access.
func (o *order) conflicts(place uint32, s stage, a access) (d dependency) {
	h := &o.histories[place]
	for writer := range h.writers.all() {
		if h.writtenAt[writer] > o.visible[s][writer] {
			d.writers |= writer.set()
		}
	}
	if a == read {
		return d
	}
	for reader := range h.readers.all() {
		if h.readAt[reader] > o.awaited[s][reader] {
			d.readers |= reader.set()
		}
	}
	return d
}

func (o *order) require(s stage, d dependency) {
	if d != (dependency{}) {
		o.due[s].readers |= d.readers
		o.due[s].writers |= d.writers
		o.anyDue = true
	}
}

func (o *order) note(place uint32, s stage, a access) {
	h := &o.histories[place]
	if h.reading|h.writing == 0 {
		o.touched = append(o.touched, place)
	}
	if a == write {
		h.writing |= s.set()
	} else {
		h.reading |= s.set()
	}
}

// settle notes that a barrier has met what was due.
func (o *order) settle() {
	for later, d := range o.due {
		for earlier := range (d.readers | d.writers).all() {
			o.awaited[later][earlier] = o.ended
		}
		for earlier := range d.writers.all() {
			o.visible[later][earlier] = o.ended
		}
	}
	o.due, o.anyDue = [stageCount]dependency{}, false
}

// endCommand puts the accesses of the command at hand into history. Until then they cannot conflict with each other.
func (o *order) endCommand() {
	o.ended++
	for _, place := range o.touched {
		h := &o.histories[place]
		for s := range h.reading.all() {
			h.readAt[s] = o.ended
		}
		for s := range h.writing.all() {
			h.writtenAt[s] = o.ended
		}
		h.readers, h.writers = h.readers|h.reading, h.writers|h.writing
		h.reading, h.writing = 0, 0
	}
	o.touched = o.touched[:0]
}
