package stream

/*
#cgo noescape scoria_write
#cgo nocallback scoria_write
#include "stream.h"
*/
import "C"

import (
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
	entry, device unsafe.Pointer
	runs, words   int
	data          *writeData // apart, so that C is given memory without pointers
}

type writeData struct {
	runs  [maxRuns]C.write_op
	infos [MaxRun * InfoWords]uint64
}

// NewWrites returns an empty batch.
func NewWrites(dev vk.Device) Writes {
	return Writes{entry: dev.ProcAddr("vkUpdateDescriptorSets"), device: dev.Raw(), data: new(writeData)}
}

// Add appends a run of descriptors, and returns the words of its infos for the caller to fill.
func (w *Writes) Add(set vk.DescriptorSet, binding, element uint32, kind vk.DescriptorType, count, wordsEach int) []uint64 {
	d, size := w.data, count*wordsEach
	if w.runs == len(d.runs) || w.words+size > len(d.infos) {
		w.Flush()
	}
	run := &d.runs[w.runs]
	run.set, run.binding, run.element = C.uint64_t(set), C.uint32_t(binding), C.uint32_t(element)
	run.count, run.kind, run.first = C.uint32_t(count), C.uint32_t(kind), C.uint32_t(w.words)
	w.runs++
	w.words += size
	return d.infos[w.words-size : w.words]
}

// Full reports that AddOne has no room.
func (w *Writes) Full() bool { return w.runs >= maxRuns || w.words > (MaxRun-1)*InfoWords }

// AddOne is Add for one image or buffer descriptor, in a batch that is not Full.
func (w *Writes) AddOne(set vk.DescriptorSet, binding, element uint32, kind vk.DescriptorType) *[InfoWords]uint64 {
	first := w.words
	run := &w.data.runs[w.runs]
	run.set, run.binding, run.element = C.uint64_t(set), C.uint32_t(binding), C.uint32_t(element)
	run.count, run.kind, run.first = 1, C.uint32_t(kind), C.uint32_t(first)
	w.runs, w.words = w.runs+1, first+InfoWords
	return (*[InfoWords]uint64)(w.data.infos[first:])
}

// AddInfos is Add for image or buffer descriptors.
func (w *Writes) AddInfos(set vk.DescriptorSet, binding, element uint32, kind vk.DescriptorType, count int) [][InfoWords]uint64 {
	words := w.Add(set, binding, element, kind, count, InfoWords)
	return unsafe.Slice((*[InfoWords]uint64)(words), count)
}

// Flush hands the gathered writes to the driver.
func (w *Writes) Flush() {
	if w.runs == 0 {
		return
	}
	C.scoria_write(w.entry, w.device, &w.data.runs[0], C.size_t(w.runs), (*C.uint64_t)(&w.data.infos[0]))
	w.runs, w.words = 0, 0
	vk.FlushDebugMessages()
}
