//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import "unsafe"

// LayerSettingValuesEXT is the typed array of a [LayerSettingEXT]. Make it with [LayerSettingValues].
type LayerSettingValuesEXT struct {
	typ     LayerSettingTypeEXT
	count   int
	numbers []byte
	strings []string
}

// LayerSettingValues returns a copy of values, of the setting type that matches T.
func LayerSettingValues[T bool | int32 | int64 | uint32 | uint64 | float32 | float64 | string](values ...T) LayerSettingValuesEXT {
	v := LayerSettingValuesEXT{count: len(values)}
	switch values := any(values).(type) {
	case []string:
		v.typ, v.strings = LayerSettingTypeStringEXT, append(v.strings, values...)
	case []bool:
		words := make([]uint32, len(values))
		for i, b := range values {
			words[i] = cBool(b)
		}
		v.typ, v.numbers = LayerSettingTypeBool32EXT, cloneBytes(words)
	case []int32:
		v.typ, v.numbers = LayerSettingTypeInt32EXT, cloneBytes(values)
	case []int64:
		v.typ, v.numbers = LayerSettingTypeInt64EXT, cloneBytes(values)
	case []uint32:
		v.typ, v.numbers = LayerSettingTypeUint32EXT, cloneBytes(values)
	case []uint64:
		v.typ, v.numbers = LayerSettingTypeUint64EXT, cloneBytes(values)
	case []float32:
		v.typ, v.numbers = LayerSettingTypeFloat32EXT, cloneBytes(values)
	case []float64:
		v.typ, v.numbers = LayerSettingTypeFloat64EXT, cloneBytes(values)
	}
	return v
}

func cloneBytes[T any](s []T) []byte {
	return append([]byte(nil), unsafe.Slice((*byte)(sliceData(s)), uintptr(len(s))*unsafe.Sizeof(s[0]))...)
}

func encodeLayerSettingValuesEXT(a *arena, v LayerSettingValuesEXT, c *cLayerSettingEXT) {
	c.type_, c.valueCount = v.typ, uint32(v.count)
	if v.typ == LayerSettingTypeStringEXT {
		c.pValues = cptr(a.strings(v.strings, "LayerSettingEXT.Values"))
	} else {
		c.pValues = cptr(putMany(a, v.numbers))
	}
}
