package bindgroup_test

import (
	"encoding/binary"
	"fmt"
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

// bareAccess is a kind of instruction whose operand lacks NonUniform.
type bareAccess string

const (
	bufferAtomic bareAccess = "a buffer atomic"
	bufferStore  bareAccess = "a store"
)

// undecoratedAccesses counts the instructions that use a descriptor which a computed
// index picked, and says of what kinds those are whose operand lacks NonUniform.
func undecoratedAccesses(m *spirv.Module) (all int, bare map[bareAccess]bool) {
	bare = map[bareAccess]bool{}
	x := spirv.NewIndex(m, nil)
	picked := map[uint32]bool{}
	use := func(in spirv.Instruction, operand uint32) {
		if !picked[operand] {
			return
		}
		all++
		switch {
		case x.Has(operand, spirv.DecorationNonUniform):
		case in.Op() >= spirv.OpAtomicExchange && x.Def(operand).Op() == spirv.OpAccessChain:
			bare[bufferAtomic] = true
		case in.Op() == spirv.OpStore:
			bare[bufferStore] = true
		default:
			bare[bareAccess(fmt.Sprint("opcode ", in.Op()))] = true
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

// No GLSL makes glslang decorate the pointer of a buffer atomic. Before SPIR-V 1.4 it
// also stores a struct by members, and forgets the decoration inside a nested one.
func TestEveryAccessorIsNonUniform(t *testing.T) {
	for name, c := range map[string]struct {
		accesses       int
		leftToPipeline []bareAccess
	}{
		"kinds_textures.comp":        {accesses: 23},
		"table.comp":                 {accesses: 6},
		"table_store.comp":           {accesses: 4},
		"kinds_storage.comp":         {25, []bareAccess{bufferAtomic}},
		"kinds_storage_spirv10.comp": {25, []bareAccess{bufferAtomic, bufferStore}},
	} {
		m := readModule(t, name+".spv")
		all, bare := undecoratedAccesses(m)
		assert.GreaterOrEqual(t, all, c.accesses, name)
		for _, access := range c.leftToPipeline {
			delete(bare, access)
		}
		assert.Empty(t, bare, "%s, as compiled", name)

		x := spirv.NewIndex(m, nil)
		m.DeclareIndexing(x.IndexingNeeds(x.Functions))
		_, bare = undecoratedAccesses(m)
		assert.Empty(t, bare, "%s, as a pipeline edits it", name)
	}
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
