package registry

import (
	"cmp"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"
)

// Parse reads vk.xml.
func Parse(r io.Reader) (*Registry, error) {
	root, err := readTree(r)
	if err != nil {
		return nil, err
	}
	p := &parser{}
	reg := &Registry{}
	for _, n := range root.all("tags", "tag") {
		reg.Vendors = append(reg.Vendors, n.attr["name"])
	}
	for _, n := range root.all("types", "type") {
		t := p.typ(n)
		if t.Name == "VK_HEADER_VERSION" {
			_, number, _ := strings.Cut(n.text, t.Name)
			reg.HeaderVersion = p.number(strings.TrimSpace(number))
		}
		reg.Types = append(reg.Types, t)
	}
	for _, n := range root.all("enums") {
		g := &Group{Name: n.attr["name"], Kind: n.attr["type"]}
		for _, e := range n.children {
			g.Enums = append(g.Enums, p.enum(e, ""))
		}
		reg.Groups = append(reg.Groups, g)
	}
	for _, n := range root.all("commands", "command") {
		reg.Commands = append(reg.Commands, p.command(n))
	}
	for _, n := range append(root.all("feature"), root.all("extensions", "extension")...) {
		reg.Providers = append(reg.Providers, p.provider(n))
	}
	reg.SPIRVCapabilities = spirv(root.all("spirvcapabilities", "spirvcapability"))
	reg.SPIRVExtensions = spirv(root.all("spirvextensions", "spirvextension"))
	return reg, p.err
}

func spirv(nodes []*node) (list []SPIRV) {
	for _, n := range nodes {
		s := SPIRV{Name: n.attr["name"]}
		for _, e := range n.children {
			s.Enables = append(s.Enables, Enable{
				Version: e.attr["version"], Extension: e.attr["extension"], Feature: e.attr["feature"],
				Member: e.attr["member"], Value: e.attr["value"], Requires: e.list("requires"),
			})
		}
		list = append(list, s)
	}
	return list
}

// parser keeps the first error.
type parser struct{ err error }

func (p *parser) fail(format string, args ...any) {
	if p.err == nil {
		p.err = fmt.Errorf(format, args...)
	}
}

func (p *parser) number(s string) int {
	n, err := strconv.Atoi(s)
	if err != nil {
		p.fail("%q is not a number", s)
	}
	return n
}

func (p *parser) typ(n *node) *Type {
	return &Type{
		Name:           cmp.Or(n.attr["name"], n.textOf("name"), n.textOf("proto", "name")),
		Category:       n.attr["category"],
		Alias:          n.attr["alias"],
		Base:           n.textOf("type"),
		Members:        p.decls(n.all("member")),
		Extends:        n.list("structextends"),
		ReturnedOnly:   n.attr["returnedonly"] == "true",
		AllowDuplicate: n.attr["allowduplicate"] == "true",
	}
}

func (p *parser) command(n *node) *Command {
	c := &Command{
		Name:         cmp.Or(n.attr["name"], n.textOf("proto", "name")),
		Alias:        n.attr["alias"],
		Returns:      n.textOf("proto", "type"),
		Params:       p.decls(n.all("param")),
		SuccessCodes: n.list("successcodes"),
		ErrorCodes:   n.list("errorcodes"),
	}
	if proto := n.textOf("proto"); strings.Contains(proto, "*") {
		p.fail("unknown form of prototype %q", proto)
	}
	return c
}

var declaration = regexp.MustCompile(`^(const\s+)?(?:struct\s+)?(\w+)\b((?:\s*\*|\s*const\b)*)\s*(\w+)((?:\[\w+\])*)(?::(\d+))?$`)

func (p *parser) decls(nodes []*node) []Decl {
	var decls []Decl
	for _, n := range nodes {
		m := declaration.FindStringSubmatch(strings.TrimSpace(n.text))
		if m == nil {
			p.fail("unknown form of declaration %q", n.text)
			continue
		}
		d := Decl{
			Name:           m[4],
			Type:           m[2],
			Const:          m[1] != "",
			Pointers:       strings.Count(m[3], "*"),
			Len:            n.list("len"),
			Optional:       strings.HasPrefix(n.attr["optional"], "true"),
			NoAutoValidity: n.attr["noautovalidity"] == "true",
			Values:         n.attr["values"],
			Selector:       n.attr["selector"],
			Selection:      n.list("selection"),
			Stride:         n.attr["stride"],
			FeatureLink:    n.attr["featurelink"],
		}
		if m[5] != "" {
			d.Dims = strings.Split(strings.Trim(m[5], "[]"), "][")
		}
		if m[6] != "" {
			d.Bits = p.number(m[6])
		}
		if alt := n.list("altlen"); alt != nil {
			d.Len = alt
		}
		decls = append(decls, d)
	}
	return decls
}

func (p *parser) enum(n *node, extension string) Enum {
	e := Enum{Name: n.attr["name"], Alias: n.attr["alias"], Extends: n.attr["extends"], Type: n.attr["type"], Value: n.attr["value"]}
	if bit := n.attr["bitpos"]; bit != "" {
		e.Value = fmt.Sprintf("%#x", uint64(1)<<p.number(bit))
	}
	if offset := n.attr["offset"]; offset != "" {
		// Each extension owns a block of a thousand values, from a billion up.
		block := p.number(cmp.Or(n.attr["extnumber"], extension)) - 1
		e.Value = n.attr["dir"] + strconv.Itoa(1_000_000_000+1000*block+p.number(offset))
	}
	return e
}

func (p *parser) provider(n *node) *Provider {
	pr := &Provider{Name: n.attr["name"], Platform: n.attr["platform"]}
	if n.tag == "feature" {
		pr.Version = n.attr["number"]
	} else {
		pr.Instance, pr.Depends, pr.PromotedTo = n.attr["type"] == "instance", n.attr["depends"], n.attr["promotedto"]
	}
	for _, t := range n.all("require", "type") {
		pr.Types = append(pr.Types, t.attr["name"])
	}
	for _, c := range n.all("require", "command") {
		pr.Commands = append(pr.Commands, c.attr["name"])
	}
	for _, e := range n.all("require", "enum") {
		pr.Enums = append(pr.Enums, p.enum(e, n.attr["number"]))
	}
	return pr
}
