package vk_test

import (
	"testing"
	"unsafe"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

// descend calls f below depth small frames, and reports whether the stack moved during f.
//
//go:noinline
func descend(depth int, f func()) bool {
	if depth > 0 {
		return descend(depth-1, f)
	}
	var mark byte
	before := uintptr(unsafe.Pointer(&mark))
	f()
	return before != uintptr(unsafe.Pointer(&mark))
}

// Arguments live on the caller's stack, which moves when it grows. Starting at
// every depth makes it run out in each function that a command goes through.
func TestStackGrowsDuringACommand(t *testing.T) {
	device, queue, _ := fakeDevice(t, vk.KHRSwapchainExtensionName)
	fake.Follow(fake.Script{Result: int32(vk.SuboptimalKHR)})
	// Each returns n only if C read or wrote the right memory.
	for name, echo := range map[string]func(n uint64) uint64{
		"nested input": func(n uint64) uint64 {
			device.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
				DescriptorType: vk.DescriptorTypeStorageBuffer, BufferInfo: []vk.DescriptorBufferInfo{{Buffer: vk.Buffer(n)}},
			}}, nil)
			return received()[3]
		},
		"output": func(n uint64) uint64 {
			value, _ := device.GetSemaphoreCounterValue(vk.Semaphore(n))
			return value >> 32
		},
		"output inside an input": func(n uint64) uint64 {
			var results [1]vk.Result
			_, _ = queue.QueuePresentKHR(&vk.PresentInfoKHR{Swapchains: []vk.SwapchainKHR{1}, ImageIndices: []uint32{0}, Results: results[:]})
			return n + uint64(results[0]-vk.SuboptimalKHR)
		},
	} {
		moves := 0
		for depth := range 2000 {
			var got uint64
			moved := make(chan bool)
			go func() { moved <- descend(depth, func() { got = echo(uint64(depth + 1)) }) }()
			if <-moved {
				moves++
			}
			require.Equal(t, uint64(depth+1), got, name)
		}
		assert.Greater(t, moves, 3, name)
	}
}
