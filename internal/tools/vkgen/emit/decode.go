package emit

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
)

// decoders prints the methods that fill a Go value from its mirror.
func (g *generator) decoders() {
	for _, t := range g.api.Types {
		if !converted(t) || !t.Output || t.Kind == model.Union {
			continue
		}
		g.p("\nfunc (s *%s) decode(a *arena, c *%s) {", t.Name, mirror(t))
		if t.SType != nil {
			g.p("if c == nil {\nreturn\n}")
		}
		for _, m := range t.Members {
			g.decodeMember(t, m, "s."+m.Name, "c."+mirrorField(m))
		}
		g.p("}")
	}
}

func (g *generator) decodeMember(t *model.Type, m *model.Value, dst, src string) {
	switch {
	case m.Shape == model.Next && t.Chain != nil:
		g.p("get%s(a, s.Next, %s)", t.Chain.Name, src)
	case !m.Visible():
	case m.Shape == model.Count || m.Shape == model.Opaque:
		g.p("%s = %s", dst, src)
	case m.Shape == model.Direct && m.Type.Kind == model.Union && !m.Type.Plain:
		g.decodeUnion(m, dst, src)
	case m.Shape == model.Direct:
		g.decodeValue(m.Type, len(m.Dims), dst, src)
	case m.Shape == model.FixedString:
		g.p("%s = goFixedString(%s[:])", dst, src)
	case m.Shape == model.String:
		g.p("%s = goString(%s)", dst, src)
	case m.Shape == model.FixedSlice:
		g.p("%s = make(%s, min(c.%s, %d))", dst, goType(m), mirrorField(m.Count), m.Dims[0])
		g.p("%s(a, %s, unsafe.Pointer(&%s))", g.use(getMany, m.Type), dst, src)
	case m.Shape == model.Slice && m.Mutable:
		if m.Count != nil {
			g.p("%s = %[1]s[:min(len(%[1]s), int(c.%s))]", dst, mirrorField(m.Count))
		}
		if !m.Shared {
			g.p("%s", g.get(m, dst, src+".ptr()"))
		}
	case m.Shape == model.Slice && m.Count != nil:
		g.p("%s = nil\nif n := c.%s; n > 0 && %s != 0 {\n%[1]s = make(%[4]s, n)", dst, mirrorField(m.Count), src, goType(m))
		g.p("%s\n}", g.get(m, dst, src+".ptr()"))
	default:
		g.fail("%s.%s: no rule to decode this shape", t.CName, m.CName)
	}
}

func (g *generator) decodeValue(t *model.Type, dims int, dst, src string) {
	switch {
	case t.Plain:
		g.p("%s = %s", dst, src)
	case dims > 0:
		i := fmt.Sprintf("[i%d]", dims)
		g.p("for i%d := range %s {", dims, dst)
		g.decodeValue(t, dims-1, dst+i, src+i)
		g.p("}")
	case t.Kind == model.Bool:
		g.p("%s = %s != 0", dst, src)
	case t.CName == "VkPhysicalDevice":
		g.p("%s = a.owner.physicalDevice(%s.ptr())", dst, src)
	case t.Kind == model.Dispatchable:
		g.p("%s = %s{%s.ptr(), a.owner.unlessNull(%[3]s.ptr())}", dst, t.Name, src)
	default:
		g.p("%s.decode(a, &%s)", dst, src)
	}
}

// get returns a statement that fills the pointer or slice dst from the address p.
func (g *generator) get(v *model.Value, dst, p string) string {
	switch {
	case v.Shape == model.OneOf:
		return fmt.Sprintf("get%s(a, []%[1]s{%s}, cptr(%s))", v.Choice.Name, dst, p)
	case v.Shape == model.Slice:
		return fmt.Sprintf("%s(a, %s, %s)", g.use(getMany, v.Type), dst, p)
	case v.Type.Plain:
		return fmt.Sprintf("*%s = *(*%s)(%s)", dst, v.Type.Name, p)
	}
	return fmt.Sprintf("%s.decode(a, (*%s)(%s))", dst, mirror(v.Type), p)
}
