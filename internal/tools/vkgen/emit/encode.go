package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// encoders prints the methods that fill a zeroed mirror from a Go value.
func (g *generator) encoders() {
	for _, t := range g.api.Types {
		if !converted(t) {
			continue
		}
		g.p("\nfunc (s *%s) encode(a *arena, c *%s) {", t.Name, mirror(t))
		if t.Checked {
			g.p("s.check(a)")
		}
		if t.Kind == model.Union {
			g.encodeUnion(t)
		} else {
			for _, m := range t.Members {
				if t.Input || !t.ReturnedOnly || framing(m) {
					g.encodeMember(t, m, "c."+mirrorField(m), "s."+m.Name)
				}
			}
		}
		g.p("}")
	}
}

// framing reports whether C reads a member even in a struct that is only returned.
func framing(m *model.Value) bool {
	switch m.Shape {
	case model.SType, model.Next:
		return true
	case model.Direct:
		return m.Type.Kind == model.Struct && !m.Type.Plain
	case model.Slice, model.Pointer:
		return m.Mutable
	}
	return m.Reported
}

func (g *generator) encodeMember(t *model.Type, m *model.Value, dst, src string) {
	where := t.Name + "." + m.Name
	refuse := func(condition, problem string) { g.p("if %s {\na.refuse(%q)\n}", condition, problem) }
	field := func(v *model.Value) string { return "s." + v.Name }
	switch m.Shape {
	case model.Hidden:
	case model.SType:
		g.p("%s = %s", dst, t.SType.Name)
	case model.Next:
		switch {
		case t.Chain == nil:
		case t.Chain.Single:
			g.p("if s.Next != nil {\n%s = put%s(a, []%[2]s{s.Next})\n}", dst, t.Chain.Name)
		default:
			g.p("if len(s.Next) > 0 {\n%s = put%s(a, s.Next)\n}", dst, t.Chain.Name)
		}
	case model.Count:
		g.p("%s = %s", dst, countOf(m, field))
		checkCount(m, dst, t.Name+".", field, refuse)
	case model.Direct:
		if m.Type.Kind == model.Dispatchable && !m.Optional {
			refuse(src+".raw == nil", where+" is a null handle")
		}
		g.encodeValue(m.Type, len(m.Dims), dst, src)
	case model.FixedString:
		g.p("a.fixedString(%s[:], %s, %q)", dst, src, where)
	case model.Custom:
		g.p("encode%s(a, %s, c)", m.CustomType, src)
	case model.Opaque:
		g.p("%s = a.pin(%s)", dst, src)
	default:
		if m.Shape == model.Pointer && !m.Optional {
			refuse(src+" == nil", where+" is nil")
		}
		checkLength(m, src, where, field, refuse)
		if m.Shape == model.Slice {
			// Most arrays are empty, and this spares them a call.
			g.p("if len(%s) > 0 {\n%s = cptr(%s)\n}", src, dst, g.put(m, src, where))
		} else {
			g.p("%s = cptr(%s)", dst, g.put(m, src, where))
		}
		if m.Mutable && t.Input && !m.CopiedBack && !m.Shared {
			g.p("if v, p := %s, %s; p != 0 {\na.later(func() { %s })\n}", src, dst, g.get(m, "v", "p.ptr()"))
		}
	}
}

func (g *generator) encodeValue(t *model.Type, dims int, dst, src string) {
	switch {
	case t.Plain:
		g.p("%s = %s", dst, src)
	case dims > 0:
		i := fmt.Sprintf("[i%d]", dims)
		g.p("for i%d := range %s {", dims, src)
		g.encodeValue(t, dims-1, dst+i, src+i)
		g.p("}")
	case t.Kind == model.Bool:
		g.p("%s = cBool(%s)", dst, src)
	case t.Kind == model.Dispatchable:
		g.p("%s = cptr(%s.raw)", dst, src)
	default:
		g.p("%s.encode(a, %s)", src, addressOf(dst))
	}
}

// put returns an expression for the address that C gets: of a copy in the arena, unless v is shared.
func (g *generator) put(v *model.Value, src, where string) string {
	switch {
	case v.Shared && v.Shape == model.Slice:
		return fmt.Sprintf("a.pin(sliceData(%s))", src)
	case v.Shared:
		return fmt.Sprintf("a.pin(unsafe.Pointer(%s))", src)
	case v.Align > 0:
		return fmt.Sprintf("sliceData(a.alignedCopy(%s, %d))", src, v.Align)
	}
	switch v.Shape {
	case model.String:
		if v.Optional {
			return fmt.Sprintf("a.optionalString(%s, %q)", src, where)
		}
		return fmt.Sprintf("a.string(%s, %q)", src, where)
	case model.Strings:
		return fmt.Sprintf("a.strings(%s, %q)", src, where)
	case model.OpaqueSlice:
		return fmt.Sprintf("a.pinAll(%s)", src)
	case model.Pointer:
		return fmt.Sprintf("%s(a, %s)", g.use(putOne, v.Type), src)
	case model.Slice:
		return fmt.Sprintf("%s(a, %s)", g.use(putMany, v.Type), src)
	case model.PointerSlice:
		return fmt.Sprintf("%s(a, %s)", g.use(putPointers, v.Type), src)
	case model.SliceSlice:
		return fmt.Sprintf("%s(a, %s)", g.use(putSlices, v.Type), src)
	case model.OneOf:
		return fmt.Sprintf("put%s(a, []%[1]s{%s}).ptr()", v.Choice.Name, src)
	}
	g.fail("%s: no rule to encode this shape", where)
	return "nil"
}
