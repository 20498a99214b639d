package bindgroup

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/vk"
)

// listedBindings returns the bindings as the driver is to be told of them.
func listedBindings(shape *core.Shape, quirks quirk.Set) []core.Binding {
	variable := shape.Variable()
	if variable == nil || !quirks.Has(quirk.ListVariableBindingFirst) {
		return shape.Bindings
	}
	listed := slices.Concat([]core.Binding{*variable}, shape.Bindings[:len(shape.Bindings)-1])
	if shape.Bindings[0].Number != 0 {
		listed = append(listed, core.Binding{Type: vk.DescriptorTypeSampler})
	}
	return listed
}

// allocatedCount returns the variable count that the driver is asked for, when a group is to have count.
func allocatedCount(shape *core.Shape, quirks quirk.Set, count uint32) uint32 {
	variable := shape.Variable()
	if variable == nil || count == variable.Count {
		return count
	}
	if count == 0 && quirks.Has(quirk.AllocateAtLeastOne) && variable.Inline() {
		return 4
	}
	if count == 0 && quirks.Has(quirk.AllocateAtLeastOne) || quirks.Has(quirk.BoundArrayIndices) && !variable.Inline() {
		return count + 1
	}
	return count
}

// padding is a run of elements that a new group points at a placeholder, unknown to its user.
type padding struct {
	binding      *core.Binding
	first, count uint32
}

func paddings(shape *core.Shape, quirks quirk.Set, count, allocated uint32) (runs []padding) {
	buffers := core.UniformBuffers | core.StorageBuffers | core.TexelBuffers
	for i := range shape.Bindings {
		b := &shape.Bindings[i]
		first, end := b.Count, b.Count
		if b.Has(VariableCount) {
			first, end = count, allocated
		}
		if quirks.Has(quirk.FillEmptyBuffers) && b.Has(PartiallyBound) && buffers.Has(b.Type) {
			first = 0
		}
		fixed := b.Type == vk.DescriptorTypeSampler && len(b.Immutable) > 0
		if first < end && !b.Inline() && !fixed && !shape.Push {
			runs = append(runs, padding{b, first, end - first})
		}
	}
	return runs
}
