package device

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/track"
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
	parts    []resource.Part          // the attachments, each narrowed to what is rendered to
	readable []resource.Part          // those of them that a descriptor could point at
	entering []vk.ImageMemoryBarrier2 // into attachment layouts
	leaving  []vk.ImageMemoryBarrier2
}

// end forgets the pass, and keeps the memory.
func (p *pass) end() {
	*p = pass{parts: p.parts[:0], readable: p.readable[:0], entering: p.entering[:0], leaving: p.leaving[:0]}
}

func (f *passFormats) String() string {
	return fmt.Sprintf("colour %v, depth %v and %v", f.color[:f.count], f.depth, f.samples)
}

func (r *Recorder) checkOutsidePass(command *diag.Command) error {
	if r.pass.open {
		return r.name.Errorf("%s is inside a pass", command.Name).
			Remedy("call EndRendering first").
			Rule(command.RenderPass)
	}
	return nil
}

// BeginRendering starts a pass, after everything before it. The viewport and the scissor cover the attachments.
func (r *Recorder) BeginRendering(a Attachments) {
	if !r.ready() || !r.check(r.checkOutsidePass(diag.BeginRendering)) {
		return
	}
	var color [maxColorAttachments]vk.RenderingAttachmentInfo
	var depth vk.RenderingAttachmentInfo
	if !r.check(r.attachAll(a, &color, &depth)) {
		return
	}
	p := &r.pass
	info := vk.RenderingInfo{RenderArea: vk.Rect2D{Extent: p.extent}, LayerCount: 1, ColorAttachments: color[:len(a.Color)]}
	if a.Depth != nil {
		info.DepthAttachment = &depth
	}
	commands, ok := r.direct()
	if !ok {
		return
	}
	defer r.leave()
	track.MemoryBarrier(commands, p.entering...)
	commands.CmdBeginRendering(&info)
	p.open = true
	r.recheck()
	p.viewport = vk.Viewport{Width: float32(p.extent.Width), Height: float32(p.extent.Height), MaxDepth: 1}
	p.scissor = info.RenderArea
	r.setView()
}

func (r *Recorder) attachAll(
	a Attachments, color *[maxColorAttachments]vk.RenderingAttachmentInfo, depth *vk.RenderingAttachmentInfo,
) error {
	most := min(maxColorAttachments, int(r.dev.state.Limits.MaxColorAttachments))
	if len(a.Color) > most || len(a.Color) == 0 && a.Depth == nil {
		return r.name.Errorf("a pass has %d colour attachments", len(a.Color)).
			Remedy("give it 1 to %d, or a depth attachment alone", most)
	}
	formats := &r.pass.formats
	formats.count = len(a.Color)
	for i, c := range a.Color {
		if err := r.attachColor(&color[i], c); err != nil {
			return err
		}
		formats.color[i] = c.Texture.Format()
	}
	if a.Depth == nil {
		return nil
	}
	if err := r.attach(depth, a.Depth.Texture, vk.ImageUsageDepthStencilAttachment, a.Depth.Load); err != nil {
		return err
	}
	if !a.Depth.ClearToZero {
		depth.ClearValue = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: 1})
	}
	formats.depth = a.Depth.Texture.Format()
	return nil
}

func (r *Recorder) setView() {
	r.stream.SetViewport(r.pass.viewport)
	r.stream.SetScissor(r.pass.scissor)
}

func (r *Recorder) attachColor(info *vk.RenderingAttachmentInfo, c ColorAttachment) (err error) {
	if err := r.attach(info, c.Texture, vk.ImageUsageColorAttachment, c.Load); err != nil {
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

func (r *Recorder) attach(info *vk.RenderingAttachmentInfo, t *Texture, usage vk.ImageUsageFlags, load bool) (err error) {
	info.ImageLayout, err = r.addAttachment(t, usage)
	if err != nil {
		return err
	}
	info.ImageView = t.attachment
	if !load {
		info.LoadOp = vk.AttachmentLoadOpClear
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
	layout := restingLayout(usage)
	if t.res.Layout == layout || t.res.Layout == vk.ImageLayoutGeneral {
		return t.res.Layout, nil
	}
	enter, leave := track.Visit(&t.res, part.Range, layout)
	p.entering, p.leaving = append(p.entering, enter), append(p.leaving, leave)
	return layout, nil
}

// readyInPass is ready for a command that belongs in a pass.
func (r *Recorder) readyInPass(command string) bool {
	if r.ready() && !r.pass.open {
		r.fail(r.name.Errorf("%s is outside any pass", command).Remedy("call BeginRendering first"))
	}
	return r.err == nil
}

// EndRendering ends the pass.
func (r *Recorder) EndRendering() {
	if !r.readyInPass("EndRendering") {
		return
	}
	if commands, ok := r.direct(); ok {
		defer r.leave()
		commands.CmdEndRendering()
		if len(r.pass.leaving) > 0 {
			track.ImageBarrier(commands, r.pass.leaving...)
		}
		r.pass.end()
		r.recheck()
	}
}

// SetViewport replaces the viewport until the pass ends. A negative height flips it.
func (r *Recorder) SetViewport(v vk.Viewport) {
	if !r.readyInPass("SetViewport") {
		return
	}
	most, bounds := r.dev.state.Limits.MaxViewportDimensions, r.dev.state.Limits.ViewportBoundsRange
	if v.Width > 0 && v.Width <= float32(most[0]) && max(v.Height, -v.Height) <= float32(most[1]) &&
		min(v.X, v.Y, v.Y+v.Height) >= bounds[0] && max(v.X+v.Width, v.Y, v.Y+v.Height) <= bounds[1] &&
		min(v.MinDepth, v.MaxDepth) >= 0 && max(v.MinDepth, v.MaxDepth) <= 1 {
		r.pass.viewport = v
		r.stream.SetViewport(v)
		return
	}
	r.fail(r.name.Errorf("the viewport %+v is empty or out of range", v).
		Remedy("keep its size within %dx%d, its corners within %v, and its depths within 0 to 1",
			most[0], most[1], bounds))
}

// SetScissor replaces the scissor until the pass ends. It is cut to the attachments.
func (r *Recorder) SetScissor(rect vk.Rect2D) {
	if !r.readyInPass("SetScissor") {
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
	if !r.readyInPass("InputAttachmentBarrier") {
		return
	}
	if !r.dev.state.Features["dynamicRenderingLocalRead"] {
		r.fail(r.name.Errorf("input attachments need the feature dynamicRenderingLocalRead").
			Remedy("end the pass and sample the texture in the next").Rule("VUID-vkCmdPipelineBarrier2-None-09553"))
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
