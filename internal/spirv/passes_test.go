package spirv_test

import (
	"bytes"
	"encoding/binary"
	"os/exec"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/spirv"
)

func shader(t *testing.T, name string) *spirv.Module {
	return spirv.Read(load(t, "../../bindgroup/testdata/"+name+".spv"))
}

func all(m *spirv.Module, op uint32) []spirv.Instruction {
	return slices.DeleteFunc(slices.Clone(m.Instructions), func(in spirv.Instruction) bool { return in.Op() != op })
}

// maker returns the instruction with an opcode whose result is id, or nil.
func maker(m *spirv.Module, op, id uint32) spirv.Instruction {
	for _, in := range all(m, op) {
		if in[2] == id {
			return in
		}
	}
	return nil
}

// decorated returns the ids that have a decoration with these operands.
func decorated(m *spirv.Module, decoration ...uint32) (ids []uint32) {
	for _, in := range all(m, spirv.OpDecorate) {
		if slices.Equal(in[2:], decoration) {
			ids = append(ids, in[1])
		}
	}
	return ids
}

// validate comes last in a test, since it may skip.
func validate(t *testing.T, m *spirv.Module) {
	if _, err := exec.LookPath("spirv-val"); err != nil {
		t.Skip("needs spirv-val, which make test installs")
	}
	data, err := binary.Append(nil, binary.LittleEndian, m.Code())
	require.NoError(t, err)
	command := exec.CommandContext(t.Context(), "spirv-val", "--target-env", "vulkan1.2", "-")
	command.Stdin = bytes.NewReader(data)
	output, err := command.CombinedOutput()
	assert.NoError(t, err, "%s", output)
}

func TestFoldMakesEachCopyASampledImage(t *testing.T) {
	m := shader(t, "table.frag")
	originals := map[uint32]spirv.Instruction{} // by the copy's id
	for _, in := range all(m, spirv.OpCopyObject) {
		if original := maker(m, spirv.OpSampledImage, in[3]); original != nil {
			originals[in[2]] = original
		}
	}
	require.NotEmpty(t, originals)
	copies := len(all(m, spirv.OpCopyObject))

	m.FoldSampledImageCopies()
	for id, in := range originals {
		assert.Equal(t, spirv.Make(spirv.OpSampledImage, in[1], id, in[3], in[4]), maker(m, spirv.OpSampledImage, id))
	}
	assert.Len(t, all(m, spirv.OpCopyObject), copies-len(originals), "other copies stay")
	validate(t, m)
}

func TestSilenceTakesOutTheWritesToOneBuffer(t *testing.T) {
	const faults = 7                                                             // SCORIA_FAULTS
	m := spirv.Read(load(t, "../../bindgroup/testdata/released/table.comp.bin")) // It has both sorts of atomic.
	before := m.Code()
	m.Silence(spirv.Place{Set: 3, Binding: faults})
	require.Equal(t, before, m.Code(), "nothing is at that place")
	require.NotEmpty(t, all(m, spirv.OpAtomicCompareExchange))
	require.NotEmpty(t, all(m, spirv.OpAtomicOr))
	stores := all(m, spirv.OpStore)

	m.Silence(spirv.Place{Binding: faults})
	assert.Empty(t, all(m, spirv.OpAtomicCompareExchange))
	assert.Empty(t, all(m, spirv.OpAtomicOr))
	assert.Equal(t, stores, all(m, spirv.OpStore), "the shader's own writes stay")
	assert.Subset(t, decorated(m, spirv.DecorationNonWritable), decorated(m, spirv.DecorationBinding, faults))
	validate(t, m)
}

func TestBoundIndicesSelectsZeroPastTheLength(t *testing.T) {
	for name, nonUniform := range map[string]bool{"storage.comp": false, "storage_nonuniform.comp": true} {
		t.Run(name, func(t *testing.T) {
			m := shader(t, name)
			before := m.Code()
			m.BoundIndices(map[spirv.Place]spirv.Bound{{Binding: 0}: {Length: 1}})
			require.Equal(t, before, m.Code(), "binding 0 is no array, and binding 1 has no length")

			array := decorated(m, spirv.DecorationBinding, 1)[0]
			chains := all(m, spirv.OpAccessChain)
			chain := chains[slices.IndexFunc(chains, func(in spirv.Instruction) bool { return in[3] == array })]
			result, index := chain[2], chain[4]
			m.BoundIndices(map[spirv.Place]spirv.Bound{{Binding: 1}: {Length: 3}})

			bounded := maker(m, spirv.OpSelect, maker(m, spirv.OpAccessChain, result)[4])
			require.NotNil(t, bounded)
			inside := maker(m, spirv.OpULessThan, bounded[3])
			assert.Equal(t, index, inside[3])
			assert.EqualValues(t, 3, maker(m, spirv.OpConstant, inside[4])[3])
			assert.Equal(t, index, bounded[4])
			assert.Zero(t, maker(m, spirv.OpConstant, bounded[5])[3])
			assert.Equal(t, nonUniform, slices.Contains(decorated(m, spirv.DecorationNonUniform), bounded[2]))
			validate(t, m)
		})
	}
}

func TestBoundIndicesGivesIdleLanesAnothersIndexIfTheCountIsVariable(t *testing.T) {
	for _, name := range []string{"total.comp", "storage_nonuniform.comp"} {
		m := shader(t, name)
		m.BoundIndices(map[spirv.Place]spirv.Bound{{Binding: 1}: {Length: 3, Variable: true}})
		first := all(m, spirv.OpGroupNonUniformBroadcastFirst)
		require.Len(t, first, 1, name)
		takesIt := func(in spirv.Instruction) bool { return in[4] == first[0][4] && in[5] == first[0][2] }
		assert.True(t, slices.ContainsFunc(all(m, spirv.OpSelect), takesIt), name)
		validate(t, m)
	}
}
