package stream

/*
#cgo noescape scoria_write
#cgo nocallback scoria_write
#cgo noescape scoria_allocate_set
#cgo nocallback scoria_allocate_set
#include "stream.h"
*/
import "C"

import (
	"fmt"
	"unsafe"

	"github.com/scoria-vk/scoria/vk"
)

// MaxRun is the most descriptors that one call of Writes.Add takes.
const MaxRun = 1024

const maxRuns = 256

// InfoWords is the size of VkDescriptorImageInfo and of VkDescriptorBufferInfo, in 64-bit words.
const InfoWords = 3

// Writes gathers descriptor writes for vkUpdateDescriptorSets.
type Writes struct {
	update, allocate, device unsafe.Pointer
	runs, words              int
	data                     *writeData // apart, so that C is given memory without pointers
}

type writeData struct {
	runs  [maxRuns]C.write_op
	infos [MaxRun * InfoWords]uint64
}

// NewWrites returns an empty batch.
func NewWrites(dev vk.Device) Writes {
	return Writes{
		update:   dev.ProcAddr("vkUpdateDescriptorSets"),
		allocate: dev.ProcAddr("vkAllocateDescriptorSets"),
		device:   dev.Raw(),
		data:     new(writeData),
	}
}

// Add appends a run of count descriptors or inline bytes, and returns the words of its infos for the caller to fill.
func (w *Writes) Add(set vk.DescriptorSet, binding, element uint32, kind vk.DescriptorType, count, words int) []uint64 {
	d := w.data
	if w.runs >= len(d.runs) || w.words+words > len(d.infos) {
		w.Flush()
	}
	first := w.words
	run := &d.runs[w.runs]
	run.set, run.binding, run.element = C.uint64_t(set), C.uint32_t(binding), C.uint32_t(element)
	run.count, run.kind, run.first = C.uint32_t(count), C.uint32_t(kind), C.uint32_t(first)
	w.runs++
	w.words = first + words
	return d.infos[first : first+words]
}

// Infos views words as image or buffer infos.
func Infos(words []uint64) [][InfoWords]uint64 {
	return unsafe.Slice((*[InfoWords]uint64)(unsafe.Pointer(unsafe.SliceData(words))), len(words)/InfoWords)
}

// AllocateSet is vkAllocateDescriptorSets for one set, with no Go allocation. count is for a variable layout.
func (w *Writes) AllocateSet(
	pool vk.DescriptorPool, layout vk.DescriptorSetLayout, variable bool, count uint32,
) (vk.DescriptorSet, error) {
	var chained C.int
	if variable {
		chained = 1
	}
	made := C.scoria_allocate_set(w.allocate, w.device, C.uint64_t(pool), C.uint64_t(layout), chained, C.uint32_t(count))
	vk.FlushDebugMessages()
	if result := vk.Result(made.result); result != vk.Success {
		return 0, fmt.Errorf("vkAllocateDescriptorSets: %w", result)
	}
	return vk.DescriptorSet(made.set), nil
}

// Flush hands the gathered writes to the driver.
func (w *Writes) Flush() {
	if w.runs > 0 {
		w.flush()
	}
}

func (w *Writes) flush() {
	C.scoria_write(w.update, w.device, &w.data.runs[0], C.size_t(w.runs), (*C.uint64_t)(&w.data.infos[0]))
	w.runs, w.words = 0, 0
	vk.FlushDebugMessages()
}
