package device

import (
	"cmp"
	"context"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Region is a box in one mip level of a texture. A zero Width, Height or Layers
// means the rest, so the zero Region is the whole first level.
type Region struct {
	MipLevel              int
	X, Y, Layer           int
	Width, Height, Layers int
}

func (t *Texture) locate(r Region) (resource.Box, error) {
	if !within(r.MipLevel, 1, t.MipLevels()) {
		return resource.Box{}, t.res.Errorf("it has %d mip levels, and no level %d", t.MipLevels(), r.MipLevel).
			Remedy("count levels from 0")
	}
	width, height, layers := t.levelSize(r.MipLevel)
	layers *= int(t.res.Range.LayerCount)
	r.Width, r.Height, r.Layers = cmp.Or(r.Width, width-r.X), cmp.Or(r.Height, height-r.Y), cmp.Or(r.Layers, layers-r.Layer)
	if !within(r.X, r.Width, width) || !within(r.Y, r.Height, height) || !within(r.Layer, r.Layers, layers) {
		return resource.Box{}, t.res.Errorf("the region %+v is outside that level, which is %dx%d with %d layers",
			r, width, height, layers).
			Remedy("use a smaller region")
	}
	f := t.format
	if r.X%f.width != 0 || r.Y%f.height != 0 || r.Width%f.width != 0 && r.X+r.Width != width || r.Height%f.height != 0 && r.Y+r.Height != height {
		return resource.Box{}, t.res.Errorf("the region %+v cuts through its %dx%d blocks", r, f.width, f.height).
			Remedy("align it to them")
	}
	b := resource.Box{
		Layers: vk.ImageSubresourceLayers{
			AspectMask: f.aspect(), MipLevel: t.res.Range.BaseMipLevel + uint32(r.MipLevel),
			BaseArrayLayer: t.res.Range.BaseArrayLayer, LayerCount: 1,
		},
		Offset:      vk.Offset3D{X: int32(r.X), Y: int32(r.Y)},
		Extent:      vk.Extent3D{Width: uint32(r.Width), Height: uint32(r.Height), Depth: 1},
		BlockHeight: uint32(f.height),
		RowBytes:    uint64((r.Width + f.width - 1) / f.width * f.bytes),
	}
	if t.kind == Texture3D {
		b.Offset.Z, b.Extent.Depth = int32(r.Layer), uint32(r.Layers)
	} else {
		b.Layers.BaseArrayLayer += uint32(r.Layer)
		b.Layers.LayerCount = uint32(r.Layers)
	}
	return b, nil
}

// locateForCopy is locate for a copy to or from a buffer.
func (t *Texture) locateForCopy(r Region) (resource.Box, error) {
	if t.res.Samples != vk.SampleCount1 {
		return resource.Box{}, t.res.Errorf("it is multisampled").Remedy("resolve it in a pass, and copy the result")
	}
	return t.locate(r)
}

func (t *Texture) checkData(name diag.Name, b resource.Box, size int) error {
	if uint64(size) != b.Bytes() {
		return name.Errorf("the data has %d bytes, and %dx%dx%d texels of %v have %d",
			size, b.Extent.Width, b.Extent.Height, b.Slices(), t.res.Format, b.Bytes()).Remedy("pack the rows tightly")
	}
	return nil
}

// firstUpload fills a new texture: with its data and the levels that follow from that, or else with zeros.
func (t *Texture) firstUpload(memorySize uint64, hasData bool) memory.Upload {
	u := memory.Upload{Target: &t.res, New: memorySize, Zero: !hasData && !t.format.compressed() && !t.transient()}
	u.Box, _ = t.locate(Region{})
	if hasData && t.MipLevels() > 1 {
		u.Mips = t.mipChain()
	}
	return u
}

func (t *Texture) mipChain() resource.MipChain {
	chain := resource.MipChain{
		Extent: vk.Extent3D{Width: uint32(t.width), Height: uint32(t.height), Depth: uint32(t.depth)},
	}
	filterable := t.dev.formatFeatures(t.res.Format)&vk.FormatFeatureSampledImageFilterLinear != 0
	if filterable && t.format.aspect() == vk.ImageAspectColor {
		chain.Filter = vk.FilterLinear
	}
	return chain
}

func (t *Texture) checkBlit(name diag.Name) error {
	const both = vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst
	if t.dev.formatFeatures(t.res.Format)&both != both {
		return name.Errorf("the device cannot make mip levels of %v", t.res.Format).
			Remedy("make the texture without Data, and Write each level")
	}
	return nil
}

// Write copies tightly packed texels into a region, after all earlier submissions and before the
// next; data may be reused at once. Like [Buffer.Write], it waits only when 32 MB are already on their way.
func (t *Texture) Write(region Region, data []byte) error {
	if t.dev == nil {
		return diag.Unmade("texture")
	}
	if t.transient() {
		return t.lacksUsage(t.res.Name, "Write", vk.ImageUsageTransferDst)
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
	return t.dev.uploadToTexture(memory.Upload{Target: &t.res, Box: b}, data)
}

// Read returns the tightly packed texels of a region, as all submissions and
// writes so far leave them. It waits for them all, which [Recorder.ReadTexture] does not.
func (t *Texture) Read(ctx context.Context, region Region) ([]byte, error) {
	if t.dev == nil {
		return nil, diag.Unmade("texture")
	}
	b, err := t.locateForCopy(region)
	if err != nil {
		return nil, err
	}
	data := make([]byte, b.Bytes())
	record := func(r *Recorder, to *Buffer) { r.CopyTextureToBuffer(to, 0, t, region) }
	if err := t.dev.download(ctx, t.res.Name, data, record); err != nil {
		return nil, err
	}
	return data, nil
}

// checkUser refuses a swapchain's image outside the frame that acquired it.
func (t *Texture) checkUser(name diag.Name, r *Recorder) error {
	if t.frame != nil && (t.frame != r || r.target.frame.Color.res.Image != t.res.Image) {
		return name.Errorf("%s is a window's image, which only its own frame may use", t.res.Name).
			Remedy("use the Color of the current frame, or set TargetOptions.Readable and call Target.Image")
	}
	return nil
}
