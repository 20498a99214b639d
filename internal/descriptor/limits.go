package descriptor

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// countDescriptors sums those that a stage sees, or all of them for stage 0.
func countDescriptors(sets []*Shape, types resource.TypeSet, stage vk.ShaderStageFlags) (ordinary, all uint64) {
	for _, set := range sets {
		var n uint64
		for i := range set.Bindings {
			if b := &set.Bindings[i]; types.Has(b.Type) && (stage == 0 || b.Stages&stage != 0) {
				n += b.Descriptors()
			}
		}
		all += n
		if !set.UpdateAfterBind() {
			ordinary += n
		}
	}
	return ordinary, all
}

// CheckLimits applies the descriptor limits of VkPipelineLayoutCreateInfo to the sets taken together.
func CheckLimits(c *caps.Caps, name diag.Name, sets []*Shape) *diag.Error {
	perStage := perStageLimits(c)
	for _, stage := range c.Stages() {
		for _, f := range perStage {
			if err := f.check(name, sets, stage); err != nil {
				return err
			}
		}
	}
	for _, f := range perLayoutLimits(c) {
		if err := f.check(name, sets, 0); err != nil {
			return err
		}
	}
	return checkInlineTotal(c, name, sets)
}

// check applies the limit to what a stage sees, or to everything for stage 0.
func (f *family) check(name diag.Name, sets []*Shape, stage vk.ShaderStageFlags) *diag.Error {
	exceeded := func(asked uint64, form string, allowed uint32) *diag.Error {
		who, prefix := "it has", "maxDescriptorSet"
		if stage != 0 {
			who, prefix = fmt.Sprint(stage, " sees"), "maxPerStageDescriptor"
		}
		return name.Errorf("%s %d descriptors that count against %s, which allows %d",
			who, asked, prefix+form+f.name, allowed).
			Remedy("use fewer")
	}
	ordinary, all := countDescriptors(sets, f.types, stage)
	if ordinary > uint64(f.ordinary) {
		err := exceeded(ordinary, "", f.ordinary).Rule(f.ordinaryRule)
		if all <= uint64(f.afterBind) && f.types&^resource.DynamicBuffers != 0 {
			err.Remedy("use fewer, or give a binding the UpdateAfterBind flag, which raises the limit to %d", f.afterBind)
		}
		return err
	}
	if all > uint64(f.afterBind) && slices.ContainsFunc(sets, (*Shape).UpdateAfterBind) {
		return exceeded(all, "UpdateAfterBind", f.afterBind).Rule(f.afterBindRule)
	}
	return nil
}

func checkInlineTotal(c *caps.Caps, name diag.Name, sets []*Shape) *diag.Error {
	var bytes uint64
	for _, set := range sets {
		for _, b := range set.Bindings {
			if b.Inline() {
				bytes += uint64(b.Count)
			}
		}
	}
	if c.MaxInlineTotalSize == 0 || bytes <= uint64(c.MaxInlineTotalSize) {
		return nil
	}
	return name.Errorf("its inline uniform blocks have %d bytes, and maxInlineUniformTotalSize allows %d",
		bytes, c.MaxInlineTotalSize).
		Remedy("move some to a uniform buffer").
		Rule("VUID-VkPipelineLayoutCreateInfo-descriptorType-06531")
}

// CheckStageResources applies the limit on everything that one stage of a pipeline can reach.
func CheckStageResources(
	c *caps.Caps, name diag.Name, sets []*Shape, stage vk.ShaderStageFlags, colorAttachments int,
) *diag.Error {
	ordinary, all := countDescriptors(sets, resource.Images|resource.TexelBuffers|resource.Buffers, stage)
	if stage == vk.ShaderStageFragment {
		ordinary += uint64(colorAttachments)
		all += uint64(colorAttachments)
	}
	asked, allowed, limit := ordinary, c.Limits.MaxPerStageResources, "maxPerStageResources"
	if asked <= uint64(allowed) && slices.ContainsFunc(sets, (*Shape).UpdateAfterBind) {
		asked, allowed = all, c.Indexing.MaxPerStageUpdateAfterBindResources
		limit = "maxPerStageUpdateAfterBindResources"
	}
	if asked <= uint64(allowed) {
		return nil
	}
	rule := "VUID-VkGraphicsPipelineCreateInfo-layout-01688"
	if stage == vk.ShaderStageCompute {
		rule = "VUID-VkComputePipelineCreateInfo-layout-01687"
	}
	return name.Errorf("%v sees %d resources, and %s allows %d", stage, asked, limit, allowed).
		Remedy("use fewer").
		Rule(rule)
}
