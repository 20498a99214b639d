package guard

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/trait"
)

// position is a place in a shader's source, if the module gives any.
type position struct {
	file string
	line uint32
}

// String starts an error about the place.
func (p position) String() string {
	if p.line == 0 {
		return ""
	}
	return fmt.Sprintf("at %s:%d, ", p.file, p.line)
}

// site is one check of one instruction.
type site struct {
	position
	kind      siteKind
	writes    bool
	bytes     uint32    // that it accesses in a buffer
	forbidden trait.Set // in an image or a sampler
	storage   bool      // the record has a storage descriptor's traits
}

type siteKind uint8

const (
	sitePresence siteKind = iota // it needs only a descriptor
	siteBuffer
	siteImage
	siteTexels
)

// check is a condition, and what to note if it does not hold.
type check struct {
	ok uint32
	state
	site
}

// guard writes an instruction so that it runs only if its checks pass. If not, standIn gives its result.
func (f *function) guard(in spirv.Instruction, standIn func(typ uint32) uint32, checks ...check) {
	f.guardWith(in, func() uint32 { return f.repeat(in) }, standIn, checks...)
}

// guardWith is guard, with a function that writes the instruction.
func (f *function) guardWith(
	in spirv.Instruction, access func() uint32, standIn func(typ uint32) uint32, checks ...check,
) {
	var ok, typ uint32
	for _, c := range checks {
		ok = f.and(ok, c.ok)
	}
	if f.hasResult(in) {
		typ = in[1]
	}
	carried, convert := f.widened(typ)
	result := f.branch(ok, carried, func() uint32 {
		if convert != 0 {
			return f.op(convert, carried, access())
		}
		return access()
	}, func() uint32 {
		f.note(checks)
		if typ == 0 {
			return 0
		}
		return standIn(carried)
	})
	if convert != 0 {
		f.op(convert, typ, result)
	}
	if typ != 0 {
		f.out[len(f.out)-1][2] = in[2] // Its users and its decorations stay as they are.
	}
}

func (f *function) hasResult(in spirv.Instruction) bool { return f.Result(in) != 0 }

// repeat writes an instruction with a new id for its result, and returns that.
func (f *function) repeat(in spirv.Instruction) uint32 {
	if op := spirv.DescribeImageOp(in.Op()); op.Action != spirv.ActionNone {
		in = f.withFreshSampledImage(in, op.ImageWord)
	}
	if !f.hasResult(in) {
		f.out = append(f.out, in)
		return 0
	}
	id := f.op(in.Op(), in[1], in.From(3)...)
	f.copyDecorations(id, in[2])
	return id
}

// note keeps the first check that has failed for the invocation's report.
func (f *function) note(checks []check) {
	var parts []uint32
	for _, c := range slices.Backward(checks) {
		if c.tag == 0 || !f.Reports {
			continue
		}
		if len(f.sites) == maxSites {
			f.fail("it has more than %d accesses to check", maxSites)
		}
		c.position = f.position
		tag := f.arithmetic(spirv.OpBitwiseOr, c.tag, f.number(uint32(len(f.sites))<<siteShift))
		f.sites = append(f.sites, c.site)
		own := []uint32{tag, c.element, c.word, c.extra}
		for i := range parts {
			own[i] = f.choose(c.ok, parts[i], own[i])
		}
		parts = own
	}
	if parts == nil {
		return
	}
	count := f.arithmetic(spirv.OpLoad, f.noteCount())
	f.put(spirv.OpStore, f.notePointer(count), f.op(spirv.OpCompositeConstruct, f.uvec4, parts...))
	// A loop that repeats one fault takes one note.
	before := f.arithmetic(spirv.OpISub, count, f.number(1))
	previous := f.op(spirv.OpLoad, f.uvec4, f.notePointer(before))
	repeats := f.test(spirv.OpULessThan, before, f.number(maxNotes))
	for i := range uint32(2) {
		repeats = f.and(repeats, f.test(spirv.OpIEqual, f.part(previous, i), parts[i]))
	}
	f.put(spirv.OpStore, f.noteCount(), f.choose(repeats, count, f.arithmetic(spirv.OpIAdd, count, f.number(1))))
}

// guardPresence writes an instruction that needs only a descriptor, and returns the
// condition, or zero if it always holds.
func (f *function) guardPresence(in spirv.Instruction, d *descriptor) uint32 {
	if d.needsNoCheck() {
		f.out = append(f.out, in)
		return 0
	}
	s := f.state(d, classPlain)
	ok := f.test(spirv.OpINotEqual, s.word, f.number(0))
	f.guard(in, f.zeros, check{ok, s, site{kind: sitePresence}})
	return ok
}
