package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// SamplerOptions describes a [Sampler]. The zero value is nearest and repeating, over all mip levels.
type SamplerOptions struct {
	Label       string
	Filter      vk.Filter // for magnifying, for minifying, and between mip levels
	AddressMode vk.SamplerAddressMode
	BorderColor vk.BorderColor
	// Anisotropy above 1 asks for anisotropic filtering, as far as the device has it.
	Anisotropy float32
	// Compare, unless it is vk.CompareOpNever, makes a sampler for shadow maps.
	Compare vk.CompareOp
}

// Sampler says how a texture is filtered. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkSampler.html
type Sampler struct{ res resource.Resource }

// NewSampler makes a sampler.
func (d *Device) NewSampler(o SamplerOptions) (*Sampler, error) {
	c := &d.state
	name := diag.Name{Kind: "sampler", Label: o.Label}
	if uint32(o.Filter) > uint32(vk.FilterLinear) ||
		uint32(o.AddressMode) > uint32(vk.SamplerAddressModeClampToBorder) ||
		uint32(o.BorderColor) > uint32(vk.BorderColorIntOpaqueWhite) ||
		uint32(o.Compare) > uint32(vk.CompareOpAlways) {
		return nil, name.Errorf("one of %v, %v, %v and %v is not in Vulkan 1.0",
			o.Filter, o.AddressMode, o.BorderColor, o.Compare).
			Remedy("use values that are")
	}
	info := vk.SamplerCreateInfo{
		MagFilter: o.Filter, MinFilter: o.Filter, MaxLod: vk.LODClampNone,
		AddressModeU: o.AddressMode, AddressModeV: o.AddressMode, AddressModeW: o.AddressMode,
		BorderColor:   o.BorderColor,
		CompareEnable: o.Compare != vk.CompareOpNever, CompareOp: o.Compare,
	}
	if o.Filter == vk.FilterLinear {
		info.MipmapMode = vk.SamplerMipmapModeLinear
	}
	if o.Anisotropy > 1 && c.Features["samplerAnisotropy"] {
		info.AnisotropyEnable = true
		info.MaxAnisotropy = min(o.Anisotropy, c.Limits.MaxSamplerAnisotropy)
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
	handle, err := c.VK.CreateSampler(&info)
	if err != nil {
		return nil, c.Fail(name, err)
	}
	s := &Sampler{res: resource.Resource{
		Handle: uint64(handle), Class: resource.ClassSampler, Fits: resource.Types(vk.DescriptorTypeSampler),
	}}
	d.samplers++
	c.TrackLocked(&s.res.Object, name, life.DestroyFunc(func() {
		c.VK.DestroySampler(handle)
		d.samplers--
	}))
	c.SetDebugName(vk.ObjectTypeSampler, uint64(handle), name.Label)
	return s, nil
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
