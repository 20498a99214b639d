package spirv

// Silence makes the buffer at a place read-only, by taking out the writes that
// the bindless include makes to it. Each atomic gives its last operand, so a
// compare-exchange seems to succeed, which ends the loop round it. Only the first include has the OpAtomicOr.
func (m *Module) Silence(place Place) {
	pointers := map[uint32]bool{} // into the buffer
	var readOnly []Instruction
	places := m.places()
	for _, in := range m.Instructions {
		if in.Is(OpDecorate, 4) && in[2] == DecorationBinding && places[in[1]] == place {
			pointers[in[1]] = true
			readOnly = append(readOnly, Make(OpDecorate, in[1], DecorationNonWritable))
		}
	}
	kept := m.Instructions[:0]
	for _, in := range m.Instructions {
		switch {
		case (in.isAccessChain() || in.Is(OpCopyObject, 4)) && pointers[in[3]]:
			pointers[in[2]] = true
		case (in.Is(OpAtomicCompareExchange, 4) || in.Is(OpAtomicOr, 4)) && pointers[in[3]]:
			in = Make(OpCopyObject, in[1], in[2], in[len(in)-1])
		case in.Is(OpStore, 2) && pointers[in[1]]:
			continue
		}
		kept = append(kept, in)
	}
	m.Instructions = kept
	m.insertBefore(OpDecorate, readOnly)
}
