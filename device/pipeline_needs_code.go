package device

import (
	"cmp"
	"fmt"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// checkInstructions applies the rules on single instructions to all that the entry point can run.
func (n *needs) checkInstructions() *Error {
	fastMath := false
	for _, in := range n.code.Instructions {
		fastMath = fastMath || in.Op() == spirv.OpDecorate && in.Word(2) == spirv.DecorationFPFastMathMode
		if in.Op() == spirv.OpExtInstWithForwardRefsKHR && !n.caps.Features["shaderRelaxedExtendedInstruction"] {
			return n.feature("shaderRelaxedExtendedInstruction", "has debug information with forward references",
				"VUID-RuntimeSpirv-shaderRelaxedExtendedInstruction-10773")
		}
	}
	stores := n.storesFeature()
	mayStore := stores == "" || n.caps.Features[stores]
	for _, f := range n.index.Reached(n.start) {
		for _, in := range f {
			err := n.checkInstruction(in)
			if err == nil && fastMath {
				err = n.checkFastMathMode(in)
			}
			if err == nil && !mayStore && n.index.WritesThroughAddress(in) {
				err = n.feature(stores, "writes through a buffer's address", "")
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// storesFeature returns the feature that the stage needs to write to buffers, if it needs one.
func (n *needs) storesFeature() string {
	switch n.kind {
	case vk.ShaderStageCompute, vk.ShaderStageTaskEXT, vk.ShaderStageMeshEXT:
		return ""
	case vk.ShaderStageFragment:
		return "fragmentStoresAndAtomics"
	}
	return "vertexPipelineStoresAndAtomics"
}

func (n *needs) checkInstruction(in spirv.Instruction) *Error {
	x := n.index
	switch op := in.Op(); {
	case op >= spirv.OpGroupNonUniformElect && op <= spirv.OpGroupNonUniformQuadSwap,
		op == spirv.OpGroupNonUniformRotateKHR, op == spirv.OpGroupNonUniformPartitionEXT,
		op == spirv.OpGroupNonUniformQuadAllKHR, op == spirv.OpGroupNonUniformQuadAnyKHR:
		return n.checkSubgroupOperation(in)
	case op == spirv.OpAtomicStore:
		return cmp.Or(n.checkMemoryScope(in.Word(2)), n.checkAtomic(op, in.Word(1), x.TypeOf(in.Word(4))))
	case op >= spirv.OpAtomicLoad && op <= spirv.OpAtomicXor,
		op == spirv.OpAtomicFAddEXT, op == spirv.OpAtomicFMinEXT, op == spirv.OpAtomicFMaxEXT:
		return cmp.Or(n.checkMemoryScope(in.Word(4)), n.checkAtomic(op, in.Word(3), x.Def(in.Word(1))))
	case op == spirv.OpControlBarrier:
		return n.checkMemoryScope(in.Word(2))
	case op == spirv.OpMemoryBarrier:
		return n.checkMemoryScope(in.Word(1))
	case op == spirv.OpReadClockKHR && n.isScope(in.Word(3), spirv.ScopeSubgroup):
		return n.feature("shaderSubgroupClock", "reads the subgroup's clock",
			"VUID-RuntimeSpirv-shaderSubgroupClock-06267")
	case op == spirv.OpReadClockKHR && n.isScope(in.Word(3), spirv.ScopeDevice):
		return n.feature("shaderDeviceClock", "reads the device's clock", "VUID-RuntimeSpirv-shaderDeviceClock-06268")
	case op >= spirv.OpBitFieldInsert && op <= spirv.OpBitCount:
		if t := n.component(x.TypeOf(in.Word(3))); t.Op() == spirv.OpTypeInt && t.Word(2) != 32 {
			does := fmt.Sprintf("counts, reverses or takes fields of the bits of a %d-bit integer", t.Word(2))
			return n.feature("maintenance9", does, "VUID-RuntimeSpirv-None-10824")
		}
	case op == spirv.OpFmaKHR:
		return n.checkFma(n.component(x.Def(in.Word(1))).Word(2))
	case op == spirv.OpImageWrite:
		return n.checkTexel(in)
	default:
		return n.checkOffsets(in)
	}
	return nil
}

// component returns the scalar type of a matrix or a vector, and any other type as it is.
func (n *needs) component(t spirv.Instruction) spirv.Instruction {
	if t.Op() == spirv.OpTypeMatrix {
		t = n.index.Def(t.Word(2))
	}
	if t.Op() == spirv.OpTypeVector {
		t = n.index.Def(t.Word(2))
	}
	return t
}

func (n *needs) isScope(id uint32, scope uint64) bool {
	value := n.index.Value(id)
	return value != nil && value.Bits == scope
}

func (n *needs) checkMemoryScope(id uint32) *Error {
	switch {
	case n.isScope(id, spirv.ScopeDevice) && n.caps.Features["vulkanMemoryModel"]:
		return n.feature("vulkanMemoryModelDeviceScope", "uses the Device scope while vulkanMemoryModel is enabled",
			"VUID-RuntimeSpirv-vulkanMemoryModel-06265")
	case n.isScope(id, spirv.ScopeQueueFamily):
		return n.feature("vulkanMemoryModel", "uses the QueueFamily scope", "VUID-RuntimeSpirv-vulkanMemoryModel-06266")
	}
	return nil
}

func (n *needs) checkSubgroupStage(does, rule string) *Error {
	if stages := n.caps.Subgroup.SupportedStages; stages&n.kind == 0 {
		return n.refuse("%s, and the device's subgroupSupportedStages are %v", does, stages).
			Remedy("do that in one of those stages").
			Rule(rule)
	}
	return nil
}

func (n *needs) checkSubgroupOperation(in spirv.Instruction) *Error {
	if err := n.checkSubgroupStage("has a subgroup operation", "VUID-RuntimeSpirv-None-06343"); err != nil {
		return err
	}
	x, op := n.index, in.Op()
	t := x.Def(in.Word(1))
	switch op {
	case spirv.OpGroupNonUniformAllEqual:
		t = x.TypeOf(in.Word(4))
	case spirv.OpGroupNonUniformPartitionEXT:
		t = x.TypeOf(in.Word(3))
	case spirv.OpGroupNonUniformQuadBroadcast, spirv.OpGroupNonUniformQuadSwap,
		spirv.OpGroupNonUniformQuadAllKHR, spirv.OpGroupNonUniformQuadAnyKHR:
		if n.kind&(vk.ShaderStageFragment|vk.ShaderStageCompute) == 0 && !n.caps.Subgroup.QuadOperationsInAllStages {
			return n.lacksProperty("has a quad operation", "subgroupQuadOperationsInAllStages",
				"VUID-RuntimeSpirv-None-06342")
		}
	}
	t = n.component(t)
	if t.Op() == spirv.OpTypeInt && t.Word(2) != 32 || t.Op() == spirv.OpTypeFloat && t.Word(2) == 16 {
		does := fmt.Sprintf("has a subgroup operation on %d-bit numbers", t.Word(2))
		if err := n.feature("shaderSubgroupExtendedTypes", does, "VUID-RuntimeSpirv-None-06275"); err != nil {
			return err
		}
	}
	const computedLane = "broadcasts from a lane that is not a constant"
	switch {
	case op == spirv.OpGroupNonUniformQuadBroadcast && !x.IsConstant(in.Word(5)):
		return n.feature("subgroupBroadcastDynamicId", computedLane,
			"VUID-RuntimeSpirv-subgroupBroadcastDynamicId-06276")
	case op == spirv.OpGroupNonUniformBroadcast && !x.IsConstant(in.Word(5)):
		return n.feature("subgroupBroadcastDynamicId", computedLane,
			"VUID-RuntimeSpirv-subgroupBroadcastDynamicId-06277")
	case op == spirv.OpGroupNonUniformRotateKHR && len(in) > 6:
		return n.feature("shaderSubgroupRotateClustered", "rotates within clusters",
			"VUID-RuntimeSpirv-shaderSubgroupRotateClustered-09566")
	}
	return nil
}

// atomicPlace is a storage class, as the features for atomics name it.
type atomicPlace struct{ word, where, intRule, floatRule string }

var atomicsInBuffers = atomicPlace{"Buffer", "a buffer", "VUID-RuntimeSpirv-None-06278", "VUID-RuntimeSpirv-None-06284"}

var atomicPlaces = map[uint32]atomicPlace{
	spirv.StorageUniform:               atomicsInBuffers,
	spirv.StorageStorageBuffer:         atomicsInBuffers,
	spirv.StoragePhysicalStorageBuffer: atomicsInBuffers,

	spirv.StorageWorkgroup: {"Shared", "shared memory", "VUID-RuntimeSpirv-None-06279", "VUID-RuntimeSpirv-None-06285"},
	spirv.StorageImage:     {"Image", "an image", "VUID-RuntimeSpirv-None-06288", "VUID-RuntimeSpirv-None-06286"},
}

// checkAtomic finds the one feature for an operation, a type and a storage class. A capability stands for several.
func (n *needs) checkAtomic(op, pointer uint32, t spirv.Instruction) *Error {
	place, ok := atomicPlaces[n.index.TypeOf(pointer).Word(2)]
	switch bits := t.Word(2); {
	case ok && t.Op() == spirv.OpTypeInt && bits == 64:
		return n.feature("shader"+place.word+"Int64Atomics", "has a 64-bit atomic in "+place.where, place.intRule)
	case ok && t.Op() == spirv.OpTypeFloat:
		operation := "Atomics"
		switch op {
		case spirv.OpAtomicFAddEXT:
			operation = "AtomicAdd"
		case spirv.OpAtomicFMinEXT, spirv.OpAtomicFMaxEXT:
			operation = "AtomicMinMax"
		}
		does := fmt.Sprintf("has an atomic on a %d-bit float in %s", bits, place.where)
		return n.feature(fmt.Sprintf("shader%sFloat%d%s", place.word, bits, operation), does, place.floatRule)
	}
	return nil
}

func (n *needs) checkFma(bits uint32) *Error {
	i, ok := widthIndex(bits)
	if !ok {
		return nil
	}
	return n.feature(fmt.Sprint("shaderFmaFloat", bits), "has a fused multiply-add", byWidth[string]{
		"VUID-RuntimeSpirv-shaderFmaFloat16-10977",
		"VUID-RuntimeSpirv-shaderFmaFloat32-10978",
		"VUID-RuntimeSpirv-shaderFmaFloat64-10979",
	}[i])
}

func (n *needs) checkFastMathMode(in spirv.Instruction) *Error {
	x := n.index
	flags, ok := x.Decoration(x.Result(in), spirv.DecorationFPFastMathMode)
	if !ok {
		return nil
	}
	rules := byWidth[string]{
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat16-09560",
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat32-09562",
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat64-09564",
	}
	operand := in.Word(3) // Where the result is of another type, as a comparison's is, the first operand tells.
	if in.Op() == spirv.OpExtInst {
		operand = in.Word(5)
	}
	return cmp.Or(n.checkFastMath(x.Def(in.Word(1)), flags, rules), n.checkFastMath(x.TypeOf(operand), flags, rules))
}
