package model

import (
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

var sizes = map[string]int{
	"byte": 1, "int8": 1, "uint8": 1, "int16": 2, "uint16": 2, "int32": 4, "uint32": 4, "float32": 4,
	"int64": 8, "uint64": 8, "float64": 8, "uintptr": 8,
}

const pointerSize = 8

func scalar(cName, name, underlying string) *Type {
	size := sizes[underlying]
	return &Type{Named: Named{cName, name}, Underlying: underlying, Size: size, Align: size, Plain: true}
}

// canonical follows aliases, and goes from a type of bits to its type of flags.
func (b *builder) canonical(name string) string {
	if d := b.declared[name]; d != nil && d.Alias != "" {
		return b.canonical(d.Alias)
	}
	if flags := strings.Replace(name, "FlagBits", "Flags", 1); flags != name {
		return b.canonical(flags)
	}
	return name
}

func (b *builder) buildTypes() {
	for _, d := range b.reg.Types {
		b.declared[d.Name] = d
	}
	required := map[string]bool{}
	for _, p := range b.bound {
		for _, name := range p.Types {
			d := b.declared[b.canonical(name)]
			if d == nil {
				b.fail("%s requires the unknown type %s", p.Name, name)
				continue
			}
			preprocessor := d.Category == "include" || d.Category == "define"
			if !preprocessor && d.Category != "funcpointer" && !foreign[name] && replaced[name] == "" {
				required[name] = true
				b.typ(name)
			}
		}
	}
	for _, d := range b.reg.Types {
		t := b.types[b.canonical(d.Name)]
		switch {
		case t == nil || t.Kind == Bool || scalars[d.Name] != "":
		case t.CName == d.Name:
			b.api.Types = append(b.api.Types, t)
		case required[d.Name] || d.Alias == "":
			t.Aliases = append(t.Aliases, Named{d.Name, names.Type(d.Name)})
		}
	}
}

// typ returns the model of a type, building it on first use.
func (b *builder) typ(name string) *Type {
	name = b.canonical(name)
	if t := b.types[name]; t != nil {
		return t
	}
	t := new(Type)
	b.types[name] = t
	d := b.declared[name]
	if d == nil {
		d = &registry.Type{}
	}
	goName := names.Type(name)
	switch {
	case scalars[name] != "":
		*t = *scalar(name, scalars[name], scalars[name])
	case name == "VkBool32":
		*t = *scalar(name, "bool", "uint32")
		t.Kind, t.Plain = Bool, false
	case d.Category == "basetype" && d.Base != "void" && scalars[d.Base] != "":
		*t = *scalar(name, goName, scalars[d.Base])
	case d.Category == "enum":
		*t = *scalar(name, goName, "int32")
		t.Kind = Enum
	case d.Category == "bitmask" && scalars[d.Base] != "":
		*t = *scalar(name, goName, scalars[d.Base])
		t.Kind = Flags
	case d.Base == "VK_DEFINE_NON_DISPATCHABLE_HANDLE":
		*t = *scalar(name, goName, "uint64")
		t.Kind = Handle
	case d.Base == "VK_DEFINE_HANDLE":
		*t = Type{Named: Named{name, goName}, Kind: Dispatchable, Size: pointerSize, Align: pointerSize}
	case d.Category == "struct" || d.Category == "union":
		*t = Type{Named: Named{name, goName}, Kind: Struct, Repeatable: d.AllowDuplicate, ReturnedOnly: d.ReturnedOnly, Checked: checked[name]}
		if d.Category == "union" {
			t.Kind = Union
		}
		t.Members = b.values(name, d.Members, names.Field)
		b.layOut(t)
	default:
		*t = *scalar(name, goName, "byte")
		b.fail("no rule for the type %s", name)
	}
	return t
}

// linkStructs ties structs to their constants and to the chains that they may join.
func (b *builder) linkStructs() {
	for _, t := range b.api.Types {
		d := b.declared[t.CName]
		for i, m := range t.Members {
			if m.Shape == SType {
				if t.SType = b.constants[d.Members[i].Values]; t.SType == nil {
					b.fail("%s has no known structure type", t.CName)
				}
			}
			for _, name := range d.Members[i].Selection {
				m.Selection = append(m.Selection, b.constants[name])
			}
		}
		for _, name := range d.Extends {
			base := b.types[b.canonical(name)]
			if base == nil {
				continue // it belongs to an omitted extension
			}
			if base.Chain == nil {
				base.Chain = &Chain{Name: base.Name + "Next", Owner: base.CName}
				b.api.Chains = append(b.api.Chains, base.Chain)
			}
			if links := base.Chain.Links; len(links) == 0 || links[len(links)-1] != t {
				base.Chain.Links = append(links, t)
			}
		}
	}
}

// linkEnvelopes adds the chains that only the specification's prose describes.
func (b *builder) linkEnvelopes() {
	for _, t := range b.api.Types {
		if envelopes[t.CName] == "" {
			continue
		}
		if t.Chain != nil {
			b.fail("%s: no rule for an envelope that other structs extend", t.CName)
		}
		t.Chain = &Chain{Name: t.Name + "Next", Owner: t.CName, Single: true}
		b.api.Chains = append(b.api.Chains, t.Chain)
		for name := range strings.FieldsSeq(envelopes[t.CName]) {
			if link := b.types[name]; link != nil {
				t.Chain.Links = append(t.Chain.Links, link)
			}
		}
	}
}
