// Package track follows a recording from its first command to the end of its
// submission: what it names, and the barriers that order it. No other package decides a barrier.
//
// A command first adds its accesses, and then gets a barrier if [order] finds that they conflict
// with earlier ones. Recordings may be submitted in any order, so each ends in a full barrier,
// and none needs one at its start.
package track

import (
	"slices"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/query"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// maxSpareRecordings bounds the command pools that are kept for reuse.
const maxSpareRecordings = 16

// Tracker has the recordings of one device. It is safe for concurrent use.
type Tracker struct {
	// Watch is set, before any use, if the device checks its shaders.
	Watch *watch.Watch

	dev     *life.Device
	memory  *memory.Manager
	spare   []*Recording // guarded by the device's mutex
	latest  Counts       // likewise
	uploads uploadPlan   // guarded by the uploads' lock
	batches batches      // likewise
	foreign bool         // the queue may have work that is not ours; guarded by the queue's lock

	foreignMemory atomic.Bool
}

// New returns a tracker with no recordings.
func New(m *memory.Manager) *Tracker { return &Tracker{dev: m.Dev, memory: m} }

// Recording is a command buffer and what it uses. One goroutine owns it until it is submitted or discarded.
type Recording struct {
	life.Holder
	Sets     descriptor.Uses
	Queries  query.Set
	Commands vk.CommandBuffer

	tracker       *Tracker
	object        life.Object
	pool          vk.CommandPool
	first, second vk.CommandBuffer // the second is made when a window's frame needs it
	barriers
	window window
	counts Counts
	tables []table.Use
	checks checks
	// readbacks are told when the recording ends.
	readbacks []life.Owner
}

// Begin returns a recording whose command buffer has begun. Errors blame user. The caller has entered the device.
func (t *Tracker) Begin(user diag.Name) (*Recording, error) {
	r, err := t.take()
	if err != nil {
		return nil, t.dev.Fail(user, err)
	}
	r.Sets.User = user
	r.Commands, r.window, r.counts = r.first, window{}, Counts{}
	r.barriers.reset()
	err = t.dev.VK.ResetCommandPool(r.pool, 0)
	if err == nil {
		err = beginCommands(r.Commands)
	}
	if err != nil {
		r.Discard()
		return nil, t.dev.Fail(user, err)
	}
	return r, nil
}

func (t *Tracker) take() (r *Recording, err error) {
	t.dev.Mu.Lock()
	defer t.dev.Mu.Unlock()
	if len(t.spare) == 0 {
		t.dev.PollLocked()
	}
	if n := len(t.spare); n > 0 {
		r = t.spare[n-1]
		t.spare = slices.Delete(t.spare, n-1, n)
	} else if r, err = t.createLocked(); err != nil {
		return nil, err
	}
	r.BeginLocked(t.dev, r)
	return r, nil
}

func (t *Tracker) createLocked() (*Recording, error) {
	d := t.dev
	pool, err := d.VK.CreateCommandPool(&vk.CommandPoolCreateInfo{
		Flags: vk.CommandPoolCreateTransient, QueueFamilyIndex: d.Family,
	})
	if err != nil {
		return nil, err
	}
	first, err := allocateCommands(d.VK, pool)
	if err != nil {
		d.VK.DestroyCommandPool(pool)
		return nil, err
	}
	r := &Recording{first: first, tracker: t, pool: pool}
	r.Sets.Holder = &r.Holder
	r.Queries = query.NewSet(t.memory, &r.Holder)
	d.TrackLocked(&r.object, diag.Name{Kind: "command pool"}, life.DestroyFunc(func() {
		d.VK.DestroyCommandPool(pool)
		r.Queries.DestroyLocked()
	}))
	return r, nil
}

func allocateCommands(dev vk.Device, pool vk.CommandPool) (vk.CommandBuffer, error) {
	buffers, err := dev.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1})
	if err != nil {
		return vk.CommandBuffer{}, err
	}
	return buffers[0], nil
}

func beginCommands(commands vk.CommandBuffer) error {
	return commands.BeginCommandBuffer(&vk.CommandBufferBeginInfo{Flags: vk.CommandBufferUsageOneTimeSubmit})
}

// UseTable notes that the recording has bound a table, whose set it holds.
func (r *Recording) UseTable(t *table.Table) {
	for i := range r.tables {
		if r.tables[i].Table == t {
			return
		}
	}
	r.tables = append(r.tables, t.Begin())
}

// ReadOnHost notes that the CPU will read what a copy of the recording writes,
// once it is told that the recording has ended.
func (r *Recording) ReadOnHost(reader life.Owner) { r.readbacks = append(r.readbacks, reader) }

// Discard releases a recording that will not be submitted.
func (r *Recording) Discard() {
	r.tracker.dev.Mu.Lock()
	defer r.tracker.dev.Mu.Unlock()
	r.EndLocked()
}

// EndedLocked is for package life.
func (r *Recording) EndedLocked(completed bool) {
	for i := range r.tables {
		r.tables[i].EndLocked(completed)
	}
	clear(r.tables)
	r.tables = r.tables[:0]
	r.endChecksLocked(completed)
	for _, reader := range r.readbacks {
		reader.EndedLocked(completed)
	}
	clear(r.readbacks)
	r.readbacks = r.readbacks[:0]
	r.Queries.EndLocked(completed)
	r.Sets.ResetLocked()
	if t := r.tracker; len(t.spare) < maxSpareRecordings {
		t.spare = append(t.spare, r)
	} else {
		r.object.CloseLocked()
	}
}
