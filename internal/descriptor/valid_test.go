package descriptor

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// typesByClass gives the descriptor types that take each class of resource.
var typesByClass = [...][]vk.DescriptorType{
	resource.ClassBuffer: {
		vk.DescriptorTypeUniformBuffer, vk.DescriptorTypeUniformBufferDynamic,
		vk.DescriptorTypeStorageBuffer, vk.DescriptorTypeStorageBufferDynamic,
	},
	resource.ClassTexels: {vk.DescriptorTypeUniformTexelBuffer, vk.DescriptorTypeStorageTexelBuffer},
	resource.ClassTexture: {
		vk.DescriptorTypeCombinedImageSampler, vk.DescriptorTypeSampledImage,
		vk.DescriptorTypeStorageImage, vk.DescriptorTypeInputAttachment,
	},
	resource.ClassSampler:      {vk.DescriptorTypeSampler},
	resource.ClassAcceleration: {vk.DescriptorTypeAccelerationStructureKHR},
}

// keepsTheRules states the valid usage of VkWriteDescriptorSet, with no thought for speed.
func keepsTheRules(dev *Device, b Binding, d Descriptor) bool {
	alive := func(r *resource.Resource) bool { return r != nil && r.Dev == dev.Device && !r.Closed() }
	if b.Type == vk.DescriptorTypeAccelerationStructureKHR {
		return d.main == acceleration && d.offset != 0
	}
	if !alive(d.main) || !slices.Contains(typesByClass[d.main.Class], b.Type) || !d.main.Fits.Has(b.Type) {
		return false
	}
	inRange := func(alignment uint64, most uint32) bool {
		end, overflow := bits.Add64(d.offset, d.size, 0)
		return overflow == 0 && end <= d.main.Size && d.size > 0 && d.size <= uint64(most) && d.offset%alignment == 0
	}
	switch b.Type {
	case vk.DescriptorTypeUniformBuffer, vk.DescriptorTypeUniformBufferDynamic:
		return inRange(dev.Limits.MinUniformBufferOffsetAlignment, dev.Limits.MaxUniformBufferRange)
	case vk.DescriptorTypeStorageBuffer, vk.DescriptorTypeStorageBufferDynamic:
		return inRange(dev.Limits.MinStorageBufferOffsetAlignment, dev.Limits.MaxStorageBufferRange)
	case vk.DescriptorTypeCombinedImageSampler:
		return alive(d.sampler) || d.sampler == nil && len(b.Immutable) > 0
	}
	return d.sampler == nil
}

// anyResource is usually fit for use, and sometimes nil, closed, foreign or without a usage.
func anyResource(random *rand.Rand, dev *Device, class resource.Class) *resource.Resource {
	r := &resource.Resource{Class: class, Size: 512, Fits: resource.Types(typesByClass[class]...)}
	switch random.IntN(16) {
	case 0:
		return nil
	case 1:
		return tracked(newDriverlessDevice(), r)
	case 2:
		tracked(dev, r).Close()
		return r
	case 3:
		r.Fits &^= resource.Types(oneOf(random, typesByClass[class]...))
	}
	return tracked(dev, r)
}

func anyDescriptor(random *rand.Rand, dev *Device, class resource.Class) Descriptor {
	if random.IntN(10) == 0 {
		class = resource.Class(random.IntN(int(resource.ClassEmpty) + 1))
	}
	switch {
	case class == resource.ClassEmpty:
		return Empty()
	case class == resource.ClassAcceleration:
		return OfAcceleration(vk.AccelerationStructureKHR(random.IntN(4)))
	case class == resource.ClassBuffer:
		edges := []uint64{0, 0, 0, 1, 16, 64, 64, 128, 129, 256, 257, 448, 512, 513, 1 << 32, 1 << 63,
			math.MaxUint64 - 63, vk.WholeSize}
		return OfRange(anyResource(random, dev, class), oneOf(random, edges...), oneOf(random, edges...))
	case class == resource.ClassTexture && random.IntN(2) == 0:
		return Of(anyResource(random, dev, class), anyResource(random, dev, resource.ClassSampler))
	}
	return Of(anyResource(random, dev, class), nil)
}

func TestFirstFlawAgreesWithTheRules(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	dev := newDriverlessDevice()
	seen := map[flaw]bool{}
	for step := range 20000 {
		class := resource.Class(random.IntN(len(typesByClass)))
		b := Binding{Type: oneOf(random, typesByClass[class]...), Count: 3}
		if b.Type == vk.DescriptorTypeCombinedImageSampler && random.IntN(2) == 0 {
			b.Immutable = make([]*resource.Resource, b.Count)
		}
		run := make([]Descriptor, 1+random.IntN(3))
		for i := range run {
			run[i] = anyDescriptor(random, dev, class)
		}
		want := slices.IndexFunc(run, func(d Descriptor) bool { return !keepsTheRules(dev, b, d) })

		prepared := newBinding(&dev.Caps, b, 0, false)
		got, found := prepared.firstFlaw(dev.Device, run)
		seen[found] = true
		require.Equal(t, want < 0, found == flawless, "step %d: a %v given %+v", step, b.Type, run)
		if want >= 0 {
			require.Equal(t, want, got, "step %d", step)
			require.Equal(t, run[want] == Empty(), found == flawEmpty, "step %d", step)
		}
	}
	assert.Len(t, seen, int(flawRangeLimit)+1, "every flaw must come up")
}

func TestAPortabilityDeviceMayTakeOnlyImmutableSamplersThatCompare(t *testing.T) {
	for _, hasFeature := range []bool{false, true} {
		d := newDriverlessDevice()
		d.Extensions = map[string]bool{vk.KHRPortabilitySubsetExtensionName: true}
		d.Features = map[string]bool{"mutableComparisonSamplers": hasFeature}
		shadow := tracked(d, &resource.Resource{Class: resource.ClassSampler, Fits: resource.Samplers, Traits: trait.Compares})
		texture := newTestTexture(d, 1, 0, false)
		texture.Fits = resource.SampledImages
		s := newDriverlessSet(t, d,
			Binding{Number: 0, Type: vk.DescriptorTypeSampler, Count: 1},
			Binding{Number: 1, Type: vk.DescriptorTypeCombinedImageSampler, Count: 1},
			Binding{Number: 2, Type: vk.DescriptorTypeCombinedImageSampler, Count: 1, Immutable: []*resource.Resource{shadow}})
		for binding, written := range []Descriptor{Of(shadow, nil), Of(texture, shadow)} {
			rule := brokenRule(t, s.Write(uint32(binding), 0, []Descriptor{written}, false))
			assert.Equal(t, !hasFeature, strings.HasSuffix(rule, "04450"))
		}
		assert.NoError(t, s.Write(2, 0, []Descriptor{Of(texture, nil)}, false))
	}
}
