package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

var blitTexture = &diag.Command{Name: "BlitTexture", RenderPass: diag.GenerateMipLevels.RenderPass}

// BlitOptions says how [Recorder.BlitTexture] stretches a region.
type BlitOptions struct {
	Filter       vk.Filter // vk.FilterNearest, which is the zero value, or vk.FilterLinear
	FlipX, FlipY bool
}

// BlitTexture stretches one region over another, and converts its texels to the destination's format.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/vkCmdBlitImage.html
func (r *Recorder) BlitTexture(to *Texture, toRegion Region, from *Texture, fromRegion Region, options BlitOptions) {
	if !r.holdBoth(blitTexture, to, from) ||
		!r.check(to.checkOwnFormat(r.name, blitTexture)) || !r.check(from.checkOwnFormat(r.name, blitTexture)) ||
		!r.check(r.checkBlittable(to, from)) || !r.check(r.checkBlitFilter(from, options.Filter)) {
		return
	}
	source, err := from.locateTexels(fromRegion)
	if !r.check(err) {
		return
	}
	target, err := to.locateTexels(toRegion)
	if r.check(err) && r.check(r.checkBlitBoxes(to, &target, from, source, options.Filter)) {
		target.Layers.AspectMask, source.Layers.AspectMask = to.aspects&from.aspects, to.aspects&from.aspects
		r.transfer(blitTexture, func(rec *track.Recording) {
			rec.BlitImage(&to.res, &target, &from.res, &source, track.Blit(options))
		})
	}
}

// checkOwnFormat refuses a view of another format, which a command that converts texels would silently ignore.
func (t *Texture) checkOwnFormat(user diag.Name, command *diag.Command) error {
	if t.res.Format == t.made.format {
		return nil
	}
	return user.Errorf("%s works in the image's own format, %v, and %s is a view of it as %v",
		command.Name, t.made.format, t.res.Name, t.res.Format).
		Remedy("use a view that keeps the format, or draw")
}

func (r *Recorder) checkBlittable(to, from *Texture) error {
	cannot := func(why string) *Error {
		return r.name.Errorf("%s (%v) cannot be blitted to %s (%v): %s",
			from.res.Name, from.Format(), to.res.Name, to.Format(), why)
	}
	const resolve, draw = "resolve it in a pass", "use CopyTexture, or draw"
	a, b := to.format, from.format
	switch {
	case from.res.Samples != vk.SampleCount1:
		return cannot("the source is multisampled").Remedy(resolve).Rule("VUID-vkCmdBlitImage-srcImage-00233")
	case to.res.Samples != vk.SampleCount1:
		return cannot("the destination is multisampled").Remedy("draw").Rule("VUID-vkCmdBlitImage-dstImage-00234")
	case a.aspects|b.aspects != vk.ImageAspectColor && to.Format() != from.Format():
		return cannot("depth and stencil are not converted").Remedy("draw").Rule("VUID-vkCmdBlitImage-srcImage-00231")
	case to.aspects&from.aspects == 0:
		return cannot("their aspects differ").Remedy("view the same one").Rule("VUID-VkImageBlit-aspectMask-00238")
	case (a.number == numberSint) != (b.number == numberSint):
		return cannot("only one has signed integers").Remedy(draw).Rule("VUID-vkCmdBlitImage-srcImage-00229")
	case a.number != b.number:
		return cannot("only one has unsigned integers").Remedy(draw).Rule("VUID-vkCmdBlitImage-srcImage-00230")
	case from.features&vk.FormatFeatureBlitSrc == 0:
		return cannot("the device cannot blit from that format").Remedy(draw).Rule("VUID-vkCmdBlitImage-srcImage-01999")
	case to.features&vk.FormatFeatureBlitDst == 0:
		return cannot("the device cannot blit to that format").Remedy(draw).Rule("VUID-vkCmdBlitImage-dstImage-02000")
	}
	return nil
}

func (r *Recorder) checkBlitFilter(from *Texture, filter vk.Filter) error {
	switch {
	case filter == vk.FilterNearest:
	case filter != vk.FilterLinear:
		return r.name.Errorf("a blit has the filter %v", filter).Remedy("use vk.FilterNearest or vk.FilterLinear")
	case from.aspects != vk.ImageAspectColor:
		return r.name.Errorf("a blit cannot filter the depth or stencil of %s", from.res.Name).
			Remedy("use vk.FilterNearest").
			Rule("VUID-vkCmdBlitImage-srcImage-00232")
	case from.features&vk.FormatFeatureSampledImageFilterLinear == 0:
		return r.name.Errorf("the device cannot filter %v, the format of %s", from.Format(), from.res.Name).
			Remedy("use vk.FilterNearest").
			Rule("VUID-vkCmdBlitImage-filter-02001")
	}
	return nil
}

func (r *Recorder) checkBlitBoxes(
	to *Texture, target *resource.Box, from *Texture, source resource.Box, filter vk.Filter,
) error {
	a, b := target.Layers, source.Layers
	volume := to.made.imageType == vk.ImageType3D || from.made.imageType == vk.ImageType3D
	switch {
	case volume && (a.BaseArrayLayer|b.BaseArrayLayer != 0 || a.LayerCount|b.LayerCount != 1):
		return r.name.Errorf("a blit between %s and %s, one of which is 3D, reaches past the other's first layer",
			from.res.Name, to.res.Name).
			Remedy("use CopyTexture, or draw").
			Rule("VUID-vkCmdBlitImage-srcImage-00240")
	case a.LayerCount != b.LayerCount:
		return r.name.Errorf("a blit has %d layers of %s, and %d of %s",
			b.LayerCount, from.res.Name, a.LayerCount, to.res.Name).
			Remedy("give both regions the same Layers").
			Rule("VUID-VkImageBlit-layerCount-08800")
	}
	if filter == vk.FilterLinear {
		widenIfMagnified(&source.Offset.X, &source.Extent.Width, target.Extent.Width)
		widenIfMagnified(&source.Offset.Y, &source.Extent.Height, target.Extent.Height)
		widenIfMagnified(&source.Offset.Z, &source.Extent.Depth, target.Extent.Depth)
	}
	if to.res.Image == from.res.Image && target.Overlaps(&source) {
		return r.name.Errorf("a blit writes texels of %s that it may also read", to.res.Name).
			Remedy("keep the regions apart, by one texel if a linear filter magnifies").
			Rule("VUID-vkCmdBlitImage-pRegions-00217")
	}
	return nil
}

// widenIfMagnified adds the texel on each side that a linear filter then reads.
func widenIfMagnified(start *int32, length *uint32, stretchedTo uint32) {
	if stretchedTo > *length {
		before := min(*start, 1)
		*start -= before
		*length += uint32(before) + 1
	}
}

// GenerateMipLevels makes each mip level of a texture from the one before.
func (r *Recorder) GenerateMipLevels(t *Texture) {
	command := diag.GenerateMipLevels
	if !r.ready() || !r.check(r.holdTexture(command.Name, t, 0)) || t.MipLevels() == 1 {
		return
	}
	if t.usage&transferUsages != transferUsages {
		r.fail(t.lacksUsage(r.name, command.Name, transferUsages))
		return
	}
	r.transfer(command, func(rec *track.Recording) {
		if r.check(t.checkOwnFormat(r.name, command)) && r.check(t.checkMipChain(t.res.Name)) {
			rec.GenerateMipLevels(&t.res, t.mipChain())
		}
	})
}
