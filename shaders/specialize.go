package shaders

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"reflect"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Constant is a specialization constant.
type Constant struct {
	ID   uint32
	Name string
	Type string // such as "bool", "uint" or "float"
	Size uint32 // in bytes; a bool has 4
	// Bits is its value: the default, or what [Module.Specialize] gave it.
	Bits uint64

	number number
}

// Constants returns the module's specialization constants.
func (m *Module) Constants() []Constant { return slices.Clone(m.constants) }

func (p *parser) addSpecConstant(n, typ *node) {
	if typ.op != spirv.OpTypeBool && typ.op != spirv.OpTypeInt && typ.op != spirv.OpTypeFloat {
		p.fail("specialization constant %d is not a scalar", n.values[specID])
		return
	}
	s := p.shapeOf(typ.id, 0)
	if s.scalar == 0 || s.scalar > 8 {
		p.fail("specialization constant %d does not have 8 to 64 bits", n.values[specID])
	}
	if v, given := p.given[n.values[specID]]; given {
		n.value = spirv.Scalar(v.bits, n.value.Width)
	}
	p.constants = append(p.constants, Constant{
		n.values[specID], text(n.name), s.String(), uint32(s.scalar), n.value.Bits, s.number,
	})
}

// Value is a value for a specialization constant; [Set] makes it.
type Value struct {
	id     uint32
	number number
	bits   uint64
	real   float64
}

// Set gives the constant with that ID a value. An integer suits any number that can hold it,
// but a narrower float than 32 bits takes only its bit pattern, as a uint32.
func Set[T bool | int | int32 | int64 | uint32 | uint64 | float32 | float64](id uint32, value T) Value {
	switch v := reflect.ValueOf(value); {
	case v.CanInt():
		return Value{id, signed, uint64(v.Int()), float64(v.Int())}
	case v.CanUint():
		return Value{id, unsigned, v.Uint(), float64(v.Uint())}
	case v.CanFloat():
		return Value{id: id, number: float, real: v.Float()}
	case v.Bool():
		return Value{id: id, number: boolean, bits: 1}
	}
	return Value{id: id, number: boolean}
}

// as converts v to a constant's type, and reports that it fits.
func (v Value) as(c Constant) (Value, bool) {
	spare := 64 - 8*c.Size
	switch negative := v.number == signed && int64(v.bits) < 0; {
	case c.number == boolean || v.number == boolean:
		return v, c.number == v.number
	case c.number == float && c.Size == 4:
		v.bits = uint64(math.Float32bits(float32(v.real)))
		return v, math.IsInf(v.real, 0) || !math.IsInf(float64(float32(v.real)), 0)
	case c.number == float && c.Size == 8:
		v.bits = math.Float64bits(v.real)
	case v.number == float, c.number == float && v.number == signed:
		return v, false
	case c.number == signed:
		return v, int64(v.bits<<spare)>>spare == int64(v.bits) && negative == (int64(v.bits) < 0)
	default: // An unsigned integer, or the bits of a 16-bit float.
		return v, !negative && v.bits<<spare>>spare == v.bits
	}
	return v, true
}

// Specialize returns the module with values for its specialization constants.
// Pipelines made from it use them, and so do its array lengths and workgroup sizes.
func (m *Module) Specialize(values ...Value) (*Module, error) {
	out := *m
	constants, given := m.constantsByID(), map[uint32]Value{}
	maps.Copy(given, m.values)
	for _, v := range values {
		c, ok := constants[v.id]
		if !ok {
			return nil, fmt.Errorf("the module has no specialization constant %d", v.id)
		}
		converted, ok := v.as(c)
		if !ok {
			return nil, fmt.Errorf("specialization constant %d (%s %.80s) cannot hold the value given", v.id, c.Type, c.Name)
		}
		given[v.id] = converted
	}
	out.values = given
	var err error
	if out.reflection, err = reflectWords(m.words, out.values); err != nil {
		return nil, fmt.Errorf("with these specialization constants: %w", err)
	}
	return &out, nil
}

// constantsByID keeps the first of those that share an ID.
func (m *Module) constantsByID() map[uint32]Constant {
	constants := make(map[uint32]Constant, len(m.constants))
	for _, c := range slices.Backward(m.constants) {
		constants[c.ID] = c
	}
	return constants
}

// Specialization returns what Specialize was given, for vk.PipelineShaderStageCreateInfo, or nil.
func (m *Module) Specialization() *vk.SpecializationInfo {
	if len(m.values) == 0 {
		return nil
	}
	var info vk.SpecializationInfo
	constants := m.constantsByID()
	for _, id := range slices.Sorted(maps.Keys(m.values)) {
		c := constants[id]
		info.MapEntries = append(info.MapEntries, vk.SpecializationMapEntry{ConstantID: c.ID, Offset: uint32(len(info.Data)), Size: uint64(c.Size)})
		info.Data = binary.LittleEndian.AppendUint64(info.Data, c.Bits)
	}
	return &info
}
