package bindgroup_test

import (
	"encoding/binary"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func readModule(t *testing.T, name string) *spirv.Module {
	data := testkit.Must(os.ReadFile("testdata/" + name))(t)
	words := make([]uint32, len(data)/4)
	testkit.Must(binary.Decode(data, binary.LittleEndian, words))(t)
	return spirv.Read(words)
}

// undecoratedAccesses counts the instructions that use a descriptor which a computed index picked,
// and returns the opcodes of those whose operand lacks NonUniform.
func undecoratedAccesses(m *spirv.Module) (all int, bare []uint32) {
	x := spirv.NewIndex(m, nil)
	picked := map[uint32]bool{}
	use := func(in spirv.Instruction, operand uint32) {
		if picked[operand] {
			all++
			if !x.Has(operand, spirv.DecorationNonUniform) {
				bare = append(bare, in.Op())
			}
		}
	}
	for _, in := range m.Instructions {
		switch op := in.Op(); {
		case op == spirv.OpAccessChain:
			isArray := x.Has(in[3], spirv.DecorationBinding) && x.Pointee(in[3]).Op() != spirv.OpTypeStruct
			picked[in[2]] = picked[in[3]] || isArray && !x.IsConstant(in[4])
		case op == spirv.OpCopyObject, op == spirv.OpSampledImage, op == spirv.OpImage, op == spirv.OpImageTexelPointer,
			op == spirv.OpLoad && x.Def(in[1]).Op() == spirv.OpTypeImage:
			picked[in[2]] = picked[in[3]]
		case op == spirv.OpStore, op == spirv.OpImageWrite:
			use(in, in[1])
		case op == spirv.OpLoad, op == spirv.OpArrayLength,
			op >= spirv.OpImageSampleImplicitLod && op <= spirv.OpImageQuerySamples,
			op >= spirv.OpAtomicExchange && op <= spirv.OpAtomicXor:
			use(in, in[3])
		}
	}
	return all, bare
}

func TestEveryAccessorIsNonUniformAsCompiled(t *testing.T) {
	for name, least := range map[string]int{
		"kinds_textures.comp": 24, "kinds_storage.comp": 25, "table.comp": 6, "table_store.comp": 5,
	} {
		all, bare := undecoratedAccesses(readModule(t, name+".spv"))
		assert.GreaterOrEqual(t, all, least, name)
		assert.Empty(t, bare, name)
	}
}

// Before SPIR-V 1.4, glslang stores a struct by members, and forgets the decoration inside a nested one.
func TestPipelinesDecorateTheStoresThatGlslangSplits(t *testing.T) {
	m := readModule(t, "kinds_storage_spirv10.comp.spv")
	_, bare := undecoratedAccesses(m)
	for _, op := range bare {
		assert.EqualValues(t, spirv.OpStore, op, "only stores are left to the pipeline")
	}
	x := spirv.NewIndex(m, nil)
	m.DeclareIndexing(x.IndexingNeeds(x.Functions))
	all, bare := undecoratedAccesses(m)
	assert.Greater(t, all, 25)
	assert.Empty(t, bare)
}

func TestSilenceLeavesNoAtomicOfEitherInclude(t *testing.T) {
	atomics := func(m *spirv.Module) (n int) {
		for _, in := range m.Instructions {
			if in.Op() >= spirv.OpAtomicLoad && in.Op() <= spirv.OpAtomicXor {
				n++
			}
		}
		return n
	}
	for _, name := range []string{"kinds_textures.comp.spv", "released/table.comp.bin"} {
		m := readModule(t, name)
		assert.NotZero(t, atomics(m), name)
		m.Silence(spirv.Place{Binding: 7})
		assert.Zero(t, atomics(m), name)
	}
}
