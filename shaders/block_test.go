package shaders_test

import (
	"reflect"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/shaders"
)

func TestPushConstants(t *testing.T) {
	assert.Equal(t, []shaders.Member{
		{Name: "enabled", Type: "uint", Offset: 0, Size: 4},
		{Name: "origin", Type: "vec3", Offset: 16, Size: 12},
		{Name: "direction", Type: "vec3", Offset: 32, Size: 12},
		{Name: "reach", Type: "float", Offset: 44, Size: 4},
		{Name: "lights", Type: "struct[2]", Offset: 48, Size: 64},
		{Name: "turn", Type: "mat3", Offset: 112, Size: 48},
		{Name: "wide", Type: "mat2x4", Offset: 160, Size: 32},
		{Name: "weights", Type: "float[3]", Offset: 192, Size: 12},
		{Name: "last", Type: "vec2", Offset: 208, Size: 8},
	}, fixture(t, "push.comp").PushConstants()[0].Members)

	late := fixture(t, "inputs.vert").EntryPoints()[0].PushConstants()
	assert.Equal(t, "late", late.Name)
	assert.Equal(t, []uint32{16, 64, 76}, []uint32{late.Offset, late.Size, late.Extent})

	head := fixture(t, "list.rgen").PushConstants()[0]
	assert.Equal(t, []shaders.Member{{Name: "head", Type: "pointer", Size: 8}}, head.Members)
	assert.NoError(t, head.Check(reflect.TypeFor[uint64]()))
	assert.ErrorContains(t, head.Check(reflect.TypeFor[uint32]()), "member head (pointer) has 8 bytes")
	assert.Error(t, head.Check(nil))

	unused := load(t, module(op(30, 10, uintType), resource(20, 10, 9)))
	assert.Len(t, unused.PushConstants(), 1)
	assert.Nil(t, unused.EntryPoints()[0].PushConstants())
}

// pushWith returns the type push with another type for one field.
func pushWith[T any](name string) reflect.Type {
	fields := slices.Collect(reflect.TypeFor[push]().Fields())
	fields[slices.IndexFunc(fields, func(f reflect.StructField) bool { return f.Name == name })].Type = reflect.TypeFor[T]()
	return reflect.StructOf(fields)
}

func TestCheck(t *testing.T) {
	type padded struct{ X, Y, Z, _ float32 }
	type mixed struct {
		Color        [3]float32
		Power        uint32
		Angle, Spare [2]float32
	}
	code := read(t, "push.comp.spv")
	named, stripped := load(t, code).PushConstants()[0], load(t, optimize(t, code, "--strip-debug")).PushConstants()[0]
	for _, good := range []reflect.Type{
		reflect.TypeFor[push](), pushWith[int32]("Enabled"), pushWith[padded]("Origin"), pushWith[[3]padded]("Turn"), pushWith[[8]float32]("Wide"),
	} {
		assert.NoError(t, named.Check(good))
		assert.NoError(t, stripped.Check(good))
	}
	for want, bad := range map[string]reflect.Type{
		"enabled (uint) has 4 bytes, and the Go field Enabled (bool) has 1":     pushWith[bool]("Enabled"),
		"enabled is a uint, and the Go field Enabled is a float32":              pushWith[float32]("Enabled"),
		"direction (vec3) is at offset 32, and the Go field Direction is at 28": pushWith[[3]float32]("Origin"),
		"reach (float) is at offset 44, and the Go field Reach is at 48":        pushWith[[4]float32]("Direction"),
		"origin (vec3) has 12 bytes":                                            pushWith[struct{ _, X, Y, Z float32 }]("Origin"),
		"lights (struct[2]) has its elements 32 bytes apart":                    pushWith[[2][6]float32]("Lights"),
		"lights[0].power is a float":                                            pushWith[[2]mixed]("Lights"),
		"turn (mat3) has 48 bytes":                                              pushWith[[9]float32]("Turn"),
		"weights (float[3]) has 12 bytes":                                       pushWith[[2]float32]("Weights"),
		"last (vec2) has 8 bytes, and the Go field Last ([4]float32) has 16":    pushWith[[4]float32]("Last"),
		"last is a vec2": pushWith[float64]("Last"),
		"origin (vec3) is at offset 16, where the Go struct starts no field": reflect.TypeFor[struct{ Enabled uint32 }](),
	} {
		assert.ErrorContains(t, named.Check(bad), "member "+want)
		assert.ErrorContains(t, stripped.Check(bad), "member #", want)
	}
}

func TestCheckSeesThroughAWrapper(t *testing.T) {
	b := load(t, module(op(30, 11, uintType), op(30, 10, 11), resource(20, 10, 9))).PushConstants()[0]
	assert.NoError(t, b.Check(reflect.TypeFor[uint32]()))
	assert.ErrorContains(t, b.Check(reflect.TypeFor[bool]()), "has 4 bytes")
}
