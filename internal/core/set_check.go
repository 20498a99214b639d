package core

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

const (
	writeRule   = "VkWriteDescriptorSet-"
	pendingRule = "vkUpdateDescriptorSets-None-03047"
)

// locateLocked finds a run of elements that may be written or copied.
func (s *Set) locateLocked(binding, first uint32, n int) (*elements, error) {
	e := s.find(binding)
	if e == nil || uint64(first)+uint64(n) > uint64(e.count) || s.Closed() || s.Dev.failure.Load() != nil {
		return nil, s.explainPlace(e, binding, first, n)
	}
	return e, nil
}

func (s *Set) explainPlace(e *elements, binding, first uint32, n int) error {
	if err := s.Dev.Err(); err != nil {
		return err
	}
	if err := s.Usable(s.Dev, s.Name); err != nil {
		return err
	}
	if e == nil || e.Count == 0 {
		rule := "dstBinding-00316"
		if len(s.bindings) == 0 || binding > s.bindings[len(s.bindings)-1].Number {
			rule = "dstBinding-00315"
		}
		return s.Errorf("%s has no descriptors at binding %d", s.Layout.Name, binding).
			Remedy("list the binding in the layout, and set its Count above zero").Rule(writeRule + rule)
	}
	unit, fix := "elements", "raise the binding's Count"
	if e.Inline() {
		unit = "bytes"
	}
	if e.Has(vk.DescriptorBindingVariableDescriptorCount) {
		fix = "make the group with a larger Options.VariableCount"
	}
	return s.Errorf("binding %d has %d %s, and %d from element %d go past its end", binding, e.count, unit, n, first).
		Remedy("use fewer, or %s", fix).Rule(writeRule + "dstArrayElement-00321")
}

// checkDescriptorsLocked reports whether the descriptors suit the binding, and whether any of them clears.
func (s *Set) checkDescriptorsLocked(e *elements, first uint32, descriptors []Descriptor) (clears bool, err error) {
	if e.bytes != nil || e.fixed() {
		return false, s.explainUnwritable(e)
	}
	for i := range descriptors {
		d := &descriptors[i]
		if e.plainlyFits(s.Dev, d) {
			continue
		}
		if d.main == emptyMarker {
			clears = true
		} else if err := s.explain(e, d); err != nil {
			err.Problem = fmt.Sprintf("binding %d, element %d: %s", e.Number, first+uint32(i), err.Problem)
			return false, err
		}
	}
	return clears, nil
}

// plainlyFits passes the common good cases. explain knows every rule, and decides the rest.
func (e *elements) plainlyFits(dev *Device, d *Descriptor) bool {
	if !d.main.usableAs(dev, e.fits) {
		return false
	}
	if e.class == ClassBuffer {
		return d.rangeFits(e.alignMask, e.maxRange)
	}
	if t := d.sampler; e.Type == vk.DescriptorTypeCombinedImageSampler {
		return t != nil && t.Dev == dev && !t.Closed()
	}
	return d.sampler == nil
}

func (r *Resource) usableAs(dev *Device, types TypeSet) bool {
	return r != nil && r.Fits&types != 0 && r.Dev == dev && !r.Closed()
}

// maxRange is below 2^32, so the sum cannot overflow once the offset is inside the buffer.
func (d *Descriptor) rangeFits(alignMask, maxRange uint64) bool {
	return d.offset&alignMask == 0 && d.size-1 < maxRange && d.offset < d.main.Size && d.offset+d.size <= d.main.Size
}

func (s *Set) explainUnwritable(e *elements) error {
	if e.Inline() {
		return s.Errorf("binding %d is an inline uniform block, which holds bytes and no resources", e.Number).
			Remedy("use WriteBytes").Rule(writeRule + "descriptorType-00319")
	}
	return s.Errorf("binding %d has immutable samplers", e.Number).
		Remedy("leave it unwritten, since the layout fills it").Rule(writeRule + "descriptorType-02752")
}

// needs gives, for each descriptor type, what makes its resources and the usage that they must have.
var needs = map[vk.DescriptorType]struct{ maker, usage, rule string }{
	vk.DescriptorTypeSampler:                  {maker: "Sampler"},
	vk.DescriptorTypeCombinedImageSampler:     {"TextureSampler", "vk.ImageUsageSampled", "00337"},
	vk.DescriptorTypeSampledImage:             {"Texture", "vk.ImageUsageSampled", "00337"},
	vk.DescriptorTypeStorageImage:             {"Texture", "vk.ImageUsageStorage", "00339"},
	vk.DescriptorTypeInputAttachment:          {"Texture", "vk.ImageUsageInputAttachment", "00338"},
	vk.DescriptorTypeUniformTexelBuffer:       {"Texels", "vk.BufferUsageUniformTexelBuffer", "08765"},
	vk.DescriptorTypeStorageTexelBuffer:       {"Texels", "vk.BufferUsageStorageTexelBuffer", "08766"},
	vk.DescriptorTypeUniformBuffer:            {"Buffer", "vk.BufferUsageUniformBuffer", "00330"},
	vk.DescriptorTypeUniformBufferDynamic:     {"BufferRange", "vk.BufferUsageUniformBuffer", "00330"},
	vk.DescriptorTypeStorageBuffer:            {"Buffer", "vk.BufferUsageStorageBuffer", "00331"},
	vk.DescriptorTypeStorageBufferDynamic:     {"BufferRange", "vk.BufferUsageStorageBuffer", "00331"},
	vk.DescriptorTypeAccelerationStructureKHR: {maker: "AccelerationStructure"},
}

// validHandleRules say that a descriptor of each class needs a valid handle of the set's device.
var validHandleRules = [...]string{
	ClassBuffer:       "VkDescriptorBufferInfo-buffer-parameter",
	ClassTexels:       writeRule + "descriptorType-02994",
	ClassTexture:      writeRule + "descriptorType-02996",
	ClassSampler:      writeRule + "descriptorType-00325",
	ClassAcceleration: "VkWriteDescriptorSetAccelerationStructureKHR-pAccelerationStructures-03580",
}

var sameDeviceRules = [...]string{
	ClassBuffer:  "vkUpdateDescriptorSets-pDescriptorWrites-06237",
	ClassTexels:  "vkUpdateDescriptorSets-pDescriptorWrites-06236",
	ClassTexture: "vkUpdateDescriptorSets-pDescriptorWrites-06239",
	ClassSampler: "vkUpdateDescriptorSets-pDescriptorWrites-06238",
}

var classNames = [...]string{"a buffer", "a buffer view", "a texture", "a sampler", "an acceleration structure"}

// explain returns what is wrong with a descriptor, or nil.
func (s *Set) explain(e *elements, d *Descriptor) *Error {
	need, r := needs[e.Type], d.main
	wrongKind := func(got string) *Error {
		return s.Errorf("the binding is a %v, and it was given %s", e.Type, got).
			Remedy("use bindgroup.%s", need.maker).Rule(writeRule + "descriptorType-00319")
	}
	combined := e.Type == vk.DescriptorTypeCombinedImageSampler
	switch {
	case r == nil || r == accelerationMarker && d.offset == 0:
		return s.Errorf("the resource is nil").
			Remedy("pass one to bindgroup.%s, or write bindgroup.Empty() to clear the element", need.maker).Rule(validHandleRules[e.class])
	case r.Class != e.class:
		return wrongKind(classNames[r.Class])
	case r == accelerationMarker:
		return nil
	case d.sampler != nil && !combined:
		return wrongKind("a texture with a sampler")
	case d.sampler == nil && combined && len(e.Immutable) == 0:
		return wrongKind("a texture without a sampler").Rule(validHandleRules[ClassSampler])
	}
	for _, part := range [...]*Resource{r, d.sampler} {
		if part == nil {
			continue
		}
		if err := part.Usable(s.Dev, s.Name); err != nil {
			if part.Dev != s.Dev {
				return err.Rule(sameDeviceRules[part.Class])
			}
			return err.Rule(validHandleRules[part.Class])
		}
	}
	if r.Fits&e.fits == 0 {
		return s.Errorf("%s lacks the usage that a %v needs", r.Name, e.Type).
			Remedy("make it with %s", need.usage).Rule(writeRule + "descriptorType-" + need.rule)
	}
	if e.class == ClassBuffer {
		return s.explainRange(e, d)
	}
	return nil
}

func (s *Set) explainRange(e *elements, d *Descriptor) *Error {
	kind, alignRule, rangeRule := "Storage", "00328", "00333"
	if UniformBuffers.Has(e.Type) {
		kind, alignRule, rangeRule = "Uniform", "00327", "00332"
	}
	switch r := d.main; {
	case d.offset >= r.Size:
		return s.Errorf("offset %d is outside %s, which has %d bytes", d.offset, r.Name, r.Size).
			Remedy("use a smaller offset").Rule("VkDescriptorBufferInfo-offset-00340")
	case d.size == 0:
		return s.Errorf("the range of %s is empty", r.Name).
			Remedy("give a size, or vk.WholeSize for the rest of the buffer").Rule("VkDescriptorBufferInfo-range-00341")
	case d.size > r.Size-d.offset:
		return s.Errorf("%d bytes from offset %d go past the end of %s, which has %d", d.size, d.offset, r.Name, r.Size).
			Remedy("use a smaller range").Rule("VkDescriptorBufferInfo-range-00342")
	case d.offset&e.alignMask != 0:
		return s.Errorf("offset %d is not a multiple of min%sBufferOffsetAlignment, which is %d", d.offset, kind, e.alignMask+1).
			Remedy("round it up").Rule(writeRule + "descriptorType-" + alignRule)
	case d.size > e.maxRange:
		return s.Errorf("the range has %d bytes, and max%sBufferRange allows %d", d.size, kind, e.maxRange).
			Remedy("bind a part of the buffer with bindgroup.BufferRange").Rule(writeRule + "descriptorType-" + rangeRule)
	}
	return nil
}

// checkBusyLocked applies the rules on writing to a set that recordings or
// submissions use. unused is the caller's word that no shader reads the elements.
func (s *Set) checkBusyLocked(e *elements, first uint32, n int, unused bool) error {
	if len(s.users) == 0 || n == 0 || s.blocker(e, first, n, unused) == nil {
		return nil
	}
	s.Dev.PollLocked()
	u := s.blocker(e, first, n, unused)
	if u == nil {
		return nil
	}
	where, until, rule := "a pending submission", "wait for that submission", pendingRule
	if !u.Submitted() {
		// The write would invalidate the command buffer.
		where, until, rule = "a recording that is not yet submitted", "write before binding the group", "vkQueueSubmit2-commandBuffer-03874"
	}
	var err *Error
	switch {
	case !e.Has(anyUpdateFlag):
		err = s.Errorf("binding %d has no update flag, and the group is bound in %s", e.Number, where).
			Remedy("%s, or use a group for each frame in flight; the flags UpdateAfterBind and UpdateUnusedWhilePending allow some such writes", until)
	case !e.Has(vk.DescriptorBindingPartiallyBound):
		err = s.Errorf("binding %d is used by a pipeline in %s", e.Number, where).
			Remedy("%s, use a group for each frame in flight, or make the binding PartiallyBound and write elements that no shader reads", until)
	default:
		err = s.Errorf("binding %d, element %d is filled, and may be read by %s", e.Number, e.firstFilled(first, n), where).
			Remedy("%s, or call WriteUnused if no shader there reads it", until)
	}
	return err.Rule(rule).Because(ErrInUse)
}

const anyUpdateFlag = vk.DescriptorBindingUpdateAfterBind | vk.DescriptorBindingUpdateUnusedWhilePending

// blocker returns a use of the set that forbids the write, or nil.
func (s *Set) blocker(e *elements, first uint32, n int, unused bool) *Use {
	if !e.Has(anyUpdateFlag) {
		return s.users[0]
	}
	if e.Has(vk.DescriptorBindingPartiallyBound) && (unused || e.firstFilled(first, n) < 0) {
		return nil
	}
	late := e.Has(vk.DescriptorBindingUpdateAfterBind)
	if i := slices.IndexFunc(s.users, func(u *Use) bool { return (u.unseen.Has(e.index) || u.used.Has(e.index)) && (u.Submitted() || !late) }); i >= 0 {
		return s.users[i]
	}
	return nil
}

func (e *elements) firstFilled(first uint32, n int) int {
	for i := range uint32(n) {
		if e.has(first + i) {
			return int(first + i)
		}
	}
	return -1
}
