// Package ordering proves that the barriers which reach the driver order all work, and counts them.
//
// A [Spy] above the loader logs what is submitted, and [Check] holds that log to Vulkan's rules of execution
// and memory dependency. Both take every image to have one layer and texels of four bytes.
package ordering

/*
#include "spy.h"
*/
import "C"

import (
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

// Spy logs the commands of one device. It belongs to one goroutine.
type Spy struct {
	// Loader goes in device.Options.
	Loader *vk.Loader

	recorded  map[uint64][]Command // by command buffer
	submitted []Command
	views     map[uint64]Part
	buffers   map[[2]uint64]uint64 // by set and binding
}

// inUse is held by the one spy that the C side has room for.
var inUse sync.Mutex

// NewSpy returns a spy that lasts until the test ends.
func NewSpy(t testing.TB) *Spy {
	t.Helper()
	require.True(t, inUse.TryLock(), "another test has the spy")
	t.Cleanup(inUse.Unlock)
	drivers.Use()
	system, err := vk.Load()
	require.NoError(t, err)
	loader, err := vk.NewLoader(C.spy_start(system.GetInstanceProcAddr()))
	require.NoError(t, err)
	return &Spy{
		Loader: loader, recorded: map[uint64][]Command{}, views: map[uint64]Part{}, buffers: map[[2]uint64]uint64{},
	}
}

// Drop numbers barriers from 1 again, and keeps the nth out of both the log and the driver. Zero drops none.
func (s *Spy) Drop(nth int) { C.spy_drop(C.uint64_t(nth)) }

// Take returns the commands that were submitted since the last call, in submission order.
func (s *Spy) Take() []Command {
	s.drain()
	taken := s.submitted
	s.submitted = nil
	return taken
}

// StorageBuffer returns the handle of the storage buffer that was last written to a binding, or zero.
func (s *Spy) StorageBuffer(set vk.DescriptorSet, binding uint64) uint64 {
	s.drain()
	return s.buffers[[2]uint64{uint64(set), binding}]
}

func (s *Spy) drain() {
	var records [256]C.spy_record
	for {
		n := C.spy_take(&records[0], C.size_t(len(records)))
		if n == 0 {
			return
		}
		for _, record := range records[:n] {
			var values [9]uint64
			for i, value := range record.values {
				values[i] = uint64(value)
			}
			s.decode(int(record.kind), uint64(record.commands), values)
		}
	}
}

var kinds = map[int]Kind{
	C.SPY_BARRIER: Barrier, C.SPY_COPY: Copy, C.SPY_BLIT: Blit, C.SPY_CLEAR: Clear,
	C.SPY_PASS: Pass, C.SPY_DRAW: Draw, C.SPY_DISPATCH: Dispatch,
}

// decode follows the list in spy.h.
func (s *Spy) decode(kind int, commands uint64, v [9]uint64) {
	list := s.recorded[commands]
	switch kind {
	case C.SPY_BEGIN:
		delete(s.recorded, commands)
	case C.SPY_DEPENDENCY:
		list[len(list)-1].addDependency(v)
	case C.SPY_BUFFER_RANGE:
		list[len(list)-1].addTransfer(Part{Handle: v[0]}, v[1] != 0, 0, Range(v[2], v[3]))
	case C.SPY_IMAGE_BOX:
		box := Box{v[5], v[6], v[5] + v[7], v[6] + v[8]}
		for level := range min(v[4], maxLevels) {
			list[len(list)-1].addTransfer(Part{v[0], v[3] + level}, v[1] != 0, vk.ImageLayout(v[2]), box)
		}
	case C.SPY_ATTACHMENT:
		list[len(list)-1].addAttachment(s.views[v[0]], v[1] != 0, vk.ImageLayout(v[2]), vk.AttachmentLoadOp(v[3]))
		list[len(list)-1].Stores = append(list[len(list)-1].Stores, vk.AttachmentStoreOp(v[4]) == vk.AttachmentStoreOpStore)
	case C.SPY_WAIT:
		wait := Dependency{DstStages: vk.PipelineStageFlags2(v[0])}
		s.submitted = append(s.submitted, Command{Kind: SemaphoreWait, Dependencies: []Dependency{wait}})
	case C.SPY_EXECUTE:
		s.submitted = append(s.submitted, list...)
	case C.SPY_VIEW:
		s.views[v[0]] = Part{v[1], v[2]}
	case C.SPY_DESCRIPTOR:
		s.buffers[[2]uint64{v[0], v[1]}] = v[2]
	default:
		s.recorded[commands] = append(list, Command{Kind: kinds[kind], Number: int(v[0])})
	}
}
