package descriptor

import (
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
)

// flaw is the way in which a descriptor does not suit a binding.
type flaw uint8

const (
	flawless  flaw = iota
	flawEmpty      // it clears the element, which most writes may
	flawNil
	flawClass
	flawUnusable // closed, or of another device
	flawUsage
	flawSamplerUnwanted
	flawSamplerMissing
	flawSamplerUnusable
	flawOffset
	flawRangeEmpty
	flawRangeEnd
	flawAlignment
	flawRangeLimit
	flawSamplerCompares // only on a portability device
)

// firstFlaw is the one function that says whether descriptors are valid. It returns
// the first that is not, or flawless. It takes a run because a call for each would cost more than the tests.
func (b *binding) firstFlaw(dev *life.Device, descriptors []Descriptor) (int, flaw) {
	fits, isBuffer := b.fits, b.class == resource.ClassBuffer
	alignMask, maxRange := b.alignMask, b.maxRange
	for i := range descriptors {
		d := &descriptors[i]
		r := d.main
		switch {
		case r == nil:
			return i, flawNil
		case r.Fits&fits == 0 || r.Dev != dev || r.Closed():
			switch {
			case r == noResource:
				return i, flawEmpty
			case r.Class != b.class:
				return i, flawClass
			case r == acceleration && d.offset == 0:
				return i, flawNil
			case r == acceleration: // It is not ours, so there is no more to know.
			case r.Dev != dev || r.Closed():
				return i, flawUnusable
			default:
				return i, flawUsage
			}
		case isBuffer:
			switch {
			case d.offset >= r.Size:
				return i, flawOffset
			case d.size-1 >= r.Size-d.offset:
				if d.size == 0 {
					return i, flawRangeEmpty
				}
				return i, flawRangeEnd
			case d.offset&alignMask != 0:
				return i, flawAlignment
			case d.size > maxRange:
				return i, flawRangeLimit
			}
		case b.refusesComparing && b.traitsOf(0, d)&trait.Compares != 0:
			return i, flawSamplerCompares
		case d.sampler == nil:
			if b.needsSampler {
				return i, flawSamplerMissing
			}
		case !b.takesSampler:
			return i, flawSamplerUnwanted
		case d.sampler.Dev != dev || d.sampler.Closed():
			return i, flawSamplerUnusable
		}
	}
	return 0, flawless
}
