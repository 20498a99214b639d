package spirv_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/spirv"
)

func deviceShader(t *testing.T, name string) []uint32 {
	return load(t, "../../device/testdata/"+name+".spv")
}

func indexEntry(m *spirv.Module) (*spirv.Index, spirv.Instruction) {
	entries := append(all(m, spirv.OpEntryPoint), nil)
	return spirv.NewIndex(m, nil), entries[0]
}

var pointShaders = []string{"dot.vert", "dot_block.vert", "dot.vert.hlsl", "dot.geom", "dot.tese", "dot.mesh"}

func TestWritePointSize(t *testing.T) {
	for _, name := range pointShaders {
		t.Run(name, func(t *testing.T) {
			m := spirv.Read(deviceShader(t, name))
			writes := func() bool {
				x, entry := indexEntry(m)
				_, size := spirv.FindBuiltIn(x.Interface(entry).Outputs, spirv.BuiltInPointSize)
				return size != nil && size.Written
			}
			require.False(t, writes())
			x, entry := indexEntry(m)
			x.WritePointSize(entry)
			require.True(t, writes())
			validate(t, m)
		})
	}
}

func TestUnlistLeavesAValidModule(t *testing.T) {
	m := spirv.Read(deviceShader(t, "unread.vert"))
	x, entry := indexEntry(m)
	unused := map[uint32]bool{}
	var names []string
	for _, v := range x.Interface(entry).Inputs {
		if !v.Used {
			unused[v.ID], names = true, append(names, x.Name(v.ID))
		}
	}
	require.Equal(t, []string{"shift", "color"}, names)
	m.Unlist(entry, unused)
	x, entry = indexEntry(m)
	assert.Len(t, x.Interface(entry).Inputs, 1)
	validate(t, m)
}

func TestInterfaceOfADamagedModule(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range append([]string{"mesh.vert", "column.tesc", "shared_blocks.comp", "subpass.frag"},
		pointShaders...) {
		code := deviceShader(t, name)
		for range 200 {
			m := spirv.Read(slices.Clone(code))
			for range 8 {
				in := &m.Instructions[random.IntN(len(m.Instructions))]
				if at := random.IntN(len(*in)); at == 0 {
					*in = spirv.Make(in.Op(), (*in)[1:1+random.IntN(len(*in))]...)
				} else {
					(*in)[at] = random.Uint32N(40) - 1
				}
			}
			require.NotPanics(t, func() {
				x, entry := indexEntry(m)
				x.Interface(entry)
				x.Footprint(entry)
				x.SubpassInputs(entry)
				x.EmptyArray()
				x.AlwaysUsesPayload(entry)
				x.WritePointSize(entry)
			}, name)
		}
	}
}
