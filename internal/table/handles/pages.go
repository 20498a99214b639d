package handles

// Words is the length of the buffer that shaders read: the records of six kinds, and then the sizes.
const Words = 7 << IndexBits

// Page is a run of that buffer's words.
type Page struct {
	First uint32
	Words [BlockSize]uint32
}

type page struct {
	Page
	dirty bool
}

// changes lists the pages that the GPU has yet to be given.
type changes struct{ dirty []*page }

func (c *changes) set(p *page, i, word uint32) {
	p.Words[i%BlockSize] = word
	if !p.dirty {
		p.dirty = true
		c.dirty = append(c.dirty, p)
	}
}

// TakeChanged appends copies of the pages that have changed since it was last called.
func (c *changes) TakeChanged(to []Page) []Page {
	for _, p := range c.dirty {
		p.dirty = false
		to = append(to, p.Page)
	}
	clear(c.dirty)
	c.dirty = c.dirty[:0]
	return to
}

// Sizes holds the size in bytes of each buffer slot. The caller locks it.
type Sizes struct {
	changes
	pages [blocks]*page
}

// Set records a slot's size.
func (s *Sizes) Set(slot, size uint32) {
	p := &s.pages[slot/BlockSize%blocks]
	if *p == nil {
		*p = &page{Page: Page{First: 6<<IndexBits + slot/BlockSize*BlockSize}}
	}
	if (*p).Words[slot%BlockSize] != size {
		s.set(*p, slot, size)
	}
}
