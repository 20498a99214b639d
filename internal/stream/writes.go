package stream

/*
#cgo noescape scoria_write
#cgo nocallback scoria_write
#cgo noescape scoria_allocate_sets
#cgo nocallback scoria_allocate_sets
#include "stream.h"
*/
import "C"

import (
	"fmt"

	"github.com/scoria-vk/scoria/vk"
)

// MaxRun is the most descriptors that one call of Writes.Add takes.
const MaxRun = 1024

const maxRuns = 256

// Info is a VkDescriptorImageInfo or a VkDescriptorBufferInfo. A buffer view or an acceleration structure is its first word.
type Info [3]uint64

// InfoBytes is its size.
const InfoBytes = 24

// Writes gathers descriptor writes for vkUpdateDescriptorSets.
type Writes struct {
	update, allocate, device C.address
	runs, infos              int
	data                     *writeData // apart, so that C is given memory without pointers
}

type writeData struct {
	runs  [maxRuns]C.write_op
	infos [MaxRun]Info
}

// NewWrites returns an empty batch.
func NewWrites(dev vk.Device) Writes {
	return Writes{
		update:   address(dev.ProcAddr("vkUpdateDescriptorSets")),
		allocate: address(dev.ProcAddr("vkAllocateDescriptorSets")),
		device:   address(dev.Raw()),
		data:     new(writeData),
	}
}

// HasRoom reports whether Add can take a run of so many infos before a Flush.
func (w *Writes) HasRoom(infos int) bool { return w.runs < maxRuns && w.infos+infos <= MaxRun }

// Add appends a run of count descriptors or inline bytes, and returns its infos for the caller to fill.
func (w *Writes) Add(set vk.DescriptorSet, binding, element uint32, kind vk.DescriptorType, count, infos int) []Info {
	run := &w.data.runs[w.runs]
	run.set, run.binding, run.element = C.uint64_t(set), C.uint32_t(binding), C.uint32_t(element)
	run.count, run.kind, run.first = C.uint32_t(count), C.uint32_t(kind), C.uint32_t(w.infos)
	w.runs++
	w.infos += infos
	return w.data.infos[run.first:w.infos]
}

// MaxSets is the most sets that AllocateSets takes.
const MaxSets = C.MAX_SETS

// AllocateSets is vkAllocateDescriptorSets with no Go allocation. A variable layout takes one set, of count.
func (w *Writes) AllocateSets(
	sets []vk.DescriptorSet, pool vk.DescriptorPool, layout vk.DescriptorSetLayout, variable bool, count uint32,
) error {
	request := C.set_request{pool: C.uint64_t(pool), layout: C.uint64_t(layout), sets: C.uint32_t(len(sets))}
	if variable {
		request.variable, request.count = 1, C.uint32_t(count)
	}
	result := vk.Result(C.scoria_allocate_sets(w.allocate, w.device, request, (*C.uint64_t)(&sets[0])))
	vk.FlushDebugMessages()
	if result != vk.Success {
		return fmt.Errorf("vkAllocateDescriptorSets: %w", result)
	}
	return nil
}

// Flush hands the gathered writes to the driver.
func (w *Writes) Flush() {
	if w.runs > 0 {
		w.flush()
	}
}

func (w *Writes) flush() {
	C.scoria_write(w.update, w.device, &w.data.runs[0], C.size_t(w.runs), (*C.uint64_t)(&w.data.infos[0][0]))
	w.runs, w.infos = 0, 0
	vk.FlushDebugMessages()
}
