package table

import (
	"encoding/binary"
	"slices"

	"github.com/scoria-vk/scoria/internal/memory"
)

// Reason is bindgroup.Reason.
type Reason int

// The reasons.
const (
	ReasonZero Reason = iota + 1
	ReasonStale
	ReasonNeverIssued
	ReasonOutOfRange
	ReasonWrongKind
)

// Fault is what bindgroup makes its Fault from.
type Fault struct {
	Handle uint32
	Kind   Kind
	Reason Reason
	Label  string
}

func (*Fault) Error() string { return "a bad handle" }

const (
	// The fault buffer has so many words for each kind, as in the GLSL include: some flags, and then handles.
	faultWords     = 16
	flagZeroHandle = 1
	flagNoRoom     = 2
	// FaultBytes is its size.
	FaultBytes = 4 * faultWords * uint64(Kinds)

	maxFaults = 256
	maxLabels = 1 << 14
)

// reports is what a table knows of faults.
type reports struct {
	spare []*memory.Buffer // for read-back
	found []*Fault
	lost  bool // there were more than we could keep

	labels  []removedLabel // a ring
	removed uint
}

type removedLabel struct {
	handle uint32
	label  string
}

func (r *reports) remember(handle uint32, label string) {
	if label == "" {
		return
	}
	if r.labels == nil {
		r.labels = make([]removedLabel, maxLabels)
	}
	r.labels[r.removed%maxLabels] = removedLabel{handle, label}
	r.removed++
}

func (t *Table) diagnoseLocked(handle uint32, kind Kind) *Fault {
	f := &Fault{Handle: handle, Kind: kind, Reason: ReasonNeverIssued}
	switch issuer := &t.arrays[kind-1].handles; {
	case handle == 0:
		f.Reason = ReasonZero
	case KindOf(handle) != kind:
		f.Reason = ReasonWrongKind
	case !issuer.Knows(handle):
		f.Reason = ReasonOutOfRange
	case issuer.Revoked(handle):
		f.Reason = ReasonStale
		if i := slices.IndexFunc(t.reports.labels, func(l removedLabel) bool { return l.handle == handle }); i >= 0 {
			f.Label = t.reports.labels[i].label
		}
	}
	return f
}

// collectLocked reads a copy of the fault buffer.
func (t *Table) collectLocked(readback *memory.Buffer) {
	data, err := readback.Contents()
	if err != nil {
		t.reports.lost = true
		return
	}
	for word := range len(data) / 4 {
		value := binary.NativeEndian.Uint32(data[4*word:])
		if value == 0 {
			continue
		}
		kind := Kind(1 + word/faultWords)
		if word%faultWords != 0 {
			t.noteLocked(value, kind)
			continue
		}
		if value&flagZeroHandle != 0 {
			t.noteLocked(0, kind)
		}
		if value&flagNoRoom != 0 {
			t.reports.lost = true
		}
	}
}

func (t *Table) noteLocked(handle uint32, kind Kind) {
	switch r := &t.reports; {
	case slices.ContainsFunc(r.found, func(f *Fault) bool { return f.Handle == handle && f.Kind == kind }):
	case len(r.found) == maxFaults:
		r.lost = true
	default:
		r.found = append(r.found, t.diagnoseLocked(handle, kind))
	}
}

// TakeFaults returns what finished submissions have reported since the last call, and whether there were more.
func (t *Table) TakeFaults() (found []*Fault, more bool) {
	r := &t.reports
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	t.Set.Dev.PollLocked()
	found, more = r.found, r.lost
	r.found, r.lost = nil, false
	return found, more
}
