package bindgroup

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/core"
)

// Reason says what is wrong with a handle.
type Reason int

// The reasons for a [Fault].
const (
	ReasonZero        Reason = iota + 1 // it was never set
	ReasonStale                         // it has been removed
	ReasonNeverIssued                   // its generation has not been given out
	ReasonOutOfRange                    // its index is none of this table's; it may be another's
	ReasonWrongKind                     // it was used as another kind than its own
)

func (r Reason) String() string {
	if r < ReasonZero || r > ReasonWrongKind {
		return fmt.Sprintf("Reason(%d)", int(r))
	}
	return [...]string{"zero", "stale", "never issued", "out of range", "of the wrong kind"}[r-1]
}

// Fault is the use of a bad handle, by a shader or in a call.
type Fault struct {
	Handle uint32
	Kind   Kind // that it was used as
	Reason Reason
	// Label is that of what a stale handle named. The table remembers the last 16,384 labels that were removed.
	Label string
}

func (f *Fault) Error() string {
	text := fmt.Sprintf("%v handle 0x%08x is %v", f.Kind, f.Handle, f.Reason)
	switch {
	case f.Label != "":
		return fmt.Sprintf("%s: it was %q, which has been removed", text, f.Label)
	case f.Reason == ReasonStale:
		return text + ": it has been removed"
	case f.Reason == ReasonWrongKind:
		return fmt.Sprintf("%s: its own is %v", text, kindOf(f.Handle))
	case f.Reason == ReasonOutOfRange:
		return text + ", or is of another table"
	}
	return text
}

const (
	faultWords = 16 // for each kind, as in the GLSL include
	faultBytes = 4 * faultWords * uint64(kinds)

	maxFaults, maxLabels, maxSpareReadbacks = 256, 1 << 14, 8
)

// reports is what a table knows of faults.
type reports struct {
	off    bool
	buffer *device.Buffer // that shaders write to
	spare  []*core.Readback
	found  []*Fault
	lost   bool // there were more than we could keep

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
	case kindOf(handle) != kind:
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

// capture ends a recording with a copy of its faults for the CPU.
func (t *Table) capture(u *core.Use) (err error) {
	r, mu := &t.reports, &t.group.set.Dev.Mu
	if r.off {
		return nil
	}
	mu.Lock()
	if n := len(r.spare); n > 0 {
		u.Readback, r.spare = r.spare[n-1], r.spare[:n-1]
	}
	mu.Unlock()
	if u.Readback == nil {
		if u.Readback, err = core.NewReadback(t.group.dev, faultBytes); err != nil {
			return err
		}
	}
	u.Readback.Capture(u.Recording.Commands, r.buffer.Handle())
	return nil
}

// collectLocked reads the faults of a use that has ended.
func (t *Table) collectLocked(u *core.Use) {
	r := &t.reports
	if u.Readback == nil {
		return
	}
	if u.Submitted() {
		data, err := u.Readback.Read()
		r.lost = r.lost || err != nil
		for word := 0; err == nil && word < len(data)/4; word++ {
			value, kind := binary.NativeEndian.Uint32(data[4*word:]), Kind(1+word/faultWords)
			if word%faultWords == 0 {
				const zeroHandle, noRoom = 1, 2
				if r.lost = r.lost || value&noRoom != 0; value&zeroHandle != 0 {
					t.noteLocked(0, kind)
				}
			} else if value != 0 {
				t.noteLocked(value, kind)
			}
		}
	}
	if len(r.spare) < maxSpareReadbacks {
		r.spare = append(r.spare, u.Readback)
	} else {
		u.Readback.CloseLocked()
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

// Faults returns the bad handles that shaders have used in the submissions that
// have finished since the last call, or nil. It does not wait. The error joins
// one [*Fault] for each, up to 15 of a kind from one submission and 256 in all, and says if there were more.
func (t *Table) Faults() error {
	if t.group.dev == nil {
		return core.Unmade("table")
	}
	set, r := &t.group.set, &t.reports
	set.Dev.Mu.Lock()
	defer set.Dev.Mu.Unlock()
	set.Dev.PollLocked()
	var list []error
	for _, f := range r.found {
		list = append(list, set.Errorf("in a shader, %v", f).Because(f))
	}
	if r.lost {
		list = append(list, set.Errorf("shaders used more bad handles than could be reported"))
	}
	r.found, r.lost = nil, false
	return errors.Join(append(list, set.Dev.Err())...)
}
