package track

import (
	"math"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// AttachColor adds a colour attachment to the pass at hand, and returns its layout there.
func (r *Recording) AttachColor(texture *resource.Resource, part resource.Part) vk.ImageLayout {
	layout := vk.ImageLayoutColorAttachmentOptimal
	if texture.Layout == vk.ImageLayoutGeneral {
		layout = vk.ImageLayoutGeneral
	}
	r.visit(texture, part, layout, colorOutput.set(), write)
	return layout
}

// AttachDepthStencil is AttachColor for a texture of which the pass writes some aspects, or none.
func (r *Recording) AttachDepthStencil(
	texture *resource.Resource, part resource.Part, written vk.ImageAspectFlags, inResolve bool,
) vk.ImageLayout {
	layout, by := texture.Layout, depthTests.set()
	switch {
	case layout != vk.ImageLayoutDepthStencilReadOnlyOptimal || written == 0:
	case written == part.Range.AspectMask:
		layout = vk.ImageLayoutDepthStencilAttachmentOptimal
	case written == vk.ImageAspectDepth:
		layout = vk.ImageLayoutDepthAttachmentStencilReadOnlyOptimal
	default:
		layout = vk.ImageLayoutDepthReadOnlyStencilAttachmentOptimal
	}
	if inResolve {
		by |= colorOutput.set() // Even depth is resolved in that stage.
	}
	r.visit(texture, part, layout, by, written != 0)
	return layout
}

// samplersOf returns the shaders that may sample one aspect of an attachment in a layout.
func samplersOf(layout vk.ImageLayout) stages {
	if layout == vk.ImageLayoutDepthAttachmentStencilReadOnlyOptimal ||
		layout == vk.ImageLayoutDepthReadOnlyStencilAttachmentOptimal {
		return preRasterization.set() | fragmentShader.set()
	}
	return 0
}

// UseVertices adds a read of vertices or indices to the pass at hand.
func (r *Recording) UseVertices(buffer *resource.Resource) { r.use(buffer, vertexInput, read) }

// UseAnyVertices is to UseVertices what UseAnySet is to UseSet.
func (r *Recording) UseAnyVertices() bool { return r.readAnyIfFree(resource.KindVertices, vertexInput) }

// DrawsDecideBarrier reports that what a pass draws could conflict with earlier commands. Its barrier
// comes before it, so the caller must then keep the pass from the driver until it has seen every draw.
func (r *Recording) DrawsDecideBarrier() bool { return r.ended > 0 && !r.opaque }

// BeginPass records the barrier of a pass, and its start. Unless every draw has been
// seen, or none can matter, the barrier is a full one.
func (r *Recording) BeginPass(info *vk.RenderingInfo, drawsSeen bool) {
	switch {
	case r.opaque || r.ended > 0 && !drawsSeen:
		r.joinEarlier()
	case r.anyDue || len(r.entering) > 0:
		r.narrowBarrier()
	}
	r.fillRenderedFlags(math.MaxUint32)
	r.Commands.CmdBeginRendering(info)
}

// RawInPass notes that a pass which has begun has commands that we cannot see.
func (r *Recording) RawInPass() { r.opaque = true }

// EndPass records the end of a pass that has begun.
func (r *Recording) EndPass() {
	r.Commands.CmdEndRendering()
	r.fillRenderedFlags(0)
	r.checks.rendered = r.checks.rendered[:0]
	r.endCommand()
}

// InputAttachmentBarrier lets later draws of a pass read what earlier ones wrote to the same pixel.
func (r *Recording) InputAttachmentBarrier() {
	from := colorOutput.writes().with(fragmentShader.execution())
	r.addMemory(from, colorOutput.accesses().with(scope{vk.PipelineStage2FragmentShader, vk.Access2InputAttachmentRead}))
	r.flush(vk.DependencyByRegion)
}
