package shaders

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"strings"
)

// Block is a block of push constants.
type Block struct {
	Name string
	// Offset and Size give its range, from its first member to the end of its last.
	Offset, Size uint32
	// Extent is where its last byte ends, which is before Offset+Size if an
	// array or a matrix ends it with padding. A pipeline's range must reach this far.
	Extent  uint32
	Members []Member

	shape *shape
}

// Member is a member of a [Block].
type Member struct {
	Name         string
	Type         string // much as in GLSL, such as "vec3" or "uint[4]"; compilers turn a bool into a uint
	Offset, Size uint32
}

// PushConstants returns every push-constant block that the module declares, used or not.
func (m *Module) PushConstants() (blocks []Block) {
	made := map[*shape]*Block{} // Blocks of one type share their members.
	for _, v := range m.variables {
		if v.block == nil {
			continue
		}
		if made[v.block.block] == nil {
			made[v.block.block] = newBlock(v.block)
		}
		b := *made[v.block.block]
		b.Name = *v.block.label
		blocks = append(blocks, b)
	}
	return blocks
}

func (p *parser) pushBlock(n *node, s *shape) *node {
	if s.op != opTypeStruct || s.unknown || s.padded > math.MaxInt32 {
		p.fail("the push constants of variable %d are not a struct of a usable size", n.id)
	}
	n.block, n.label = s, new(label(n, s))
	return n
}

func newBlock(variable *node) *Block {
	s := variable.block
	b := &Block{Name: *variable.label, Offset: uint32(s.padded), Extent: uint32(s.extent), shape: s}
	for _, f := range s.fields {
		_, size := f.size()
		b.Members = append(b.Members, Member{Name: text(f.member.name), Type: f.shape.String(), Offset: uint32(f.offset()), Size: uint32(size)})
		b.Offset = min(b.Offset, uint32(f.offset()))
	}
	b.Size = uint32(s.padded) - b.Offset
	return b
}

// Check reports the first member that a Go struct, laid over the push constants
// from byte 0, does not hold in the same place and form. Members are matched to
// fields by name, in any letter case, or else by offset. Fields that match no
// member are allowed, as padding or for another stage.
func (b *Block) Check(goType reflect.Type) error {
	if goType.Kind() != reflect.Struct {
		goType = reflect.StructOf([]reflect.StructField{{Name: "Value", Type: goType}})
	}
	return checkStruct(b.shape, goType, "", 0)
}

func checkStruct(s *shape, t reflect.Type, path string, base uint64) error {
	for i, f := range s.fields {
		name, at := text(f.member.name), plus(base, f.offset())
		where := path + cmp.Or(name, fmt.Sprint("#", i))
		goField, ok := matchField(t, name, f.offset())
		if !ok {
			return fmt.Errorf("member %s (%v) is at offset %d, where the Go struct starts no field", where, f.shape, at)
		}
		if uint64(goField.Offset) != f.offset() {
			return fmt.Errorf("member %s (%v) is at offset %d, and the Go field %s is at %d", where, f.shape, at, goField.Name, base+uint64(goField.Offset))
		}
		if err := checkField(f, goField.Type, where, goField.Name, at); err != nil {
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
		if strings.EqualFold(f.Name, strings.ReplaceAll(name, "_", "")) {
			return f, true
		}
		if uint64(f.Offset) == offset && f.Type.Size() > 0 {
			found, ok = f, true
		}
	}
	return found, ok
}

func checkField(f field, t reflect.Type, where, goName string, at uint64) error {
	if f.op == opTypeStruct && t.Kind() == reflect.Struct {
		return checkStruct(f.shape, t, where+".", at)
	}
	if f.op == opTypeStruct && len(f.fields) == 1 && f.fields[0].offset() == 0 {
		return checkField(f.fields[0], t, where, goName, at) // Slang wraps matrices and arrays so.
	}
	least, most := f.size()
	if f.op == opTypeArray && t.Kind() == reflect.Array && uint64(t.Len()) == f.length {
		if uint64(t.Elem().Size()) != f.stride() && f.length > 1 {
			return fmt.Errorf("member %s (%v) has its elements %d bytes apart, and the Go field %s has them %d apart", where, f.shape, f.stride(), goName, t.Elem().Size())
		}
		return checkField(field{f.member, f.element}, t.Elem(), where+"[0]", goName, at)
	}
	// A field may take in the padding after its member: the next member's offset keeps it from taking more.
	if size := uint64(t.Size()); size < least || size > max(most, (least+15)&^15) {
		return fmt.Errorf("member %s (%v) has %d bytes, and the Go field %s (%v) has %d", where, f.shape, most, goName, t, size)
	}
	if f.number == notNumber || !madeOf(t, f.number == float, f.scalar) {
		return fmt.Errorf("member %s is a %v, and the Go field %s is a %v", where, f.shape, goName, t)
	}
	return nil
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
		// Go has no 16-bit float, so its bits travel as an integer.
		return kind >= reflect.Int8 && kind <= reflect.Uint64 && (!floats || size < 4) && uint64(t.Size()) == size
	}
}
