package bindgroup

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/table"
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
	ReasonWrongFormat                   // its storage image has another format than the shader declares
	ReasonWrongFilter                   // its texture was sampled with a filter that its format does not allow
)

func (r Reason) String() string {
	if r < ReasonZero || r > ReasonWrongFilter {
		return fmt.Sprintf("Reason(%d)", int(r))
	}
	return [...]string{
		"zero", "stale", "never issued", "out of range", "of the wrong kind", "of the wrong format", "wrongly filtered",
	}[r-1]
}

// Fault is the use of a bad handle, by a shader or in a call.
type Fault struct {
	Handle uint32
	Kind   Kind // that it was used as
	Reason Reason
	// Label is that of what a stale handle named, or of a resource that did not suit its use.
	// The table remembers the last 16,384 labels that were removed.
	Label string
}

func (f *Fault) Error() string {
	text := fmt.Sprintf("%v handle 0x%08x is %v", f.Kind, f.Handle, f.Reason)
	name := "it"
	if f.Label != "" {
		name = strconv.Quote(f.Label)
	}
	switch {
	case f.Reason == ReasonWrongFormat:
		return fmt.Sprintf("%s: %s does not have the format that the shader declares", text, name)
	case f.Reason == ReasonWrongFilter:
		return fmt.Sprintf("%s: %s has a format that needs a nearest sampler", text, name)
	case f.Reason == ReasonWrongKind && f.Kind == KindSampler && table.KindOf(f.Handle) == table.KindSampler:
		return fmt.Sprintf("%s: %s compares, and the shader samples without comparing", text, name)
	case f.Label != "":
		return fmt.Sprintf("%s: it was %q, which has been removed", text, f.Label)
	case f.Reason == ReasonStale:
		return text + ": it has been removed"
	case f.Reason == ReasonWrongKind:
		return fmt.Sprintf("%s: its own is %v", text, table.KindOf(f.Handle))
	case f.Reason == ReasonOutOfRange:
		return text + ", or is of another table"
	}
	return text
}

func publicFault(f *table.Fault) *Fault {
	return &Fault{Handle: f.Handle, Kind: Kind(f.Kind), Reason: Reason(f.Reason), Label: f.Label}
}

// explainHandle turns the table's refusal of a handle into the error that users get.
func (t *Table) explainHandle(err error) error {
	if f, bad := err.(*table.Fault); bad {
		return t.group.set.Wrap(publicFault(f)).
			Remedy("pass a handle that this table gave out, and that has not been removed")
	}
	return err
}

// Faults returns the bad handles that shaders have used in the submissions that
// have finished since the last call, or nil. It does not wait. The error joins
// one [*Fault] for each, up to 15 of a kind from one submission and 256 in all, and says if there were more.
func (t *Table) Faults() error {
	if t.group.dev == nil {
		return diag.Unmade("table")
	}
	set := &t.group.set
	found, more := t.state.TakeFaults()
	if len(found) == 0 && !more {
		return set.Dev.Err()
	}
	var list []error
	for _, f := range found {
		fault := publicFault(f)
		list = append(list, set.Errorf("in a shader, %v", fault).Because(fault))
	}
	if more {
		list = append(list, set.Errorf("shaders used more bad handles than could be reported"))
	}
	return errors.Join(append(list, set.Dev.Err())...)
}
