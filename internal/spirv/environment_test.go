package spirv_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/spirv"
)

func needsShader(t *testing.T, name string) *spirv.Module {
	return spirv.Read(load(t, "../../device/testdata/needs/"+name+".spv"))
}

func TestZeroedDrawParametersAreValid(t *testing.T) {
	for name, want := range map[string]spirv.DrawParameters{
		"ids.vert": spirv.BaseVertex | spirv.BaseInstance, "draw_index.vert": spirv.DrawIndex,
	} {
		m := needsShader(t, name)
		x := spirv.NewIndex(m, nil)
		assert.Equal(t, want, m.DrawParametersRead(x.Functions))
		require.True(t, x.ZeroDrawParameters())
		capabilities, extensions := m.Declared()
		assert.NotContains(t, capabilities, uint32(spirv.CapabilityDrawParameters))
		assert.Empty(t, extensions)
		validate(t, m)
	}
}

func TestIndexingIsDeclaredOnce(t *testing.T) {
	m := needsShader(t, "unmarked.comp")
	x := spirv.NewIndex(m, nil)
	needs, unmarked := x.IndexingNeeds(x.Functions)
	assert.Equal(t, []uint32{all(m, spirv.OpSampledImage)[0][2]}, unmarked)
	require.True(t, m.DeclareIndexing(needs, unmarked))
	capabilities, extensions := m.Declared()
	assert.Contains(t, capabilities, uint32(spirv.CapabilitySampledImageArrayNonUniformIndexing))
	assert.Len(t, extensions, 1)
	x = spirv.NewIndex(m, nil)
	assert.False(t, m.DeclareIndexing(x.IndexingNeeds(x.Functions)))
	validate(t, m)
}

// randomBlock returns a module with a uniform block of random members, at offsets that are often allowed.
func randomBlock(r *rand.Rand) (m *spirv.Module, block uint32) {
	const void, function, main, float, two, firstFree = 1, 2, 3, 4, 6, 7
	op, next := spirv.Make, uint32(firstFree)
	var decorations []spirv.Instruction
	types := []spirv.Instruction{
		op(spirv.OpTypeVoid, void), op(spirv.OpTypeFunction, function, void), op(spirv.OpTypeFloat, float, 32),
		op(spirv.OpTypeInt, 5, 32, 0), op(spirv.OpConstant, 5, two, 2),
	}
	declare := func(code uint32, operands ...uint32) uint32 {
		next++
		types = append(types, op(code, append([]uint32{next}, operands...)...))
		return next
	}
	vectors := []uint32{float}
	for n := range uint32(3) {
		vectors = append(vectors, declare(spirv.OpTypeVector, float, n+2))
	}
	matrix := declare(spirv.OpTypeMatrix, vectors[1], 2)
	alignment := uint32(4) << r.IntN(3)
	round := func(n uint32) uint32 { return (n + alignment - 1) / alignment * alignment }
	var structure func(depth int) (id, size uint32)
	structure = func(depth int) (id, size uint32) {
		var members []uint32
		var places [][]uint32
		for i := range 1 + r.Uint32N(3) {
			n := r.Uint32N(4)
			member, bytes := vectors[n], 4*n+4
			switch kind := r.IntN(5); {
			case kind == 0 && depth < 2:
				member, bytes = structure(depth + 1)
			case kind == 1:
				member, bytes = matrix, 2*round(8)
				const colMajor = 5
				places = append(places, []uint32{i, colMajor}, []uint32{i, spirv.DecorationMatrixStride, round(8)})
			}
			if r.IntN(4) == 0 && member != matrix { // Older validators miss the stride of a matrix in an array.
				member = declare(spirv.OpTypeArray, member, two)
				decorations = append(decorations,
					op(spirv.OpDecorate, member, spirv.DecorationArrayStride, round(bytes)))
				bytes = 2 * round(bytes)
			}
			if r.IntN(4) > 0 {
				size = round(size)
			}
			members, places = append(members, member), append(places, []uint32{i, spirv.DecorationOffset, size})
			size += bytes
		}
		id = declare(spirv.OpTypeStruct, members...)
		for _, place := range places {
			decorations = append(decorations, op(spirv.OpMemberDecorate, append([]uint32{id}, place...)...))
		}
		return id, size
	}
	block, _ = structure(0)
	pointer := declare(spirv.OpTypePointer, spirv.StorageUniform, block)
	m = spirv.Read([]uint32{spirv.Magic, 0x10300, 0, next + 2, 0})
	m.Instructions = slices.Concat([]spirv.Instruction{
		op(spirv.OpCapability, 1), op(spirv.OpMemoryModel, 0, 1),
		op(spirv.OpEntryPoint, spirv.ModelGLCompute, main, 'm'),
		op(spirv.OpExecutionMode, main, spirv.ModeLocalSize, 1, 1, 1),
		op(spirv.OpDecorate, block, spirv.DecorationBlock),
	}, decorations, types, []spirv.Instruction{
		op(spirv.OpVariable, pointer, firstFree, spirv.StorageUniform), op(spirv.OpFunction, void, main, 0, function),
		op(spirv.OpLabel, next+1), op(spirv.OpReturn), op(spirv.OpFunctionEnd),
	})
	return m, block
}

func TestPackingsAgreeWithTheValidator(t *testing.T) {
	if _, err := exec.LookPath("spirv-val"); err != nil {
		t.Skip("needs spirv-val, which make test installs")
	}
	r, refused := rand.New(rand.NewPCG(1, 2)), 0
	for i := range 100 {
		m, block := randomBlock(r)
		x := spirv.NewIndex(m, nil)
		data, err := binary.Append(nil, binary.LittleEndian, m.Code())
		require.NoError(t, err)
		flags := []string{"--relax-block-layout", "--uniform-buffer-standard-layout", "--scalar-block-layout"}
		for packing, flag := range flags {
			command := exec.CommandContext(t.Context(), "spirv-val", "--target-env", "vulkan1.1", flag, "-")
			command.Stdin = bytes.NewReader(data)
			output, err := command.CombinedOutput()
			misplaced := x.NewPacker(spirv.Packing(packing)).Check(x.Def(block))
			assert.Equal(t, err != nil, misplaced != nil, "block %d, %s: %v\n%s", i, flag, misplaced, output)
			if misplaced != nil {
				refused++
			}
		}
	}
	assert.InDelta(t, 150, refused, 120, "both answers are tested")
}

func TestNeedsOfDamagedModulesDoNotPanic(t *testing.T) {
	files, err := filepath.Glob("../../device/testdata/needs/*.spv")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	r := rand.New(rand.NewPCG(3, 4))
	for _, file := range files {
		code := load(t, file)
		for range 500 {
			m := spirv.Read(slices.Clone(code))
			for range 8 {
				i := r.IntN(len(m.Instructions))
				in := m.Instructions[i]
				if at := r.IntN(len(in)); r.IntN(4) == 0 {
					m.Instructions[i] = spirv.Make(in.Op(), in[1:at+1]...)
				} else if at > 0 {
					in[at] = r.Uint32N(code[3])
				}
			}
			require.NotPanics(t, func() {
				x := spirv.NewIndex(m, nil)
				for _, s := range x.Storage() {
					if misplaced := x.NewPacker(spirv.PackingExtended).Check(s.Type); misplaced != nil {
						misplaced.Path(x)
					}
				}
				m.DrawParametersRead(x.Functions)
				needs, unmarked := x.IndexingNeeds(x.Functions)
				x.ZeroDrawParameters()
				m.DeclareIndexing(needs, unmarked)
				m.StripReflection()
			}, file)
		}
	}
}
