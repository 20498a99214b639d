package descriptor

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// listedBindings returns the bindings as the driver is to be told of them.
func listedBindings(shape *Shape, quirks quirk.Set) []Binding {
	variable := shape.Variable()
	if variable == nil || !quirks.Has(quirk.ListVariableBindingFirst) {
		return shape.Bindings
	}
	listed := slices.Concat([]Binding{*variable}, shape.Bindings[:len(shape.Bindings)-1])
	if shape.Bindings[0].Number != 0 {
		listed = append(listed, Binding{Type: vk.DescriptorTypeSampler})
	}
	return listed
}

// allocatedCount returns the variable count that the driver is asked for, when a set is to have count.
func allocatedCount(shape *Shape, quirks quirk.Set, count uint32) uint32 {
	variable := shape.Variable()
	if variable == nil || count == variable.Count {
		return count
	}
	atLeastOne := count == 0 && quirks.Has(quirk.AllocateAtLeastOne)
	switch {
	case variable.Inline() && atLeastOne:
		return 4
	case !variable.Inline() && (atLeastOne || quirks.Has(quirk.BoundArrayIndices)):
		return count + 1
	}
	return count
}

// padding returns the elements of a binding that a new set points at a placeholder, unknown to its user.
func (l *Layout) padding(b *binding, count, allocated uint32) (first, n uint32) {
	if l.Device.Quirks == 0 || b.unwritable || l.Push || l.Reports != nil {
		return 0, 0
	}
	first, end := b.Count, b.Count
	if b.Has(variableCount) {
		first, end = count, allocated
	}
	isBuffer := b.class == resource.ClassBuffer || b.class == resource.ClassTexels
	if isBuffer && b.Has(partiallyBound) && l.Device.Quirks.Has(quirk.FillEmptyBuffers) {
		first = 0
	}
	return first, end - first
}
