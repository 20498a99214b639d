package table

import (
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/raw"
)

const maxSpareReadbacks = 8

// Use is one recording's use of a table. The slots that are freed while it lasts are not used again.
type Use struct {
	Table *Table
	// Readback is where the recording must copy the fault buffer, once Prepare has set it.
	Readback *memory.Buffer
	ticket   uint64
}

// Begin starts a use, for a recording that holds the table's set.
func (t *Table) Begin() Use {
	t.Set.Dev.Mu.Lock()
	defer t.Set.Dev.Mu.Unlock()
	t.open = append(t.open, t.tickets)
	t.tickets++
	return Use{Table: t, ticket: t.tickets - 1}
}

// Prepare readies a use for submission. It uploads the records that have changed;
// uploads run in queue order, so earlier submissions keep the records that they had.
// The caller has entered the device, and holds the uploads' lock.
func (u *Use) Prepare(m *memory.Manager) (err error) {
	t := u.Table
	t.Set.Dev.Mu.Lock()
	for i := range t.arrays {
		t.changed = t.arrays[i].handles.TakeChanged(t.changed)
	}
	t.changed = t.words.TakeChanged(t.changed)
	if spare := t.reports.spare; len(spare) > 0 {
		u.Readback, t.reports.spare = spare[len(spare)-1], spare[:len(spare)-1]
	}
	t.Set.Dev.Mu.Unlock()

	for i := range t.changed {
		page := &t.changed[i]
		staged, err := m.Stage(raw.Slice(page.Words[:]))
		if err == nil {
			err = m.Uploads.AddLocked(&memory.Upload{Target: t.Records, At: 4 * uint64(page.First)}, staged)
		}
		if err != nil {
			return t.Set.Dev.Fail(t.Set.Name, err) // They are all written again, in order, next time.
		}
	}
	t.changed = t.changed[:0]
	if u.Readback == nil && !t.NoReports {
		u.Readback, err = m.NewReadback(FaultBytes)
	}
	return err
}

// EndLocked ends a use, and reads its faults if it ran.
func (u *Use) EndLocked(completed bool) {
	t := u.Table
	if u.Readback != nil {
		if completed {
			t.collectLocked(u.Readback)
		}
		if len(t.reports.spare) < maxSpareReadbacks {
			t.reports.spare = append(t.reports.spare, u.Readback)
		} else {
			u.Readback.CloseLocked()
		}
	}
	t.endTicketLocked(u.ticket)
}
