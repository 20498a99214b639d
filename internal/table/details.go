package table

import (
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// The details follow a directory, which says where each kind's begin.
const (
	directory    = handles.DetailsRegion << handles.IndexBits
	firstDetails = directory + handles.BlockSize
)

// RecordBytes returns the size of the records' buffer, once every kind has its array.
func (t *Table) RecordBytes() uint64 { return 4 * uint64(firstDetails+t.detailWords) }

// reserveDetails finds room for the details of a kind's slots. They take whole pages, as uploads do.
func (t *Table) reserveDetails(kind Kind) {
	a := &t.arrays[kind]
	a.details = firstDetails + t.detailWords
	t.words.Set(directory+uint32(kind), a.details)
	words := uint32(a.capacity+ReservedSlots) * detailWords
	t.detailWords += (words + handles.BlockSize - 1) &^ (handles.BlockSize - 1)
}

// describeLocked records what shaders may ask about the resource in a slot.
func (t *Table) describeLocked(kind Kind, slot uint32) {
	a := &t.arrays[kind]
	if kind == KindBuffer {
		t.words.Set(handles.SizesRegion<<handles.IndexBits+slot, a.SizeLocked(slot))
		return
	}
	r := a.ResourceLocked(slot)
	details := [detailWords]uint32{detailFilter: uint32(trait.RuledOutBy(r.Traits))}
	if kind.Info().isImage() {
		details = [detailWords]uint32{
			r.Extent.Width, r.Extent.Height, r.Range.LayerCount,
			detailLevels:  r.Range.LevelCount,
			detailSamples: uint32(r.Samples),
			detailFormat:  trait.ImageFormatOf(r.Format),
			detailFilter:  uint32(r.Traits & trait.Unfilterable),
		}
		switch r.ViewType {
		case vk.ImageViewType3D:
			details[2] = r.Extent.Depth
		case vk.ImageViewTypeCube, vk.ImageViewTypeCubeArray:
			details[2] /= 6
		}
	}
	for i, word := range details {
		t.words.Set(a.details+slot*detailWords+uint32(i), word)
	}
}

// mirrorLocked copies a sampler's record to those of the plain samplers, unless it compares.
// Shaders of the first include never look there, so they still find one that does.
func (t *Table) mirrorLocked(kind Kind, handle uint32) {
	if kind != KindSampler {
		return
	}
	a, record := &t.arrays[kind], uint32(0)
	if slot := a.handles.Slot(handle); slot != 0 && a.ResourceLocked(slot).Traits&trait.Compares == 0 {
		record = handle&^handles.IndexMask | slot
	}
	t.words.Set(handles.PlainRegion<<handles.IndexBits+handle&handles.IndexMask, record)
}
