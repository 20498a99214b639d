package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// createViews makes t an object that holds its image. The caller closes t if it fails.
func (t *Texture) createViews(name diag.Name) error {
	c := &t.dev.state
	if t.made == nil { // It is a swapchain's.
		t.made = &imageTraits{imageType: vk.ImageType2D, format: t.res.Format, usage: t.usage}
		t.aspects = t.format.aspects
	}
	t.features = t.dev.formatFeatures(t.res.Format)
	usage := t.made.usage
	if len(t.made.viewFormats) > 0 {
		usage = usageWith(t.features, usage)
	}
	t.usage = t.made.usage&^attachmentUsages | usage
	shaderUsage := usage
	if t.sliced() {
		shaderUsage &^= shaderUsages
	}
	if t.swizzle != (vk.ComponentMapping{}) {
		shaderUsage &^= vk.ImageUsageStorage | passUsages
	}
	t.describe(shaderUsage)
	c.Mu.Lock()
	t.image.RetainLocked()
	watch := t.dev.sets.Watch
	watched := watch == nil || watch.AddTextureLocked(&t.res)
	c.TrackLocked(&t.res.Object, name, life.DestroyFunc(func() {
		if watch != nil {
			watch.RemoveTextureLocked(&t.res)
		}
		if t.attachment != t.ViewHandle() {
			c.VK.DestroyImageView(t.attachment)
		}
		c.VK.DestroyImageView(t.layered)
		c.VK.DestroyImageView(t.ViewHandle())
		t.image.ReleaseLocked()
	}))
	c.Mu.Unlock()
	if !watched {
		return name.Errorf("CheckShaders follows at most %d views that both passes and shaders can reach", guard.RenderedFlags-1).
			Remedy("close some")
	}
	if shaderUsage&(shaderUsages|attachmentUsages) != 0 {
		part := t.viewRange()
		part.AspectMask = t.aspect()
		view, err := t.createView(t.res.ViewType, part, shaderUsage, t.swizzle)
		if err != nil {
			return err
		}
		t.res.Handle = uint64(view)
		c.SetDebugName(vk.ObjectTypeImageView, uint64(view), name.Label)
	}
	if usage&attachmentUsages == 0 || t.kind == Texture3D {
		return nil
	}
	return t.createAttachmentViews(usage)
}

// describe fills in what descriptors and barriers need to know.
func (t *Texture) describe(shaderUsage vk.ImageUsageFlags) {
	r := &t.res
	r.Class, r.ViewType, r.Aspect = resource.ClassTexture, viewTypes[t.kind], t.aspect()
	r.Traits = trait.OfTexture(t.dev.textureTexels(r.Format, t.format, r.Aspect), r.ViewType, r.Samples)
	r.Extent = vk.Extent3D{Width: uint32(t.width), Height: uint32(t.height), Depth: uint32(t.depth)}
	r.Fits = descriptorTypesFor(shaderUsage)
	// Another view may do to the same texels what this one cannot.
	r.Memory, r.Kinds = t.image.Mark(), descriptorTypesFor(t.made.usage).Kinds()
	r.Attachable = t.made.usage&attachmentUsages != 0
	r.Sliceable = t.made.flags&vk.ImageCreate2DArrayCompatible != 0
}

func descriptorTypesFor(usage vk.ImageUsageFlags) (types resource.TypeSet) {
	if usage&vk.ImageUsageSampled != 0 {
		types |= resource.SampledImages
	}
	if usage&vk.ImageUsageStorage != 0 {
		types |= resource.Types(vk.DescriptorTypeStorageImage)
	}
	if usage&vk.ImageUsageInputAttachment != 0 {
		types |= resource.Types(vk.DescriptorTypeInputAttachment)
	}
	return types
}

// createAttachmentViews makes views of one level, with every aspect and no swizzle.
func (t *Texture) createAttachmentViews(usage vk.ImageUsageFlags) (err error) {
	var identity vk.ComponentMapping
	viewType, all := vk.ImageViewType2D, t.viewRange()
	if t.kind == Texture1D {
		viewType = vk.ImageViewType1D
	}
	first := all
	first.LevelCount, first.LayerCount = 1, 1
	if viewType == t.res.ViewType && first == all && all.AspectMask == t.aspect() && t.swizzle == identity {
		t.attachment = t.ViewHandle()
		return nil
	}
	t.attachment, err = t.createView(viewType, first, usage, identity)
	if err == nil && all.LayerCount > 1 {
		all.LevelCount = 1
		t.layered, err = t.createView(vk.ImageViewType2DArray, all, usage, identity)
	}
	return err
}

func (t *Texture) createView(
	viewType vk.ImageViewType, part vk.ImageSubresourceRange, usage vk.ImageUsageFlags, swizzle vk.ComponentMapping,
) (vk.ImageView, error) {
	info := vk.ImageViewCreateInfo{
		Image: t.res.Image, ViewType: viewType, Format: t.res.Format, Components: swizzle, SubresourceRange: part,
	}
	if usage != t.made.usage {
		info.Next = append(info.Next, &vk.ImageViewUsageCreateInfo{Usage: usage})
	}
	return t.dev.state.VK.CreateImageView(&info)
}

// viewRange is the texture's range as a Vulkan view has it, where slices count as layers.
func (t *Texture) viewRange() vk.ImageSubresourceRange {
	part := t.res.Range
	if t.sliced() {
		part.BaseArrayLayer, part.LayerCount = uint32(t.firstSlice), uint32(t.depth)
	}
	return part
}

// attachmentPart returns what a pass that renders to so many layers needs in an attachment layout.
// For slices of a 3D texture that is their whole level.
func (t *Texture) attachmentPart(layers uint32) resource.Part {
	part := t.res.Range
	part.LevelCount = 1
	if layers <= 1 {
		part.LayerCount = 1
	}
	return t.res.PartIn(part)
}
