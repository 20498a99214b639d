package device

import (
	"cmp"
	"context"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

// Region is a box in one mip level of a texture. A zero Width, Height or Layers
// means the rest, so the zero Region is the whole first level.
type Region struct {
	MipLevel              int
	X, Y, Layer           int
	Width, Height, Layers int
}

// box is a Region in Vulkan's terms.
type box struct {
	layers vk.ImageSubresourceLayers
	part   vk.ImageSubresourceRange // for barriers
	offset vk.Offset3D
	extent vk.Extent3D
	bytes  uint64 // tightly packed
}

func (t *Texture) locate(r Region) (box, *Error) {
	if !within(r.MipLevel, 1, t.MipLevels()) {
		return box{}, t.res.Errorf("it has %d mip levels, and no level %d", t.MipLevels(), r.MipLevel).Remedy("count levels from 0")
	}
	width, height, layers := t.levelSize(r.MipLevel)
	layers *= int(t.res.Range.LayerCount)
	r.Width, r.Height, r.Layers = cmp.Or(r.Width, width-r.X), cmp.Or(r.Height, height-r.Y), cmp.Or(r.Layers, layers-r.Layer)
	if !within(r.X, r.Width, width) || !within(r.Y, r.Height, height) || !within(r.Layer, r.Layers, layers) {
		return box{}, t.res.Errorf("the region %+v is outside that level, which is %dx%d with %d layers", r, width, height, layers).Remedy("use a smaller region")
	}
	f := t.format
	if r.X%f.width != 0 || r.Y%f.height != 0 || r.Width%f.width != 0 && r.X+r.Width != width || r.Height%f.height != 0 && r.Y+r.Height != height {
		return box{}, t.res.Errorf("the region %+v cuts through its %dx%d blocks", r, f.width, f.height).Remedy("align it to them")
	}
	b := box{
		part:   t.firstSubresource(),
		offset: vk.Offset3D{X: int32(r.X), Y: int32(r.Y)},
		extent: vk.Extent3D{Width: uint32(r.Width), Height: uint32(r.Height), Depth: 1},
		bytes:  uint64((r.Width + f.width - 1) / f.width * ((r.Height + f.height - 1) / f.height) * r.Layers * f.bytes),
	}
	b.part.BaseMipLevel += uint32(r.MipLevel)
	if t.kind == Texture3D {
		b.offset.Z, b.extent.Depth = int32(r.Layer), uint32(r.Layers)
	} else {
		b.part.BaseArrayLayer, b.part.LayerCount = b.part.BaseArrayLayer+uint32(r.Layer), uint32(r.Layers)
	}
	b.layers = vk.ImageSubresourceLayers{AspectMask: f.aspect(), MipLevel: b.part.BaseMipLevel, BaseArrayLayer: b.part.BaseArrayLayer, LayerCount: b.part.LayerCount}
	return b, nil
}

// locateForCopy is locate for a copy to or from a buffer.
func (t *Texture) locateForCopy(r Region) (box, *Error) {
	if t.res.Samples != vk.SampleCount1 {
		return box{}, t.res.Errorf("it is multisampled").Remedy("resolve it in a pass, and copy the result")
	}
	return t.locate(r)
}

func (t *Texture) checkData(name core.Name, b box, size int) *Error {
	if uint64(size) != b.bytes {
		return name.Errorf("the data has %d bytes, and %dx%dx%d texels of %v have %d",
			size, b.extent.Width, b.extent.Height, b.extent.Depth*b.part.LayerCount, t.res.Format, b.bytes).Remedy("pack the rows tightly")
	}
	return nil
}

func (b *box) inBuffer(offset uint64) vk.BufferImageCopy {
	return vk.BufferImageCopy{BufferOffset: offset, ImageSubresource: b.layers, ImageOffset: b.offset, ImageExtent: b.extent}
}

// visit returns the transitions of part of the texture from its resting layout to another, and back.
func (t *Texture) visit(part vk.ImageSubresourceRange, layout vk.ImageLayout) (there, back vk.ImageMemoryBarrier2) {
	return transition(t.res.Image, part, t.res.Layout, layout), transition(t.res.Image, part, layout, t.res.Layout)
}

func (t *Texture) copyIn(commands vk.CommandBuffer, b box, from vk.Buffer, offset uint64) {
	there, back := t.visit(b.part, vk.ImageLayoutTransferDstOptimal)
	imageBarrier(commands, there)
	commands.CmdCopyBufferToImage(from, t.res.Image, there.NewLayout, []vk.BufferImageCopy{b.inBuffer(offset)})
	imageBarrier(commands, back)
}

// initialize fills a new texture, and leaves it in its resting layout.
func (t *Texture) initialize(commands vk.CommandBuffer, u *upload) {
	const writable = vk.ImageLayoutTransferDstOptimal
	image, all := t.res.Image, []vk.ImageSubresourceRange{t.res.Range}
	imageBarrier(commands, transition(image, all[0], vk.ImageLayoutUndefined, writable))
	switch {
	case u.size > 0:
		whole, _ := t.locate(Region{})
		commands.CmdCopyBufferToImage(u.from, image, writable, []vk.BufferImageCopy{whole.inBuffer(u.offset)})
	case t.format.aspect() == vk.ImageAspectDepth:
		commands.CmdClearDepthStencilImage(image, writable, &vk.ClearDepthStencilValue{}, all)
	case !t.format.compressed():
		commands.CmdClearColorImage(image, writable, &vk.ClearColorValue{}, all)
	}
	imageBarrier(commands, transition(image, all[0], writable, t.res.Layout))
	if u.size > 0 {
		t.blitLevels(commands)
	}
}

func (t *Texture) checkBlit(name core.Name) *Error {
	const both = vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst
	if t.dev.formatFeatures(t.res.Format)&both != both {
		return name.Errorf("the device cannot make mip levels of %v", t.res.Format).Remedy("make the texture without Data, and Write each level")
	}
	return nil
}

// blitLevels makes each mip level from the one before.
func (t *Texture) blitLevels(commands vk.CommandBuffer) {
	if t.MipLevels() == 1 {
		return
	}
	filter := vk.FilterNearest
	if t.format.aspect() == vk.ImageAspectColor && t.dev.formatFeatures(t.res.Format)&vk.FormatFeatureSampledImageFilterLinear != 0 {
		filter = vk.FilterLinear
	}
	corners := func(b box) [2]vk.Offset3D {
		return [2]vk.Offset3D{{}, {X: int32(b.extent.Width), Y: int32(b.extent.Height), Z: int32(b.extent.Depth)}}
	}
	for level := 1; level < t.MipLevels(); level++ {
		from, _ := t.locate(Region{MipLevel: level - 1})
		to, _ := t.locate(Region{MipLevel: level})
		read, readBack := t.visit(from.part, vk.ImageLayoutTransferSrcOptimal)
		write, writeBack := t.visit(to.part, vk.ImageLayoutTransferDstOptimal)
		imageBarrier(commands, read, write)
		commands.CmdBlitImage(t.res.Image, read.NewLayout, t.res.Image, write.NewLayout,
			[]vk.ImageBlit{{SrcSubresource: from.layers, SrcOffsets: corners(from), DstSubresource: to.layers, DstOffsets: corners(to)}}, filter)
		imageBarrier(commands, readBack, writeBack)
	}
}

// Write copies tightly packed texels into a region, after all earlier
// submissions and before the next. It does not wait, and data may be reused at once.
func (t *Texture) Write(region Region, data []byte) error {
	if t.dev == nil {
		return core.Unmade("texture")
	}
	b, err := t.locateForCopy(region)
	if err == nil {
		err = t.checkData(t.res.Name, b, len(data))
	}
	if err == nil {
		err = t.checkUser(t.res.Name, nil)
	}
	if err != nil {
		return err
	}
	return t.dev.upload(upload{texture: t, box: b}, data)
}

// Read returns the tightly packed texels of a region, as all submissions and
// writes so far leave them. It waits for them.
func (t *Texture) Read(ctx context.Context, region Region) ([]byte, error) {
	if t.dev == nil {
		return nil, core.Unmade("texture")
	}
	b, problem := t.locateForCopy(region)
	if problem != nil {
		return nil, problem
	}
	data := make([]byte, b.bytes)
	if err := t.dev.download(ctx, t.res.Name, data, func(r *Recorder, to *Buffer) { r.CopyTextureToBuffer(to, 0, t, region) }); err != nil {
		return nil, err
	}
	return data, nil
}

// checkUser refuses a swapchain's image outside the frame that acquired it.
func (t *Texture) checkUser(name core.Name, r *Recorder) *Error {
	if t.frame != nil && (t.frame != r || r.target.frame.Color.res.Image != t.res.Image) {
		return name.Errorf("%s is a window's image, which only its own frame may use", t.res.Name).
			Remedy("use the Color of the current frame, or set TargetOptions.Readable and call Target.Image")
	}
	return nil
}
