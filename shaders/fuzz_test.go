package shaders_test

import (
	"path/filepath"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
)

func FuzzLoad(f *testing.F) {
	paths, err := filepath.Glob("testdata/*.spv")
	require.NoError(f, err)
	for _, path := range paths {
		f.Add(read(f, filepath.Base(path)))
	}
	f.Fuzz(func(t *testing.T, code []byte) {
		m, err := shaders.Load(code)
		if err != nil {
			require.Nil(t, m)
			require.Less(t, len(err.Error()), 1000)
			return
		}
		require.Len(t, m.Code(), len(code)/4)
		exercise(t, m)
		for _, c := range first(m.Constants()) {
			for _, v := range []shaders.Value{shaders.Set(c.ID, true), shaders.Set(c.ID, len(code)%5-1)} {
				if special, err := m.Specialize(v); err == nil {
					require.Len(t, special.Specialization().MapEntries, 1)
					exercise(t, special)
				}
			}
		}
	})
}

func first[T any](list []T) []T { return list[:min(len(list), 3)] }

// exercise calls every accessor, and checks what holds for any module.
func exercise(t testing.TB, m *shaders.Module) {
	declared := map[shaders.Resource]bool{}
	for _, r := range m.Resources() {
		require.True(t, r.Runtime == (r.Count == 0), "a count of zero marks a runtime array")
		declared[r] = true
	}
	for _, c := range first(m.Capabilities()) {
		require.NotEmpty(t, c.String(), c.Features())
	}
	require.LessOrEqual(t, len(m.IndexingFeatures()), 11)
	blocks := first(m.PushConstants())
	for _, e := range first(m.EntryPoints()) {
		for _, r := range e.Resources() {
			require.True(t, declared[r])
		}
		require.LessOrEqual(t, len(e.Inputs()), 1<<16)
		_, err := m.Select(e.Name)
		require.NoError(t, err)
		if b := e.PushConstants(); b != nil {
			blocks = append(blocks, *b)
		}
	}
	for _, b := range blocks {
		require.LessOrEqual(t, b.Extent, b.Offset+b.Size)
		for _, goType := range []reflect.Type{reflect.TypeFor[push](), reflect.TypeFor[uint32](), reflect.TypeFor[struct {
			A struct{ B struct{ C uint32 } }
		}]()} {
			if err := b.Check(goType); err != nil {
				require.ErrorContains(t, err, "member ")
			}
		}
	}
}
