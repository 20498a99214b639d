package device

import (
	"errors"
	"fmt"
	"log/slog"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// FaultReason says what was wrong with a shader's access.
type FaultReason int

// The reasons for a [Fault].
const (
	FaultEmpty      FaultReason = iota + 1 // the element holds nothing
	FaultPastArray                         // there is no such element
	FaultMismatch                          // it holds what does not suit the instruction
	FaultRendered                          // it holds a texture that the pass renders to
	FaultPastBuffer                        // the access does not lie inside the buffer's range
)

func (r FaultReason) String() string {
	if r < FaultEmpty || r > FaultPastBuffer {
		return fmt.Sprintf("FaultReason(%d)", int(r))
	}
	return [...]string{"empty", "past the array", "mismatched", "being rendered to", "past the buffer"}[r-1]
}

// Fault is a bad access through a descriptor, which [Options.CheckShaders] has stopped.
type Fault struct {
	Pipeline, Group       string // their labels
	Stage                 vk.ShaderStageFlags
	Set, Binding, Element uint32
	Variable              string // empty if the module has no names
	Reason                FaultReason
	Problem               string // the reason in full, such as "is past the end of an array of 4"
	VUID                  string // empty where the specification only calls the result undefined
	// File and Line are those of the instruction, if the shader was compiled with -g.
	File string
	Line int
}

func (f *Fault) Error() string {
	text := fmt.Sprintf("%s used element %d of %s in %s, which %s",
		diag.StageName(f.Stage), f.Element, diag.VariableName(f.Set, f.Binding, f.Variable),
		diag.Name{Kind: "group", Label: f.Group}, f.Problem)
	if f.Line != 0 {
		text = fmt.Sprintf("at %s:%d, %s", f.File, f.Line, text)
	}
	return text
}

func describeFault(f watch.Fault) error {
	fault := &Fault{
		Pipeline: f.Pipeline.Label, Group: f.Group.Label, Stage: f.Stage,
		Set: f.Set, Binding: f.Binding, Element: f.Element, Variable: f.Variable,
		Reason: FaultReason(f.Reason), Problem: f.Problem, VUID: f.Rule, File: f.File, Line: f.Line,
	}
	return f.Pipeline.Wrap(fault).Remedy("%s", f.Remedy).Rule(f.Rule)
}

// Faults returns the bad accesses that shaders have made in the submissions that have finished since the
// last call, or nil. It does not wait, and finds none without [Options.CheckShaders]. The error joins an
// [*Error] that wraps a [*Fault] for each, up to 32 from one invocation and 256 in all, and says if there were more.
func (d *Device) Faults() error {
	if d.adapter == nil {
		return diag.Unmade("device")
	}
	if d.sets.Watch == nil {
		return d.state.Err()
	}
	found, more := d.sets.Watch.TakeFaults()
	d.logFaults()
	var list []error
	for _, f := range found {
		list = append(list, describeFault(f))
	}
	if more {
		list = append(list, d.state.Errorf("shaders made more bad accesses than could be reported"))
	}
	return errors.Join(append(list, d.state.Err())...)
}

func (d *Device) checkShaders(logger *slog.Logger) error {
	if err := d.state.Enter(); err != nil {
		return err
	}
	defer d.state.Leave()
	w, err := watch.New(d.memory, logger)
	if err != nil {
		return d.state.Fail(d.state.Name, err)
	}
	d.sets.Watch, d.tracker.Watch = w, w
	return nil
}

// logFaults is called, with no lock held, wherever a user submits or waits.
func (d *Device) logFaults() {
	if d != nil && d.sets.Watch != nil {
		d.sets.Watch.Log(describeFault)
	}
}
