package emit

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// A class is a set of C types that every calling convention passes alike.
type class rune

const (
	void    class = 'v'
	pointer class = 'p'
)

// Pointers cross as char*: cgo would search the target of a void* for Go
// pointers on every call, and what we pass holds none that are unpinned.
var classes = map[class]struct{ goType, cType, cgoType string }{
	void:    {"", "void", ""},
	pointer: {"unsafe.Pointer", "void *", "(*C.char)"},
	'h':     {"uint16", "uint16_t", "C.uint16_t"},
	'i':     {"int32", "int32_t", "C.int32_t"},
	'u':     {"uint32", "uint32_t", "C.uint32_t"},
	'q':     {"uint64", "uint64_t", "C.uint64_t"},
	'f':     {"float32", "float", "C.float"},
}

func (g *generator) classOf(t *model.Type) class {
	for c, types := range classes {
		if c != void && types.goType == t.Underlying {
			return c
		}
	}
	g.fail("no rule to pass %s by value", t.CName)
	return pointer
}

// A signature is the type of a C function, with one class for each parameter.
type signature struct {
	returns class
	params  string
}

func (s signature) name() string {
	return "call" + strings.ToUpper(string(s.returns)) + s.params
}

func (s signature) list(spell func(name string, c class) string) string {
	var parts []string
	for i, c := range s.params {
		parts = append(parts, spell(fmt.Sprint("a", i), class(c)))
	}
	return strings.Join(parts, ", ")
}

func (g *generator) sortedSignatures() []signature {
	return slices.SortedFunc(maps.Keys(g.signatures), func(a, b signature) int { return cmp.Compare(a.name(), b.name()) })
}

func (g *generator) goTrampolines() {
	g.p("/*")
	for _, s := range g.sortedSignatures() {
		g.p("#cgo noescape %s\n#cgo nocallback %[1]s", s.name())
	}
	g.p("#include \"ztrampolines.h\"\n*/\nimport \"C\"")
	for _, s := range g.sortedSignatures() {
		// Nothing but the call, so that the compiler inlines it.
		g.p("\nfunc %s(out *outcome, fn cptr, %s) {", s.name(), s.list(func(name string, c class) string { return name + " " + classes[c].goType }))
		g.p("C.%s((*C.scoria_outcome)(out), C.uintptr_t(fn), %s)\n}", s.name(), s.list(func(name string, c class) string { return classes[c].cgoType + "(" + name + ")" }))
	}
}

func (g *generator) cTrampolines() {
	g.p("// %s\n\n#include \"messages.h\"", banner)
	for _, s := range g.sortedSignatures() {
		params := s.list(func(name string, c class) string {
			if c == pointer {
				return "char *" + name
			}
			return classes[c].cType + " " + name
		})
		call := fmt.Sprintf("((%s (*)(%s))fn)(%s)", classes[s.returns].cType,
			s.list(func(_ string, c class) string { return classes[c].cType }),
			s.list(func(name string, _ class) string { return name }))
		if s.returns != void {
			call = "out->value = " + call
		}
		g.p("\nstatic inline void %s(scoria_outcome *out, uintptr_t fn, %s) {", s.name(), params)
		g.p("\tscoria_set_outcome(out);\n\t%s;\n\tscoria_set_outcome(0);\n}", call)
	}
}
