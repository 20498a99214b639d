package device

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// These are the rules that no compiler or no driver at hand reaches, on descriptions of devices.
func TestNeedsOnDescribedDevices(t *testing.T) {
	const (
		half = iota + 1000
		single
		byte8
		word
		five // the QueueFamily scope, and fast-math flags that keep infinities
		zero
		value
		a
		b
		c
	)
	type code = []spirv.Instruction
	op := spirv.Make
	common := code{
		op(spirv.OpTypeFloat, half, 16), op(spirv.OpTypeFloat, single, 32),
		op(spirv.OpTypeInt, byte8, 8, 0), op(spirv.OpTypeInt, word, 32, 0),
		op(spirv.OpConstant, word, five, 5), op(spirv.OpConstant, word, zero, 0),
		op(spirv.OpConstant, single, value, 0),
	}
	variable := func(class, t uint32) code {
		return code{
			op(spirv.OpDecorate, a, spirv.DecorationBlock), op(spirv.OpTypeStruct, a, t),
			op(spirv.OpTypePointer, b, class, a), op(spirv.OpVariable, b, c, class),
		}
	}
	image := func(format uint32) code {
		return code{
			op(spirv.OpTypeImage, a, single, 1, 0, 0, 0, 2, format), op(spirv.OpTypePointer, b, 0, a),
			op(spirv.OpVariable, b, c, 0), op(spirv.OpUndef, a, c+1),
		}
	}
	mode := func(operands ...uint32) spirv.Instruction {
		return op(spirv.OpExecutionMode, append([]uint32{0}, operands...)...)
	}
	const rg32f = 6
	for rule, test := range map[string]struct {
		allowedBy     string
		globals, body code
	}{
		"06434": {"maintenance4", code{mode(spirv.ModeLocalSizeID)}, nil},
		"06379": {"shaderSubgroupUniformControlFlow", code{mode(spirv.ModeSubgroupUniformControlFlowKHR)}, nil},
		"06773": {earlyAndLate, code{mode(spirv.ModeStencilRefLessBackAMD)}, nil},
		"06298": {"", code{mode(spirv.ModeDenormPreserve, 64)}, nil},
		"06290": {"", code{mode(spirv.ModeDenormPreserve, 16), mode(spirv.ModeDenormFlushToZero, 32)}, nil},
		"06291": {"", code{mode(spirv.ModeRoundingModeRTE, 16), mode(spirv.ModeRoundingModeRTZ, 64)}, nil},
		"09559": {"", code{mode(spirv.ModeFPFastMathDefault, half, five)}, nil},
		"09562": {"",
			code{op(spirv.OpDecorate, a, spirv.DecorationFPFastMathMode, 0)},
			code{op(spirv.OpFAdd, single, a, value, value)}},
		"06266": {"vulkanMemoryModel", nil, code{op(spirv.OpMemoryBarrier, five, zero)}},
		"10978": {"shaderFmaFloat32", nil, code{op(spirv.OpFmaKHR, single, a, value, value, value)}},
		"10773": {"shaderRelaxedExtendedInstruction", code{op(spirv.OpExtInstWithForwardRefsKHR, word, a)}, nil},
		"09566": {"shaderSubgroupRotateClustered", nil,
			code{op(spirv.OpGroupNonUniformRotateKHR, word, a, 0, 0, 0, 0)}},
		"10213": {"maintenance8", nil, code{op(spirv.OpImageFetch, word, a, 0, 0, spirv.ImageOperandsOffset, zero)}},
		"06328": {"storageBuffer8BitAccess", variable(spirv.StorageStorageBuffer, byte8), nil},
		"11161": {"storageBuffer8BitAccess", variable(spirv.StoragePhysicalStorageBuffer, half)[:3], nil},
		"06332": {"uniformAndStorageBuffer16BitAccess", variable(spirv.StorageUniform, half), nil},
		"06330": {"storagePushConstant8", variable(spirv.StoragePushConstant, byte8), nil},
		"10757": {"workgroupMemoryExplicitLayout16BitAccess", variable(spirv.StorageWorkgroup, half), nil},
		"11162": {"storageInputOutput16", variable(spirv.StorageOutput, half), nil},
		"10980": {"", variable(spirv.StorageInput, byte8), nil},
		"11806": {"shaderUniformBufferUnsizedArray",
			append(code{op(spirv.OpTypeRuntimeArray, c+1, word)}, variable(spirv.StorageUniform, c+1)...), nil},
		"07955": {"shaderStorageImageReadWithoutFormat",
			append(image(0), op(spirv.OpDecorate, c, spirv.DecorationNonWritable)), nil},
		"07112": {"", image(rg32f), code{op(spirv.OpImageWrite, c+1, zero, value)}},
	} {
		check := func(features string) *Error {
			data, err := os.ReadFile("testdata/step.comp.spv")
			require.NoError(t, err)
			s := &stage{kind: vk.ShaderStageCompute, module: shaders.MustLoad(data)}
			require.Nil(t, s.read(diag.Name{}))
			insert := func(before uint32, added code) {
				at := slices.IndexFunc(s.code.Instructions,
					func(in spirv.Instruction) bool { return in.Op() == before })
				s.code.Instructions = slices.Insert(s.code.Instructions, at, added...)
			}
			for _, in := range test.globals {
				if in.Op() == spirv.OpExecutionMode {
					in[1] = s.start[2]
				}
			}
			insert(spirv.OpFunction, slices.Concat(common, test.globals))
			insert(spirv.OpReturn, test.body)
			s.reindex()
			described := &caps.Caps{Version: vk.Version12, Features: map[string]bool{features: true},
				Extensions: map[string]bool{}}
			described.Subgroup.SupportedStages = vk.ShaderStageCompute
			described.FloatControls = vk.PhysicalDeviceFloatControlsProperties{
				DenormBehaviorIndependence:  vk.ShaderFloatControlsIndependenceNone,
				RoundingModeIndependence:    vk.ShaderFloatControlsIndependence32BitOnly,
				ShaderDenormPreserveFloat16: true, ShaderDenormFlushToZeroFloat32: true,
				ShaderRoundingModeRTEFloat16: true, ShaderRoundingModeRTZFloat64: true,
			}
			return (&needs{stage: s, caps: described, adapter: new(adapter)}).check(new(drawChecks))
		}
		if err := check("nothing"); assert.NotNil(t, err, rule) {
			assert.True(t, strings.HasSuffix(err.VUID, rule), "%s: %v", rule, err)
			assert.NotEmpty(t, err.Fix, rule)
		}
		if test.allowedBy != "" {
			assert.Nil(t, check(test.allowedBy), rule)
		}
	}
}
