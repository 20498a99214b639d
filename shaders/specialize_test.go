package shaders_test

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
)

func TestConstants(t *testing.T) {
	var got []string
	for _, c := range fixture(t, "counts.comp").Constants() {
		got = append(got, fmt.Sprintf("%d %s %s %d %#x", c.ID, c.Type, c.Name, c.Size, c.Bits))
	}
	assert.Subset(t, got, []string{
		"0 int lights 4 0x3", "1 bool wide 4 0x0", "2 float gain 4 0x3fc00000", "3 uint shares 4 0x0", "4 float64_t fine 8 0x3fd0000000000000", "9 uint  4 0x1",
	})
}

func TestSpecialize(t *testing.T) {
	m := fixture(t, "counts.comp")
	once, err := m.Specialize(shaders.Set(0, 9), shaders.Set(9, 64), shaders.Set(1, true))
	require.NoError(t, err)
	twice, err := once.Specialize(shaders.Set(0, 5), shaders.Set(2, 2), shaders.Set(4, 0.5))
	require.NoError(t, err)
	for module, counts := range map[*shaders.Module][3]uint32{m: {3, 7, 2}, once: {9, 19, 8}, twice: {5, 11, 8}} {
		r := module.Resources()
		assert.Equal(t, counts, [3]uint32{r[1].Count, r[2].Count, r[3].Count})
	}
	assert.Equal(t, [3]uint32{64, 2, 1}, twice.EntryPoints()[0].WorkgroupSize)

	assert.Nil(t, m.Specialization())
	info, got := twice.Specialization(), map[uint32]uint64{}
	for _, e := range info.MapEntries {
		var bits [8]byte
		copy(bits[:], info.Data[e.Offset:][:e.Size])
		got[e.ConstantID] = binary.LittleEndian.Uint64(bits[:])
	}
	assert.Equal(t, map[uint32]uint64{0: 5, 1: 1, 2: uint64(math.Float32bits(2)), 4: math.Float64bits(0.5), 9: 64}, got)
}

func TestSpecializeRefuses(t *testing.T) {
	m := fixture(t, "counts.comp")
	for value, want := range map[shaders.Value]string{
		shaders.Set(77, 1):           "no specialization constant 77",
		shaders.Set(0, 1.5):          "(int lights) cannot hold",
		shaders.Set(0, true):         "(int lights) cannot hold",
		shaders.Set(0, int64(1<<31)): "(int lights) cannot hold",
		shaders.Set(1, 1):            "(bool wide) cannot hold",
		shaders.Set(2, 1e300):        "(float gain) cannot hold",
		shaders.Set(3, -1):           "(uint shares) cannot hold",
		shaders.Set(0, 0):            "binding 1 is zero",
		shaders.Set(0, -2):           "binding 1 is negative",
	} {
		_, err := m.Specialize(value)
		assert.ErrorContains(t, err, want)
	}
}

func TestHalfFloatTakesOnlyBits(t *testing.T) {
	m := load(t, module(op(71, 11, 1, 0), op(22, 10, 16), op(50, 10, 11, 0)))
	_, err := m.Specialize(shaders.Set(0, 1))
	assert.ErrorContains(t, err, "cannot hold")
	m, err = m.Specialize(shaders.Set(0, uint32(0x3c00)))
	require.NoError(t, err)
	assert.EqualValues(t, 0x3c00, m.Constants()[0].Bits)
}

// The assembler turns names into numbers here, so these also check the opcodes.
func TestLengthExpressions(t *testing.T) {
	const source = `OpCapability Shader
		OpCapability Linkage
		OpMemoryModel Logical GLSL450
		OpDecorate %v Binding 0
		%int = OpTypeInt 32 1
		%bool = OpTypeBool
		%pair = OpTypeVector %int 2
		%c0 = OpConstant %int 0
		%c3 = OpConstant %int 3
		%c13 = OpConstant %int 13
		%minus = OpConstant %int -13
		%yes = OpSpecConstantOp %bool SLessThan %minus %c3
		%no = OpSpecConstantOp %bool ULessThan %minus %c3
		%undefined = OpSpecConstantOp %int SDiv %c3 %c0
		%null = OpConstantNull %pair
		%both = OpSpecConstantComposite %pair %c3 %c13
		%doubled = OpSpecConstantOp %pair IAdd %both %both
		%inserted = OpSpecConstantOp %pair CompositeInsert %c13 %null 1
		%shuffled = OpSpecConstantOp %pair VectorShuffle %null %both 3 0
		%length = OpSpecConstantOp %int `
	const rest = `
		%sampler = OpTypeSampler
		%array = OpTypeArray %sampler %length
		%pointer = OpTypePointer UniformConstant %array
		%v = OpVariable %pointer UniformConstant`
	for expression, want := range map[string]uint32{
		"ISub %c13 %c3": 10, "IMul %c13 %c3": 39, "UDiv %c13 %c3": 4, "SDiv %minus %minus": 1, "SNegate %minus": 13, "Not %minus": 12,
		"UMod %c13 %c3": 1, "SRem %c3 %minus": 3, "SMod %minus %c3": 2, "ShiftLeftLogical %c13 %c3": 104, "ShiftRightLogical %c13 %c3": 1,
		"BitwiseOr %c13 %c3": 15, "BitwiseXor %c13 %c3": 14, "BitwiseAnd %c13 %c3": 1,
		"Select %yes %c3 %undefined": 3, "Select %no %undefined %c13": 13,
		"CompositeExtract %doubled 1": 26, "CompositeExtract %inserted 1": 13, "CompositeExtract %shuffled 0": 13,
	} {
		m := load(t, tool(t, []byte(source+expression+rest), "spirv-as", "-", "-o", "-"))
		assert.Equal(t, want, m.Resources()[0].Count, expression)
	}
}
