//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"math/bits"
	"strconv"
	"strings"
)

type enumName struct {
	value int32
	name  string
}

type flagName struct {
	value uint64
	name  string
}

func enumString(names []enumName, typ string, v int32) string {
	for _, n := range names {
		if n.value == v {
			return n.name
		}
	}
	return typ + "(" + strconv.Itoa(int(v)) + ")"
}

func flagString(names []flagName, v uint64) string {
	for _, n := range names {
		if n.value == v {
			return n.name
		}
	}
	if v == 0 {
		return "0"
	}
	var parts []string
	for _, n := range names {
		if bits.OnesCount64(n.value) == 1 && v&n.value != 0 {
			parts = append(parts, n.name)
			v &^= n.value
		}
	}
	if v != 0 {
		parts = append(parts, "0x"+strconv.FormatUint(v, 16))
	}
	return strings.Join(parts, "|")
}
