package spirv

const (
	version13     = 0x10300
	versionWord   = 1 // of the header
	scopeSubgroup = 3
)

// AppendFromBusyLanes appends instructions that give each idle lane the index of the first
// lane that is not idle, and returns the id of the result too. With none, SwiftShader gives zero.
func (e *Editor) AppendFromBusyLanes(out []Instruction, integer, index uint32) ([]Instruction, uint32) {
	e.header[versionWord] = max(e.header[versionWord], version13)
	e.Need(OpCapability, CapabilityGroupNonUniformBallot)
	boolean, scope := e.Type(OpTypeBool), e.Constant(OpConstant, integer, scopeSubgroup)
	lanes := e.Type(OpTypeVector, e.Type(OpTypeInt, 32, 0), 4)
	ballot, busy, first, result := e.NewID(), e.NewID(), e.NewID(), e.NewID()
	return append(out,
		Make(OpGroupNonUniformBallot, lanes, ballot, scope, e.Constant(OpConstantTrue, boolean)),
		Make(OpGroupNonUniformInverseBallot, boolean, busy, scope, ballot),
		Make(OpGroupNonUniformBroadcastFirst, integer, first, scope, index),
		Make(OpSelect, integer, result, busy, index, first),
	), result
}
