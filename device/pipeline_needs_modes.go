package device

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

const earlyAndLate = "shaderEarlyAndLateFragmentTests"

// featureModes are the execution modes that need a feature.
var featureModes = map[uint32]struct{ name, feature, rule string }{
	spirv.ModeLocalSizeID: {"LocalSizeId", "maintenance4", "VUID-RuntimeSpirv-LocalSizeId-06434"},
	spirv.ModeSubgroupUniformControlFlowKHR: {
		"SubgroupUniformControlFlowKHR", "shaderSubgroupUniformControlFlow",
		"VUID-RuntimeSpirv-SubgroupUniformControlFlowKHR-06379",
	},
	spirv.ModeEarlyAndLateFragmentTestsAMD: {
		"EarlyAndLateFragmentTestsAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06767",
	},
	spirv.ModeStencilRefUnchangedFrontAMD: {
		"StencilRefUnchangedFrontAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06768",
	},
	spirv.ModeStencilRefUnchangedBackAMD: {
		"StencilRefUnchangedBackAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06769",
	},
	spirv.ModeStencilRefGreaterFrontAMD: {
		"StencilRefGreaterFrontAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06770",
	},
	spirv.ModeStencilRefGreaterBackAMD: {
		"StencilRefGreaterBackAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06771",
	},
	spirv.ModeStencilRefLessFrontAMD: {
		"StencilRefLessFrontAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06772",
	},
	spirv.ModeStencilRefLessBackAMD: {
		"StencilRefLessBackAMD", earlyAndLate, "VUID-RuntimeSpirv-shaderEarlyAndLateFragmentTests-06773",
	},
}

// byWidth has something for floats of 16, 32 and 64 bits.
type byWidth[T any] [3]T

// widthIndex returns a width's place in a byWidth, and reports that it has one.
func widthIndex(bits uint32) (int, bool) {
	return int(bits / 32), bits == 16 || bits == 32 || bits == 64
}

// floatModes each need a property for the width that they name.
var floatModes = map[uint32]struct {
	name  string
	rules byWidth[string]
}{
	spirv.ModeSignedZeroInfNanPreserve: {"SignedZeroInfNanPreserve", byWidth[string]{
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat16-06293",
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat32-06294",
		"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat64-06295",
	}},
	spirv.ModeDenormPreserve: {"DenormPreserve", byWidth[string]{
		"VUID-RuntimeSpirv-shaderDenormPreserveFloat16-06296",
		"VUID-RuntimeSpirv-shaderDenormPreserveFloat32-06297",
		"VUID-RuntimeSpirv-shaderDenormPreserveFloat64-06298",
	}},
	spirv.ModeDenormFlushToZero: {"DenormFlushToZero", byWidth[string]{
		"VUID-RuntimeSpirv-shaderDenormFlushToZeroFloat16-06299",
		"VUID-RuntimeSpirv-shaderDenormFlushToZeroFloat32-06300",
		"VUID-RuntimeSpirv-shaderDenormFlushToZeroFloat64-06301",
	}},
	spirv.ModeRoundingModeRTE: {"RoundingModeRTE", byWidth[string]{
		"VUID-RuntimeSpirv-shaderRoundingModeRTEFloat16-06302",
		"VUID-RuntimeSpirv-shaderRoundingModeRTEFloat32-06303",
		"VUID-RuntimeSpirv-shaderRoundingModeRTEFloat64-06304",
	}},
	spirv.ModeRoundingModeRTZ: {"RoundingModeRTZ", byWidth[string]{
		"VUID-RuntimeSpirv-shaderRoundingModeRTZFloat16-06305",
		"VUID-RuntimeSpirv-shaderRoundingModeRTZFloat32-06306",
		"VUID-RuntimeSpirv-shaderRoundingModeRTZFloat64-06307",
	}},
}

func (n *needs) checkModes() *Error {
	var denormals, rounding byWidth[uint32]
	for _, in := range n.code.Instructions {
		if in.Op() != spirv.OpExecutionMode && in.Op() != spirv.OpExecutionModeID || in.Word(1) != n.start.Word(2) {
			continue
		}
		if err := n.checkMode(in); err != nil {
			return err
		}
		i, ok := widthIndex(in.Word(3))
		switch mode := in.Word(2); {
		case ok && (mode == spirv.ModeDenormPreserve || mode == spirv.ModeDenormFlushToZero):
			denormals[i] = mode
		case ok && (mode == spirv.ModeRoundingModeRTE || mode == spirv.ModeRoundingModeRTZ):
			rounding[i] = mode
		}
	}
	controls := &n.caps.FloatControls
	if err := n.checkIndependence(denormals, "denormBehaviorIndependence", controls.DenormBehaviorIndependence,
		"VUID-RuntimeSpirv-denormBehaviorIndependence-06289", "VUID-RuntimeSpirv-denormBehaviorIndependence-06290",
	); err != nil {
		return err
	}
	return n.checkIndependence(rounding, "roundingModeIndependence", controls.RoundingModeIndependence,
		"VUID-RuntimeSpirv-roundingModeIndependence-06291", "VUID-RuntimeSpirv-roundingModeIndependence-06292")
}

func (n *needs) checkMode(in spirv.Instruction) *Error {
	mode := in.Word(2)
	if m, ok := featureModes[mode]; ok {
		if err := n.feature(m.feature, "has the execution mode "+m.name, m.rule); err != nil {
			return err
		}
	}
	if m, ok := floatModes[mode]; ok {
		property := fmt.Sprintf("shader%sFloat%d", m.name, in.Word(3))
		if i, ok := widthIndex(in.Word(3)); ok && !n.caps.FloatControl(property) {
			return n.lacksProperty(fmt.Sprintf("has the execution mode %s %d", m.name, in.Word(3)), property,
				m.rules[i])
		}
	}
	switch mode {
	case spirv.ModeSubgroupUniformControlFlowKHR:
		return n.checkSubgroupStage("has the execution mode "+featureModes[mode].name, featureModes[mode].rule)
	case spirv.ModeDerivativeGroupQuadsKHR, spirv.ModeDerivativeGroupLinearKHR:
		if n.kind != vk.ShaderStageCompute && !n.caps.Derivatives.MeshAndTaskShaderDerivatives {
			return n.lacksProperty("takes derivatives", "meshAndTaskShaderDerivatives",
				"VUID-RuntimeSpirv-meshAndTaskShaderDerivatives-10153")
		}
	case spirv.ModeFPFastMathDefault:
		if flags := n.index.Value(in.Word(4)); flags != nil {
			return n.checkFastMath(n.index.Def(in.Word(3)), uint32(flags.Bits), byWidth[string]{
				"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat16-09559",
				"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat32-09561",
				"VUID-RuntimeSpirv-shaderSignedZeroInfNanPreserveFloat64-09563",
			})
		}
	}
	return nil
}

func (n *needs) lacksProperty(does, property, rule string) *Error {
	return n.lacks(does, []spirv.Way{{By: spirv.ByProperty, Name: property}}).Rule(rule)
}

// checkIndependence refuses modes that differ between widths for which the device has one setting.
func (n *needs) checkIndependence(
	modes byWidth[uint32], property string, has vk.ShaderFloatControlsIndependence, ruleFor32, ruleForNone string,
) *Error {
	differ := func(i, j int) bool { return modes[i] != 0 && modes[j] != 0 && modes[i] != modes[j] }
	var rule string
	switch {
	case has == vk.ShaderFloatControlsIndependence32BitOnly && differ(0, 2):
		rule = ruleFor32
	case has == vk.ShaderFloatControlsIndependenceNone && (differ(0, 1) || differ(0, 2) || differ(1, 2)):
		rule = ruleForNone
	default:
		return nil
	}
	return n.refuse("has different float controls for different widths, and %s is %v", property, has).
		Remedy("give every width the same").
		Rule(rule)
}

// checkFastMath refuses flags that keep signed zeros, infinities or NaNs of a type for which the device cannot.
func (n *needs) checkFastMath(t spirv.Instruction, flags uint32, rules byWidth[string]) *Error {
	const loose = spirv.FPFastMathNotNaN | spirv.FPFastMathNotInf | spirv.FPFastMathNSZ
	t = n.component(t)
	i, ok := widthIndex(t.Word(2))
	if !ok || t.Op() != spirv.OpTypeFloat || flags&loose == loose || flags&spirv.FPFastMathFast != 0 {
		return nil
	}
	if property := fmt.Sprint("shaderSignedZeroInfNanPreserveFloat", t.Word(2)); !n.caps.FloatControl(property) {
		return n.lacksProperty("has fast-math flags without NSZ, NotInf and NotNaN", property, rules[i])
	}
	return nil
}
