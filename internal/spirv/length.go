package spirv

// swiftShaderLanes is its subgroup size.
const swiftShaderLanes = 4

// MeasureByLane replaces each OpArrayLength of a buffer that a NonUniform index picks. It measures
// the buffer of each lane in turn, and every lane keeps the length that goes with its own index.
func (m *Module) MeasureByLane() {
	e := NewEditor(NewIndex(m, nil))
	out := make([]Instruction, 0, len(m.Instructions))
	for _, in := range m.Instructions {
		chain := e.Def(in.Word(3))
		if !in.Is(OpArrayLength, 5) || !chain.isAccessChain() || len(chain) != 5 || e.IsConstant(chain[4]) ||
			!e.Has(chain[2], DecorationNonUniform) && !e.Has(chain[4], DecorationNonUniform) {
			out = append(out, in)
			continue
		}
		integer, own, length := e.TypeOf(chain[4]).Word(1), chain[4], e.Constant(OpConstantNull, in[1])
		out, own = e.AppendFromBusyLanes(out, integer, own)
		for lane := range uint32(swiftShaderLanes) {
			index, buffer, measured, isOwn, kept := e.NewID(), e.NewID(), e.NewID(), e.NewID(), e.NewID()
			scope := e.Constant(OpConstant, in[1], scopeSubgroup)
			out = append(out,
				Make(OpGroupNonUniformBroadcast, integer, index, scope, own, e.Constant(OpConstant, in[1], lane)),
				Make(OpAccessChain, chain[1], buffer, chain[3], index),
				Make(OpArrayLength, in[1], measured, buffer, in[4]),
				Make(OpIEqual, e.Type(OpTypeBool), isOwn, index, own),
				Make(OpSelect, in[1], kept, isOwn, measured, length))
			length = kept
		}
		out = append(out, Make(OpCopyObject, in[1], in[2], length))
	}
	m.Instructions = out
	e.Apply()
}
