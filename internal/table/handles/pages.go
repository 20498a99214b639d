package handles

// The buffer that shaders read is in regions of 1<<IndexBits words. These follow the records of the first six kinds.
const (
	SizesRegion = 6 + iota
	PlainRegion
	ExtendedRegion
	DetailsRegion
)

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

// Words holds the parts of the buffer that no [Issuer] does. They start as zeros. The caller locks it.
type Words struct {
	changes
	pages []*page // from the sizes on
}

// Set changes a word, which is in SizesRegion or after it.
func (w *Words) Set(at, word uint32) {
	n := int(at-SizesRegion<<IndexBits) / BlockSize
	if n >= len(w.pages) {
		w.pages = append(w.pages, make([]*page, n+1-len(w.pages))...)
	}
	if w.pages[n] == nil {
		w.pages[n] = &page{Page: Page{First: at / BlockSize * BlockSize}}
	}
	if p := w.pages[n]; p.Words[at%BlockSize] != word {
		w.set(p, at, word)
	}
}
