package raw_test

import (
	"encoding/binary"
	"reflect"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/raw"
)

func TestViewsShareTheValuesMemory(t *testing.T) {
	words := []uint32{1, 2, 3}
	view := raw.Slice(words)
	assert.Len(t, view, 12)
	binary.NativeEndian.PutUint32(view[8:], 7)
	binary.NativeEndian.PutUint32(raw.Value(&words[0]), 5)
	assert.Equal(t, []uint32{5, 2, 7}, words)
	assert.Empty(t, raw.Slice([]uint32(nil)))
}

func TestStoreWritesOnlyTheValue(t *testing.T) {
	var words [64]uint32
	words[2] = 9
	raw.Store((*[256]byte)(raw.Slice(words[:])), [2]uint32{1, 2})
	assert.Equal(t, []uint32{1, 2, 9}, words[:3])
	assert.EqualValues(t, 8, raw.Size[[2]uint32]())
}

func TestPlainNamesWhatAShaderCannotRead(t *testing.T) {
	type light struct{ On bool }
	type scene struct{ Lights [2]light }
	type vertex struct {
		Position [3]float32
		_        uint32
	}
	for range 2 { // The second verdicts are remembered ones.
		assert.NoError(t, raw.Plain(reflect.TypeFor[vertex]()))
		assert.ErrorContains(t, raw.Plain(reflect.TypeFor[scene]()), "scene.Lights.On is a 1-byte Go bool")
		for _, value := range []any{0, uintptr(0), "", []byte{}, new(uint32), map[int8]int8{}} {
			assert.ErrorContains(t, raw.Plain(reflect.TypeOf(value)), "a shader cannot read")
		}
	}
}
