package bindgroup

import (
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/vk"
)

// The methods here are promoted, so that a user's type may embed a layout, a group or a table.

func (l *Layout) self() *Layout { return l }

func (g *Group) self() *Group { return g }

func (t *Table) selfTable() *Table { return t }

func init() {
	bridge.LayoutOf = func(v interface{ Handle() vk.DescriptorSetLayout }) *descriptor.Layout {
		if l, ok := v.(interface{ self() *Layout }); ok && l.self() != nil {
			return &l.self().state
		}
		return nil
	}
	bridge.SetOf = func(v interface{ Handle() vk.DescriptorSet }) *descriptor.Set {
		if g, _ := v.(*Group); g != nil {
			return &g.set
		}
		return embeddedSet(v)
	}
	bridge.TableOf = func(v interface{ Handle() vk.DescriptorSet }) *table.Table {
		if t := tableIn(v); t != nil {
			return &t.state
		}
		return nil
	}
}

func embeddedSet(v interface{ Handle() vk.DescriptorSet }) *descriptor.Set {
	if t := tableIn(v); t != nil {
		return &t.group.set
	}
	if outer, ok := v.(interface{ self() *Group }); ok && outer.self() != nil {
		return &outer.self().set
	}
	return nil
}

func tableIn(v interface{ Handle() vk.DescriptorSet }) *Table {
	if outer, ok := v.(interface{ selfTable() *Table }); ok {
		return outer.selfTable()
	}
	return nil
}
