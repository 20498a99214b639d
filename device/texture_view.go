package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const (
	attachmentUsages = vk.ImageUsageColorAttachment | vk.ImageUsageDepthStencilAttachment
	transferUsages   = vk.ImageUsageTransferSrc | vk.ImageUsageTransferDst
	passUsages       = attachmentUsages | vk.ImageUsageInputAttachment
	shaderUsages     = vk.ImageUsageSampled | vk.ImageUsageStorage | vk.ImageUsageInputAttachment
)

// TextureViewOptions picks part of a texture.
type TextureViewOptions struct {
	Label               string
	Kind                TextureKind
	MipLevel, MipLevels int // zero levels means the rest
	Layer, Layers       int // zero layers means 1 for a Texture2D, 6 for a TextureCube, else the rest
}

// NewView returns a texture that shares some levels and layers with t, such as
// one face to render to. Each keeps the image alive, and is closed on its own.
func (t *Texture) NewView(o TextureViewOptions) (*Texture, error) {
	if t.dev == nil {
		return nil, diag.Unmade("texture")
	}
	c := &t.dev.state
	name := diag.Name{Kind: "texture", Label: cmp.Or(o.Label, t.res.Label)}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	all := t.res.Range
	o.MipLevels = cmp.Or(o.MipLevels, t.MipLevels()-o.MipLevel)
	o.Layers = cmp.Or(o.Layers, map[TextureKind]int{Texture2D: 1, TextureCube: 6}[o.Kind], int(all.LayerCount)-o.Layer)
	switch {
	case !within(o.MipLevel, o.MipLevels, t.MipLevels()) || !within(o.Layer, o.Layers, int(all.LayerCount)):
		return nil, name.Errorf("%d levels from %d and %d layers from %d are not within its %d levels and %d layers",
			o.MipLevels, o.MipLevel, o.Layers, o.Layer, all.LevelCount, all.LayerCount).Remedy("view a smaller part")
	case (o.Kind == Texture3D) != (t.kind == Texture3D) || o.Kind.cube() && !t.cubeCompatible:
		return nil, name.Errorf("it cannot be viewed as that kind").
			Remedy("view a 3D texture as 3D, and only a cube as a cube")
	}
	view := &Texture{dev: t.dev, textureShape: t.textureShape, image: t.image, frame: t.frame}
	view.kind = o.Kind
	view.width, view.height, view.depth = t.levelSize(o.MipLevel)
	if err := view.checkKind(name, o.Layers); err != nil {
		return nil, err
	}
	view.res.Image = t.res.Image
	view.res.Format = t.res.Format
	view.res.Samples = t.res.Samples
	view.res.Layout = t.res.Layout
	view.res.Range = vk.ImageSubresourceRange{
		AspectMask:   all.AspectMask,
		BaseMipLevel: all.BaseMipLevel + uint32(o.MipLevel), LevelCount: uint32(o.MipLevels),
		BaseArrayLayer: all.BaseArrayLayer + uint32(o.Layer), LayerCount: uint32(o.Layers),
	}
	if err := t.res.Retain(c, t.res.Name); err != nil {
		return nil, err
	}
	defer t.res.Release()
	if err := view.createViews(name); err != nil {
		view.Close()
		return nil, c.Fail(name, err)
	}
	return view, nil
}

// within reports that a run is not empty, and lies in 0 to total.
func within(first, count, total int) bool {
	return first >= 0 && first < total && count > 0 && count <= total-first
}

func (t *Texture) levelSize(level int) (width, height, depth int) {
	return max(t.width>>level, 1), max(t.height>>level, 1), max(t.depth>>level, 1)
}

// createViews makes t an object that holds its image. The caller closes t if it fails.
func (t *Texture) createViews(name diag.Name) error {
	c := &t.dev.state
	t.res.Class = resource.ClassTexture
	t.res.ViewType = viewTypes[t.kind]
	t.res.Aspect = t.format.aspect()
	t.res.Integer = t.format.number != numberFloat
	t.res.Attachable = t.usage&attachmentUsages != 0
	for usage, types := range map[vk.ImageUsageFlags]resource.TypeSet{
		vk.ImageUsageSampled:         resource.SampledImages,
		vk.ImageUsageStorage:         resource.Types(vk.DescriptorTypeStorageImage),
		vk.ImageUsageInputAttachment: resource.Types(vk.DescriptorTypeInputAttachment),
	} {
		if t.usage&usage != 0 {
			t.res.Fits |= types
		}
	}
	t.res.Memory, t.res.Kinds = t.image.Mark(), t.res.Fits.Kinds()
	c.Mu.Lock()
	t.image.RetainLocked()
	c.TrackLocked(&t.res.Object, name, life.DestroyFunc(func() {
		if t.attachment != t.ViewHandle() {
			c.VK.DestroyImageView(t.attachment)
		}
		c.VK.DestroyImageView(t.layered)
		c.VK.DestroyImageView(t.ViewHandle())
		t.image.ReleaseLocked()
	}))
	c.Mu.Unlock()
	if t.usage&(shaderUsages|attachmentUsages) == 0 {
		return nil
	}
	info := vk.ImageViewCreateInfo{
		Image: t.res.Image, ViewType: t.res.ViewType, Format: t.res.Format, SubresourceRange: t.res.Range,
	}
	info.SubresourceRange.AspectMask = t.format.aspect()
	view, err := c.VK.CreateImageView(&info)
	if err != nil {
		return err
	}
	t.res.Handle = uint64(view)
	c.SetDebugName(vk.ObjectTypeImageView, uint64(view), name.Label)
	switch {
	case t.usage&attachmentUsages == 0 || t.kind == Texture3D:
	case t.kind == Texture2D && info.SubresourceRange == t.firstSubresource():
		t.attachment = view
	default:
		info.ViewType = vk.ImageViewType2D
		info.SubresourceRange = t.firstSubresource()
		t.attachment, err = c.VK.CreateImageView(&info)
	}
	if err == nil && t.attachment != 0 && t.res.Range.LayerCount > 1 {
		info.ViewType = vk.ImageViewType2DArray
		info.SubresourceRange = t.attachmentPart(t.res.Range.LayerCount).Range
		t.layered, err = c.VK.CreateImageView(&info)
	}
	return err
}

// attachmentPart returns what a pass that renders to so many layers needs in an attachment layout.
func (t *Texture) attachmentPart(layers uint32) resource.Part {
	part := resource.Part{Image: t.res.Image, Range: t.firstSubresource()}
	if layers > 1 {
		part.Range.LayerCount = t.res.Range.LayerCount
	}
	return part
}

func (t *Texture) firstSubresource() vk.ImageSubresourceRange {
	first := t.res.Range
	first.LevelCount, first.LayerCount = 1, 1
	return first
}
