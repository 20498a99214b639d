package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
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
	set descriptor.Set
	dev *device.Device
}

// New makes a group with every element empty.
func New(layout *Layout, options Options) (*Group, error) {
	g := new(Group)
	if err := g.init(layout, diag.Name{Kind: "group", Label: options.Label}, options.VariableCount); err != nil {
		return nil, err
	}
	return g, nil
}

func (g *Group) init(layout *Layout, name diag.Name, count uint32) error {
	if layout == nil || layout.dev == nil {
		return name.Errorf("the layout is nil").Remedy("pass one from NewLayout")
	}
	g.dev = layout.dev
	return g.withPlaceholders(func() error { return g.set.Init(&layout.state, name, count) })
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
