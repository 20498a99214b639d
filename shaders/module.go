// Package shaders loads SPIR-V.
package shaders

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
)

const (
	magic       = 0x07230203
	headerWords = 5
)

// Module is a SPIR-V module. It never changes, and is safe for concurrent use.
type Module struct{ words []uint32 }

// Load reads a SPIR-V binary of either byte order.
func Load(code []byte) (*Module, error) {
	if len(code) < 4*headerWords || len(code)%4 != 0 {
		return nil, fmt.Errorf("not SPIR-V: %d bytes are not a header and whole words", len(code))
	}
	var order binary.ByteOrder = binary.LittleEndian
	if binary.BigEndian.Uint32(code) == magic {
		order = binary.BigEndian
	}
	if order.Uint32(code) != magic {
		return nil, errors.New("not SPIR-V: the magic number is missing; compile shader source with glslangValidator -V")
	}
	words := make([]uint32, len(code)/4)
	for i := range words {
		words[i] = order.Uint32(code[4*i:])
	}
	return &Module{words}, nil
}

// MustLoad is Load for embedded shaders. It panics where Load fails.
func MustLoad(code []byte) *Module {
	m, err := Load(code)
	if err != nil {
		panic(err)
	}
	return m
}

// Code returns a copy of the module's words.
func (m *Module) Code() []uint32 { return slices.Clone(m.words) }
