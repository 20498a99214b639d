// Package table is the inside of a bindless table: its slots, when a freed one
// may be used again, and what it sends to the GPU and gets back with each submission.
package table

import (
	"errors"
	"slices"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table/handles"
)

var (
	// ErrFull is bindgroup.ErrTableFull.
	ErrFull = errors.New("the table is full")
	// ErrSlotsWaiting is bindgroup.ErrSlotsWaiting.
	ErrSlotsWaiting = errors.New("the table's free slots are waiting on the GPU")
)

// ReservedSlots are the placeholder's, and one that lets Replace work in a full table.
const ReservedSlots = 2

// Table is a set of large arrays, whose elements handles name. It is safe for concurrent use.
type Table struct {
	Set *descriptor.Set
	// Records is what shaders check handles against, and Faults is where they report.
	Records, Faults *resource.Resource
	NoReports       bool

	// The device's mutex guards these.
	arrays      [LastKind + 1]array
	words       handles.Words // sizes, details and the plain samplers' records
	detailWords uint32
	tickets     uint64   // uses that have begun
	open        []uint64 // the tickets of those that have not ended, in order
	reports     reports

	changed []handles.Page // not yet uploaded; guarded by the uploads' lock
}

// array is the slots of one kind.
type array struct {
	descriptor.Array
	capacity, live int
	details        uint32 // the word at which they begin
	free           []uint32
	retiring       life.Queue[retiringSlot]
	handles        handles.Issuer
}

// retiringSlot may still be read by the uses with a ticket below its own.
type retiringSlot struct {
	slot   uint32
	ticket uint64
}

// InitArray gives a kind its binding, every element of which holds the placeholder.
func (t *Table) InitArray(kind Kind, capacity int) {
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	a := &t.arrays[kind]
	a.Array, a.capacity = t.Set.Array(uint32(kind)), capacity
	a.handles.Init(uint32(kind))
	if kind != KindBuffer {
		t.reserveDetails(kind)
		t.describeLocked(kind, 0)
	}
	for slot := uint32(capacity + ReservedSlots - 1); slot > 0; slot-- {
		a.free = append(a.free, slot)
	}
}

// DestroyLocked runs once nothing uses the set. Until then a recording may need the table's buffers.
func (t *Table) DestroyLocked() {
	for _, buffer := range []*resource.Resource{t.Records, t.Faults} {
		if buffer != nil {
			buffer.CloseLocked()
		}
	}
	for _, readback := range t.reports.spare {
		readback.CloseLocked()
	}
	for i := range t.arrays {
		t.arrays[i].handles.Close()
	}
}

func (t *Table) retireLocked(a *array, slot uint32) {
	a.retiring.Push(retiringSlot{slot, t.tickets})
	if len(t.open) == 0 {
		a.reclaimLocked(t.tickets)
	}
}

func (t *Table) endTicketLocked(ticket uint64) {
	i := slices.Index(t.open, ticket)
	t.open = slices.Delete(t.open, i, i+1)
	oldest := t.tickets
	if len(t.open) > 0 {
		oldest = t.open[0]
	}
	for i := range t.arrays {
		t.arrays[i].reclaimLocked(oldest)
	}
}

// reclaimLocked recycles the slots that no use from this ticket on can read.
// Slots that were filled together tend to be freed together, and those take one write.
func (a *array) reclaimLocked(oldest uint64) {
	ready := func() bool { return a.retiring.Len() > 0 && a.retiring.At(0).ticket <= oldest }
	for ready() {
		from := a.retiring.Pop().slot
		to := from + 1
		for ready() && a.retiring.At(0).slot == to {
			a.retiring.Pop()
			to++
		}
		a.ResetLocked(from, int(to-from))
		for slot := to - 1; slot >= from; slot-- {
			a.free = append(a.free, slot)
		}
	}
}
