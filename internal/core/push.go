package core

import (
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// Pushed is the contents of a push layout's group at the time that it was bound.
type Pushed struct {
	Writes     []vk.WriteDescriptorSet
	empty      []pushedElement
	attachable []pushedElement
}

type pushedElement struct {
	index           int
	number, element uint32
	texture         *Resource
}

// Snapshot copies what s holds, and keeps it alive for the recording.
func (r *Recording) Snapshot(s *Set) (*Pushed, error) {
	d := r.object.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := s.Usable(d, r.User); err != nil {
		return nil, err
	}
	r.HoldLocked(&s.Layout.Object)
	var p Pushed
	for i := range s.bindings {
		e := &s.bindings[i]
		if !e.complete() && !e.Has(vk.DescriptorBindingPartiallyBound) {
			p.empty = append(p.empty, pushedElement{i, e.Number, e.firstEmpty(), nil})
		}
		for element, slot := range e.slots {
			if e.fixed() {
				// Immutable samplers too are undefined until they are pushed.
				slot.main = e.Immutable[element]
			}
			if slot.main == nil {
				continue
			}
			for _, part := range [...]*Resource{slot.main, slot.sampler} {
				if part != nil && part != accelerationMarker {
					r.HoldLocked(&part.Object)
				}
			}
			if e.showsFeedback() && slot.main.Attachable {
				p.attachable = append(p.attachable, pushedElement{i, e.Number, uint32(element), slot.main})
			}
			p.Writes = append(p.Writes, pushWrite(e, uint32(element), slot))
		}
	}
	return &p, nil
}

func pushWrite(e *elements, element uint32, d Descriptor) vk.WriteDescriptorSet {
	w := vk.WriteDescriptorSet{DstBinding: e.Number, DstArrayElement: element, DescriptorCount: 1, DescriptorType: e.Type}
	switch e.class {
	case ClassBuffer:
		w.BufferInfo = []vk.DescriptorBufferInfo{{Buffer: vk.Buffer(d.main.Handle), Offset: d.offset, Range: d.size}}
	case ClassTexels:
		w.TexelBufferView = []vk.BufferView{vk.BufferView(d.main.Handle)}
	case ClassSampler:
		w.ImageInfo = []vk.DescriptorImageInfo{{Sampler: vk.Sampler(d.main.Handle)}}
	case ClassTexture:
		w.ImageInfo = []vk.DescriptorImageInfo{{ImageView: vk.ImageView(d.main.Handle), ImageLayout: d.main.Layout}}
		if d.sampler != nil {
			w.ImageInfo[0].Sampler = vk.Sampler(d.sampler.Handle)
		}
	case ClassAcceleration:
		w.Next = []vk.WriteDescriptorSetNext{&vk.WriteDescriptorSetAccelerationStructureKHR{
			AccelerationStructures: []vk.AccelerationStructureKHR{vk.AccelerationStructureKHR(d.offset)},
		}}
	}
	return w
}

// Check refuses the use of a binding that had an empty element, or a texture that is being rendered to.
func (p *Pushed) Check(user, group Name, number uint32, bindings Bits, attachments []Part, command string) error {
	for _, e := range p.attachable {
		if bindings.Has(e.index) && slices.ContainsFunc(attachments, e.texture.Overlaps) {
			return feedback(user, group, number, e.number, e.element, e.texture)
		}
	}
	for _, e := range p.empty {
		if bindings.Has(e.index) {
			return emptyElement(user, group, number, e.number, e.element, command)
		}
	}
	return nil
}
