package device

import (
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/internal/spirv"
)

// workRound rewrites what the driver would get wrong. The layout has every resource of the shader.
func (s *stage) workRound(quirks quirk.Set, l *pipelineLayout) {
	if quirks.Has(quirk.FoldSampledImageCopies) {
		s.code.FoldSampledImageCopies()
	}
	if quirks.Has(quirk.BoundArrayIndices) {
		bounds := map[spirv.Place]spirv.Bound{}
		for _, r := range s.entry.Resources() {
			layout := l.sets[r.Set].Layout
			i, _ := layout.Find(r.Binding)
			b := &layout.Bindings[i]
			bounds[spirv.Place{Set: r.Set, Binding: r.Binding}] = spirv.Bound{Length: b.Count, Variable: b == layout.Variable()}
		}
		s.code.BoundIndices(bounds)
	}
}
