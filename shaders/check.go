package shaders

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"strings"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// Check reports the first member that a Go struct, laid over the push constants
// from byte 0, does not hold in the same place and form. Members are matched to
// fields by name, in any letter case, or else by offset. Fields that match no
// member are allowed, as padding or for another stage.
func (b *Block) Check(goType reflect.Type) error {
	if goType == nil {
		return errors.New("there is no Go type to check")
	}
	if goType.Kind() != reflect.Struct {
		goType = reflect.StructOf([]reflect.StructField{{Name: "Value", Type: goType}})
	}
	return checker{}.check(field{&plain, b.shape}, goType, "", "", 0)
}

// checker holds the structs that are seen, since members that overlap could repeat one without limit.
type checker map[pairing]bool

type pairing struct {
	shape  *shape
	goType reflect.Type
}

func (c checker) check(f field, t reflect.Type, where, goName string, at uint64) error {
	if f.op == spirv.OpTypeStruct {
		if c[pairing{f.shape, t}] {
			return nil
		}
		c[pairing{f.shape, t}] = true
		if t.Kind() == reflect.Struct {
			return c.checkStruct(f.shape, t, where, at)
		}
		if len(f.fields) == 1 && f.fields[0].offset() == 0 {
			return c.check(f.fields[0], t, where, goName, at) // Slang wraps matrices and arrays so.
		}
	}
	if f.op == spirv.OpTypeArray && t.Kind() == reflect.Array && uint64(t.Len()) == f.length {
		if uint64(t.Elem().Size()) != f.stride() && f.length > 1 {
			return fmt.Errorf("member %s (%v) has its elements %d bytes apart, and the Go field %s has them %d apart", where, f.shape, f.stride(), goName, t.Elem().Size())
		}
		return c.check(field{f.member, f.element}, t.Elem(), where+"[0]", goName, at)
	}
	least, most := f.size()
	size := uint64(t.Size())
	fits := size == least || size == most
	if f.op != spirv.OpTypeMatrix && f.base == f.shape {
		// Blank fields may follow a scalar or a vector, and three components may travel as four.
		size = filled(t)
		fits = size == least || f.length == 3 && size == 4*f.scalar
	}
	if !fits {
		return fmt.Errorf("member %s (%v) has %d bytes, and the Go field %s (%v) has %d", where, f.shape, most, goName, t, size)
	}
	if f.number == notNumber || !madeOf(t, f.number == float, f.scalar) {
		return fmt.Errorf("member %s is a %v, and the Go field %s is a %v", where, f.shape, goName, t)
	}
	return nil
}

func (c checker) checkStruct(s *shape, t reflect.Type, path string, base uint64) error {
	if path != "" {
		path += "."
	}
	for i, f := range s.fields {
		name, at := text(f.member.name), plus(base, f.offset())
		where := fmt.Sprintf("%s%.80s", path, cmp.Or(name, fmt.Sprint("#", i)))
		goField, ok := matchField(t, strings.ReplaceAll(name, "_", ""), f.offset())
		if !ok {
			return fmt.Errorf("member %s (%v) is at offset %d, where the Go struct starts no field", where, f.shape, at)
		}
		if uint64(goField.Offset) != f.offset() {
			return fmt.Errorf("member %s (%v) is at offset %d, and the Go field %s is at %d", where, f.shape, at, goField.Name, base+uint64(goField.Offset))
		}
		if err := c.check(f, goField.Type, where, goField.Name, at); err != nil {
			return err
		}
	}
	return nil
}

func matchField(t reflect.Type, name string, offset uint64) (found reflect.StructField, ok bool) {
	for f := range t.Fields() {
		if f.Name == "_" {
			continue
		}
		if strings.EqualFold(strings.ReplaceAll(f.Name, "_", ""), name) {
			return f, true
		}
		if uint64(f.Offset) == offset && f.Type.Size() > 0 {
			found, ok = f, true
		}
	}
	return found, ok
}

// filled returns how many bytes of t come before its first blank field.
func filled(t reflect.Type) uint64 {
	if t.Kind() == reflect.Struct {
		for f := range t.Fields() {
			if f.Name == "_" && f.Type.Size() > 0 {
				return uint64(f.Offset)
			}
		}
	}
	return uint64(t.Size())
}

// madeOf reports whether t holds only numbers of one sort, besides blank fields.
func madeOf(t reflect.Type, floats bool, size uint64) bool {
	switch kind := t.Kind(); {
	case kind == reflect.Array:
		return madeOf(t.Elem(), floats, size)
	case kind == reflect.Struct:
		for f := range t.Fields() {
			if f.Name != "_" && !madeOf(f.Type, floats, size) {
				return false
			}
		}
		return true
	case kind == reflect.Float32 || kind == reflect.Float64:
		return floats && uint64(t.Size()) == size
	default:
		// Go has no 16-bit float, so its bits travel as an integer. The size of a uint depends on the machine.
		return kind >= reflect.Int8 && kind <= reflect.Uint64 && kind != reflect.Uint && (!floats || size < 4) && uint64(t.Size()) == size
	}
}
