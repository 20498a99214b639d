package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// checkOutputs compares the fragment shader's outputs with the options, and with the device.
func (g *graphics) checkOutputs() *Error {
	s := g.stageOf(vk.ShaderStageFragment)
	if s == nil {
		return nil
	}
	isAlpha := func(slot spirv.Slot) bool { return slot.Location == 0 && slot.Component == 3 && slot.Index == 0 }
	hasAlpha := func(v spirv.Varying) bool { return slices.ContainsFunc(v.Slots, isAlpha) }
	if g.AlphaToCoverage && !slices.ContainsFunc(s.io.Outputs, hasAlpha) {
		return g.name.Errorf("it has AlphaToCoverage, and %v has no alpha at location 0", s).
			Remedy("give that output four components").
			Rule("VUID-VkGraphicsPipelineCreateInfo-alphaToCoverageEnable-08891")
	}
	return cmp.Or(g.checkDualSourceOutputs(s), g.checkCombinedOutputs(s))
}

func (g *graphics) checkDualSourceOutputs(s *stage) *Error {
	if !slices.ContainsFunc(g.Color, func(target ColorTarget) bool { return target.Blend.isDual() }) {
		return nil
	}
	most := g.dev.state.Limits.MaxFragmentDualSrcAttachments
	return s.screen(&s.io.Outputs, func(v *spirv.Varying) *Error {
		for _, slot := range v.Slots {
			if slot.Location >= uint64(most) {
				return g.name.Errorf("it blends two sources and has an output at %s, "+
					"and maxFragmentDualSrcAttachments is %d",
					s.slotName(v.ID, slot), most).
					Remedy("write the other outputs in another draw").
					Rule("VUID-vkCmdDraw-maxFragmentDualSrcAttachments-09239")
			}
		}
		return nil
	})
}

func (g *graphics) checkCombinedOutputs(s *stage) *Error {
	locations := map[uint64]bool{}
	for _, v := range s.io.Outputs {
		for _, slot := range v.Slots {
			if v.Used {
				locations[slot.Location] = true
			}
		}
	}
	bindings := map[spirv.Place]bool{}
	for _, r := range s.entry.Resources() {
		if r.Writable {
			bindings[spirv.Place{Set: r.Set, Binding: r.Binding}] = true
		}
	}
	most := g.dev.state.Limits.MaxFragmentCombinedOutputResources
	if uint64(len(locations)+len(bindings)) > uint64(most) {
		return g.name.Errorf("%v writes %d colours and %d bindings, and maxFragmentCombinedOutputResources allows %d",
			s, len(locations), len(bindings), most).
			Remedy("write fewer").
			Rule("VUID-RuntimeSpirv-Location-06428")
	}
	return nil
}

// checkAttachments compares the fragment shader with the attachments. It follows Edit, which may renumber them.
func (g *graphics) checkAttachments() *Error {
	s := g.stageOf(vk.ShaderStageFragment)
	if s == nil || g.info.RenderPass != 0 {
		return nil
	}
	var locations []uint32
	var indices *vk.RenderingInputAttachmentIndexInfo
	for _, next := range g.info.Next {
		switch next := next.(type) {
		case *vk.RenderingAttachmentLocationInfo:
			locations = cmp.Or(next, new(vk.RenderingAttachmentLocationInfo)).ColorAttachmentLocations
		case *vk.RenderingInputAttachmentIndexInfo:
			indices = next
		}
	}
	return cmp.Or(g.checkOutputTypes(s, locations), g.checkInputAttachments(s, indices))
}

// checkOutputTypes refuses what would leave an attachment undefined. No numbered rule covers that.
func (g *graphics) checkOutputTypes(s *stage, locations []uint32) *Error {
	var states []vk.PipelineColorBlendAttachmentState
	if g.info.ColorBlendState != nil {
		states = g.info.ColorBlendState.Attachments
	}
	for i, state := range states[:min(len(states), len(g.Color))] {
		location, target := uint64(i), g.Color[i].Format
		if i < len(locations) {
			location = uint64(locations[i])
		}
		f, _ := describeFormat(g.name, target)
		for _, v := range s.io.Outputs {
			for _, slot := range v.Slots {
				written := v.Used && slot.Location == location && state.ColorWriteMask>>slot.Component&1 != 0
				if written && slotNumber(slot) != f.number {
					return g.name.Errorf("%v writes %s to %s, and colour target %d is a %v",
						s, slotType(slot), s.slotName(v.ID, slot), i, target).
						Remedy("write floats to a float or normalized format, and integers to one of their sign; " +
							"or give the target the WriteMask WriteNone")
				}
			}
		}
	}
	return nil
}

const capabilityInputAttachment = 40

func (g *graphics) checkInputAttachments(s *stage, mapping *vk.RenderingInputAttachmentIndexInfo) *Error {
	if !s.code.DeclaresCapability(capabilityInputAttachment) {
		return nil
	}
	if !g.dev.state.Features["dynamicRenderingLocalRead"] {
		return g.name.Errorf("%v declares an input attachment, which needs the feature dynamicRenderingLocalRead", s).
			Remedy("sample the texture in a later pass, or make a render pass through vk").
			Rule("VUID-VkGraphicsPipelineCreateInfo-renderPass-06061")
	}
	for _, input := range s.index.SubpassInputs(s.start) {
		switch {
		case mapping == nil && input.Count > 0 && input.Last >= uint64(len(g.Color)):
			return g.name.Errorf("%v reads input attachment %d (%s), and there are %d colour targets",
				s, input.Last, s.variable(input.ID), len(g.Color)).
				Remedy("give it the index of one of Color").
				Rule("VUID-VkGraphicsPipelineCreateInfo-renderPass-09652")
		case !g.hasInputAttachment(input, cmp.Or(mapping, new(vk.RenderingInputAttachmentIndexInfo))):
			return g.name.Errorf("%v reads an input attachment (%s) that stands for none of the attachments",
				s, s.variable(input.ID)).
				Remedy("give it the index of one, or no index to read Depth or Stencil").
				Rule("VUID-vkCmdDraw-pDepthInputAttachmentIndex-09595")
		}
	}
	return nil
}

// hasInputAttachment reports that a variable, or some element of it, has an attachment to read.
func (g *graphics) hasInputAttachment(input spirv.SubpassInput, mapping *vk.RenderingInputAttachmentIndexInfo) bool {
	takes := func(index uint32) bool { return uint64(index)-input.First < input.Count }
	reads := func(attachment vk.Format, index *uint32) bool {
		return attachment != vk.FormatUndefined && (index == nil && input.Count == 0 || index != nil && takes(*index))
	}
	color := slices.ContainsFunc(mapping.ColorAttachmentInputIndices, takes)
	if len(mapping.ColorAttachmentInputIndices) == 0 {
		color = input.Count > 0 && input.First < uint64(len(g.Color))
	}
	return color || reads(g.Depth.Format, mapping.DepthInputAttachmentIndex) ||
		reads(g.Stencil.Format, mapping.StencilInputAttachmentIndex)
}
