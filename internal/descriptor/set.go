package descriptor

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/watch"
	"github.com/scoria-vk/scoria/vk"
)

// Set is a descriptor set, and our record of what each of its elements holds.
//
// What a bind reads comes first, so that with the start of Object it fills one cache line.
type Set struct {
	// summary lets a recording use the set with no lock. It is zero from the start of
	// a write until the next bind takes the lock and publishes it again. A recording
	// sets its marks and then reads this, and a write zeroes this and then reads the
	// marks, so one sees the other. Once a use has passed, the rules of Vulkan keep
	// the bindings that it depends on from changing.
	summary       atomic.Uint64
	traits        atomic.Uint64    // the union over the bindings that a draw checks; published ahead of summary
	Handle        vk.DescriptorSet // null for a push layout
	key           Key
	VariableCount uint32
	Kind          Kind
	life.Object

	contents
	Layout *Layout
	// OnDestroy, if set, runs with the device's mutex held.
	OnDestroy func()

	pool     *pool
	record   *watch.Record // for checked shaders
	exposed  atomic.Bool   // its handle has been given out
	rewrites []rewrite
}

// Kind tells apart the sets that need more than a plain bind.
type Kind uint8

// The kinds.
const (
	KindPlain   Kind = iota
	KindDynamic      // it takes dynamic offsets
	KindPush
	KindTable // the table that owns it says so; other sets may have its layout
)

// contents is the memory of a set's record.
type contents struct {
	bindings []elements // in the layout's order; nil once the set is destroyed
	dynamic  []dynamicElement
}

// elements is the state of one binding of one set.
type elements struct {
	run
	count      uint32 // the set's own, for a variable binding
	filled     uint32
	prefix     uint32 // no element below it is empty
	attachable uint32 // the elements that a pass could render to
	hasSpare   bool   // a workaround has given it an element more
	changed    bool   // since targets was listed

	// usedMark is set by a recording that uses a binding which may be written while its set is in use.
	usedMark life.Mark

	dynamic []dynamicElement
	targets []target
	block   *inlineBlock
}

// Init makes s a set of the layout, with every element empty. It can fail with [NeedPlaceholder].
func (s *Set) Init(l *Layout, name diag.Name, count uint32) error {
	if err := l.checkVariableCount(name, count); err != nil {
		return err
	}
	var err error
	if !l.Push {
		if s.record, err = l.newRecord(name, count); err != nil {
			return err
		}
	}
	l.Device.Mu.Lock()
	defer l.Device.Mu.Unlock()
	err = s.initLocked(l, name, count)
	if err != nil && s.record != nil {
		s.record.FreeLocked()
	}
	return err
}

func (s *Set) initLocked(l *Layout, name diag.Name, count uint32) error {
	d := l.Device
	allocated := allocatedCount(&l.Shape, d.Quirks, count)
	if err := d.Err(); err != nil {
		return err
	}
	if err := l.Usable(d.Device, name); err != nil {
		return err
	}
	for i := range l.bindings {
		if _, n := l.padding(&l.bindings[i], count, allocated); n > 0 {
			if err := d.checkPlaceholderLocked(l.bindings[i].Type); err != nil {
				return err
			}
		}
	}
	if !l.Push {
		var err error
		s.Handle, s.pool, err = l.allocateLocked(name, count, allocated)
		if err != nil {
			return err
		}
		d.SetDebugName(vk.ObjectTypeDescriptorSet, uint64(s.Handle), name.Label)
	}
	s.Layout, s.key, s.VariableCount, s.Kind = l, l.Key, count, l.kind()
	s.contents = l.newContentsLocked(count)
	l.RetainLocked()
	d.TrackLocked(&s.Object, name, s)
	for i := range s.bindings {
		s.startLocked(&s.bindings[i], allocated)
	}
	if s.record != nil {
		s.startRecordLocked()
	}
	return nil
}

func (l *Layout) checkVariableCount(name diag.Name, count uint32) error {
	if count == 0 {
		return nil
	}
	switch variable := l.Variable(); {
	case variable == nil:
		return name.Errorf("VariableCount is %d, and %s has no variable binding", count, l.Name).
			Remedy("give its last binding the VariableCount flag")
	case count > variable.Count:
		return name.Errorf("VariableCount is %d, and binding %d of %s allows %d",
			count, variable.Number, l.Name, variable.Count).
			Remedy("ask for fewer, or raise the binding's Count").
			Rule("VUID-VkDescriptorSetAllocateInfo-pSetLayouts-09380")
	case variable.Inline() && count%4 != 0:
		return name.Errorf("VariableCount is %d bytes of an inline uniform block", count).
			Remedy("make it a multiple of 4")
	}
	return nil
}

func (l *Layout) kind() Kind {
	switch {
	case l.Push:
		return KindPush
	case l.dynamic > 0:
		return KindDynamic
	}
	return KindPlain
}

// carve returns n new elements. Small runs share one allocation, the rest of which slab keeps.
func carve[T any](slab *[]T, n int) []T {
	const slabLength = 32
	if n > len(*slab) {
		*slab = make([]T, max(n, min(slabLength, 8*n)))
	}
	run := (*slab)[:n:n]
	*slab = (*slab)[n:]
	if len(*slab) == 0 {
		*slab = nil // An empty tail would keep a large run alive.
	}
	return run
}

// newContentsLocked returns a record whose slots are all empty.
func (l *Layout) newContentsLocked(variable uint32) contents {
	c := contents{bindings: carve(&l.elementSlab, len(l.bindings))}
	if l.dynamic > 0 {
		c.dynamic = make([]dynamicElement, l.dynamic)
	}
	slots := carve(&l.slotSlab, int(descriptorsPerSet(&l.Shape, variable)))
	dynamic := c.dynamic
	for i := range c.bindings {
		e := &c.bindings[i]
		e.binding = &l.bindings[i]
		e.count = e.Count
		if e.Has(variableCount) {
			e.count = variable
		}
		if !e.Inline() {
			e.slots, slots = slots[:e.count:e.count], slots[e.count:]
		}
		if isDynamic(e.Binding) {
			e.dynamic, dynamic = dynamic[:e.count], dynamic[e.count:]
		}
	}
	return c
}

// startLocked gives a binding of a new set its first state.
func (s *Set) startLocked(e *elements, allocated uint32) {
	if e.fixed() {
		e.filled = e.count
		e.retally(0, len(e.slots), true)
	}
	if e.Has(anyUpdateFlag) {
		e.usedMark = s.Dev.NewMarkLocked()
	}
	for i := range e.dynamic {
		e.dynamic[i] = dynamicElement{binding: e.binding, element: uint32(i)}
		e.dynamic[i].room.Store(anyRoom)
	}
	if e.Inline() {
		s.startInlineLocked(e)
	}
	if first, n := s.Layout.padding(e.binding, s.VariableCount, allocated); n > 0 {
		s.padLocked(e.binding, first, int(n), s.Layout.Device.placeholders[e.Type])
		e.hasSpare = first+n > e.count
	}
}

// DestroyLocked is for package life.
func (s *Set) DestroyLocked() {
	l := s.Layout
	if s.pool != nil {
		s.pool.freeLocked(s.Handle, l.Variable() != nil)
	}
	if s.record != nil {
		s.record.FreeLocked()
	}
	if s.OnDestroy != nil {
		s.OnDestroy()
	}
	if s.Dev.DestroyedLocked() {
		return // Everything else goes too, and a recording may still be reading the record.
	}
	for i := range s.bindings {
		e := &s.bindings[i]
		for j := range e.slots {
			e.slots[j].releaseLocked()
			e.slots[j] = Descriptor{}
		}
		if e.Has(anyUpdateFlag) {
			s.Dev.FreeMarkLocked(e.usedMark)
		}
	}
	clear(s.bindings) // Its slab may live on.
	s.contents = contents{}
	l.ReleaseLocked()
}

// Check reports that the set or its device is closed, or that the device is lost.
func (s *Set) Check() error {
	if !s.Closed() && !s.Dev.Failed() {
		return nil
	}
	if err := s.Dev.Err(); err != nil {
		return err
	}
	return s.Usable(s.Dev, s.Name)
}

// find returns a binding's state, or nil.
func (s *Set) find(number uint32) *elements {
	i := -1
	if places := s.Layout.places; uint(number) < uint(len(places)) {
		i = int(places[number])
	} else if found, ok := s.Layout.Find(number); ok {
		i = found
	}
	if uint(i) >= uint(len(s.bindings)) {
		return nil
	}
	return &s.bindings[i]
}

func (e *elements) has(element uint32) bool {
	switch {
	case element >= e.count:
		return false
	case e.block != nil:
		return e.block.written[element/4]
	}
	return e.slots[element].main != nil || e.fixed()
}

// complete reports that a shader may use the whole binding without the PartiallyBound flag.
func (e *elements) complete() bool { return e.filled == e.count || e.filled > 0 && e.Inline() }

// firstEmptyLocked returns the first of the first n elements that is empty, if any is.
// It goes on from where it last stopped, so over time it takes one step for each write.
func (e *elements) firstEmptyLocked(n uint32) (uint32, bool) {
	if e.complete() {
		return 0, false
	}
	for int(e.prefix) < len(e.slots) && e.slots[e.prefix].main != nil {
		e.prefix++
	}
	return e.prefix, e.prefix < n
}

// Filled reports whether an element holds a descriptor.
func (s *Set) Filled(binding, element uint32) bool {
	if s.Dev == nil {
		return false
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	e := s.find(binding)
	return e != nil && e.has(element) && !s.Dev.DestroyedLocked()
}

// Counts returns how many elements a binding has, and how many of them are filled.
func (s *Set) Counts(binding uint32) (count, filled uint32) {
	if s.Dev == nil {
		return 0, 0
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	if e := s.find(binding); e != nil && !s.Dev.DestroyedLocked() {
		return e.count, e.filled
	}
	return 0, 0
}

// Expose returns the set's handle. From here on its writes go straight to the
// driver, since we cannot see when the caller binds or submits it.
func (s *Set) Expose() vk.DescriptorSet {
	if s.Dev == nil {
		return 0
	}
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	s.exposed.Store(true)
	s.Dev.Writes.Flush()
	return s.Handle
}
