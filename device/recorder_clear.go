package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/track"
	"github.com/scoria-vk/scoria/vk"
)

var (
	clearColorImage = &diag.Command{Name: "ClearTexture", RenderPass: "VUID-vkCmdClearColorImage-renderpass"}
	clearDepthImage = &diag.Command{Name: "ClearTexture", RenderPass: "VUID-vkCmdClearDepthStencilImage-renderpass"}
)

// ClearValue is what [Recorder.ClearTexture] writes. A texture takes the fields that its format has.
type ClearValue struct {
	Color   [4]float64 // as ColorAttachment.Clear
	Depth   float32    // from 0 to 1
	Stencil uint32
}

// ClearTexture fills every level and layer of a texture, outside a pass. [Texture.NewView] picks
// fewer, or one aspect. A pass clears its own attachments at less cost.
func (r *Recorder) ClearTexture(t *Texture, value ClearValue) {
	if !r.ready() || !r.check(r.holdTexture(clearColorImage.Name, t, vk.ImageUsageTransferDst)) ||
		!r.check(t.checkOwnFormat(r.name, clearColorImage)) || !r.check(r.checkClear(t, value.Depth)) {
		return
	}
	command, fill := clearColorImage, vk.ClearValueColor(clearColor(value.Color, t.format.number))
	if t.aspects != vk.ImageAspectColor {
		if t.aspects == vk.ImageAspectStencil {
			value.Depth = 0 // Vulkan limits it even where it is not used.
		}
		command = clearDepthImage
		fill = vk.ClearValueDepthStencil(vk.ClearDepthStencilValue{Depth: value.Depth, Stencil: value.Stencil})
	}
	r.transfer(command, func(rec *track.Recording) { rec.ClearImage(&t.res, t.aspects, fill) })
}

func (r *Recorder) checkClear(t *Texture, depth float32) error {
	switch {
	case t.format.compressed():
		return r.name.Errorf("%s is compressed, and so cannot be cleared", t.res.Name).
			Remedy("write or copy blocks to it").
			Rule("VUID-vkCmdClearColorImage-image-00007")
	case t.sliced():
		return r.name.Errorf("%s is slices of a 3D texture, whose levels can only be cleared whole", t.res.Name).
			Remedy("clear the slices in a pass, or clear a Texture3D view")
	case t.aspects&vk.ImageAspectDepth != 0 && !(depth >= 0 && depth <= 1) &&
		!r.dev.state.Extensions[vk.EXTDepthRangeUnrestrictedExtensionName]:
		return r.name.Errorf("%s is cleared to a depth of %v", t.res.Name, depth).
			Remedy("use 0 to 1").
			Rule("VUID-VkClearDepthStencilValue-depth-00022")
	}
	return nil
}
