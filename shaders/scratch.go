package shaders

import "sync"

// maxScratch is about the most bytes kept for the next parse. Without
// a limit, a stream of small modules would keep a huge one's scratch alive.
const maxScratch = 16 << 20

// scratch is a parser's working memory. It is reused, so nothing in a reflection may point into it.
type scratch struct {
	nodes   slab[node]
	members slab[member]
	shapes  slab[shape]
	fields  slab[field]

	// Ids are looked up in dense, which is no longer than the module, or else in parser.sparse.
	dense                  []*node
	types, globals, called []*node
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

func newScratch(ids int) *scratch {
	s := scratches.Get().(*scratch)
	if cap(s.dense) < ids {
		s.dense = make([]*node, ids)
	}
	s.dense = s.dense[:ids]
	return s
}

// release clears the scratch before pooling it, so that it keeps no module alive.
func (s *scratch) release() {
	pointers := cap(s.dense) + cap(s.types) + cap(s.globals) + cap(s.called)
	if s.nodes.bytes()+s.members.bytes()+s.shapes.bytes()+s.fields.bytes()+8*pointers > maxScratch {
		return
	}
	s.nodes.reset()
	s.members.reset()
	s.shapes.reset()
	s.fields.reset()
	s.dense, s.types, s.globals, s.called = emptied(s.dense), emptied(s.types), emptied(s.globals), emptied(s.called)
	scratches.Put(s)
}

func emptied(list []*node) []*node {
	clear(list)
	return list[:0]
}

// keep copies a shape out of the scratch, with as much of its node as describes a layout.
func keep(s *shape) *shape {
	if s == nil {
		return nil
	}
	if s.kept == nil { // Copying each once keeps shared types shared, and the work linear.
		c := new(*s)
		s.kept = c
		c.node = &node{op: s.op, decorations: s.decorations}
		c.element, c.base, c.fields = keep(s.element), keep(s.base), make([]field, len(s.fields))
		for i, f := range s.fields {
			c.fields[i] = field{new(*f.member), keep(f.shape)}
		}
	}
	return s.kept
}
