package device

import (
	"cmp"

	"github.com/scoria-vk/scoria/vk"
)

// attachDepthStencil adds the one texture that has a pass's depth, its stencil or both.
func (r *Recorder) attachDepthStencil(depth *DepthAttachment, stencil *StencilAttachment) error {
	p, t := &r.pass, (*Texture)(nil)
	if depth != nil {
		t = depth.Texture
	} else {
		t = stencil.Texture
	}
	part, err := r.addAttachment(t, vk.ImageUsageDepthStencilAttachment)
	if err != nil {
		return err
	}
	// An aspect that is not attached is kept from shaders only beside a depth that is written.
	written := part.Range.AspectMask
	if depth == nil || depth.ReadOnly {
		written &^= vk.ImageAspectDepth
	}
	if stencil != nil && stencil.ReadOnly || stencil == nil && depth.ReadOnly {
		written &^= vk.ImageAspectStencil
	}
	p.readOnly = part.Range.AspectMask &^ written
	if depth != nil {
		if err := r.describeDepth(depth); err != nil {
			return err
		}
	}
	if stencil != nil {
		if err := r.describeStencil(stencil, t); err != nil {
			return err
		}
	}
	resolved := depth != nil && depth.Resolve != nil
	layout := r.rec.AttachDepthStencil(&t.res, part, written, resolved)
	p.depth.ImageLayout, p.stencil.ImageLayout = layout, layout
	part.Range.AspectMask = written
	p.noteWritten(t, part)
	if resolved {
		return r.resolveDepth(depth)
	}
	return nil
}

func (r *Recorder) describeDepth(d *DepthAttachment) error {
	p, t := &r.pass, d.Texture
	switch {
	case t.res.Range.AspectMask&vk.ImageAspectDepth == 0:
		return r.name.Errorf("%s is the depth attachment, and %v has no depth", t.res.Name, t.Format()).
			Remedy("use Device.DepthFormat").
			Rule("VUID-VkRenderingInfo-pDepthAttachment-06547")
	case d.ClearToZero && d.Clear != 0:
		return r.name.Errorf("the depth attachment has both ClearToZero and a Clear of %v", d.Clear).Remedy("set one")
	case !(d.Clear >= 0 && d.Clear <= 1):
		return r.name.Errorf("the depth attachment is cleared to %v", d.Clear).
			Remedy("use 0 to 1").
			Rule("VUID-VkClearDepthStencilValue-depth-00022")
	}
	if !d.ClearToZero {
		p.depth.ClearValue = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: cmp.Or(d.Clear, 1)})
	}
	p.formats.depth = t.Format()
	return r.describeAspect(&p.depth, t, d.Load, d.Discard, d.ReadOnly)
}

// describeStencil uses t, which is the depth's texture if there is one: Vulkan wants the same view for both.
func (r *Recorder) describeStencil(s *StencilAttachment, t *Texture) error {
	p := &r.pass
	if err := r.holdTexture("BeginRendering", s.Texture, vk.ImageUsageDepthStencilAttachment); err != nil {
		return err
	}
	switch {
	case s.Texture.attachmentPart(p.layers) != t.attachmentPart(p.layers):
		return r.name.Errorf("the depth is in %s, and the stencil in %s", t.res.Name, s.Texture.res.Name).
			Remedy("attach one texture of Device.DepthStencilFormat as both").
			Rule("VUID-VkRenderingInfo-pDepthAttachment-06085")
	case t.res.Range.AspectMask&vk.ImageAspectStencil == 0:
		return r.name.Errorf("%s is the stencil attachment, and %v has no stencil", t.res.Name, t.Format()).
			Remedy("use Device.DepthStencilFormat").
			Rule("VUID-VkRenderingInfo-pStencilAttachment-06548")
	}
	p.stencil.ClearValue = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Stencil: uint32(s.Clear)})
	p.formats.stencil = t.Format()
	return r.describeAspect(&p.stencil, t, s.Load, s.Discard, s.ReadOnly)
}

func (r *Recorder) describeAspect(info *vk.RenderingAttachmentInfo, t *Texture, load, discard, readOnly bool) error {
	if readOnly && discard {
		return r.name.Errorf("%s is attached with both ReadOnly and Discard", t.res.Name).Remedy("set one")
	}
	if readOnly {
		info.StoreOp = vk.AttachmentStoreOpNone
	}
	return r.describeAttachment(info, t, load || readOnly, discard)
}

func (r *Recorder) resolveDepth(d *DepthAttachment) error {
	p, can := &r.pass, &r.dev.state.Resolve
	mode := cmp.Or(d.ResolveMode, vk.ResolveModeSampleZero)
	// Some devices cannot resolve one of two attached aspects alone.
	stencilToo := p.stencil.ImageView != 0 && !can.IndependentResolveNone
	switch {
	case mode&(mode-1) != 0 || mode&can.SupportedDepthResolveModes == 0:
		return r.name.Errorf("the depth is resolved by %v, and the device allows one of %v", mode, can.SupportedDepthResolveModes).
			Remedy("use one of those").
			Rule("VUID-VkRenderingInfo-pDepthAttachment-06102")
	case stencilToo && mode&can.SupportedStencilResolveModes == 0:
		return r.name.Errorf("the device must resolve the stencil as it does the depth, and cannot by %v", mode).
			Remedy("leave ResolveMode zero").
			Rule("VUID-VkRenderingInfo-pDepthAttachment-06104")
	}
	part, err := r.addResolve(d.Texture, d.Resolve, vk.ImageUsageDepthStencilAttachment)
	if err != nil {
		return err
	}
	view, layout := p.viewOf(d.Resolve), r.rec.AttachDepthStencil(&d.Resolve.res, part, part.Range.AspectMask, true)
	p.depth.ResolveMode, p.depth.ResolveImageView, p.depth.ResolveImageLayout = mode, view, layout
	if stencilToo {
		p.stencil.ResolveMode, p.stencil.ResolveImageView, p.stencil.ResolveImageLayout = mode, view, layout
	}
	return nil
}
