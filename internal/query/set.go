// Package query keeps the query pools of a recording, and turns their results into times and counts.
package query

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/vk"
)

// poolSize is at least the most views that a pass can have.
const poolSize = 128

// Set is the queries of one recording, which serves again and again. One goroutine at a time has it.
type Set struct {
	dev    *life.Device
	holder *life.Holder
	pools  []*pool
	asked  []*Query
}

type pool struct {
	handle vk.QueryPool
	kind   vk.QueryType
	used   uint32
	values [poolSize]uint64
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
func NewSet(dev *life.Device, holder *life.Holder) Set { return Set{dev: dev, holder: holder} }

// Take returns places that are reset. The CPU resets them, since a command
// cannot inside a pass. The caller has entered the device.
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
	handle, err := s.dev.VK.CreateQueryPool(&vk.QueryPoolCreateInfo{QueryType: kind, QueryCount: poolSize})
	if err != nil {
		return nil, err
	}
	p := &pool{handle: handle, kind: kind}
	s.pools = append(s.pools, p)
	return p, nil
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
	result, err := s.dev.VK.GetQueryPoolResults(p.handle, 0, p.used, raw.Slice(p.values[:p.used]), 8, vk.QueryResult64)
	if err == nil && result != vk.Success {
		err = fmt.Errorf("the driver has no result for work that it has finished: %w", result)
	}
	return s.dev.Fail(name, err)
}

// DestroyLocked frees the pools.
func (s *Set) DestroyLocked() {
	for _, p := range s.pools {
		s.dev.VK.DestroyQueryPool(p.handle)
	}
}
