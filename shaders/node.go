package shaders

import "github.com/scoria-vk/scoria/internal/spirv"

// node is what a module says about one id.
type node struct {
	id    uint32
	op    uint32   // of its definition; 0 if there is none that we read
	words []uint32 // that definition
	name  []uint32
	decorations
	// Compilers describe members in order. Others go in a map, since an index can be huge.
	members   []member
	scattered map[uint32]*member

	value    *spirv.Constant
	shape    *shape
	function *function
	label    *string
	input    *Input
	variable int32 // 1 + its place in reflection.variables
	visiting bool
	forward  bool // a pointer type that is declared ahead
}

type member struct {
	name []uint32
	decorations
}

// find returns the node of an id, or nil if nothing is known of it.
func (p *parser) find(id uint32) *node {
	if id < uint32(len(p.dense)) && id != 0 {
		return p.dense[id]
	}
	p.checkRange(id)
	return p.sparse[id]
}

func (p *parser) checkRange(id uint32) {
	if id == 0 || id >= p.bound {
		p.fail("id %d is out of range: the header's bound is %d, and ids start at 1", id, p.bound)
	}
}

// node is find, but makes the node if there is none.
func (p *parser) node(id uint32) *node {
	if n := p.find(id); n != nil {
		return n
	}
	n := p.nodes.one()
	n.id = id
	if id < uint32(len(p.dense)) {
		p.dense[id] = n
	} else {
		p.sparse[id] = n
	}
	return n
}

// findMember returns nil for a member that has no name or decoration.
func (n *node) findMember(i uint32) *member {
	if i < uint32(len(n.members)) {
		return &n.members[i]
	}
	return n.scattered[i]
}

// member is findMember, but makes the member if there is none.
func (p *parser) member(id, i uint32) *member {
	n := p.node(id)
	if m := n.findMember(i); m != nil {
		return m
	}
	if i == uint32(len(n.members)) {
		if i == 0 {
			n.members = p.members.take(4)[:0]
		}
		n.members = append(n.members, member{})
		return &n.members[i]
	}
	if n.scattered == nil {
		n.scattered = map[uint32]*member{}
	}
	n.scattered[i] = p.members.one()
	return n.scattered[i]
}

func (p *parser) define(id, op uint32, w []uint32) *node {
	n := p.node(id)
	if n.op != 0 {
		p.fail("id %d is defined twice", id)
	}
	n.op, n.words = op, w
	return n
}
