package spirv

import "slices"

const (
	version13     = 0x10300
	versionWord   = 1 // of the header
	scopeSubgroup = 3
)

// fromBusyLanes returns instructions that give each idle lane the index of the first
// lane that is not idle, and the id of the result. With none, SwiftShader gives zero.
func (g *globals) fromBusyLanes(integer, index uint32) ([]Instruction, uint32) {
	m, boolean, scope := g.module, g.boolType(), g.constant(integer, scopeSubgroup)
	lanes := g.declare(OpTypeVector, g.declare(OpTypeInt, 32, 0), 4)
	always, ballot, busy, first, result := m.newID(), m.newID(), m.newID(), m.newID(), m.newID()
	g.added = append(g.added, Make(OpConstantTrue, boolean, always))
	g.usesBallots = true
	return []Instruction{
		Make(OpGroupNonUniformBallot, lanes, ballot, scope, always),
		Make(OpGroupNonUniformInverseBallot, boolean, busy, scope, ballot),
		Make(OpGroupNonUniformBroadcastFirst, integer, first, scope, index),
		Make(OpSelect, integer, result, busy, index, first),
	}, result
}

// allowBallots declares what the instructions of fromBusyLanes need.
func (m *Module) allowBallots() {
	m.header[versionWord] = max(m.header[versionWord], version13)
	capability := Make(OpCapability, CapabilityGroupNonUniformBallot)
	if !slices.ContainsFunc(m.Instructions, func(in Instruction) bool { return slices.Equal(in, capability) }) {
		m.insertBefore(OpCapability, []Instruction{capability})
	}
}
