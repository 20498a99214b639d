// Package query keeps the query pools of a recording, and turns their results into times and counts.
package query

import (
	"context"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/vk"
)

// poolSize is at least the most views that a pass can have.
const poolSize = 128

// Set is the queries of one recording, which serves again and again. One goroutine at a time has it.
type Set struct {
	dev    *life.Device
	memory *memory.Manager
	holder *life.Holder
	pools  []*pool
	asked  []*Query
}

type pool struct {
	handle  vk.QueryPool
	kind    vk.QueryType
	used    uint32
	results *memory.Buffer
	values  []uint64 // in results, once they are read
}

// Slot is some places in a row of one pool.
type Slot struct {
	Pool  vk.QueryPool
	Index uint32
	count uint32
	pool  *pool
}

func (s Slot) values() []uint64 { return s.pool.values[s.Index:][:s.count] }

// NewSet returns the set of the recording that has a holder.
func NewSet(m *memory.Manager, holder *life.Holder) Set {
	return Set{dev: m.Dev, memory: m, holder: holder}
}

// Take returns places that are reset. The CPU resets them, since a command
// cannot inside a pass. The caller has entered the device, and holds no lock.
func (s *Set) Take(kind vk.QueryType, count uint32) (Slot, error) {
	p, err := s.poolWithRoom(kind, count)
	if err != nil {
		return Slot{}, err
	}
	if p.used == 0 {
		s.dev.VK.ResetQueryPool(p.handle, 0, poolSize)
	}
	p.used += count
	return Slot{p.handle, p.used - count, count, p}, nil
}

func (s *Set) poolWithRoom(kind vk.QueryType, count uint32) (*pool, error) {
	for _, p := range s.pools {
		if p.kind == kind && p.used+count <= poolSize {
			return p, nil
		}
	}
	results, err := s.memory.NewReadbackContext(context.Background(), 8*poolSize)
	if err != nil {
		return nil, err
	}
	handle, err := s.dev.VK.CreateQueryPool(&vk.QueryPoolCreateInfo{QueryType: kind, QueryCount: poolSize})
	if err != nil {
		results.Close()
		return nil, err
	}
	p := &pool{handle: handle, kind: kind, results: results}
	s.pools = append(s.pools, p)
	return p, nil
}

// CopyResults ends a recording by copying its results to where the CPU will read them, and returns the number
// of copies. vkGetQueryPoolResults would not do: lavapipe's waits for all work, later submissions included.
func (s *Set) CopyResults(commands vk.CommandBuffer) (copies int) {
	for _, p := range s.pools {
		if p.used > 0 {
			commands.CmdCopyQueryPoolResults(p.handle, 0, p.used, p.results.Buffer(), 0, 8, vk.QueryResult64|vk.QueryResultWait)
			copies++
		}
	}
	return copies
}

// EndLocked gives each query its answer, and readies the set for the next recording.
func (s *Set) EndLocked(completed bool) {
	var err error
	for _, p := range s.pools {
		if completed && p.used > 0 && err == nil {
			err = s.read(p)
		}
		p.used = 0
	}
	for _, q := range s.asked {
		q.finishLocked(completed, err)
	}
	clear(s.asked)
	s.asked = s.asked[:0]
}

func (s *Set) read(p *pool) error {
	bytes, err := p.results.Contents()
	p.values = raw.Values[uint64](bytes, poolSize)
	return s.dev.Fail(name, err)
}

// DestroyLocked frees the pools.
func (s *Set) DestroyLocked() {
	for _, p := range s.pools {
		s.dev.VK.DestroyQueryPool(p.handle)
		p.results.CloseLocked()
	}
}
