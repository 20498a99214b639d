package watch

import (
	"cmp"
	"context"
	"encoding/binary"
	"log/slog"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/vk"
)

const (
	maxFaults         = 256
	maxLinesPerSite   = 64
	maxSpareReadbacks = 8
)

// Shader is one stage of a pipeline.
type Shader struct {
	*guard.Shader
	Pipeline diag.Name
	Stage    vk.ShaderStageFlags
	Command  *diag.Command // whose rules its faults cite

	logged map[Fault]bool
	lines  map[int]int // by site
}

// Fault is what device makes its Fault from.
type Fault struct {
	guard.Finding
	Pipeline, Group diag.Name
	Stage           vk.ShaderStageFlags
	Element         uint32
}

// identity leaves out which of a line's instructions it was, and the offset in a buffer: a
// loop past one end is one fault.
func (f Fault) identity() Fault {
	f.Site = 0
	if f.Reason == guard.ReasonPastBuffer {
		f.Problem = ""
	}
	return f
}

type faults struct {
	shaders    map[uint32]*Shader
	lastShader uint32
	spare      []*memory.Buffer // for read-back
	words      []uint32

	found, unlogged []Fault
	lost            bool
}

// NewShaderID returns an ID for a shader that is about to be rewritten.
func (w *Watch) NewShaderID() uint32 {
	w.dev.Mu.Lock()
	defer w.dev.Mu.Unlock()
	w.faults.lastShader++
	return w.faults.lastShader
}

// AddShaderLocked lets a shader's reports be explained, until it is removed.
func (w *Watch) AddShaderLocked(id uint32, s *Shader) {
	if w.faults.shaders == nil {
		w.faults.shaders = map[uint32]*Shader{}
	}
	w.faults.shaders[id] = s
}

// RemoveShaderLocked follows the end of its pipeline.
func (w *Watch) RemoveShaderLocked(id uint32) { delete(w.faults.shaders, id) }

// NewReadback returns a buffer to copy the reports to, for a submission in progress.
func (w *Watch) NewReadback() (*memory.Buffer, error) {
	w.dev.Mu.Lock()
	spare := w.faults.spare
	w.faults.spare = spare[:max(len(spare), 1)-1]
	var readback *memory.Buffer
	if len(spare) > 0 {
		readback = spare[len(spare)-1]
	}
	w.dev.Mu.Unlock()
	if readback != nil {
		return readback, nil
	}
	return w.memory.NewReadback(guard.ReportBytes)
}

// EndLocked takes a read-back buffer back, and its reports if its recording ran.
func (w *Watch) EndLocked(readback *memory.Buffer, completed bool) {
	if completed {
		w.collectLocked(readback)
	}
	if len(w.faults.spare) < maxSpareReadbacks {
		w.faults.spare = append(w.faults.spare, readback)
	} else {
		readback.CloseLocked()
	}
}

func (w *Watch) collectLocked(readback *memory.Buffer) {
	s := &w.faults
	data, err := readback.Contents()
	if err != nil {
		s.lost = true
		return
	}
	s.words = s.words[:0]
	for at := 0; at < guard.ReportBytes; at += 4 {
		s.words = append(s.words, binary.NativeEndian.Uint32(data[at:]))
	}
	reports, more := guard.Reports(s.words)
	s.lost = s.lost || more
	for _, report := range reports {
		w.noteLocked(report)
	}
}

func (w *Watch) noteLocked(r guard.Report) {
	s, shader := &w.faults, w.faults.shaders[r.Shader]
	if shader == nil || int(r.Record) >= len(w.records.all) {
		s.lost = true // Its pipeline was used through vk, and is gone.
		return
	}
	record := w.records.all[r.Record]
	finding, ok := shader.Explain(r, record.chunk.words[record.first+guard.RecordVariableCount], shader.Command)
	f := Fault{finding, shader.Pipeline, record.group, shader.Stage, r.Element}
	switch {
	case ok && slices.ContainsFunc(s.found, func(other Fault) bool { return other.identity() == f.identity() }):
	case ok && len(s.found) < maxFaults:
		s.found = append(s.found, f)
	default:
		s.lost = true
	}
	if ok && !shader.logged[f.identity()] && shader.lines[f.Site] < maxLinesPerSite {
		if shader.logged == nil {
			shader.logged, shader.lines = map[Fault]bool{}, map[int]int{}
		}
		shader.logged[f.identity()] = true
		shader.lines[f.Site]++
		s.unlogged = append(s.unlogged, f)
	}
}

// TakeFaults returns what finished submissions have reported since the last call, and whether there were more.
func (w *Watch) TakeFaults() (found []Fault, more bool) {
	s := &w.faults
	w.dev.Mu.Lock()
	w.dev.PollLocked()
	found, more = s.found, s.lost
	s.found, s.lost = nil, false
	w.dev.Mu.Unlock()
	slices.SortStableFunc(found, func(a, b Fault) int {
		return cmp.Or(cmp.Compare(a.Set, b.Set), cmp.Compare(a.Binding, b.Binding),
			cmp.Compare(a.Element, b.Element), a.Site-b.Site)
	})
	return found, more
}

// Log logs the faults that have come in and are new. The caller holds no lock, since a handler may do anything.
func (w *Watch) Log(describe func(Fault) error) {
	w.dev.Mu.Lock()
	unlogged := w.faults.unlogged
	w.faults.unlogged = nil
	w.dev.Mu.Unlock()
	for _, f := range unlogged {
		w.logger.LogAttrs(context.Background(), slog.LevelError, describe(f).Error(), slog.String("fault", f.Variable))
	}
}
