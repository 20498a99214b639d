package model

import (
	"regexp"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

var (
	scaledLength = regexp.MustCompile(`^(\w+)(?: / (\d+))?$`)
	maskLength   = regexp.MustCompile(`^\((\w+) \+ 31\) / 32$`)
	fixedLength  = regexp.MustCompile(`^(\d+)\*(\w+)$`)
)

// relate ties v to the siblings that give its length, stride or union case.
func (b *builder) relate(owner string, v *Value, d registry.Decl, siblings []*Value) {
	sibling := func(name string) *Value {
		s := find(siblings, name)
		if s == nil {
			b.fail("%s.%s refers to the unknown %s", owner, v.CName, name)
			return &Value{Type: &Type{}}
		}
		return s
	}
	member := func(path string) Length {
		name, field, _ := strings.Cut(path, "->")
		l := Length{Of: sibling(name)}
		if l.Member = find(l.Of.Type.Members, field); l.Member == nil {
			b.fail("%s.%s refers to the unknown %s", owner, v.CName, path)
		}
		return l
	}
	if d.Selector != "" {
		v.Selector = sibling(d.Selector)
	}
	if d.Stride != "" {
		stride := sibling(d.Stride)
		stride.Shape, stride.Arrays = Stride, []*Value{v}
	}
	switch v.Shape {
	case SliceSlice:
		v.Inner = member(innerLengths[v.CName])
	case Slice, FixedSlice, Strings, PointerSlice, OpaqueSlice:
	default:
		return
	}

	length := d.Len[0]
	if length == elsewhere {
		return
	}
	if strings.Contains(length, "->") {
		v.Length = member(length)
	} else if m := maskLength.FindStringSubmatch(length); m != nil {
		v.Length.Of = sibling(m[1])
	} else if m := fixedLength.FindStringSubmatch(length); m != nil {
		v.Length.Fixed = b.integer(m[1]) * b.integer(m[2])
	} else if m := scaledLength.FindStringSubmatch(length); m != nil {
		count := sibling(m[1])
		count.Shape, count.Scale, count.Kept = Count, 1, keptCounts[owner+"."+count.CName]
		if m[2] != "" {
			count.Scale = b.integer(m[2])
		}
		count.Arrays = append(count.Arrays, v)
		v.Count = count
	} else {
		b.fail("%s.%s: no rule for the length %q", owner, v.CName, length)
	}
}
