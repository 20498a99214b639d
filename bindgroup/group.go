package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

// Options describes a [Group].
type Options struct {
	Label string
	// VariableCount sizes the layout's VariableCount binding, from zero to that binding's Count.
	VariableCount uint32
}

// Group is a descriptor set. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkDescriptorSet.html
type Group struct {
	set core.Set
	dev *device.Device
}

// New makes a group with every element empty.
func New(layout *Layout, options Options) (*Group, error) {
	g := new(Group)
	if err := g.init(layout, core.Name{Kind: "group", Label: options.Label}, options.VariableCount, func() {}); err != nil {
		return nil, err
	}
	return g, nil
}

// init makes the group. destroyed runs, with the device's mutex held, at the end of its life.
func (g *Group) init(layout *Layout, name core.Name, count uint32, destroyed func()) error {
	if layout == nil || layout.dev == nil {
		return name.Errorf("the layout is nil").Remedy("pass one from NewLayout")
	}
	d, state := layout.state.Dev, &layout.state
	switch variable := state.Variable(); {
	case variable == nil && count > 0:
		return name.Errorf("VariableCount is %d, and %s has no variable binding", count, state.Name).
			Remedy("give its last binding the VariableCount flag")
	case variable != nil && count > variable.Count:
		return name.Errorf("VariableCount is %d, and binding %d of %s allows %d", count, variable.Number, state.Name, variable.Count).
			Remedy("ask for fewer, or raise the binding's Count").Rule("VkDescriptorSetAllocateInfo-pSetLayouts-09380")
	case variable != nil && variable.Inline() && count%4 != 0:
		return name.Errorf("VariableCount is %d bytes of an inline uniform block", count).Remedy("make it a multiple of 4")
	}
	if err := d.Enter(); err != nil {
		return err
	}
	defer d.Leave()
	allocated := allocatedCount(&state.Shape, d.Quirks, count)
	padded := paddings(&state.Shape, d.Quirks, count, allocated)
	for _, run := range padded {
		if err := makeFiller(layout.dev, run.binding.Type); err != nil {
			return err
		}
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := state.Usable(d, name); err != nil {
		return err
	}
	g.dev = layout.dev
	if state.Push {
		g.set.InitLocked(name, state, 0, count, destroyed)
		return nil
	}
	handle, pool, err := layout.allocateLocked(name, allocated)
	if err != nil {
		return err
	}
	g.set.InitLocked(name, state, handle, count, func() {
		pool.freeLocked(handle)
		destroyed()
	})
	for _, run := range padded {
		g.set.PadLocked(run.binding.Number, run.first, run.count)
	}
	d.SetDebugName(vk.ObjectTypeDescriptorSet, uint64(handle), name.Label)
	return nil
}

func init() {
	core.SetOf = func(v interface{ Handle() vk.DescriptorSet }) *core.Set {
		if g, _ := v.(*Group); g != nil {
			return &g.set
		}
		if t, _ := v.(*Table); t != nil {
			return &t.group.set
		}
		// A user's type that embeds one of the two.
		if outer, ok := v.(interface{ self() *Group }); ok && outer.self() != nil {
			return &outer.self().set
		}
		return nil
	}
}

func (g *Group) self() *Group { return g }

func (t *Table) self() *Group {
	if t == nil {
		return nil
	}
	return &t.group
}

// Count returns the number of elements that a binding has in this group, or 0 if there is no such binding.
func (g *Group) Count(binding uint32) uint32 {
	count, _ := g.set.Counts(binding)
	return count
}

// Filled reports whether an element holds a descriptor.
func (g *Group) Filled(binding, element uint32) bool { return g.set.Filled(binding, element) }

// FilledCount returns the number of a binding's elements that hold a descriptor.
func (g *Group) FilledCount(binding uint32) uint32 {
	_, filled := g.set.Counts(binding)
	return filled
}

// Handle returns the Vulkan descriptor set, which is null for a push layout.
// Writes are usually gathered and handed to the driver together; once Handle
// has been called, each write to this group reaches the driver at once.
func (g *Group) Handle() vk.DescriptorSet { return g.set.Expose() }

// Close gives up the group. It lives on until the recordings and submissions that use it are done.
func (g *Group) Close() error {
	if g != nil {
		g.set.Close()
	}
	return nil
}
