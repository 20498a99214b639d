package spirvedit

const nonWritable, binding, descriptorSet = 24, 33, 34

// Silence makes the buffer at a set and binding read-only, by taking out the
// writes that the bindless include makes to it. Each atomic gives its last
// operand, so a compare-exchange seems to succeed.
func Silence(code []uint32, setNumber, bindingNumber uint32) []uint32 {
	sets, pointers := map[uint32]uint32{}, map[uint32]bool{}
	for op, w := range instructions(code) {
		if op == opDecorate && w[2] == descriptorSet {
			sets[w[1]] = w[3]
		}
	}
	out := append(make([]uint32, 0, len(code)+3), code[:headerWords]...)
	for op, w := range instructions(code) {
		switch {
		case op == opDecorate && w[2] == binding && w[3] == bindingNumber && sets[w[1]] == setNumber:
			pointers[w[1]] = true
			out = append(out, 3<<16|opDecorate, w[1], nonWritable)
		case len(w) > 3 && pointers[w[3]] && (op == opAccessChain || op == opInBoundsAccessChain || op == opCopyObject):
			pointers[w[2]] = true
		case len(w) > 3 && pointers[w[3]] && (op == opAtomicCompareExchange || op == opAtomicOr):
			w = []uint32{4<<16 | opCopyObject, w[1], w[2], w[len(w)-1]}
		case len(w) > 1 && pointers[w[1]] && op == opStore:
			w = nil
		}
		out = append(out, w...)
	}
	return out
}
