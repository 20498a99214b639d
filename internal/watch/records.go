package watch

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/internal/resource"
)

const (
	// pageWords is the unit of records and of uploads. Its 256 bytes suit any minStorageBufferOffsetAlignment.
	pageWords  = 64
	chunkPages = 1 << 10
)

// records gives out runs of pages whose lengths are powers of two. A freed one waits for the next of its size.
type records struct {
	all     []*Record // by ID
	free    [32][]*Record
	current *chunk
	dirty   []page
}

// chunk is a buffer of records, and our copy of it.
type chunk struct {
	memory.Buffer
	words []uint32
	dirty []bool // by page
	used  int    // pages
}

type page struct {
	chunk  *chunk
	number int
}

// Record is what one set holds, as shaders read it. The device's mutex guards it.
type Record struct {
	watch     *Watch
	chunk     *chunk
	first     int // word of the chunk
	sizeClass int
	id        uint32
	group     diag.Name
}

// NewRecord returns a record of so many words, whose elements are all empty. The caller holds no lock.
func (w *Watch) NewRecord(group diag.Name, words uint64, variableCount uint32) (*Record, error) {
	if most := w.dev.Limits.MaxStorageBufferRange; 4*words > uint64(most/2) {
		return nil, group.Errorf("CheckShaders needs %d bytes to follow its descriptors, and maxStorageBufferRange is %d",
			4*words, most).
			Remedy("use fewer descriptors in one group")
	}
	sizeClass := bits.Len64((words - 1) / pageWords)
	var spare *chunk
	for {
		w.dev.Mu.Lock()
		r := w.takeLocked(sizeClass, spare)
		if r != nil {
			r.group = group
			written := r.Write(0, int(words))
			clear(written)
			written[guard.RecordID], written[guard.RecordVariableCount] = r.id, variableCount
		}
		w.dev.Mu.Unlock()
		if r != nil {
			return r, nil
		}
		var err error
		if spare, err = w.newChunk(max(chunkPages, 1<<sizeClass)); err != nil {
			return nil, w.dev.Fail(group, err)
		}
	}
}

func (w *Watch) newChunk(pages int) (*chunk, error) {
	if err := w.dev.Enter(); err != nil {
		return nil, err
	}
	defer w.dev.Leave()
	c := &chunk{words: make([]uint32, pages*pageWords), dirty: make([]bool, pages)}
	return c, w.initBuffer(&c.Buffer, "descriptor records", uint64(4*len(c.words)))
}

func (w *Watch) takeLocked(sizeClass int, spare *chunk) *Record {
	s, pages := &w.records, 1<<sizeClass
	if free := s.free[sizeClass]; len(free) > 0 && spare == nil {
		s.free[sizeClass] = free[:len(free)-1]
		return free[len(free)-1]
	}
	c := cmp.Or(spare, s.current)
	if c == nil || c.used+pages > len(c.dirty) {
		return nil
	}
	r := &Record{watch: w, chunk: c, first: c.used * pageWords, sizeClass: sizeClass, id: uint32(len(s.all))}
	s.all = append(s.all, r)
	c.used += pages
	if c.used < len(c.dirty) {
		s.current = c
	}
	return r
}

// Write returns some words of the record for the caller to change, with the device's mutex held.
func (r *Record) Write(first, n int) []uint32 {
	c, s := r.chunk, &r.watch.records
	first += r.first
	for number := first / pageWords; number*pageWords < first+n; number++ {
		if !c.dirty[number] {
			c.dirty[number] = true
			s.dirty = append(s.dirty, page{c, number})
		}
	}
	return c.words[first:][:n]
}

// Range returns where the record is.
func (r *Record) Range() (buffer *resource.Resource, offset, size uint64) {
	return &r.chunk.Resource, uint64(4 * r.first), 4 * pageWords << r.sizeClass
}

// FreeLocked follows the end of all work that could read the record.
func (r *Record) FreeLocked() {
	free := &r.watch.records.free[r.sizeClass]
	*free = append(*free, r)
}

// change is a copy of a run of pages.
type change struct {
	page
	words []uint32
}

// HasChanges reports that Upload has something to do. The caller holds the uploads' lock.
func (w *Watch) HasChanges() bool {
	w.dev.Mu.Lock()
	defer w.dev.Mu.Unlock()
	return len(w.records.dirty)+len(w.changed) > 0
}

// Upload sends what has changed ahead of the next submission.
// The caller has entered the device, and holds the uploads' lock.
func (w *Watch) Upload() error {
	w.takeChanges()
	for _, c := range w.changed {
		staged, err := w.memory.Stage(raw.Slice(c.words))
		if err == nil {
			upload := &memory.Upload{Target: &c.chunk.Resource, At: uint64(4 * pageWords * c.number)}
			err = w.memory.Uploads.AddLocked(upload, staged)
		}
		if err != nil {
			return err // They are all written again, in order, next time.
		}
	}
	w.changed = nil
	return nil
}

func (w *Watch) takeChanges() {
	w.dev.Mu.Lock()
	defer w.dev.Mu.Unlock()
	dirty := w.records.dirty
	slices.SortFunc(dirty, func(a, b page) int {
		return cmp.Or(cmp.Compare(a.chunk.Handle, b.chunk.Handle), a.number-b.number)
	})
	for len(dirty) > 0 {
		first, n := dirty[0], 1
		for n < min(len(dirty), chunkPages) && dirty[n] == (page{first.chunk, first.number + n}) {
			n++
		}
		words := first.chunk.words[first.number*pageWords:][:n*pageWords]
		w.changed = append(w.changed, change{first, slices.Clone(words)})
		clear(first.chunk.dirty[first.number:][:n])
		dirty = dirty[n:]
	}
	w.records.dirty = w.records.dirty[:0]
}
