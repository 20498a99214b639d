// Package trait says which textures, texel buffers and samplers suit which of a shader's instructions.
//
// A descriptor has a set of traits, and an instruction forbids a set, so one AND compares them. The union of
// many descriptors' traits compares as they all do, which makes the check of an array as cheap as that of one element.
package trait

import (
	"math/bits"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Set is some traits. Those of sampled descriptors are in bits 0 to 31, and those of storage ones in bits 16 to 47.
type Set uint64

// The traits of sampled textures and of samplers.
const (
	NoLinear   Set = 1 << iota // its format cannot be filtered
	NoMinmax                   // nor reduced to the least or the greatest
	Linear                     // the sampler filters, within a level or between two
	Minmax                     // it does so to the least or the greatest
	OnlyLevels                 // it filters between levels, and not within one
	BadFilter                  // a combined descriptor's sampler filters as its texture cannot be
	NoCompare                  // its format cannot be compared with a depth
	Compares
	Plain // the sampler does not compare

	// FilterShift moves a sampler's Linear and Minmax to the traits of the textures that they rule out.
	FilterShift = 2
	// Unfilterable is those traits.
	Unfilterable = NoLinear | NoMinmax
)

// The traits of all images.
const (
	Filled   Set = 1 << (storageShift + iota) // any descriptor has it
	Rendered                                  // a pass is rendering to it; only shaders work this out
	Float
	Uint
	Sint
	Narrow
	Wide // its components have 64 bits
	OneSample
	Multisampled
	firstKind // and six more, in the order of vk.ImageViewType

	storageShift = 16
	kinds        = firstKind * 0x7f
	numbers      = Float | Uint | Sint
)

// The traits of storage images and storage texel buffers.
const (
	NoAtomics Set = 1 << (32 + iota)
	NoUnformattedRead
	NoUnformattedWrite
	secondComponent // and the third and fourth
	_
	_
	firstFormatBit // of eight

	components = secondComponent * 7
	formats    = firstFormatBit * 0xff
)

// Word returns the traits that matter to a sampled or to a storage descriptor, as a shader gets them.
func (s Set) Word(storage bool) uint32 {
	if storage {
		return uint32(s >> storageShift)
	}
	return uint32(s)
}

// OfWord undoes Word.
func OfWord(word uint32, storage bool) Set {
	if storage {
		return Set(word) << storageShift
	}
	return Set(word)
}

// Texels describes the format of a texture or a texel buffer.
type Texels struct {
	Format     vk.Format
	Number     spirv.Number
	Wide       bool
	Components int
	// Features are the format's. Where the device cannot be asked about comparing or about
	// accesses without a format, those that it may have are set.
	Features vk.FormatFeatureFlags2
}

func when(condition bool, s Set) Set {
	if condition {
		return s
	}
	return 0
}

func either(condition bool, yes, no Set) Set { return when(condition, yes) | when(!condition, no) }

func (t *Texels) unless(feature vk.FormatFeatureFlags2, s Set) Set {
	return when(t.Features&feature == 0, s)
}

func (t *Texels) traits() Set {
	return Filled | Float<<t.Number | either(t.Wide, Wide, Narrow) |
		formatCode(ImageFormatOf(t.Format)) | firstComponents(uint32(t.Components)) |
		t.unless(vk.FormatFeature2StorageReadWithoutFormat, NoUnformattedRead) |
		t.unless(vk.FormatFeature2StorageWriteWithoutFormat, NoUnformattedWrite)
}

// firstComponents returns the traits of a format with so many.
func firstComponents(n uint32) Set { return (secondComponent<<(max(n, 1)-1) - 1) & components }

// OfTexelBuffer returns a buffer view's traits.
func OfTexelBuffer(t Texels) Set {
	return t.traits() | t.unless(vk.FormatFeature2StorageTexelBufferAtomic, NoAtomics)
}

// OfTexture returns an image view's traits.
func OfTexture(t Texels, kind vk.ImageViewType, samples vk.SampleCountFlags) Set {
	return t.traits() | firstKind<<kind | either(samples > vk.SampleCount1, Multisampled, OneSample) |
		t.unless(vk.FormatFeature2SampledImageFilterLinear, NoLinear) |
		t.unless(vk.FormatFeature2SampledImageFilterMinmax, NoMinmax) |
		t.unless(vk.FormatFeature2SampledImageDepthComparison, NoCompare) |
		t.unless(vk.FormatFeature2StorageImageAtomic, NoAtomics)
}

// OfAdoptedSampler suits every instruction, since nothing is known of it.
const OfAdoptedSampler = Filled

// OfSampler returns a sampler's traits. reduces says that it has a reduction mode.
func OfSampler(info *vk.SamplerCreateInfo, reduces bool) Set {
	within := info.MagFilter == vk.FilterLinear || info.MinFilter == vk.FilterLinear
	filters := within || info.MipmapMode == vk.SamplerMipmapModeLinear
	return Filled | either(info.CompareEnable, Compares, Plain) | when(filters && !within, OnlyLevels) |
		when(filters && !reduces && !info.CompareEnable, Linear) | when(filters && reduces, Minmax)
}

// Combine returns the traits of a texture and a sampler in one descriptor.
func Combine(texture, sampler Set) Set {
	return texture | sampler | when(texture&RuledOutBy(sampler) != 0, BadFilter)
}

// RuledOutBy returns the traits of the textures that a sampler cannot filter.
func RuledOutBy(sampler Set) Set { return sampler >> FilterShift & Unfilterable }

// Tally sums up the traits of some descriptors. The zero value is that of none.
type Tally struct {
	Some   Set // the union
	notAll Set
}

// TallyOf returns the tally of one element, which may be empty.
func TallyOf(s Set) Tally { return Tally{s, when(s != 0, ^s)} }

// With returns the tally of both.
func (t Tally) With(other Tally) Tally { return Tally{t.Some | other.Some, t.notAll | other.notAll} }

// All returns the traits that every descriptor has.
func (t Tally) All() Set { return t.Some &^ t.notAll }

// formatCodes has four of eight bits for each storage format, so that any other has a bit that it lacks.
var formatCodes = func() (codes []Set) {
	for code := range uint8(0xff) {
		if bits.OnesCount8(code) == 4 {
			codes = append(codes, firstFormatBit*Set(code))
		}
	}
	return codes
}()

func formatCode(imageFormat uint32) Set {
	return formatCodes[min(imageFormat, uint32(len(imageFormats)))]
}
