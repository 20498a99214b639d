package slangproof

import (
	"encoding/binary"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/spirv"
	tables "github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
)

// index reads a shader as the compiler wrote it, before a pipeline mends anything.
func index(t *testing.T, name string) *spirv.Index {
	data := testkit.Must(os.ReadFile("testdata/" + name + ".slang.spv"))(t)
	code := make([]uint32, len(data)/4)
	testkit.Must(binary.Decode(data, binary.LittleEndian, code))(t)
	return spirv.NewIndex(spirv.Read(code), nil)
}

// accessed returns the pointer, image or sampled image that an instruction uses, or 0.
func accessed(x *spirv.Index, in spirv.Instruction) uint32 {
	switch op := in.Op(); {
	case op == spirv.OpStore, op == spirv.OpImageWrite:
		return in[1]
	case op == spirv.OpLoad && x.TypeOf(in[3]).Word(2) == spirv.StorageStorageBuffer,
		op > spirv.OpSampledImage && op <= spirv.OpImageRead,
		op >= spirv.OpAtomicExchange && op <= spirv.OpAtomicXor:
		return in[3]
	}
	return 0
}

// variableOf follows an operand back to its variable.
func variableOf(x *spirv.Index, id uint32) uint32 {
	steps := []uint32{
		spirv.OpAccessChain, spirv.OpInBoundsAccessChain, spirv.OpLoad, spirv.OpCopyObject,
		spirv.OpSampledImage, spirv.OpImageTexelPointer,
	}
	for slices.Contains(steps, x.Def(id).Op()) {
		id = x.Def(id)[3]
	}
	return id
}

func TestEveryAccessCarriesNonUniform(t *testing.T) {
	for _, name := range []string{"textures.comp", "textures.frag", "storage.comp", "storage.frag"} {
		x, accesses := index(t, name), 0
		var functions []spirv.Function
		for _, in := range x.Instructions {
			if in.Op() == spirv.OpEntryPoint {
				functions = x.Reached(in)
			}
			operand := accessed(x, in)
			if operand == 0 {
				continue
			}
			variable := variableOf(x, operand)
			if x.TypeOf(variable).Word(2) == spirv.StorageFunction {
				continue
			}
			require.True(t, x.Has(variable, spirv.DecorationBinding), "%s: opcode %d has no variable", name, in.Op())
			if x.Pointee(variable).Op() == spirv.OpTypeRuntimeArray {
				assert.True(t, x.Has(operand, spirv.DecorationNonUniform),
					"%s: opcode %d of %s", name, in.Op(), x.Name(variable))
				accesses++
			}
		}
		assert.Greater(t, accesses, 30, name)
		needs, _ := x.IndexingNeeds(functions)
		for _, need := range needs {
			if need.Capability >= spirv.CapabilityRuntimeDescriptorArray {
				assert.True(t, x.DeclaresCapability(need.Capability), "%s: capability %d", name, need.Capability)
			}
		}
	}
}

func TestFormatsHaveTheirNumbers(t *testing.T) {
	x, next := index(t, "formats.comp"), uint32(1)
	for _, in := range x.Instructions {
		if in.Op() == spirv.OpImageRead {
			assert.Equal(t, next, x.TypeOf(in[3])[8])
			next++
		}
	}
	assert.EqualValues(t, 40, next)
}

// Anything else would cost barriers, and a feature in a vertex shader.
func TestOnlyReportsAndStoresAreWritable(t *testing.T) {
	writable := func(name string) (bindings []uint32) {
		for _, r := range testkit.Shader(t, name+".comp.slang").Resources() {
			if r.Writable && r.Set == 0 {
				bindings = append(bindings, r.Binding)
			}
		}
		return bindings
	}
	assert.Equal(t, []uint32{tables.FaultsBinding}, writable("formats"))
	assert.Equal(t, []uint32{uint32(tables.KindBuffer)}, writable("quiet"))
}

func TestSilenceLeavesNoReport(t *testing.T) {
	reports := func(x *spirv.Index) (n int) {
		for _, in := range x.Instructions {
			if id := accessed(x, in); id != 0 && x.Name(variableOf(x, id)) == "scoriaFaults" {
				n++
			}
		}
		return n
	}
	x := index(t, "textures.frag")
	assert.Positive(t, reports(x))
	x.Silence(spirv.Place{Binding: tables.FaultsBinding})
	assert.Zero(t, reports(spirv.NewIndex(x.Module, nil)))
}

func TestTheTextNeedsNoOtherFile(t *testing.T) {
	assert.NotRegexp(t, `(?m)^\s*(#include|import)`, shaders.BindlessSlang())
	assert.Contains(t, shaders.BindlessSlang(), "#define SCORIA_INDEX_BITS 18\n")
	assert.Contains(t, shaders.BindlessSlang(), "public enum SamplerHandle")
}
