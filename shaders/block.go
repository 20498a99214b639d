package shaders

import (
	"math"

	"github.com/scoria-vk/scoria/internal/spirv"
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
		if made[v.block.shape] == nil {
			made[v.block.shape] = newBlock(v.block)
		}
		b := *made[v.block.shape]
		b.Name = v.block.name
		blocks = append(blocks, b)
	}
	return blocks
}

// pushVariable is what a [Block] is made from.
type pushVariable struct {
	name  string
	shape *shape
}

func (p *parser) pushBlock(n *node, s *shape) *pushVariable {
	if s.op != spirv.OpTypeStruct || s.unknown || s.padded > math.MaxInt32 {
		p.fail("the push constants of variable %d are not a struct of a usable size", n.id)
	}
	return &pushVariable{label(n, s), keep(s)}
}

func newBlock(variable *pushVariable) *Block {
	s := variable.shape
	b := &Block{Name: variable.name, Offset: uint32(s.padded), Extent: uint32(s.extent), shape: s}
	for _, f := range s.fields {
		_, size := f.size()
		b.Members = append(b.Members, Member{Name: text(f.member.name), Type: f.shape.String(), Offset: uint32(f.offset()), Size: uint32(size)})
		b.Offset = min(b.Offset, uint32(f.offset()))
	}
	b.Size = uint32(s.padded) - b.Offset
	return b
}
