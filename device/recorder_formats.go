package device

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// maxColorAttachments is as many as any device has.
const maxColorAttachments = 8

// passFormats must agree between a pipeline and the pass that it draws in.
type passFormats struct {
	color          [maxColorAttachments]vk.Format
	count          int
	depth, stencil vk.Format
	samples        vk.SampleCountFlags
}

func (f *passFormats) String() string {
	if f.stencil == vk.FormatUndefined {
		return fmt.Sprintf("colour %v, depth %v and %v", f.color[:f.count], f.depth, f.samples)
	}
	return fmt.Sprintf("colour %v, depth %v, stencil %v and %v", f.color[:f.count], f.depth, f.stencil, f.samples)
}

// checkFormats refuses a pipeline whose formats differ from the pass's, unless the device allows it.
func (r *Recorder) checkFormats(command *diag.Command) error {
	p, pass := r.pipeline, &r.pass.formats
	own := p.formats
	if r.dev.state.Features["dynamicRenderingUnusedAttachments"] {
		own.ignoreUnused(pass)
	}
	if own == *pass {
		return nil
	}
	option, rule := own.difference(pass, command)
	return r.name.Errorf("%s draws to %v, and the pass has %v", p.object.Name, &p.formats, pass).
		Remedy("give the pipeline the %s of the attachments", option).
		Rule(rule)
}

// ignoreUnused takes the pass's word for each attachment that only one of the two has.
func (f *passFormats) ignoreUnused(pass *passFormats) {
	ignore := func(own *vk.Format, other vk.Format) {
		if *own == vk.FormatUndefined || other == vk.FormatUndefined {
			*own = other
		}
	}
	for i := range f.color {
		ignore(&f.color[i], pass.color[i])
	}
	ignore(&f.depth, pass.depth)
	ignore(&f.stencil, pass.stencil)
	f.count = pass.count
}

// difference names the first option in which a pipeline differs from a pass, and the rule.
func (f *passFormats) difference(pass *passFormats, command *diag.Command) (option, rule string) {
	switch {
	case f.count != pass.count:
		return "Color formats", command.ColorCount
	case f.color != pass.color:
		return "Color formats", command.ColorFormat
	case f.depth != pass.depth && pass.depth == vk.FormatUndefined:
		return "Depth.Format", command.NoDepth
	case f.depth != pass.depth:
		return "Depth.Format", command.DepthFormat
	case f.stencil != pass.stencil && pass.stencil == vk.FormatUndefined:
		return "Stencil.Format", command.NoStencil
	case f.stencil != pass.stencil:
		return "Stencil.Format", command.StencilFormat
	case pass.count > 0:
		return "Samples", command.ColorSamples
	case pass.depth != vk.FormatUndefined:
		return "Samples", command.DepthSamples
	}
	return "Samples", command.StencilSamples
}
