package device

import (
	"cmp"
	"errors"
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// textureUsage applies the defaults of TextureOptions.Usage.
func textureUsage(usage vk.ImageUsageFlags) vk.ImageUsageFlags {
	if usage&vk.ImageUsageTransientAttachment != 0 {
		return usage
	}
	return cmp.Or(usage, vk.ImageUsageSampled) | transferUsages
}

// planTexture applies the defaults and the rules to an image that we are to make.
func (d *Device) planTexture(name diag.Name, o TextureOptions) (*Texture, *vk.ImageCreateInfo, error) {
	o.Usage = textureUsage(o.Usage)
	o.MipLevels = cmp.Or(o.MipLevels, len(o.Levels))
	var flags vk.ImageCreateFlags
	drawnToSlices := o.Kind == Texture3D && o.Usage&vk.ImageUsageColorAttachment != 0
	if drawnToSlices && !d.state.SubsetLacks("imageView2DOn3DImage") {
		flags = vk.ImageCreate2DArrayCompatible
	}
	t, info, err := d.planImage(name, o, flags)
	if err != nil {
		return nil, nil, err
	}
	return t, info, t.checkContents(name, &o)
}

// planImage takes the usage as it is, and does not look at the data.
func (d *Device) planImage(
	name diag.Name, o TextureOptions, flags vk.ImageCreateFlags,
) (*Texture, *vk.ImageCreateInfo, error) {
	info := &vk.ImageCreateInfo{
		ImageType: vk.ImageType2D, Flags: flags, Usage: o.Usage,
		Format: cmp.Or(o.Format, vk.FormatR8G8B8A8Unorm), Samples: cmp.Or(o.Samples, vk.SampleCount1),
	}
	layers, depth := cmp.Or(o.Layers, 1), 1
	switch o.Kind {
	case Texture1D:
		info.ImageType, o.Height = vk.ImageType1D, cmp.Or(o.Height, 1)
	case Texture3D:
		info.ImageType, layers, depth = vk.ImageType3D, 1, layers
	case TextureCube, TextureCubeArray:
		info.Flags |= vk.ImageCreateCubeCompatible
		layers = cmp.Or(o.Layers, 6)
	}
	if o.Width < 1 || o.Height < 1 || o.Layers < 0 {
		return nil, nil, name.Errorf("it is %dx%d with %d layers", o.Width, o.Height, layers*depth).
			Remedy("make each at least 1")
	}
	f, problem := describeFormat(name, info.Format)
	if problem != nil {
		return nil, nil, problem
	}
	t := &Texture{dev: d, textureShape: textureShape{
		kind: o.Kind, width: o.Width, height: o.Height, depth: depth, format: f, aspects: f.aspects, usage: o.Usage,
	}}
	t.res.Format, t.res.Samples, t.res.Layout = info.Format, info.Samples, restingLayout(o.Usage)
	if err := cmp.Or(t.checkKind(name, layers), t.checkUsage(name, info.Samples, layers)); err != nil {
		return nil, nil, err
	}
	viewFormats, problem := t.planViewFormats(name, info, o.ViewFormats)
	if problem != nil {
		return nil, nil, problem
	}
	t.made = &imageTraits{info.ImageType, info.Flags, info.Format, info.Usage, viewFormats}
	levels := cmp.Or(o.MipLevels, 1)
	if levels == AllMipLevels {
		levels = t.allLevels()
	}
	if err := t.checkLimits(name, info, levels, layers); err != nil {
		return nil, nil, err
	}
	info.Extent = vk.Extent3D{Width: uint32(o.Width), Height: uint32(o.Height), Depth: uint32(depth)}
	info.MipLevels, info.ArrayLayers = uint32(levels), uint32(layers)
	t.res.Range = vk.ImageSubresourceRange{AspectMask: f.aspects, LevelCount: uint32(levels), LayerCount: uint32(layers)}
	return t, info, nil
}

func (s *textureShape) allLevels() int { return bits.Len(uint(max(s.width, s.height, s.depth))) }

// planViewFormats makes the image mutable if views may have other formats, and returns all that they may have.
func (t *Texture) planViewFormats(name diag.Name, info *vk.ImageCreateInfo, others []vk.Format) ([]vk.Format, *Error) {
	all := []vk.Format{info.Format}
	var served vk.ImageUsageFlags
	for _, other := range others {
		f, err := describeFormat(name, other)
		if err != nil {
			return nil, err
		}
		if !viewCompatible(info.Format, t.format, other, f) {
			return nil, name.Errorf("%v cannot be viewed as %v", info.Format, other).
				Remedy("list colour formats with texels of the same size, or with the same compression").
				Rule("VUID-VkImageCreateInfo-pNext-06722")
		}
		if !slices.Contains(all, other) {
			all = append(all, other)
			served |= usageWith(t.dev.formatFeatures(other), info.Usage)
		}
	}
	if len(all) == 1 {
		return nil, nil
	}
	own := usageWith(t.dev.formatFeatures(info.Format), info.Usage)
	if own|served != info.Usage {
		return nil, name.Errorf("the device does not have any of %v for %v", all, info.Usage&^(own|served)).
			Remedy("use another format, or fewer usages").
			Because(vk.ErrorFormatNotSupported)
	}
	if own != info.Usage {
		info.Flags |= vk.ImageCreateExtendedUsage
	}
	info.Flags |= vk.ImageCreateMutableFormat
	info.Next = append(info.Next, &vk.ImageFormatListCreateInfo{ViewFormats: all})
	return all, nil
}

func (t *Texture) checkLimits(name diag.Name, info *vk.ImageCreateInfo, levels, layers int) error {
	allowed, err := t.dev.imageLimits(info, t.made.viewFormats)
	if errors.Is(err, vk.ErrorFormatNotSupported) {
		return name.Errorf("the device does not have %v for %v", info.Format, info.Usage).
			Remedy("use another format, or fewer usages").
			Because(err)
	} else if err != nil {
		return t.dev.state.Fail(name, err)
	}
	most, mostLevels := allowed.MaxExtent, min(t.allLevels(), int(allowed.MaxMipLevels))
	switch {
	case t.width > int(most.Width) || t.height > int(most.Height):
		return name.Errorf("it is %dx%d, and the device allows %dx%d", t.width, t.height, most.Width, most.Height).
			Remedy("scale it down")
	case t.depth > int(most.Depth) || layers > int(allowed.MaxArrayLayers):
		return name.Errorf("it has %d layers, and the device allows %d",
			layers*t.depth, max(most.Depth, allowed.MaxArrayLayers)).
			Remedy("use fewer")
	case levels < 1 || levels > mostLevels:
		return name.Errorf("it has %d mip levels, and can have 1 to %d", levels, mostLevels).Remedy("use AllMipLevels")
	case info.Samples&allowed.SampleCounts == 0 || info.Samples&(info.Samples-1) != 0:
		return name.Errorf("it has %v, and the device allows one of %v", info.Samples, allowed.SampleCounts).
			Remedy("use one of those")
	case info.Samples != vk.SampleCount1 && levels > 1:
		return name.Errorf("it is multisampled, and so can have no mip levels").Remedy("leave them out")
	}
	return nil
}

func (t *Texture) checkKind(name diag.Name, layers int) *Error {
	switch {
	case t.kind < Texture2D || t.kind > Texture1D:
		return name.Errorf("its kind %d is unknown", t.kind).Remedy("use a TextureKind constant")
	case t.kind == Texture2D && layers != 1:
		return name.Errorf("it is a Texture2D with %d layers", layers).Remedy("set Kind to Texture2DArray")
	case t.kind == Texture1D && (t.height != 1 || layers != 1):
		return name.Errorf("it is a Texture1D of height %d with %d layers", t.height, layers).
			Remedy("leave Height and Layers out, or use a 2D kind")
	case t.kind.cube() && (t.width != t.height || layers%6 != 0 || t.kind == TextureCube && layers != 6):
		return name.Errorf("it is a cube of %dx%d with %d layers", t.width, t.height, layers).
			Remedy("make it square, with 6 layers for each cube")
	case t.kind == TextureCubeArray && !t.dev.state.Features["imageCubeArray"]:
		return name.Errorf("it needs the feature imageCubeArray").Remedy("use separate cubes")
	}
	return nil
}

// checkUsage has the rules that the device's answer for a format need not cover.
func (t *Texture) checkUsage(name diag.Name, samples vk.SampleCountFlags, layers int) *Error {
	c, multisampled := &t.dev.state, samples != vk.SampleCount1
	switch width, height := int(c.Limits.MaxFramebufferWidth), int(c.Limits.MaxFramebufferHeight); {
	case t.transient() && t.usage&^(vk.ImageUsageTransientAttachment|passUsages) != 0:
		return name.Errorf("it is transient, and its usage is %v", t.usage).
			Remedy("use it only as a colour, depth or input attachment").
			Rule("VUID-VkImageCreateInfo-usage-00963")
	case t.transient() && t.usage&passUsages == 0:
		return name.Errorf("it is transient, and is no kind of attachment").
			Remedy("add vk.ImageUsageColorAttachment or vk.ImageUsageDepthStencilAttachment").
			Rule("VUID-VkImageCreateInfo-usage-00966")
	case t.usage&passUsages != 0 && (t.width > width || t.height > height):
		return name.Errorf("it is %dx%d, and the device allows attachments of %dx%d", t.width, t.height, width, height).
			Remedy("scale it down")
	case multisampled && t.usage&vk.ImageUsageStorage != 0 && !c.Features["shaderStorageImageMultisample"]:
		return name.Errorf("it needs the feature shaderStorageImageMultisample").
			Remedy("use one sample").
			Rule("VUID-VkImageCreateInfo-usage-00968")
	case multisampled && layers > 1 && t.dev.state.SubsetLacks("multisampleArrayImage"):
		return name.Errorf("it needs the feature multisampleArrayImage").
			Remedy("use separate textures").
			Rule("VUID-VkImageCreateInfo-multisampleArrayImage-04460")
	}
	return nil
}
