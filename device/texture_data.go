package device

import (
	"context"
	"strconv"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

func (t *Texture) checkData(name diag.Name, what string, b resource.Box, size int) error {
	if uint64(size) != b.Bytes() {
		return name.Errorf("%s has %d bytes, and %dx%dx%d texels of %v have %d",
			what, size, b.Extent.Width, b.Extent.Height, b.Slices(), t.res.Format, b.Bytes()).
			Remedy("pack the rows tightly")
	}
	return nil
}

// checkContents checks the Data or Levels of a texture that is not yet made.
func (t *Texture) checkContents(name diag.Name, o *TextureOptions) error {
	switch {
	case o.Data == nil && len(o.Levels) == 0:
		return nil
	case o.Data != nil && len(o.Levels) > 0:
		return name.Errorf("it has both Data and Levels").Remedy("leave one of the two out")
	case t.res.Samples != vk.SampleCount1:
		return name.Errorf("it is multisampled, and so can have no Data or Levels").Remedy("leave them out")
	case t.transient():
		return name.Errorf("it is transient, and so can have no Data or Levels").Remedy("leave them out")
	case o.Data != nil:
		whole, _ := t.locate(Region{})
		if err := t.checkData(name, "the data", whole, len(o.Data)); err != nil || t.MipLevels() == 1 {
			return err
		}
		return t.checkMipChain(name)
	case len(o.Levels) != t.MipLevels():
		return name.Errorf("it has %d mip levels, and Levels has %d", t.MipLevels(), len(o.Levels)).
			Remedy("give every level, or leave MipLevels out")
	}
	for level, data := range o.Levels {
		whole, _ := t.locate(Region{MipLevel: level})
		if err := t.checkData(name, "level "+strconv.Itoa(level), whole, len(data)); err != nil {
			return err
		}
	}
	return nil
}

// fill gives a new texture its levels, or its data and the levels that follow from that, or else zeros.
func (t *Texture) fill(memorySize uint64, o *TextureOptions) error {
	levels := o.Levels
	if len(levels) == 0 {
		levels = [][]byte{o.Data}
	}
	// Data has only the depth of a format that has a stencil too.
	complete := len(levels[0]) > 0 && t.aspects == t.aspect()
	u := memory.Upload{Target: &t.res, New: memorySize, Zero: !complete && !t.format.compressed() && !t.transient()}
	if len(o.Data) > 0 && t.MipLevels() > 1 {
		u.Mips = t.mipChain()
	}
	for level, data := range levels {
		u.Box, _ = t.locate(Region{MipLevel: level})
		if err := t.dev.uploadToTexture(u, data); err != nil {
			return err
		}
		u = memory.Upload{Target: &t.res}
	}
	return nil
}

func (t *Texture) mipChain() resource.MipChain {
	chain := resource.MipChain{
		Extent: vk.Extent3D{Width: uint32(t.width), Height: uint32(t.height), Depth: uint32(t.depth)},
		Aspect: t.aspect(),
	}
	filterable := t.features&vk.FormatFeatureSampledImageFilterLinear != 0
	if filterable && t.format.aspect() == vk.ImageAspectColor {
		chain.Filter = vk.FilterLinear
	}
	return chain
}

func (t *Texture) checkMipChain(name diag.Name) error {
	const both = vk.FormatFeatureBlitSrc | vk.FormatFeatureBlitDst
	if t.dev.formatFeatures(t.res.Format)&both != both {
		return name.Errorf("the device cannot make mip levels of %v", t.res.Format).
			Remedy("give each level in TextureOptions.Levels, or Write each")
	}
	return nil
}

// Write copies texels into a region, after all earlier submissions and before the next; data may be reused at once.
// They are tightly packed, unless the region says otherwise, and then data may go on past the last row.
// Like [Buffer.Write], it waits only when 32 MB are already on their way.
func (t *Texture) Write(region Region, data []byte) error {
	if t.dev == nil {
		return diag.Unmade("texture")
	}
	if err := t.checkUser(t.res.Name, nil); err != nil {
		return err
	}
	if t.usage&vk.ImageUsageTransferDst == 0 {
		return t.lacksUsage(t.res.Name, "Write", vk.ImageUsageTransferDst)
	}
	b, spacing, err := t.locateForCopy(region)
	switch {
	case err != nil:
	case region.RowPitch == 0 && region.RowsPerLayer == 0:
		err = t.checkData(t.res.Name, "the data", b, len(data))
	case uint64(len(data)) < spacing.reach:
		err = t.res.Errorf("the data has %d bytes, and the region's last row ends at %d", len(data), spacing.reach).
			Remedy("check RowPitch and RowsPerLayer")
	}
	if err != nil {
		return err
	}
	return t.dev.uploadToTexture(memory.Upload{Target: &t.res, Box: b}, spacing.pack(&b, data))
}

// Read returns the tightly packed texels of a region, as all submissions and
// writes so far leave them. It waits for them all, which [Recorder.ReadTexture] does not.
func (t *Texture) Read(ctx context.Context, region Region) ([]byte, error) {
	if t.dev == nil {
		return nil, diag.Unmade("texture")
	}
	b, err := t.locateForRead(region)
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
