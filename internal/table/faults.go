package table

import (
	"encoding/binary"
	"slices"

	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/trait"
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
	ReasonWrongFormat
	ReasonWrongFilter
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
	// A block of the first include has these flags in its first word, and then handles.
	flagZeroHandle = 1
	flagNoRoom     = 2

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

// labelLocked returns the label of what a handle names, or named.
func (t *Table) labelLocked(handle uint32, kind Kind) string {
	a := &t.arrays[kind]
	if slot := a.handles.Slot(handle); slot != 0 {
		return a.ResourceLocked(slot).Label
	}
	if i := slices.IndexFunc(t.reports.labels, func(l removedLabel) bool { return l.handle == handle }); i >= 0 {
		return t.reports.labels[i].label
	}
	return ""
}

func (t *Table) diagnoseLocked(handle uint32, kind Kind) *Fault {
	f := t.reasonLocked(handle, kind)
	if f.Reason == ReasonStale {
		f.Label = t.labelLocked(handle, kind)
	}
	return &f
}

func (t *Table) reasonLocked(handle uint32, kind Kind) Fault {
	f := Fault{Handle: handle, Kind: kind, Reason: ReasonNeverIssued}
	switch issuer := &t.arrays[kind].handles; {
	case handle == 0:
		f.Reason = ReasonZero
	case KindOf(handle) != kind:
		f.Reason = ReasonWrongKind
	case !issuer.Knows(handle):
		f.Reason = ReasonOutOfRange
	case issuer.Revoked(handle):
		f.Reason = ReasonStale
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
		block, place := word/faultWords, word%faultWords
		switch {
		case value == 0:
		case block > faultBlocks && place == faultWords-1:
			t.reports.lost = true
		case block > faultBlocks && value == zeroHandle:
			t.noteLocked(0, Kind(block-faultBlocks))
		case block > faultBlocks:
			t.noteLocked(value, Kind(block-faultBlocks))
		case place > 0:
			t.noteLocked(value, Kind(block+1))
		default:
			if value&flagZeroHandle != 0 {
				t.noteLocked(0, Kind(block+1))
			}
			t.reports.lost = t.reports.lost || value&flagNoRoom != 0
		}
	}
}

// noteLocked keeps a shader's report, which gives a kind or one of the numbers that stand in place of one.
func (t *Table) noteLocked(handle uint32, as Kind) {
	var f Fault
	labelled := true
	switch own := KindOf(handle); {
	case as == wrongFormat && own.valid():
		f = Fault{Handle: handle, Kind: own, Reason: ReasonWrongFormat}
	case as == wrongFilter && own.valid():
		f = Fault{Handle: handle, Kind: own, Reason: ReasonWrongFilter}
	case as == plainSamplers && t.comparesLocked(handle):
		f = Fault{Handle: handle, Kind: KindSampler, Reason: ReasonWrongKind}
	case as == plainSamplers:
		t.noteLocked(handle, KindSampler)
		return
	case as.valid():
		f = t.reasonLocked(handle, as)
		labelled = f.Reason == ReasonStale
	default:
		return // A shader wrote to the buffer by hand.
	}
	same := func(g *Fault) bool { return g.Handle == handle && g.Kind == f.Kind && g.Reason == f.Reason }
	switch r := &t.reports; {
	case slices.ContainsFunc(r.found, same):
	case len(r.found) == maxFaults:
		r.lost = true
	default:
		kept := f
		if labelled {
			kept.Label = t.labelLocked(handle, f.Kind)
		}
		r.found = append(r.found, &kept)
	}
}

func (t *Table) comparesLocked(handle uint32) bool {
	a := &t.arrays[KindSampler]
	slot := a.handles.Slot(handle)
	return slot != 0 && a.ResourceLocked(slot).Traits&trait.Compares != 0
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
