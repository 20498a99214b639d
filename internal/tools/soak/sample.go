package main

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/scoria-vk/scoria/device"
)

const (
	resident = iota
	heap
	deviceMemory
	objects
	blocks
	goroutines
	quantities
)

// sample is what the process holds at one moment, with memory in KiB.
type sample [quantities]int

// allowed is how much each quantity may grow. The slack is for the allocators'
// noise, and for spare command pools, whose number follows the GPU's worst lag.
var allowed = [quantities]struct {
	name  string
	slack int
}{
	resident:     {"resident memory in KiB", 4096},
	heap:         {"the Go heap in KiB", 256},
	deviceMemory: {"device memory in KiB", 0},
	objects:      {"the number of Vulkan objects", 16},
	blocks:       {"the number of memory blocks", 0},
	goroutines:   {"the number of goroutines", 0},
}

func measure(dev *device.Device) (s sample, err error) {
	debug.FreeOSMemory()
	trimCHeap()
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	stats := dev.Stats()
	s = sample{
		heap: int(memory.HeapAlloc >> 10), deviceMemory: int(stats.MemoryBytes >> 10),
		objects: stats.Objects, blocks: stats.MemoryBlocks, goroutines: runtime.NumGoroutine(),
	}
	if runtime.GOOS != "linux" {
		return s, nil
	}
	text, err := os.ReadFile("/proc/self/statm")
	if err != nil {
		return s, err
	}
	var size, pages int
	_, err = fmt.Sscan(string(text), &size, &pages)
	s[resident] = pages * os.Getpagesize() >> 10
	return s, err
}

// checkFlat compares every later sample with the most that the warm-up, the first quarter, held.
func checkFlat(taken []sample) error {
	var errs []error
	warm := len(taken) / 4
	for q, a := range allowed {
		if before, after := peak(taken[:warm], q), peak(taken[warm:], q); after > before+a.slack {
			errs = append(errs, fmt.Errorf("%s grew from %d to %d after the warm-up", a.name, before, after))
		}
	}
	return errors.Join(errs...)
}

func peak(taken []sample, quantity int) (most int) {
	for _, s := range taken {
		most = max(most, s[quantity])
	}
	return most
}
