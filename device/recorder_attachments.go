package device

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// attachAll checks the attachments of a pass that is about to begin, and puts them in r.pass.
func (r *Recorder) attachAll(a *Attachments) error {
	most := min(maxColorAttachments, int(r.dev.state.Limits.MaxColorAttachments))
	if len(a.Color) > most || len(a.Color) == 0 && a.Depth == nil && a.Stencil == nil {
		return r.name.Errorf("a pass has %d colour attachments", len(a.Color)).
			Remedy("give it 1 to %d, or a depth or stencil attachment alone", most)
	}
	if err := r.setLayers(a); err != nil {
		return err
	}
	p := &r.pass
	p.formats.count = len(a.Color)
	for i := range a.Color {
		p.color = append(p.color, vk.RenderingAttachmentInfo{})
		if err := r.attachColor(&p.color[i], &a.Color[i]); err != nil {
			return err
		}
		p.formats.color[i] = a.Color[i].Texture.Format()
	}
	if a.Depth != nil || a.Stencil != nil {
		if err := r.attachDepthStencil(a.Depth, a.Stencil); err != nil {
			return err
		}
	}
	return r.setArea(a.Area)
}

func (r *Recorder) setLayers(a *Attachments) error {
	c, p := &r.dev.state, &r.pass
	p.layers, p.viewMask = uint32(max(a.Layers, bits.Len32(a.ViewMask), 1)), a.ViewMask
	switch {
	case a.Layers < 0 || a.Layers > int(c.Limits.MaxFramebufferLayers):
		return r.name.Errorf("a pass has %d layers", a.Layers).
			Remedy("use at most %d", c.Limits.MaxFramebufferLayers).
			Rule("VUID-VkRenderingInfo-layerCount-07817")
	case a.ViewMask == 0:
		return nil
	case a.Layers > 1:
		return r.name.Errorf("a pass has both Layers and a ViewMask").Remedy("use one of the two")
	case !c.Features["multiview"]:
		return r.name.Errorf("a ViewMask needs the feature multiview").
			Remedy("enable it on the device that you adopt, or render each layer in its own pass").
			Rule("VUID-VkRenderingInfo-multiview-06127")
	case p.layers > c.Multiview.MaxMultiviewViewCount:
		return r.name.Errorf("a ViewMask reaches view %d, and the device has %d", p.layers-1, c.Multiview.MaxMultiviewViewCount).
			Remedy("use fewer views").
			Rule("VUID-VkRenderingInfo-viewMask-06128")
	}
	return nil
}

func (r *Recorder) setArea(area vk.Rect2D) error {
	p := &r.pass
	p.area = cmp.Or(area, vk.Rect2D{Extent: p.extent})
	if !within(int(p.area.Offset.X), int(p.area.Extent.Width), int(p.extent.Width)) ||
		!within(int(p.area.Offset.Y), int(p.area.Extent.Height), int(p.extent.Height)) {
		return r.name.Errorf("the area %+v is empty, or not within attachments of %dx%d", area, p.extent.Width, p.extent.Height).
			Remedy("give it a size, and keep it inside them").
			Rule("VUID-VkRenderingInfo-pNext-06079")
	}
	return nil
}

func (r *Recorder) attachColor(info *vk.RenderingAttachmentInfo, c *ColorAttachment) error {
	part, err := r.addAttachment(c.Texture, vk.ImageUsageColorAttachment)
	if err != nil {
		return err
	}
	if err := r.describeAttachment(info, c.Texture, c.Load, c.Discard); err != nil {
		return err
	}
	r.pass.noteWritten(c.Texture, part)
	info.ImageLayout = r.rec.AttachColor(&c.Texture.res, part)
	info.ClearValue = vk.ClearValueColor(clearColor(c.Clear, c.Texture.format.number))
	if c.Resolve == nil {
		return nil
	}
	if part, err = r.addResolve(c.Texture, c.Resolve, vk.ImageUsageColorAttachment); err != nil {
		return err
	}
	info.ResolveMode = vk.ResolveModeAverage
	if c.Texture.format.number != numberFloat {
		info.ResolveMode = vk.ResolveModeSampleZero
	}
	info.ResolveImageView, info.ResolveImageLayout = r.pass.viewOf(c.Resolve), r.rec.AttachColor(&c.Resolve.res, part)
	return nil
}

func clearColor(c [4]float64, as number) vk.ClearColorValue {
	switch as {
	case numberUint:
		return vk.ClearColorValueUint32([4]uint32{uint32(c[0]), uint32(c[1]), uint32(c[2]), uint32(c[3])})
	case numberSint:
		return vk.ClearColorValueInt32([4]int32{int32(c[0]), int32(c[1]), int32(c[2]), int32(c[3])})
	}
	return vk.ClearColorValueFloat32([4]float32{float32(c[0]), float32(c[1]), float32(c[2]), float32(c[3])})
}

// describeAttachment fills in the view of a texture that the pass draws to, and what happens at its two ends.
func (r *Recorder) describeAttachment(info *vk.RenderingAttachmentInfo, t *Texture, load, discard bool) error {
	formats := &r.pass.formats
	formats.samples = cmp.Or(formats.samples, t.res.Samples)
	switch {
	case formats.samples != t.res.Samples:
		return r.name.Errorf("%s has %v, and another attachment has %v", t.res.Name, t.res.Samples, formats.samples).
			Remedy("give them the same")
	case load && t.transient():
		return r.name.Errorf("%s is transient, so it has nothing to load", t.res.Name).
			Remedy("clear it, or make the texture without vk.ImageUsageTransientAttachment")
	}
	info.ImageView = r.pass.viewOf(t)
	if !load {
		info.LoadOp = vk.AttachmentLoadOpClear
	}
	if discard || t.transient() {
		info.StoreOp = vk.AttachmentStoreOpDontCare
	}
	return nil
}

func (r *Recorder) addResolve(from, to *Texture, usage vk.ImageUsageFlags) (part resource.Part, err error) {
	switch {
	case from.res.Samples == vk.SampleCount1 || to.res.Samples != vk.SampleCount1 || to.Format() != from.Format():
		return part, r.name.Errorf("%s cannot be resolved to %s", from.res.Name, to.res.Name).
			Remedy("resolve a multisampled texture to a single-sampled one of its format")
	case to.transient():
		return part, r.name.Errorf("%s is transient, so it cannot keep what is resolved to it", to.res.Name).
			Remedy("make it without vk.ImageUsageTransientAttachment")
	}
	if part, err = r.addAttachment(to, usage); err == nil {
		r.pass.noteWritten(to, part)
	}
	return part, err
}

// addAttachment returns the part of a texture that the pass has.
func (r *Recorder) addAttachment(t *Texture, usage vk.ImageUsageFlags) (part resource.Part, err error) {
	if err := r.holdTexture("BeginRendering", t, usage); err != nil {
		return part, err
	}
	p, extent := &r.pass, vk.Extent2D{Width: uint32(t.width), Height: uint32(t.height)}
	part = t.attachmentPart(p.layers)
	// Slices of a 3D texture share their part, and are told apart as layers.
	drawn := resource.Part{Image: part.Image, Range: t.viewRange()}
	drawn.Range.LevelCount = 1
	if p.layers == 1 {
		drawn.Range.LayerCount = 1
	}
	p.extent = cmp.Or(p.extent, extent)
	switch {
	case t.attachment == 0:
		return part, r.name.Errorf("%s is a 3D texture, which cannot be an attachment", t.res.Name).
			Remedy("attach a Texture2D view of one slice")
	case p.extent != extent:
		return part, r.name.Errorf("%s is %dx%d, and another attachment is %dx%d",
			t.res.Name, t.width, t.height, p.extent.Width, p.extent.Height).
			Remedy("give them one size")
	case t.Layers() < int(p.layers):
		return part, r.name.Errorf("%s has %d layers, and the pass renders to %d", t.res.Name, t.Layers(), p.layers).
			Remedy("give every attachment as many").
			Rule("VUID-VkRenderingInfo-viewMask-10859")
	case slices.ContainsFunc(p.parts, drawn.Overlaps):
		return part, r.name.Errorf("%s is attached twice", t.res.Name).Remedy("give each attachment its own texture")
	}
	p.parts = append(p.parts, drawn)
	return part, nil
}

func (p *pass) viewOf(t *Texture) vk.ImageView {
	if p.layers > 1 {
		return t.layered
	}
	return t.attachment
}

// noteWritten bars the pass's shaders from the aspects in a part.
func (p *pass) noteWritten(t *Texture, part resource.Part) {
	if t.usage&shaderUsages != 0 && part.Range.AspectMask != 0 {
		p.readable = append(p.readable, part)
	}
}
