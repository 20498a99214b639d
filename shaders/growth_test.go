package shaders_test

import (
	"math"
	"runtime"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
)

func allocated(f func()) int {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return int(after.TotalAlloc - before.TotalAlloc)
}

func TestMemoryIgnoresTheBound(t *testing.T) {
	code := module(resource(math.MaxUint32-2, samplerType, 0), op(6, 10, math.MaxUint32, 'a'))
	assert.Less(t, allocated(func() { assert.Len(t, load(t, code).Resources(), 1) }), 64<<10)
}

// Each module refers to something large many times. Quadratic work would
// show in the bytes allocated, or else run into the test's timeout.
func TestSharingStaysLinear(t *testing.T) {
	const n = 60_000
	many := func(id uint32) []uint32 { return slices.Repeat([]uint32{id}, n) }
	longName := op(5, append([]uint32{10}, many(0x61616161)...)...)
	variables := func(class uint32) []uint32 {
		return repeat(100, n, func(i uint32) []uint32 { return resource(2*i, 10, class) })
	}
	for name, code := range map[string][]byte{
		"a name":  module(longName, op(30, 10, uintType), variables(2)),
		"a block": module(op(30, append([]uint32{10}, many(uintType)...)...), variables(9)),
		"a deep array": module(op(28, 100, uintType, one), repeat(101, 1000, func(id uint32) []uint32 { return op(28, id, id-1, one) }),
			op(30, append([]uint32{10}, many(1100)...)...), resource(20, 10, 9)),
		"structs in structs": module(op(30, append([]uint32{12}, many(uintType)...)...), op(30, append([]uint32{11}, many(12)...)...),
			op(30, append([]uint32{10}, many(11)...)...), resource(20, 10, 9)),
		"doubling types": module(repeat(101, 200, func(id uint32) []uint32 { return op(30, id, id-1, id-1) }), resource(20, 300, 2)),
		"a composite": module(op(44, append([]uint32{uintType, 10}, many(one)...)...),
			repeat(100, n, func(id uint32) []uint32 { return op(52, uintType, id, 82, one, 10, 0) })),
		"a recursive chain of calls": module(repeat(100, n, func(id uint32) []uint32 {
			return slices.Concat(op(15, 5, id, 'e'), function(id, op(57, uintType, 10, 100+(id+1)%n)))
		})),
	} {
		t.Run(name, func(t *testing.T) {
			assert.Less(t, allocated(func() { exercise(t, load(t, code)) }), 1000*len(code)+1<<20)
		})
	}
}

func TestManyConstants(t *testing.T) {
	const n = 100_000
	m := load(t, module(repeat(100, n, func(id uint32) []uint32 { return slices.Concat(op(71, id, 1, id), op(50, uintType, id, 0)) })))
	var values []shaders.Value
	for _, c := range m.Constants() {
		values = append(values, shaders.Set(c.ID, 1))
	}
	m, err := m.Specialize(values...)
	require.NoError(t, err)
	assert.Equal(t, n, len(m.Specialization().MapEntries))
}
