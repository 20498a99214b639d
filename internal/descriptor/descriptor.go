// Package descriptor is descriptor sets: layouts and their rules, pools, and our
// own record of what each element of a set holds.
//
// Every write goes one way. [binding.firstFlaw] says whether the descriptors are
// valid, [Set.checkBusyLocked] whether work in progress allows the write, and
// [Set.storeLocked] encodes and records it. Writes are gathered, and reach the
// driver before the bind or the submission that needs them.
//
// Sets are written under the device's mutex and bound without it: see [Set.summary].
package descriptor

import (
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/lock"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// Device is a device, with what all its sets share.
type Device struct {
	*life.Device
	Watch  *watch.Watch // nil unless it checks its shaders
	making lock.Mutex[lock.Placeholders]

	// The device's mutex guards the rest.
	placeholders   map[vk.DescriptorType]*Descriptor
	afterBindTotal uint64             // descriptors in update-after-bind pools
	idlePools      map[*pool]struct{} // such pools that hold no set
}

// Descriptor is bindgroup.Resource. It has no exported methods, since users would see them.
type Descriptor struct {
	main, sampler *resource.Resource
	offset, size  uint64 // of a buffer; offset holds the handle of an acceleration structure that is not adopted
}

// These stand in for what is not a counted object.
var (
	noResource   = &resource.Resource{Class: resource.ClassEmpty}
	acceleration = &resource.Resource{Class: resource.ClassAcceleration}
)

// Of returns the descriptor of a texture and a sampler, or of one whole resource.
func Of(main, sampler *resource.Resource) Descriptor {
	d := Descriptor{main: main, sampler: sampler}
	if main != nil {
		d.size = main.Size
	}
	return d
}

// OfRange returns the descriptor of part of a buffer.
func OfRange(buffer *resource.Resource, offset, size uint64) Descriptor {
	if size == vk.WholeSize && buffer != nil && offset < buffer.Size {
		size = buffer.Size - offset
	}
	return Descriptor{main: buffer, offset: offset, size: size}
}

// OfAcceleration returns the descriptor of an acceleration structure.
func OfAcceleration(handle vk.AccelerationStructureKHR) Descriptor {
	return Descriptor{main: acceleration, offset: uint64(handle)}
}

// Empty returns the descriptor whose writing clears an element.
func Empty() Descriptor { return Descriptor{main: noResource} }

// counted reports that the descriptor points at objects of ours.
func (d *Descriptor) counted() bool { return d.main != nil && d.main.Dev != nil }

func (d *Descriptor) retainLocked() {
	if d.counted() {
		d.main.RetainLocked()
	}
	if d.sampler != nil {
		d.sampler.RetainLocked()
	}
}

func (d *Descriptor) releaseLocked() {
	if d.counted() {
		d.main.ReleaseLocked()
	}
	if d.sampler != nil {
		d.sampler.ReleaseLocked()
	}
}

// encode is the one encoder. It writes the descriptor, which is not empty, as Vulkan takes it.
func (d *Descriptor) encode(info *stream.Info, class resource.Class) {
	switch r := d.main; class {
	case resource.ClassBuffer:
		info[0], info[1], info[2] = r.Handle, d.offset, d.size
	case resource.ClassTexture:
		info[0], info[1], info[2] = 0, r.Handle, uint64(r.Layout)
		if d.sampler != nil {
			info[0] = d.sampler.Handle
		}
	default:
		info[0] = r.Handle | d.offset // One of the two is zero.
	}
}
