package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

func paramName(v *model.Value) string { return v.Name }

func (c command) refuse(condition, problem string) {
	c.p("if %s {\n%s\n}", condition, c.giveUp(fmt.Sprintf("refusal(%s, %q)", commandID(c.Command), problem), "ErrorUnknown"))
}

// inPlace reports whether C gets the address of the caller's own memory, which
// takes a plain type and a command that is done with it when it returns.
func (c command) inPlace(p *model.Value) bool {
	return (p.Shape == model.Pointer || p.Shape == model.Slice) && p.Type.Plain && c.Deferral == nil
}

// encoded reports whether a parameter that the caller passes is copied into the arena.
func (c command) encoded(p *model.Value) bool {
	return p.Visible() && !p.Returned && p.Shape != model.Direct && p.Shape != model.Opaque && !c.inPlace(p)
}

// arguments prints the checks and conversions of what the caller passed.
func (c command) arguments() {
	for _, p := range c.Params {
		switch {
		case p.Returned || p.Optional && p.Shape != model.Count:
		case p.Shape == model.Count && !p.Reported:
			c.p("%s := %s", local(p), countOf(p, paramName))
			checkCount(p, local(p), "", paramName, c.refuse)
		case p.Shape == model.Pointer || p.Shape == model.Opaque:
			c.refuse(p.Name+" == nil", p.Name+" is nil")
		case p.Shape == model.Direct && p.Type.Kind == model.Dispatchable:
			c.refuse(p.Name+".raw == nil", p.Name+" is a null handle")
		}
	}
	encodes := false
	for _, p := range c.Params {
		if c.encoded(p) {
			c.p("%s := %s", local(p), c.put(p, p.Name, p.Name))
			encodes = true
		}
	}
	if encodes {
		c.checkArena()
	}
	for _, p := range c.Params {
		if !p.Returned {
			checkLength(p, p.Name, p.Name, paramName, c.refuse)
		}
		if l := p.Inner; l.Of != nil {
			c.p("for i := range %s {", p.Name)
			c.refuse(fmt.Sprintf("len(%s[i]) != int(unsafe.Slice((*%s)(%s), len(%[1]s))[i].%[4]s)", p.Name, mirror(l.Of.Type), local(l.Of), mirrorField(l.Member)),
				"the length of "+p.Name+"[i] does not match the "+l.Member.CName+" of "+l.Of.Name+"[i]")
			c.p("}")
		}
	}
}

func (c command) checkArena() {
	c.p("if a.problem != \"\" {\n%s\n}", c.giveUp("refusal("+commandID(c.Command)+", a.problem)", "ErrorUnknown"))
}

// argument returns the class and the expression of a trampoline's argument.
func (c command) argument(p *model.Value) (class, string) {
	address := func(variable string) (class, string) { return pointer, "unsafe.Pointer(&" + variable + ")" }
	number := func(value string) (class, string) {
		class := c.classOf(p.Type)
		if p.Type.Name == classes[class].goType {
			return class, value
		}
		return class, classes[class].goType + "(" + value + ")"
	}
	switch {
	case p.Shape == model.Hidden:
		return pointer, "nil"
	case p.Shape == model.Stride:
		return number(fmt.Sprint(p.Arrays[0].Type.Size))
	case p.Reported:
		return address(local(p))
	case p.Shape == model.Count:
		return number(local(p))
	case p.Shape == model.Direct && p.Dims != nil && p.Type.Plain:
		return address(p.Name)
	case p.Shape == model.Direct && p.Type.Kind == model.Bool:
		return c.classOf(p.Type), "cBool(" + p.Name + ")"
	case p.Shape == model.Direct && p.Type.Kind == model.Dispatchable:
		return pointer, p.Name + ".raw"
	case p.Shape == model.Direct:
		return number(p.Name)
	case p.Shape == model.Opaque && p.Returned, p.Shape == model.Pointer && p.Returned && c.inPlace(p):
		return address(p.Name)
	case p.Shape == model.Opaque:
		return pointer, p.Name
	case p.Shape == model.Pointer && p.Returned:
		return address(local(p))
	case p.Shape == model.Pointer && c.inPlace(p):
		return pointer, "unsafe.Pointer(" + p.Name + ")"
	case c.inPlace(p):
		return pointer, "sliceData(" + p.Name + ")"
	}
	return pointer, local(p)
}
