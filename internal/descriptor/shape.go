package descriptor

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unique"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// The binding flags.
const (
	updateAfterBind          = vk.DescriptorBindingUpdateAfterBind
	updateUnusedWhilePending = vk.DescriptorBindingUpdateUnusedWhilePending
	partiallyBound           = vk.DescriptorBindingPartiallyBound
	variableCount            = vk.DescriptorBindingVariableDescriptorCount

	anyUpdateFlag = updateAfterBind | updateUnusedWhilePending
)

// Binding is one binding of a layout.
type Binding struct {
	Number    uint32
	Type      vk.DescriptorType
	Count     uint32
	Stages    vk.ShaderStageFlags
	Flags     vk.DescriptorBindingFlags
	Immutable []*resource.Resource
}

// Has reports whether the binding has any of the flags.
func (b *Binding) Has(flags vk.DescriptorBindingFlags) bool { return b.Flags&flags != 0 }

// Inline reports that the binding's counts and offsets are in bytes.
func (b *Binding) Inline() bool { return b.Type == vk.DescriptorTypeInlineUniformBlock }

// fixed reports that the layout fills the binding for good.
func (b *Binding) fixed() bool { return b.Type == vk.DescriptorTypeSampler && len(b.Immutable) > 0 }

func (b *Binding) isInputAttachment() bool { return b.Type == vk.DescriptorTypeInputAttachment }

func isDynamic(b Binding) bool { return resource.DynamicBuffers.Has(b.Type) }

// Descriptors is what the binding counts for against limits: an inline block is one.
func (b *Binding) Descriptors() uint64 {
	if b.Inline() {
		return uint64(min(b.Count, 1))
	}
	return uint64(b.Count)
}

// Shape is the definition of a set layout.
type Shape struct {
	Bindings []Binding // by ascending number
	Push     bool
}

// UpdateAfterBind reports that the layout and its pools need the update-after-bind flag.
func (s *Shape) UpdateAfterBind() bool {
	return slices.ContainsFunc(s.Bindings, func(b Binding) bool { return b.Has(updateAfterBind) })
}

// Variable returns the binding with a variable count, or nil.
func (s *Shape) Variable() *Binding {
	if n := len(s.Bindings); n > 0 && s.Bindings[n-1].Has(variableCount) {
		return &s.Bindings[n-1]
	}
	return nil
}

// Find returns the place of a binding number in Bindings.
func (s *Shape) Find(number uint32) (int, bool) {
	compare := func(b Binding, number uint32) int { return cmp.Compare(b.Number, number) }
	return slices.BinarySearchFunc(s.Bindings, number, compare)
}

// Key is equal for layouts that are identically defined, and so compatible.
type Key = unique.Handle[string]

func (s *Shape) key() Key {
	var text strings.Builder
	fmt.Fprint(&text, s.Push)
	for i := range s.Bindings {
		text.WriteString(s.Bindings[i].String() + ";")
	}
	return unique.Make(text.String())
}

func (b *Binding) String() string {
	text := fmt.Sprintf("binding %d is %d of %v for %v", b.Number, b.Count, b.Type, b.Stages)
	if b.Flags != 0 {
		text += " with " + b.Flags.String()
	}
	for _, sampler := range b.Immutable {
		text += ", immutable sampler " + sampler.Definition
	}
	return text
}

// difference describes the first place where s is not like wanted.
func (s *Shape) difference(wanted *Shape) string {
	for _, w := range wanted.Bindings {
		i, ok := s.Find(w.Number)
		if !ok {
			return fmt.Sprintf("the group has no binding %d", w.Number)
		}
		if have := s.Bindings[i].String(); have != w.String() {
			return fmt.Sprintf("in the group %s, and in the pipeline %s", have, w.String())
		}
	}
	for _, b := range s.Bindings {
		if _, ok := wanted.Find(b.Number); !ok {
			return fmt.Sprintf("the pipeline has no binding %d", b.Number)
		}
	}
	return "only one of them is a push layout"
}
