package device

import (
	"cmp"
	"math"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// samplerInfo checks the options, and puts them in Vulkan's terms.
func samplerInfo(c *caps.Caps, name diag.Name, o *SamplerOptions) (*vk.SamplerCreateInfo, error) {
	if err := checkSamplerChoices(name, o); err != nil {
		return nil, err
	}
	info := &vk.SamplerCreateInfo{
		MagFilter: cmp.Or(o.MagFilter, o.Filter), MinFilter: cmp.Or(o.MinFilter, o.Filter), MipmapMode: o.MipmapMode,
		AddressModeU: cmp.Or(o.AddressModeU, o.AddressMode),
		AddressModeV: cmp.Or(o.AddressModeV, o.AddressMode),
		AddressModeW: cmp.Or(o.AddressModeW, o.AddressMode),
		MinLod:       o.MinLod, MaxLod: max(0, cmp.Or(o.MaxLod, vk.LODClampNone)), MipLodBias: o.MipLodBias,
		BorderColor:   o.BorderColor,
		CompareEnable: o.Compare != vk.CompareOpNever, CompareOp: max(o.Compare, vk.CompareOpNever),
	}
	if o.Filter == vk.FilterLinear {
		info.MipmapMode = vk.SamplerMipmapModeLinear
	}
	if o.Anisotropy > 1 && c.Features["samplerAnisotropy"] {
		info.AnisotropyEnable = true
		info.MaxAnisotropy = min(o.Anisotropy, c.Limits.MaxSamplerAnisotropy)
	}
	if o.ReductionMode != vk.SamplerReductionModeWeightedAverage {
		info.Next = []vk.SamplerCreateInfoNext{&vk.SamplerReductionModeCreateInfo{ReductionMode: o.ReductionMode}}
	}
	return info, checkSampler(c, name, info)
}

func checkSamplerChoices(name diag.Name, o *SamplerOptions) error {
	if value := cmp.Or(
		outside(0, vk.FilterLinear, o.Filter, o.MagFilter, o.MinFilter),
		outside(0, vk.SamplerMipmapModeLinear, o.MipmapMode),
		outside(0, vk.SamplerAddressModeMirrorClampToEdge, o.AddressMode, o.AddressModeU, o.AddressModeV, o.AddressModeW),
		outside(0, vk.BorderColorIntOpaqueWhite, o.BorderColor),
		outside(CompareNever, vk.CompareOpAlways, o.Compare),
		outside(0, vk.SamplerReductionModeMax, o.ReductionMode),
	); value != nil {
		return name.Errorf("%v is not in Vulkan 1.0 to 1.4", value).
			Remedy("use a value that is, or make the sampler through vk and use AdoptSampler")
	}
	// Nearest and repeat are zeros, so in a mixture they could not be told from fields that are left out.
	if o.Filter != 0 && (o.MagFilter != 0 || o.MinFilter != 0 || o.MipmapMode != 0) {
		return name.Errorf("it has both Filter and a separate filter").
			Remedy("set either Filter, or MagFilter, MinFilter and MipmapMode")
	}
	if o.AddressMode != 0 && o.AddressModeU|o.AddressModeV|o.AddressModeW != 0 {
		return name.Errorf("it has both AddressMode and the address mode of an axis").
			Remedy("set either AddressMode, or AddressModeU, AddressModeV and AddressModeW")
	}
	return nil
}

// outside returns the first value that is not from first to last, or nil.
func outside[T ~int32](first, last T, values ...T) any {
	for _, value := range values {
		if value < first || value > last {
			return value
		}
	}
	return nil
}

func checkSampler(c *caps.Caps, name diag.Name, info *vk.SamplerCreateInfo) error {
	const mirrorOnce = vk.SamplerAddressModeMirrorClampToEdge
	mirrorsOnce := info.AddressModeU == mirrorOnce || info.AddressModeV == mirrorOnce || info.AddressModeW == mirrorOnce
	reduces := info.Next != nil
	// The comparisons are written so that NaN fails them.
	switch {
	case !(info.MinLod <= info.MaxLod):
		return name.Errorf("its level of detail goes from %v to %v", info.MinLod, info.MaxLod).
			Remedy("keep MinLod at or below MaxLod").
			Rule("VUID-VkSamplerCreateInfo-maxLod-01973")
	case !(math.Abs(float64(info.MipLodBias)) <= float64(c.Limits.MaxSamplerLodBias)):
		return name.Errorf("MipLodBias is %v, and maxSamplerLodBias is %v", info.MipLodBias, c.Limits.MaxSamplerLodBias).
			Remedy("use a bias nearer to zero").
			Rule("VUID-VkSamplerCreateInfo-mipLodBias-01069")
	case info.MipLodBias != 0 && c.SubsetLacks("samplerMipLodBias"):
		return name.Errorf("MipLodBias needs the feature samplerMipLodBias, which the device lacks").
			Remedy("give the bias in the shader").
			Rule("VUID-VkSamplerCreateInfo-samplerMipLodBias-04467")
	case mirrorsOnce && !c.Features["samplerMirrorClampToEdge"]:
		return name.Errorf("%v needs the feature samplerMirrorClampToEdge, which is not enabled", mirrorOnce).
			Remedy("clamp to the edge, and mirror the coordinate in the shader").
			Rule("VUID-VkSamplerCreateInfo-addressModeU-01079")
	case reduces && info.CompareEnable:
		return name.Errorf("it has both Compare and ReductionMode").
			Remedy("leave one out").
			Rule("VUID-VkSamplerCreateInfo-compareEnable-01423")
	case reduces && !c.Features["samplerFilterMinmax"]:
		return name.Errorf("ReductionMode needs the feature samplerFilterMinmax, which is not enabled").
			Remedy("use textureGather, and take the least or the greatest in the shader").
			Rule("VUID-VkSamplerCreateInfo-pNext-06726")
	}
	return nil
}
