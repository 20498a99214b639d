package shaders_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/shaders"
)

func TestBadInput(t *testing.T) {
	good := read(t, "kinds.frag.spv")
	nested := repeat(11, 2000, func(id uint32) []uint32 { return op(30, id, id-1) })
	nestedAhead := repeat(11, 2000, func(id uint32) []uint32 { return op(30, id, id+1) })
	for name, c := range map[string]struct {
		code  []byte
		cause string
	}{
		"empty":               {nil, "it is empty"},
		"GLSL":                {read(t, "kinds.frag"), "GLSL"},
		"UTF-16":              {[]byte("\xff\xfe#\x00v\x00"), "it is text"},
		"binary":              {[]byte{0xde, 0xad, 0xbe, 0xef}, "not the magic number"},
		"too large":           {make([]byte, shaders.MaxSize+1), "the limit is 64 MiB"},
		"version":             {withWord(good, 1, 0x00020000), "version 2.0"},
		"zero word count":     {withWord(good, 5, 17), "word count of zero"},
		"long word count":     {withWord(good, 5, 0xffff0011), "truncated"},
		"short instruction":   {module(op(25, 10, uintType)), "word count of 3 is too small"},
		"small bound":         {withWord(good, 3, 10), "out of range"},
		"zero bound":          {withWord(good, 3, 0), "out of range"},
		"id zero":             {module(op(5, 0, 'a')), "id 0 is out of range"},
		"id of a member":      {module(op(30, 10, math.MaxUint32)), "id 4294967295 is out of range"},
		"id of a result":      {module(function(10, op(128, uintType, math.MaxUint32, one, one))), "out of range"},
		"defined twice":       {module(op(26, uintType)), "defined twice"},
		"struct cycle":        {module(op(30, 10, 11), op(30, 11, 10)), "cycle"},
		"array cycle":         {module(op(28, 10, 10, one)), "cycle"},
		"cycle from an array": {module(op(28, 10, 11, one), op(30, 11, 10)), "cycle"},
		"cycle from a matrix": {module(op(24, 10, 11, 2), op(30, 11, 10)), "cycle"},
		"pointer cycle":       {module(op(32, 10, 2, 11), op(30, 11, 10)), "cycle"},
		"address of itself":   {module(op(32, 10, 5349, 10)), "cycle"},
		"constant cycle":      {module(op(52, uintType, 10, 128, 10, 10), op(28, 11, samplerType, 10), resource(20, 11, 0)), "not a constant"},
		"deep types":          {module(nested), "nested more than"},
		"deep types, ahead":   {module(nestedAhead), "nested more than"},
		"count overflows":     {module(op(43, uintType, 10, 1<<16), op(28, 11, samplerType, 10), op(28, 12, 11, 10), resource(20, 12, 0)), "too large"},
		"no binding number":   {module(op(71, 10, 33)), "has no value"},
		"not a pointer":       {module(op(59, uintType, 10, 0)), "not a pointer"},
		"missing function":    {module(function(10, op(57, uintType, 11, 12))), "never defined"},
		"unended function":    {module(op(54, uintType, 10, 0, uintType)), "inside another"},
		"push of a scalar":    {module(resource(20, uintType, 9)), "not a struct"},
		"constant of a type":  {module(op(71, 10, 1, 0), op(50, samplerType, 10, 0)), "not a scalar"},
	} {
		m, err := shaders.Load(c.code)
		assert.ErrorContains(t, err, c.cause, name)
		assert.Nil(t, m, name)
	}
	assert.Panics(t, func() { shaders.MustLoad(nil) })
}

func TestEveryTruncation(t *testing.T) {
	for _, name := range []string{"kinds.frag.spv", "list.rgen.spv", "counter.spv"} {
		code := read(t, name)
		for size := 1; size < len(code); size++ {
			_, err := shaders.Load(code[:size])
			assert.ErrorContains(t, err, "truncated", "%d bytes of %s", size, name)
		}
	}
}

func TestUnknownInstructionsAreSkipped(t *testing.T) {
	unknown := op(0xfff0, 0, math.MaxUint32, 20)
	m := load(t, module(unknown, resource(20, samplerType, 0), function(30, unknown), op(15, 5, 30, 'e')))
	assert.Len(t, m.Resources(), 1)
	assert.Empty(t, m.EntryPoints()[1].Resources())
}

func TestModuleSharesNoMemory(t *testing.T) {
	code := read(t, "push.comp.spv")
	m := load(t, code)
	clear(code)
	clear(m.Code())
	assert.Equal(t, fixture(t, "push.comp").Code(), m.Code())
}
