package emit

import (
	"cmp"
	"maps"
	"slices"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
)

// A helper moves one type between Go and the arena. Helpers are not generic
// over the conversion, because an indirect call would make its argument escape.
type helper struct {
	job job
	t   *model.Type
}

// A job is the start of a helper's name.
type job string

const (
	putOne      job = "putOne"      // *T
	putMany     job = "putMany"     // []T
	putPointers job = "putPointers" // []*T
	putSlices   job = "putSlices"   // [][]T
	getMany     job = "getMany"     // []T
)

func (h helper) name() string { return string(h.job) + names.Upper(h.t.Name) }

// use returns the name of a helper and sees that it is printed.
func (g *generator) use(j job, t *model.Type) string {
	switch {
	case j == putPointers:
		g.use(putOne, t)
	case j == putSlices:
		g.use(putMany, t)
	case t.Plain:
		return string(j) // generic, and written by hand
	}
	h := helper{j, t}
	g.helpers[h] = true
	return h.name()
}

func (g *generator) requestedHelpers() {
	for _, h := range slices.SortedFunc(maps.Keys(g.helpers), func(a, b helper) int { return cmp.Compare(a.name(), b.name()) }) {
		t, c := h.t, mirror(h.t)
		switch h.job {
		case putOne:
			g.p("\nfunc %s(a *arena, s *%s) unsafe.Pointer {\nif s == nil {\nreturn nil\n}", h.name(), t.Name)
			g.p("p := a.alloc(unsafe.Sizeof(%s{}))\ns.encode(a, (*%[1]s)(p))\nreturn p\n}", c)
		case putMany:
			g.startArray(h, "[]", c)
			g.encodeValue(t, 0, "c[i]", "s[i]")
			g.p("}\nreturn p\n}")
		case putPointers:
			g.startArray(h, "[]*", "cptr")
			g.p("if s[i] == nil {\na.refuse(%q)\n}", "a slice holds a nil *"+t.Name)
			g.p("c[i] = cptr(%s(a, s[i]))\n}\nreturn p\n}", g.use(putOne, t))
		case putSlices:
			g.startArray(h, "[][]", "cptr")
			g.p("c[i] = cptr(%s(a, s[i]))\n}\nreturn p\n}", g.use(putMany, t))
		case getMany:
			g.p("\nfunc %s(a *arena, s []%s, p unsafe.Pointer) {", h.name(), t.Name)
			g.p("c := unsafe.Slice((*%s)(p), len(s))\nfor i := range s {", c)
			g.decodeValue(t, 0, "s[i]", "c[i]")
			g.p("}\n}")
		}
	}
}

// startArray prints a helper up to the body of its loop from s[i] to c[i].
func (g *generator) startArray(h helper, prefix, element string) {
	g.p("\nfunc %s(a *arena, s %s%s) unsafe.Pointer {\nif len(s) == 0 {\nreturn nil\n}", h.name(), prefix, h.t.Name)
	g.p("p := a.alloc(uintptr(len(s)) * unsafe.Sizeof(*new(%s)))", element)
	g.p("c := unsafe.Slice((*%s)(p), len(s))\nfor i := range s {", element)
}
