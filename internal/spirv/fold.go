package spirv

// FoldSampledImageCopies makes each copy of a sampled image a sampled image in its
// own right, which means the same. glslang writes such a copy for nonuniformEXT(sampler2D(…)).
func (m *Module) FoldSampledImageCopies() {
	made := map[uint32]Instruction{}
	for i, in := range m.Instructions {
		switch {
		case in.Is(OpSampledImage, 5):
			made[in[2]] = in
		case in.Is(OpCopyObject, 4) && made[in[3]] != nil:
			image, sampler := made[in[3]][3], made[in[3]][4]
			m.Instructions[i] = Make(OpSampledImage, in[1], in[2], image, sampler)
		}
	}
}
