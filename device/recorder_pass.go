package device

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/core"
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
}

// DepthAttachment is cleared to 1 at the start of a pass, unless Load is set.
type DepthAttachment struct {
	Texture     *Texture
	ClearToZero bool // for reversed depth, whose pipelines need vk.CompareOpGreater
	Load        bool
}

// pass is the state between BeginRendering and EndRendering.
type pass struct {
	open     bool
	formats  passFormats
	extent   vk.Extent2D
	viewport vk.Viewport
	scissor  vk.Rect2D
	parts    []core.Part              // the attachments, each narrowed to what is rendered to
	readable []core.Part              // those of them that a descriptor could point at
	there    []vk.ImageMemoryBarrier2 // into attachment layouts
	back     []vk.ImageMemoryBarrier2
}

func (p *pass) ended() pass {
	return pass{parts: p.parts[:0], readable: p.readable[:0], there: p.there[:0], back: p.back[:0]}
}

func (f *passFormats) String() string {
	return fmt.Sprintf("colour %v, depth %v and %v", f.color[:f.count], f.depth, f.samples)
}

func (r *Recorder) checkOutsidePass(command string) bool {
	if r.pass.open {
		r.fail(r.name.Errorf("%s is inside a pass", command[len("vkCmd"):]).Remedy("call EndRendering first").Rule(command + "-renderpass"))
	}
	return r.err == nil
}

// BeginRendering starts a pass, after everything before it. The viewport and the scissor cover the attachments.
func (r *Recorder) BeginRendering(a Attachments) {
	if !r.begin() || !r.checkOutsidePass("vkCmdBeginRendering") {
		return
	}
	if most := min(maxColorAttachments, int(r.dev.core.Limits.MaxColorAttachments)); len(a.Color) > most || len(a.Color) == 0 && a.Depth == nil {
		r.fail(r.name.Errorf("a pass has %d colour attachments", len(a.Color)).Remedy("give it 1 to %d, or a depth attachment alone", most))
		return
	}
	p := &r.pass
	var color [maxColorAttachments]vk.RenderingAttachmentInfo
	var depth vk.RenderingAttachmentInfo
	info := vk.RenderingInfo{LayerCount: 1, ColorAttachments: color[:len(a.Color)]}
	for i, c := range a.Color {
		if !r.attachColor(&color[i], c) {
			return
		}
		p.formats.color[i], p.formats.count = c.Texture.Format(), i+1
	}
	if a.Depth != nil {
		t := a.Depth.Texture
		if !r.attach(&depth, t, vk.ImageUsageDepthStencilAttachment, a.Depth.Load) {
			return
		}
		if !a.Depth.ClearToZero {
			depth.ClearValue = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: 1})
		}
		info.DepthAttachment, p.formats.depth = &depth, t.Format()
	}
	commands, ok := r.direct()
	if !ok {
		return
	}
	defer r.leave()
	info.RenderArea.Extent, p.open = p.extent, true
	memoryBarrier(commands, p.there...)
	commands.CmdBeginRendering(&info)
	r.restamp()
	p.viewport, p.scissor = vk.Viewport{Width: float32(p.extent.Width), Height: float32(p.extent.Height), MaxDepth: 1}, info.RenderArea
	r.setView()
}

func (r *Recorder) setView() {
	r.stream.SetViewport(r.pass.viewport)
	r.stream.SetScissor(r.pass.scissor)
}

func (r *Recorder) attachColor(info *vk.RenderingAttachmentInfo, c ColorAttachment) bool {
	if !r.attach(info, c.Texture, vk.ImageUsageColorAttachment, c.Load) {
		return false
	}
	info.ClearValue = vk.ClearValueColor(clearColor(c.Clear, c.Texture.format.number))
	if c.Resolve == nil {
		return true
	}
	if c.Texture.res.Samples == vk.SampleCount1 || c.Resolve.res.Samples != vk.SampleCount1 || c.Resolve.Format() != c.Texture.Format() {
		return !r.refuse(r.name.Errorf("%s cannot be resolved to %s", c.Texture.res.Name, c.Resolve.res.Name).
			Remedy("resolve a multisampled texture to a single-sampled one of its format"))
	}
	if info.ResolveMode = vk.ResolveModeAverage; c.Texture.format.number != numberFloat {
		info.ResolveMode = vk.ResolveModeSampleZero
	}
	info.ResolveImageView = c.Resolve.attachment
	info.ResolveImageLayout = r.addAttachment(c.Resolve, vk.ImageUsageColorAttachment)
	return r.err == nil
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

func (r *Recorder) attach(info *vk.RenderingAttachmentInfo, t *Texture, usage vk.ImageUsageFlags, load bool) bool {
	if info.ImageLayout = r.addAttachment(t, usage); r.err != nil {
		return false
	}
	if info.ImageView = t.attachment; !load {
		info.LoadOp = vk.AttachmentLoadOpClear
	}
	samples := &r.pass.formats.samples
	if *samples = cmp.Or(*samples, t.res.Samples); *samples != t.res.Samples {
		r.fail(r.name.Errorf("%s has %v, and another attachment has %v", t.res.Name, t.res.Samples, *samples).Remedy("give them the same"))
	}
	return r.err == nil
}

// addAttachment returns the layout that t has during the pass.
func (r *Recorder) addAttachment(t *Texture, usage vk.ImageUsageFlags) vk.ImageLayout {
	if !r.holdTexture("BeginRendering", t, usage) {
		return 0
	}
	p, extent := &r.pass, vk.Extent2D{Width: uint32(t.width), Height: uint32(t.height)}
	part := core.Part{Image: t.res.Image, Range: t.firstSubresource()}
	switch p.extent = cmp.Or(p.extent, extent); {
	case t.attachment == 0:
		r.fail(r.name.Errorf("%s is a 3D texture, which cannot be an attachment", t.res.Name).Remedy("write it as a storage image"))
	case p.extent != extent:
		r.fail(r.name.Errorf("%s is %dx%d, and another attachment is %dx%d", t.res.Name, t.width, t.height, p.extent.Width, p.extent.Height).
			Remedy("give them one size"))
	case slices.ContainsFunc(p.parts, part.Overlaps):
		r.fail(r.name.Errorf("%s is attached twice", t.res.Name).Remedy("give each attachment its own texture"))
	}
	if p.parts = append(p.parts, part); t.usage&shaderUsages != 0 {
		p.readable = append(p.readable, part)
	}
	layout := restingLayout(usage)
	if t.res.Layout == layout || t.res.Layout == vk.ImageLayoutGeneral {
		return t.res.Layout
	}
	there, back := t.visit(part.Range, layout)
	p.there, p.back = append(p.there, there), append(p.back, back)
	return layout
}

func (r *Recorder) checkInPass(command string) bool {
	if r.begin() && !r.pass.open {
		r.fail(r.name.Errorf("%s is outside any pass", command).Remedy("call BeginRendering first"))
	}
	return r.err == nil
}

// EndRendering ends the pass.
func (r *Recorder) EndRendering() {
	if !r.checkInPass("EndRendering") {
		return
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		commands.CmdEndRendering()
		if len(r.pass.back) > 0 {
			imageBarrier(commands, r.pass.back...)
		}
		r.pass = r.pass.ended()
		r.restamp()
	}
}

// SetViewport replaces the viewport until the pass ends. A negative height flips it.
func (r *Recorder) SetViewport(v vk.Viewport) {
	if !r.checkInPass("SetViewport") {
		return
	}
	most, bounds := r.dev.core.Limits.MaxViewportDimensions, r.dev.core.Limits.ViewportBoundsRange
	if v.Width > 0 && v.Width <= float32(most[0]) && max(v.Height, -v.Height) <= float32(most[1]) &&
		min(v.X, v.Y, v.Y+v.Height) >= bounds[0] && max(v.X+v.Width, v.Y, v.Y+v.Height) <= bounds[1] &&
		min(v.MinDepth, v.MaxDepth) >= 0 && max(v.MinDepth, v.MaxDepth) <= 1 {
		r.pass.viewport = v
		r.stream.SetViewport(v)
		return
	}
	r.fail(r.name.Errorf("the viewport %+v is empty or out of range", v).
		Remedy("keep its size within %dx%d, its corners within %v, and its depths within 0 to 1", most[0], most[1], bounds))
}

// SetScissor replaces the scissor until the pass ends. It is cut to the attachments.
func (r *Recorder) SetScissor(rect vk.Rect2D) {
	if !r.checkInPass("SetScissor") {
		return
	}
	clip := func(start int32, size, limit uint32) (int32, uint32) {
		from := min(max(int64(start), 0), int64(limit))
		to := min(max(int64(start)+int64(size), from), int64(limit), math.MaxInt32)
		return int32(from), uint32(to - from)
	}
	rect.Offset.X, rect.Extent.Width = clip(rect.Offset.X, rect.Extent.Width, r.pass.extent.Width)
	rect.Offset.Y, rect.Extent.Height = clip(rect.Offset.Y, rect.Extent.Height, r.pass.extent.Height)
	r.pass.scissor = rect
	r.stream.SetScissor(rect)
}

// InputAttachmentBarrier lets later draws of the pass read, as input attachments,
// what earlier ones wrote. Input attachment index i is colour attachment i. It
// needs the feature dynamicRenderingLocalRead, and every attachment of the pass
// that is read must have vk.ImageUsageInputAttachment.
func (r *Recorder) InputAttachmentBarrier() {
	if !r.checkInPass("InputAttachmentBarrier") {
		return
	}
	if !r.dev.core.Features["dynamicRenderingLocalRead"] {
		r.fail(r.name.Errorf("input attachments need the feature dynamicRenderingLocalRead").
			Remedy("end the pass and sample the texture in the next").Rule("vkCmdPipelineBarrier2-None-09553"))
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		commands.CmdPipelineBarrier2(&vk.DependencyInfo{DependencyFlags: vk.DependencyByRegion, MemoryBarriers: []vk.MemoryBarrier2{{
			SrcStageMask: vk.PipelineStage2ColorAttachmentOutput | vk.PipelineStage2FragmentShader, SrcAccessMask: vk.Access2ColorAttachmentWrite,
			DstStageMask:  vk.PipelineStage2ColorAttachmentOutput | vk.PipelineStage2FragmentShader,
			DstAccessMask: vk.Access2InputAttachmentRead | vk.Access2ColorAttachmentRead | vk.Access2ColorAttachmentWrite,
		}}})
	}
}
