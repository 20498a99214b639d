package guard

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// queryOf returns the operand in which a ray query's instructions have it.
func (f *function) queryOf(in spirv.Instruction) uint32 {
	if f.hasResult(in) {
		return in.Word(3)
	}
	return in.Word(1)
}

func (f *function) isRayQuery(in spirv.Instruction) bool {
	return in.Op() >= firstExtensionOp && f.Pointee(f.queryOf(in)).Op() == spirv.OpTypeRayQueryKHR
}

// guardRayQuery has a query that starts on a bad descriptor find nothing: all its
// instructions are left out, and give zeros.
func (f *function) guardRayQuery(in spirv.Instruction) {
	mayFail := func(v *variable) bool {
		return v.Type == vk.DescriptorTypeAccelerationStructureKHR && (!v.Proved || v.Count > 1)
	}
	if !slices.ContainsFunc(f.variables, mayFail) {
		f.out = append(f.out, in)
		return
	}
	query := f.queryOf(in)
	if f.Def(query).Op() != spirv.OpVariable {
		f.fail("%sit has a ray query in an array or in a parameter", f.position)
		return
	}
	if f.queryFlags[query] == 0 {
		f.queryFlags[query] = f.newVariable(spirv.StoragePrivate, f.bool, f.null(f.bool))
	}
	started := f.queryFlags[query]
	if in.Op() != spirv.OpRayQueryInitializeKHR {
		f.guard(in, f.zeros, check{ok: f.test(spirv.OpLoad, started)})
		return
	}
	structure := f.values[in.Word(2)]
	if structure == nil || structure.main.isArray {
		f.fail("%sit traces through an acceleration structure that comes from no binding", f.position)
		return
	}
	ok := f.guardPresence(in, structure.main)
	if ok == 0 {
		ok = f.Constant(spirv.OpConstantTrue, f.bool)
	}
	f.put(spirv.OpStore, started, ok)
}
