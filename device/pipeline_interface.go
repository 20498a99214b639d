package device

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// link checks the inputs and outputs of each stage against the device, and against the stage before.
//
// https://docs.vulkan.org/spec/latest/chapters/interfaces.html#interfaces-iointerfaces
func (g *graphics) link() *Error {
	for i := range g.stages {
		s := &g.stages[i]
		problem := cmp.Or(g.checkBuiltIns(s), g.checkLocations(s))
		if problem == nil && i > 0 {
			before := &g.stages[i-1]
			problem = cmp.Or(g.matchLocations(before, s), g.matchBuiltIns(before, s))
		}
		if problem != nil {
			return problem
		}
	}
	return nil
}

// screen returns the first problem of some inputs or outputs. A variable that the
// shader does not use is wrong only by being declared, and leaves the interface instead.
func (s *stage) screen(varyings *[]spirv.Varying, check func(*spirv.Varying) *Error) *Error {
	dropped := map[uint32]bool{}
	for i := range *varyings {
		v := &(*varyings)[i]
		if problem := check(v); problem != nil && v.Used {
			return problem
		} else if problem != nil {
			dropped[v.ID] = true
		}
	}
	s.drop(varyings, dropped)
	return nil
}

func (s *stage) drop(varyings *[]spirv.Varying, ids map[uint32]bool) {
	if len(ids) > 0 {
		*varyings = slices.DeleteFunc(*varyings, func(v spirv.Varying) bool { return ids[v.ID] })
		s.code.Unlist(s.start, ids)
		s.reindex()
	}
}

// variable names an input or an output. A block may have no name but its type's.
func (s *stage) variable(id uint32) string {
	return cmp.Or(s.index.Name(id), s.index.Name(s.index.Pointee(id).Word(1)), "unnamed")
}

// slotName says where a slot of a variable is.
func (s *stage) slotName(id uint32, slot spirv.Slot) string {
	if slot.Component == 0 {
		return fmt.Sprintf("location %d (%s)", slot.Location, s.variable(id))
	}
	return fmt.Sprintf("component %d of location %d (%s)", slot.Component, slot.Location, s.variable(id))
}

func slotNumber(slot spirv.Slot) number {
	switch {
	case slot.Float:
		return numberFloat
	case slot.Signed:
		return numberSint
	}
	return numberUint
}

// slotType gives "32-bit floats" and the like.
func slotType(slot spirv.Slot) string {
	kinds := [...]string{numberFloat: "floats", numberUint: "unsigned integers", numberSint: "signed integers"}
	return fmt.Sprintf("%d-bit %s", slot.Width, kinds[slotNumber(slot)])
}

// slotPlace is what an input finds its output by. A patch has locations of its own.
type slotPlace struct {
	location  uint64
	component uint32
	patch     bool
}

type outputSlot struct {
	spirv.Slot
	variable uint32
}

func (g *graphics) matchLocations(before, s *stage) *Error {
	outputs := map[slotPlace]outputSlot{}
	for _, v := range before.io.Outputs {
		for _, slot := range v.Slots {
			outputs[slotPlace{slot.Location, slot.Component, slot.Patch}] = outputSlot{slot, v.ID}
		}
	}
	return s.screen(&s.io.Inputs, func(v *spirv.Varying) *Error {
		for _, in := range v.Slots {
			out, ok := outputs[slotPlace{in.Location, in.Component, in.Patch}]
			if !ok {
				out, ok = outputs[slotPlace{in.Location, in.Component, !in.Patch}]
			}
			if !ok {
				return g.name.Errorf("%v reads %s, where %v has no output", s, s.slotName(v.ID, in), before).
					Remedy("write it there, or give both variables one location and size").
					Rule("VUID-RuntimeSpirv-OpEntryPoint-08743")
			}
			if problem := g.matchSlot(before, s, out, in, v.ID); problem != nil {
				return problem
			}
		}
		return nil
	})
}

// matchSlot lets integers differ in sign, since their bits are passed on as they are.
func (g *graphics) matchSlot(before, s *stage, out outputSlot, in spirv.Slot, input uint32) *Error {
	differ := func(reads, writes string) *Error {
		return g.name.Errorf("%v reads %s %s, and %v writes it (%s) %s",
			s, s.slotName(input, in), reads, before, before.variable(out.variable), writes)
	}
	switch {
	case in.Float != out.Float || in.Width != out.Width:
		return differ("as "+slotType(in), "as "+slotType(out.Slot)).
			Remedy("give both one type").
			Rule("VUID-RuntimeSpirv-OpEntryPoint-07754")
	case in.Patch != out.Patch || in.PerPrimitive != out.PerPrimitive:
		return differ(slotRate(in), slotRate(out.Slot)).
			Remedy("declare both as patch, or as perprimitiveEXT, or neither").
			Rule("VUID-RuntimeSpirv-OpVariable-08746")
	case in.Vector > 1 && out.Vector > in.Vector && !g.dev.state.Features["maintenance4"]:
		return differ(fmt.Sprintf("as a vector of %d", in.Vector), fmt.Sprintf("as one of %d", out.Vector)).
			Remedy("give both one length, which a device without the feature maintenance4 needs").
			Rule("VUID-RuntimeSpirv-maintenance4-06817")
	}
	return nil
}

func slotRate(slot spirv.Slot) string {
	switch {
	case slot.Patch:
		return "per patch"
	case slot.PerPrimitive:
		return "per primitive"
	}
	return "per vertex"
}

func (g *graphics) matchBuiltIns(before, s *stage) *Error {
	if s.kind == vk.ShaderStageFragment {
		return g.matchPrimitiveID(before, s)
	}
	i := slices.IndexFunc(before.io.Outputs, func(v spirv.Varying) bool { return v.Block })
	sameKind := func(a, b spirv.BuiltIn) bool { return a.Kind == b.Kind }
	return s.screen(&s.io.Inputs, func(v *spirv.Varying) *Error {
		if i < 0 || !v.Block || slices.EqualFunc(v.BuiltIns, before.io.Outputs[i].BuiltIns, sameKind) {
			return nil
		}
		return g.name.Errorf("%v takes a block of built-ins with other members than the one that %v gives", s, before).
			Remedy("redeclare gl_PerVertex alike in both, or in neither").
			Rule("VUID-RuntimeSpirv-OpVariable-08746")
	})
}

func (g *graphics) matchPrimitiveID(before, fragment *stage) *Error {
	rule := map[vk.ShaderStageFlags]string{
		vk.ShaderStageGeometry: "VUID-VkGraphicsPipelineCreateInfo-pStages-00740",
		vk.ShaderStageMeshEXT:  "VUID-VkGraphicsPipelineCreateInfo-PrimitiveId-06264",
	}[before.kind]
	if rule == "" || before.writes(spirv.BuiltInPrimitiveID) {
		return nil
	}
	return fragment.screen(&fragment.io.Inputs, func(v *spirv.Varying) *Error {
		if !declares(v, spirv.BuiltInPrimitiveID) {
			return nil
		}
		return g.name.Errorf("%v reads PrimitiveId, which %v does not write", fragment, before).
			Remedy("write gl_PrimitiveID there").
			Rule(rule)
	})
}

func (s *stage) writes(builtIn uint32) bool {
	_, b := spirv.FindBuiltIn(s.io.Outputs, builtIn)
	return b != nil && b.Written
}

// declares reports that a variable is a built-in, or a block that uses it.
func declares(v *spirv.Varying, builtIn uint32) bool {
	return slices.ContainsFunc(v.BuiltIns, func(b spirv.BuiltIn) bool {
		return b.Kind == builtIn && (b.Used || !v.Block)
	})
}
