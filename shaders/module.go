package shaders

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// MaxSize is the most bytes that Load accepts. Large real shaders have a few hundred kilobytes.
const MaxSize = 64 << 20

// Module is a SPIR-V module, from version 1.0 to 1.6. It never changes, and is safe for concurrent use.
type Module struct {
	words    []uint32
	values   map[uint32]Value // given to Specialize
	selected string           // given to Select
	*reflection
}

// Load reads a SPIR-V binary of either byte order. It keeps no reference to code.
func Load(code []byte) (*Module, error) {
	words, err := decode(code)
	if err != nil {
		return nil, err
	}
	r, err := reflectWords(words, nil)
	if err != nil {
		return nil, err
	}
	return &Module{words: words, reflection: r}, nil
}

// MustLoad is Load for embedded shaders. It panics where Load fails.
func MustLoad(code []byte) *Module {
	m, err := Load(code)
	if err != nil {
		panic(err)
	}
	return m
}

func decode(code []byte) ([]uint32, error) {
	bigEndian := len(code) >= 4 && binary.BigEndian.Uint32(code) == spirv.Magic
	switch {
	case len(code) == 0:
		return nil, errors.New("not SPIR-V: it is empty")
	case len(code) > MaxSize:
		return nil, fmt.Errorf("SPIR-V is too large: the limit is %d MiB", MaxSize>>20)
	case len(code) >= 4 && !bigEndian && binary.LittleEndian.Uint32(code) != spirv.Magic:
		if looksLikeText(code) {
			return nil, errors.New("not SPIR-V: it is text, such as GLSL or HLSL source; compile it first, for instance with glslangValidator -V")
		}
		return nil, fmt.Errorf("not SPIR-V: it starts with % x, not the magic number", code[:4])
	case len(code) < 4*spirv.HeaderWords:
		return nil, fmt.Errorf("SPIR-V is truncated: %d bytes are less than a header", len(code))
	case len(code)%4 != 0:
		return nil, fmt.Errorf("SPIR-V is truncated: %d bytes are not whole 32-bit words", len(code))
	}
	words := make([]uint32, len(code)/4)
	for i := range words {
		if bigEndian {
			words[i] = binary.BigEndian.Uint32(code[4*i:])
		} else {
			words[i] = binary.LittleEndian.Uint32(code[4*i:])
		}
	}
	if major, minor := version(words); major != 1 {
		return nil, fmt.Errorf("SPIR-V version %d.%d is unknown", major, minor)
	}
	return words, nil
}

func looksLikeText(code []byte) bool {
	if bytes.HasPrefix(code, []byte{0xff, 0xfe}) || bytes.HasPrefix(code, []byte{0xfe, 0xff}) {
		return true // UTF-16
	}
	start := code[:min(len(code), 256)]
	// A few bytes may be in another encoding, or a character that the cut has split.
	return !bytes.ContainsFunc(start, func(r rune) bool { return r < '\t' }) && len(bytes.ToValidUTF8(start, nil)) >= len(start)-len(start)/8
}

func version(words []uint32) (major, minor int) {
	return int(words[1] >> 16), int(words[1] >> 8 & 0xff)
}

// Version returns the module's SPIR-V version.
func (m *Module) Version() (major, minor int) { return version(m.words) }

// Code returns a copy of the module's words, for vk.ShaderModuleCreateInfo.
func (m *Module) Code() []uint32 { return slices.Clone(m.words) }
