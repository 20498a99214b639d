package device

import (
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// dropUnreadInputs takes what a vertex shader does not read out of its interface, so that
// it needs neither an attribute nor a buffer. It returns the locations that are read.
func (s *stage) dropUnreadInputs() map[uint64]bool {
	read, unread := map[uint64]bool{}, map[uint32]bool{}
	for _, v := range s.io.Inputs {
		for _, slot := range v.Slots {
			if v.Used {
				read[slot.Location] = true
			} else {
				unread[v.ID] = true
			}
		}
	}
	s.drop(&s.io.Inputs, unread)
	return read
}

// feed is what an attribute puts in one location. A wide 64-bit one covers two.
type feed struct {
	value vk.Format
	*format
	slots uint32 // that it fills, if it has 64-bit numbers
}

// checkInputs refuses a vertex shader that reads what no attribute feeds.
func (g *graphics) checkInputs(s *stage, attributes []vk.VertexInputAttributeDescription) *Error {
	feeds := map[uint64]feed{}
	for _, a := range attributes {
		f, _ := describeFormat(g.name, a.Format)
		for at := 0; at < f.bytes; at += 16 {
			feeds[uint64(a.Location)+uint64(at/16)] = feed{a.Format, f, uint32(f.bytes-at) / 4}
		}
	}
	for _, v := range s.io.Inputs {
		for _, slot := range v.Slots {
			if problem := g.checkInput(s, v.ID, slot, feeds[slot.Location]); problem != nil {
				return problem
			}
		}
	}
	return nil
}

func (g *graphics) checkInput(s *stage, id uint32, slot spirv.Slot, from feed) *Error {
	differ := func() *Error {
		return g.name.Errorf("%v reads %s as %s, and its attribute is a %v", s, s.slotName(id, slot), slotType(slot),
			from.value)
	}
	switch features := g.dev.state.Features; {
	case from.format == nil && (features["vertexAttributeRobustness"] || features["maintenance9"]):
		return nil // It reads zeros.
	case from.format == nil:
		return g.name.Errorf("%v reads %s, which no attribute feeds", s, s.slotName(id, slot)).
			Remedy("add one of %s to VertexBuffers", slotType(slot)).
			Rule("VUID-VkGraphicsPipelineCreateInfo-Input-07904")
	case from.number != slotNumber(slot):
		return differ().
			Remedy("feed floats from a float or normalized format, and integers from one of their sign").
			Rule("VUID-VkGraphicsPipelineCreateInfo-Input-08733")
	case from.component == 8 && slot.Width != 64:
		return differ().
			Remedy("use a narrower format").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-08929")
	case from.component != 8 && slot.Width == 64:
		return differ().
			Remedy("use a 64-bit format").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-08930")
	case slot.Width == 64 && (slot.Component >= from.slots || slot.Vector > uint32(from.bytes/8)):
		return differ().
			Remedy("give the attribute every component, since 64-bit ones have no defaults").
			Rule("VUID-VkGraphicsPipelineCreateInfo-pVertexInputState-09198")
	}
	return nil
}
