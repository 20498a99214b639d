package model

import (
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

func (b *builder) buildCommands() {
	declared := map[string]*registry.Command{}
	for _, d := range b.reg.Commands {
		declared[d.Name] = d
	}
	built := map[string]*Command{}
	// Core versions come first, so a command's core name is its first source.
	for _, p := range b.bound {
		for _, name := range p.Commands {
			d := declared[name]
			for d != nil && d.Alias != "" {
				d = declared[d.Alias]
			}
			if d == nil {
				b.fail("%s requires the unknown command %s", p.Name, name)
				continue
			}
			if replaced[name] != "" {
				continue
			}
			c := built[d.Name]
			if c == nil {
				c = b.command(d)
				built[d.Name] = c
				b.api.Commands = append(b.api.Commands, c)
			}
			source := Source{CName: name, Version: p.Version}
			if p.Version == "" {
				source.Extension = p.Name
			}
			if !slices.Contains(c.Sources, source) {
				c.Sources = append(c.Sources, source)
			}
			if alias := (Named{name, names.Command(name)}); name != d.Name && !slices.Contains(c.Aliases, alias) {
				c.Aliases = append(c.Aliases, alias)
			}
		}
	}
}

func (b *builder) command(d *registry.Command) *Command {
	c := &Command{
		Named:    Named{d.Name, names.Command(d.Name)},
		Params:   b.values(d.Name, d.Params, names.Param),
		Fallible: d.Returns == "VkResult",
		Wrapped:  wrapped[d.Name],
	}
	c.Waits = c.Fallible && strings.Contains(d.Name, "Wait")
	if d.Returns != "void" {
		c.Returns = b.typ(d.Returns)
	}
	for i, p := range c.Params {
		b.param(c, p, d.Params[i])
		if p.Type != nil && p.Type.CName == "VkDeferredOperationKHR" && p.Shape == Direct && p.Optional && c.Fallible {
			c.Deferral = p
		}
	}
	if len(c.Params) > 0 && c.Params[0].Shape == Direct && c.Params[0].Type.Kind == Dispatchable {
		c.Receiver, c.Params = c.Params[0].Type, c.Params[1:]
		switch c.Receiver.CName {
		case "VkInstance":
			c.Level = Instance
		case "VkPhysicalDevice":
			c.Level = PhysicalDevice
		default:
			c.Level = Device
		}
	}
	if c.Enumerates != nil && slices.Contains(d.SuccessCodes, "VK_INCOMPLETE") {
		// With arrays inside the elements, VK_INCOMPLETE may be about those.
		inner := slices.ContainsFunc(c.Enumerates.Arrays, func(v *Value) bool { return v.Type.CallerSized() })
		c.Retries = !inner && !draining[d.Name]
	}
	for _, code := range d.SuccessCodes {
		if code != "VK_SUCCESS" && (code != "VK_INCOMPLETE" || !c.Retries) {
			c.ShowsResult = true
		}
	}
	for _, name := range d.ErrorCodes {
		if code := b.constants[name]; code != nil && !strings.HasPrefix(code.Value, "-") {
			c.PositiveErrors = append(c.PositiveErrors, code)
		}
	}
	return c
}

// param decides whether an output is returned or filled in for the caller.
func (b *builder) param(c *Command, p *Value, d registry.Decl) {
	key := c.CName + "." + p.CName
	if !p.Mutable {
		return
	}
	switch p.Shape {
	case Count:
		p.Reported, c.Enumerates = true, p
	case Opaque:
		p.Returned = d.Pointers == 2
	case Pointer:
		p.Returned = p.Type.SType == nil && !p.Type.CallerSized() && !inOut[key]
	case Slice:
		if p.Count == nil || p.Count.Mutable {
			p.Returned = true
			break
		}
		follows := slices.ContainsFunc(p.Count.Arrays, func(v *Value) bool { return !v.Mutable })
		p.Returned = follows && !p.Type.Prepared()
		c.Partial = c.Partial || p.Returned && p.Type.Kind == Handle
	case OneOf:
		p.Choice = &Chain{Name: choices[key].name, Owner: c.CName}
		for name := range strings.FieldsSeq(choices[key].structs) {
			p.Choice.Links = append(p.Choice.Links, b.typ(name))
		}
		b.api.Chains = append(b.api.Chains, p.Choice)
	default:
		b.fail("%s: no rule for this shape of output", key)
	}
}
