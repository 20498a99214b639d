package slangproof

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// atomics is what ATOMICS in testdata/storage.slang gives for a word. It leaves 60 there.
func atomics(word int32, signed bool) result {
	third := ((word + 5) ^ 3 | 0x100) &^ 2
	if signed {
		return result{word, word + 5, third, 4}
	}
	return result{word, word + 5, third, third}
}

func TestStorage(t *testing.T) {
	eachStage(t, "storage", func(t *testing.T, r *rig) {
		testBuffers(t, r)
		testImages(t, r)
	})
}

func testBuffers(t *testing.T, r *rig) {
	r.use(bindgroup.KindBuffer)
	const two = 0x40000000 // as a float
	// Two items of 16 bytes and part of a third, or a header of 12 bytes and one item and part of another.
	start := []uint32{10, two, 12, 13, two, two, 16, 17, 18, 19}
	with := func(at int, words ...uint32) []uint32 {
		return slices.Replace(slices.Clone(start), at, at+len(words), words...)
	}
	_, stale := r.addBuffer(start...)
	require.NoError(t, r.table.Remove(stale))
	// Lanes 0 and 2 have buffers, and the second of those is too short for anything.
	for accessor, c := range []struct {
		index uint32
		want  result
		after []uint32
	}{
		0:  {1, result{two, 2, 16, 17}, start},
		1:  {0, result{10, 2, 12, 13}, start},
		2:  {0, result{13, 2, two, 16}, start},
		3:  {0, result{10, two, 12}, start},
		4:  {0, result{10, two, 12}, start},
		5:  {0, result{2, 1}, start},
		6:  {1, result{}, with(4, 1, two, 3, 4)},
		7:  {0, result{}, with(3, 1, two, 3, 4)},
		8:  {0, result{5, 6, 7}, with(0, 5, 6, 7)},
		9:  {0, atomics(10, false), with(0, 60)},
		10: {0, atomics(16, true), with(6, 60)},
		11: {8, atomics(12, true), with(2, 60)},
	} {
		what := fmt.Sprint("accessor ", accessor)
		buffer, handle := r.addBuffer(start...)
		short, shortHandle := r.addBuffer(7, 8)
		got := r.run(uint32(accessor), lanes{uint32(handle), 0, uint32(shortHandle), uint32(stale)}, same(c.index))
		assert.Equal(testkit.Results(t), [4]result{c.want}, got, what)
		assert.Equal(testkit.Results(t), []uint32{7, 8}, testkit.Words(t, short), what)
		r.expectFaults(what, fault{0, bindgroup.KindBuffer, bindgroup.ReasonZero},
			fault{uint32(stale), bindgroup.KindBuffer, bindgroup.ReasonStale})

		// Past the end, also where the offset in bytes would wrap round to 0.
		past := map[int]lanes{2: {1, 2, 1 << 28, 1<<32 - 1}, 11: {12, 16, 1 << 31, 1<<32 - 4}}
		past[7], past[10] = past[2], past[2]
		for _, plain := range []int{0, 1, 6, 9} {
			past[plain] = lanes{2, 3, 1 << 28, 1<<32 - 1}
		}
		if indices, ok := past[accessor]; ok {
			assert.Zero(testkit.Results(t), r.run(uint32(accessor), same(uint32(handle)), indices), what)
			r.expectFaults(what)
		}
		assert.Equal(testkit.Results(t), c.after, testkit.Words(t, buffer), what)
	}
}

func testImages(t *testing.T, r *rig) {
	for _, k := range []struct {
		kind   bindgroup.Kind
		add    adder
		shape  device.TextureKind
		layers int
	}{
		{bindgroup.KindStorageImage, by((*table).AddStorageImage), device.Texture2D, 1},
		{bindgroup.KindStorageImage3D, by((*table).AddStorageImage3D), device.Texture3D, 3},
		{bindgroup.KindStorageImageArray, by((*table).AddStorageImageArray), device.Texture2DArray, 3},
	} {
		if r.target != nil && k.layers > 1 {
			continue // It would only cost time.
		}
		r.use(k.kind)
		// The shader uses the last texel.
		ending := func(last uint32) []byte { return device.Bytes(append(make([]uint32, 2*k.layers-1), last)) }
		image := func(format vk.Format) *device.Texture {
			return r.texture(device.TextureOptions{
				Kind: k.shape, Width: 2, Height: 1, Layers: k.layers, Format: format,
				Usage: vk.ImageUsageStorage, Data: ending(9),
			})
		}
		other := image(vk.FormatR32Sfloat)
		wrong, stale := k.add(r, other, false), k.add(r, other, true)
		for i, c := range []struct {
			format    vk.Format
			good, bad result
			after     uint32
		}{
			{unorm, result{9}, result{255, 0, 255, 255}, 9},
			{unorm, result{}, result{}, 0x04030201},
			{unorm, result{2, 1, int32(k.layers)}, result{1, 1, 1}, 9},
			{vk.FormatR32Uint, atomics(9, false), result{}, 60},
			{vk.FormatR32Sint, four(9), four(1), 9},
			{vk.FormatR32Sint, atomics(9, true), result{}, 60},
		} {
			what, texture := fmt.Sprint(k.kind, ", accessor ", i), image(c.format)
			got := r.run(uint32(i), lanes{0, k.add(r, texture, false), wrong, stale}, lanes{})
			assert.Equal(testkit.Results(t), [4]result{c.bad, c.good, c.bad, c.bad}, got, what)
			after := testkit.Must(texture.Read(t.Context(), device.Region{}))(t)
			assert.Equal(testkit.Results(t), ending(c.after), after, what)
			r.expectFaults(what, fault{0, k.kind, bindgroup.ReasonZero},
				fault{wrong, k.kind, bindgroup.ReasonWrongFormat}, fault{stale, k.kind, bindgroup.ReasonStale})
		}
		assert.Equal(testkit.Results(t), ending(9), testkit.Must(other.Read(t.Context(), device.Region{}))(t))
	}
}
