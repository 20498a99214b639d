package device

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// SamplerOptions describes a [Sampler]. The zero value is nearest and repeating, over all mip levels.
type SamplerOptions struct {
	Label       string
	Filter      vk.Filter             // for magnifying, for minifying, and between mip levels
	AddressMode vk.SamplerAddressMode // for all three axes
	BorderColor vk.BorderColor
	// Anisotropy above 1 asks for anisotropic filtering, as far as the device has it.
	Anisotropy float32
	// Compare, unless it is zero, makes a sampler for shadow maps. For vk.CompareOpNever, use [CompareNever].
	Compare vk.CompareOp

	// MagFilter, MinFilter and MipmapMode set the three filters apart. Leave Filter out to use them.
	MagFilter, MinFilter vk.Filter
	MipmapMode           vk.SamplerMipmapMode
	// AddressModeU, V and W set the three axes apart. Leave AddressMode out to use them.
	AddressModeU, AddressModeV, AddressModeW vk.SamplerAddressMode
	// MinLod and MaxLod clamp the level of detail. A MaxLod of zero means no limit, and a negative
	// one means 0. To minify without mip levels, use 0.25 and the nearest MipmapMode.
	MinLod, MaxLod float32
	// MipLodBias is added to the level of detail before it is clamped.
	MipLodBias float32
	// ReductionMode takes the least or the greatest of the texels that a filter would blend. It needs
	// the feature samplerFilterMinmax, and a format with vk.FormatFeatureSampledImageFilterMinmax.
	ReductionMode vk.SamplerReductionMode
}

// Sampler says how a texture is filtered. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkSampler.html
type Sampler struct{ res resource.Resource }

// NewSampler makes a sampler.
func (d *Device) NewSampler(o SamplerOptions) (*Sampler, error) {
	c := &d.state
	name := diag.Name{Kind: "sampler", Label: o.Label}
	info, err := samplerInfo(&c.Caps, name, &o)
	if err != nil {
		return nil, err
	}
	c.Mu.Lock()
	defer c.Mu.Unlock()
	if err := c.Err(); err != nil {
		return nil, err
	}
	if d.samplers >= c.Limits.MaxSamplerAllocationCount {
		return nil, name.Errorf("maxSamplerAllocationCount allows only %d samplers", d.samplers).
			Remedy("share samplers among textures").
			Rule("VUID-vkCreateSampler-maxSamplerAllocationCount-04110").
			Because(vk.ErrorTooManyObjects)
	}
	handle, err := c.VK.CreateSampler(info)
	if err != nil {
		return nil, c.Fail(name, err)
	}
	s := &Sampler{res: samplerResource(handle)}
	s.res.Traits = trait.OfSampler(info, info.Next != nil)
	info.Next = nil
	s.res.Definition = fmt.Sprintf("%+v %v", *info, o.ReductionMode)
	d.samplers++
	c.TrackLocked(&s.res.Object, name, life.DestroyFunc(func() {
		c.VK.DestroySampler(handle)
		d.samplers--
	}))
	c.SetDebugName(vk.ObjectTypeSampler, uint64(handle), name.Label)
	return s, nil
}

func samplerResource(handle vk.Sampler) resource.Resource {
	return resource.Resource{
		Handle: uint64(handle), Class: resource.ClassSampler, Fits: resource.Types(vk.DescriptorTypeSampler),
		Traits: trait.OfAdoptedSampler, Definition: fmt.Sprintf("%#x", uint64(handle)),
	}
}

// Handle returns the Vulkan sampler.
func (s *Sampler) Handle() vk.Sampler { return vk.Sampler(s.res.Handle) }

// Close gives up the sampler.
func (s *Sampler) Close() error {
	if s != nil {
		s.res.Close()
	}
	return nil
}
