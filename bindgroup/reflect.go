package bindgroup

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// ShaderOptions describes the [Layouts] of some shaders.
type ShaderOptions struct {
	Label   string
	Shaders []*shaders.Module
	// Extras adds what SPIR-V cannot say.
	Extras []Extra
	// Given holds layouts to use as they are, by set number: one that several
	// pipelines share, or a bindless table's. They stay the caller's to close.
	Given map[uint32]*Layout
}

// Extra is what SPIR-V cannot say about one binding.
type Extra struct {
	Set, Binding uint32
	Flags        Flags
	// Count is the length or bound of the array. A runtime array needs it; for any other it may raise the length.
	Count uint32
	// Dynamic makes a uniform or storage buffer take an offset when its group is bound.
	Dynamic           bool
	ImmutableSamplers []*device.Sampler
}

// Layouts is everything that some shaders can reach. It is safe for concurrent use.
type Layouts struct {
	Sets          []*Layout // by set number; nil where no shader declares one
	PushConstants []vk.PushConstantRange
	made          []*Layout
}

// FromShaders makes the layouts and push-constant ranges for the stages of a
// pipeline. Every declared resource gets a binding, visible to the stages that
// declare it. A texture and a sampler that share a binding make a combined image sampler.
func FromShaders(dev *device.Device, options ShaderOptions) (*Layouts, error) {
	name := diag.Name{Kind: "layouts", Label: options.Label}
	d, err := enter(dev, name)
	if err != nil {
		return nil, err
	}
	defer d.Leave()
	found, problem := gather(name, &options)
	if problem != nil {
		return nil, problem
	}
	sets := map[uint32][]Binding{}
	for number := range options.Given {
		sets[number] = nil
	}
	for _, at := range slices.SortedFunc(maps.Keys(found), place.compare) {
		b := found[at]
		if b.runtime && !b.counted {
			return nil, name.Errorf("%s is a runtime array", b.name).
				Remedy("give its length or bound as the Count of an Extra, " +
					"or for a bindless table put Table.Layout in Given")
		}
		sets[at.set] = append(sets[at.set], b.Binding)
	}
	l := &Layouts{PushConstants: pushRanges(options.Shaders)}
	for _, number := range slices.Sorted(maps.Keys(sets)) {
		if most := d.Limits.MaxBoundDescriptorSets; number >= most {
			l.Close()
			return nil, name.Errorf("there is a set %d, and maxBoundDescriptorSets allows 0 to %d", number, most-1).
				Remedy("use lower set numbers").Rule("VUID-VkPipelineLayoutCreateInfo-setLayoutCount-00286")
		}
		layout := options.Given[number]
		if layout == nil {
			label := strings.TrimSpace(fmt.Sprint(options.Label, " set ", number))
			layout, err = NewLayout(dev, LayoutOptions{Label: label, Bindings: sets[number]})
			if err != nil {
				l.Close()
				return nil, err
			}
			l.made = append(l.made, layout)
		}
		l.Sets = append(append(l.Sets, make([]*Layout, int(number)-len(l.Sets))...), layout)
	}
	return l, nil
}

// PipelineLayout returns the layouts as a pipeline's options take them.
func (l *Layouts) PipelineLayout() device.PipelineLayout {
	out := device.PipelineLayout{Sets: make([]device.SetLayout, len(l.Sets)), PushConstants: l.PushConstants}
	for i, set := range l.Sets {
		if set != nil {
			out.Sets[i] = set
		}
	}
	return out
}

// Close gives up the layouts that FromShaders made.
func (l *Layouts) Close() error {
	if l != nil {
		for _, layout := range l.made {
			layout.Close()
		}
	}
	return nil
}

type place struct{ set, binding uint32 }

func (p place) compare(o place) int {
	return cmp.Or(cmp.Compare(p.set, o.set), cmp.Compare(p.binding, o.binding))
}

// reflected is a binding as the shaders so far have it.
type reflected struct {
	Binding
	name             string
	first            vk.ShaderStageFlags // to declare it
	module           *shaders.Module     // likewise
	runtime, counted bool
}

func gather(name diag.Name, o *ShaderOptions) (map[place]*reflected, *diag.Error) {
	if len(o.Shaders) == 0 || slices.Contains(o.Shaders, nil) {
		return nil, name.Errorf("a shader is missing or nil").Remedy("list each stage's module in Shaders")
	}
	found := map[place]*reflected{}
	// What is used comes first. Entry points of one module may give a binding
	// different types, so a declaration that none of the chosen ones uses gives way.
	for _, used := range []bool{true, false} {
		for _, module := range o.Shaders {
			for _, entry := range module.EntryPoints() {
				resources := module.Resources()
				if used {
					resources = entry.Resources()
				}
				for _, r := range resources {
					at := place{r.Set, r.Binding}
					if o.Given[r.Set] != nil {
						continue
					}
					if found[at] == nil {
						found[at] = &reflected{
							Binding: Binding{Binding: r.Binding, Type: r.Type},
							name:    diag.VariableName(r.Set, r.Binding, r.Name),
							first:   entry.Stage,
							module:  module,
						}
					}
					if b := found[at]; !b.add(r, entry.Stage) && (used || b.module != module) {
						return nil, name.Errorf("%s is a %v in %s, and %s is a %v in %s",
							b.name, b.Type, diag.StageName(b.first),
							diag.VariableName(r.Set, r.Binding, r.Name), r.Type, diag.StageName(entry.Stage)).
							Remedy("give them one type, or different bindings")
					}
				}
			}
		}
	}
	for _, extra := range o.Extras {
		if err := found[place{extra.Set, extra.Binding}].extend(name, extra); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// add takes in another declaration, and reports that it agrees.
func (b *reflected) add(r shaders.Resource, stage vk.ShaderStageFlags) bool {
	const combined = vk.DescriptorTypeCombinedImageSampler
	if b.Type != r.Type {
		if !resource.Serves(combined, b.Type) || !resource.Serves(combined, r.Type) {
			return false
		}
		b.Type = combined
	}
	b.Count = max(b.Count, r.Count)
	b.runtime = b.runtime || r.Runtime
	b.Stages |= stage
	return true
}

func (b *reflected) extend(name diag.Name, extra Extra) *diag.Error {
	switch {
	case b == nil:
		return name.Errorf("an Extra is for set %d, binding %d, which no shader declares or whose set is Given",
			extra.Set, extra.Binding).
			Remedy("check its numbers")
	case extra.Count != 0 && extra.Count < b.Count:
		return name.Errorf("%s has at least %d elements in the shaders, and its Extra gives %d",
			b.name, b.Count, extra.Count).
			Remedy("raise Count")
	case !extra.Dynamic:
	case resource.UniformBuffers.Has(b.Type):
		b.Type = vk.DescriptorTypeUniformBufferDynamic
	case resource.StorageBuffers.Has(b.Type):
		b.Type = vk.DescriptorTypeStorageBufferDynamic
	default:
		return name.Errorf("%s is a %v, which cannot be dynamic", b.name, b.Type).
			Remedy("set Dynamic only for uniform and storage buffers")
	}
	b.Count = max(b.Count, extra.Count)
	b.counted = b.counted || extra.Count != 0
	b.Flags |= extra.Flags
	b.ImmutableSamplers = append(b.ImmutableSamplers, extra.ImmutableSamplers...)
	return nil
}

// pushRanges gives each stage one range, and lets equal ones share.
func pushRanges(modules []*shaders.Module) (ranges []vk.PushConstantRange) {
	type span struct{ from, to uint32 }
	spans := map[vk.ShaderStageFlags]span{}
	for _, module := range modules {
		for _, entry := range module.EntryPoints() {
			if block := entry.PushConstants(); block != nil && block.Size > 0 {
				s := span{block.Offset &^ 3, (block.Offset + block.Size + 3) &^ 3}
				if old, ok := spans[entry.Stage]; ok {
					s = span{min(s.from, old.from), max(s.to, old.to)}
				}
				spans[entry.Stage] = s
			}
		}
	}
	for _, stage := range slices.Sorted(maps.Keys(spans)) {
		s := spans[stage]
		i := slices.IndexFunc(ranges, func(r vk.PushConstantRange) bool {
			return r.Offset == s.from && r.Size == s.to-s.from
		})
		if i < 0 {
			i = len(ranges)
			ranges = append(ranges, vk.PushConstantRange{Offset: s.from, Size: s.to - s.from})
		}
		ranges[i].StageFlags |= stage
	}
	return ranges
}
