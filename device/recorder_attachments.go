package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Attachments are the textures that a pass renders to, all of one size. A pass
// uses the first level and layer of each; [Texture.NewView] picks another.
type Attachments struct {
	Color []ColorAttachment // by output location
	Depth *DepthAttachment
}

// ColorAttachment is cleared at the start of a pass, unless Load is set.
type ColorAttachment struct {
	Texture *Texture
	Clear   [4]float64 // wide enough for any 32-bit integer
	Load    bool
	Resolve *Texture // receives the result of a multisampled Texture
	// Discard leaves Texture undefined after the pass, which saves a tiled GPU
	// from writing it to memory. A transient texture is always discarded.
	Discard bool
}

// DepthAttachment is cleared to 1 at the start of a pass, unless Load is set.
type DepthAttachment struct {
	Texture     *Texture
	ClearToZero bool // for reversed depth, whose pipelines need vk.CompareOpGreater
	Load        bool
	Discard     bool // as for a ColorAttachment
}

func (r *Recorder) attachAll(a Attachments) error {
	most := min(maxColorAttachments, int(r.dev.state.Limits.MaxColorAttachments))
	if len(a.Color) > most || len(a.Color) == 0 && a.Depth == nil {
		return r.name.Errorf("a pass has %d colour attachments", len(a.Color)).
			Remedy("give it 1 to %d, or a depth attachment alone", most)
	}
	formats := &r.pass.formats
	formats.count = len(a.Color)
	for i, c := range a.Color {
		r.pass.color = append(r.pass.color, vk.RenderingAttachmentInfo{})
		if err := r.attachColor(&r.pass.color[i], c); err != nil {
			return err
		}
		formats.color[i] = c.Texture.Format()
	}
	if a.Depth == nil {
		return nil
	}
	depth := &r.pass.depth
	if err := r.attach(depth, a.Depth.Texture, vk.ImageUsageDepthStencilAttachment, a.Depth.Load, a.Depth.Discard); err != nil {
		return err
	}
	if !a.Depth.ClearToZero {
		depth.ClearValue = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: 1})
	}
	formats.depth = a.Depth.Texture.Format()
	return nil
}

func (r *Recorder) attachColor(info *vk.RenderingAttachmentInfo, c ColorAttachment) (err error) {
	if err := r.attach(info, c.Texture, vk.ImageUsageColorAttachment, c.Load, c.Discard); err != nil {
		return err
	}
	info.ClearValue = vk.ClearValueColor(clearColor(c.Clear, c.Texture.format.number))
	if c.Resolve == nil {
		return nil
	}
	from, to := &c.Texture.res, &c.Resolve.res
	if from.Samples == vk.SampleCount1 || to.Samples != vk.SampleCount1 || to.Format != from.Format {
		return r.name.Errorf("%s cannot be resolved to %s", from.Name, to.Name).
			Remedy("resolve a multisampled texture to a single-sampled one of its format")
	}
	if c.Resolve.transient() {
		return r.name.Errorf("%s is transient, so it cannot keep what is resolved to it", to.Name).
			Remedy("make it without vk.ImageUsageTransientAttachment")
	}
	info.ResolveMode = vk.ResolveModeAverage
	if c.Texture.format.number != numberFloat {
		info.ResolveMode = vk.ResolveModeSampleZero
	}
	info.ResolveImageView = c.Resolve.attachment
	info.ResolveImageLayout, err = r.addAttachment(c.Resolve, vk.ImageUsageColorAttachment)
	return err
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

func (r *Recorder) attach(
	info *vk.RenderingAttachmentInfo, t *Texture, usage vk.ImageUsageFlags, load, discard bool,
) (err error) {
	info.ImageLayout, err = r.addAttachment(t, usage)
	if err != nil {
		return err
	}
	info.ImageView = t.attachment
	if !load {
		info.LoadOp = vk.AttachmentLoadOpClear
	} else if t.transient() {
		return r.name.Errorf("%s is transient, so it has nothing to load", t.res.Name).
			Remedy("leave Load off, or make the texture without vk.ImageUsageTransientAttachment")
	}
	if discard || t.transient() {
		info.StoreOp = vk.AttachmentStoreOpDontCare
	}
	formats := &r.pass.formats
	formats.samples = cmp.Or(formats.samples, t.res.Samples)
	if formats.samples != t.res.Samples {
		return r.name.Errorf("%s has %v, and another attachment has %v", t.res.Name, t.res.Samples, formats.samples).
			Remedy("give them the same")
	}
	return nil
}

// addAttachment returns the layout that t has during the pass.
func (r *Recorder) addAttachment(t *Texture, usage vk.ImageUsageFlags) (vk.ImageLayout, error) {
	if err := r.holdTexture("BeginRendering", t, usage); err != nil {
		return 0, err
	}
	p, extent := &r.pass, vk.Extent2D{Width: uint32(t.width), Height: uint32(t.height)}
	part := resource.Part{Image: t.res.Image, Range: t.firstSubresource()}
	p.extent = cmp.Or(p.extent, extent)
	switch {
	case t.attachment == 0:
		return 0, r.name.Errorf("%s is a 3D texture, which cannot be an attachment", t.res.Name).
			Remedy("write it as a storage image")
	case p.extent != extent:
		return 0, r.name.Errorf("%s is %dx%d, and another attachment is %dx%d",
			t.res.Name, t.width, t.height, p.extent.Width, p.extent.Height).
			Remedy("give them one size")
	case slices.ContainsFunc(p.parts, part.Overlaps):
		return 0, r.name.Errorf("%s is attached twice", t.res.Name).Remedy("give each attachment its own texture")
	}
	p.parts = append(p.parts, part)
	if t.usage&shaderUsages != 0 {
		p.readable = append(p.readable, part)
	}
	return r.rec.Attach(&t.res, part), nil
}
