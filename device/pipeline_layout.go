package device

import (
	"cmp"
	"fmt"
	"slices"
	"unique"

	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// SetLayout is a *bindgroup.Layout, or a type that embeds one.
type SetLayout = interface {
	Handle() vk.DescriptorSetLayout
}

// Group is a *bindgroup.Group or a *bindgroup.Table, or a type that embeds one.
type Group = interface {
	Handle() vk.DescriptorSet
}

// PipelineLayout lists what a pipeline's shaders can reach. It may hold more than they use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkPipelineLayoutCreateInfo.html
type PipelineLayout struct {
	Sets          []SetLayout // by set number; nil skips one
	PushConstants []vk.PushConstantRange
}

// pipelineLayout is a PipelineLayout that has been checked.
type pipelineLayout struct {
	handle  vk.PipelineLayout
	gap     vk.DescriptorSetLayout // stands for the sets that are skipped
	sets    []descriptor.Need      // by number; with no Layout where one is skipped
	used    []descriptor.Need      // those of them that the shaders use
	pairs   []descriptor.Pair      // of separate textures and samplers
	pushes  []pushSegment
	key     descriptor.Key // equal where bound sets carry over between pipelines
	pushKey descriptor.Key // equal where push constants do
}

// pushSegment is a run of push-constant bytes that the same stages see.
type pushSegment struct {
	from, to uint32
	stages   vk.ShaderStageFlags
}

func (d *Device) checkLayout(name diag.Name, l PipelineLayout) (pipelineLayout, *Error) {
	c := &d.state
	out := pipelineLayout{sets: make([]descriptor.Need, len(l.Sets))}
	if len(l.Sets) > int(c.Limits.MaxBoundDescriptorSets) {
		return out, name.Errorf("it has %d sets, and maxBoundDescriptorSets allows %d",
			len(l.Sets), c.Limits.MaxBoundDescriptorSets).
			Remedy("put their bindings in fewer layouts").Rule("VUID-VkPipelineLayoutCreateInfo-setLayoutCount-00286")
	}
	pushKey := fmt.Sprint(l.PushConstants)
	key, anyPush := pushKey, false
	for i, set := range l.Sets {
		key += "|"
		if set == nil {
			continue
		}
		layout := bridge.LayoutOf(set)
		if layout == nil {
			return out, name.Errorf("set %d is a nil or foreign %T", i, set).
				Remedy("pass a layout from bindgroup.NewLayout")
		}
		if err := layout.Usable(c, name); err != nil {
			return out, err
		}
		if layout.Push && anyPush {
			return out, name.Errorf("it has two push layouts").
				Remedy("use at most one").
				Rule("VUID-VkPipelineLayoutCreateInfo-pSetLayouts-00293")
		}
		out.sets[i] = descriptor.NewNeed(layout, uint32(i))
		key += layout.Key.Value()
		anyPush = anyPush || layout.Push
	}
	if err := checkPushRanges(name, l.PushConstants, c.Limits.MaxPushConstantsSize); err != nil {
		return out, err
	}
	out.key, out.pushKey, out.pushes = unique.Make(key), unique.Make(pushKey), splitPushRanges(l.PushConstants)
	return out, out.checkShapes(func(shapes []*descriptor.Shape) *Error {
		return descriptor.CheckLimits(&c.Caps, name, shapes)
	})
}

// checkShapes applies a limit to the sets as the user defined them, and then as the driver has them.
func (l *pipelineLayout) checkShapes(check func([]*descriptor.Shape) *Error) *Error {
	var given, actual []*descriptor.Shape
	for _, set := range l.sets {
		if set.Layout != nil {
			given, actual = append(given, &set.Layout.Shape), append(actual, &set.Layout.Driver)
		}
	}
	return cmp.Or(check(given), descriptor.BlameHidden(check(actual)))
}

func checkPushRanges(name diag.Name, ranges []vk.PushConstantRange, limit uint32) *Error {
	var seen vk.ShaderStageFlags
	for _, r := range ranges {
		switch {
		case r.StageFlags == 0:
			return name.Errorf("the push constants at offset %d have no stages", r.Offset).
				Remedy("set StageFlags").
				Rule("VUID-VkPushConstantRange-stageFlags-requiredbitmask")
		case r.StageFlags&seen != 0:
			return name.Errorf("%v is in two push-constant ranges", r.StageFlags&seen).
				Remedy("give each stage one range").Rule("VUID-VkPipelineLayoutCreateInfo-pPushConstantRanges-00292")
		case r.Offset%4 != 0:
			return name.Errorf("push constants start at offset %d", r.Offset).
				Remedy("use a multiple of 4").
				Rule("VUID-VkPushConstantRange-offset-00295")
		case r.Size == 0:
			return name.Errorf("the push constants at offset %d have no size", r.Offset).
				Remedy("set Size").
				Rule("VUID-VkPushConstantRange-size-00296")
		case r.Size%4 != 0:
			return name.Errorf("push constants have %d bytes", r.Size).
				Remedy("use a multiple of 4").
				Rule("VUID-VkPushConstantRange-size-00297")
		case uint64(r.Offset)+uint64(r.Size) > uint64(limit):
			return name.Errorf("push constants end at byte %d, and maxPushConstantsSize allows %d",
				uint64(r.Offset)+uint64(r.Size), limit).
				Remedy("move some to a uniform buffer").Rule("VUID-VkPushConstantRange-size-00298")
		}
		seen |= r.StageFlags
	}
	return nil
}

// splitPushRanges cuts overlapping ranges apart: a push must name exactly the stages that see its bytes.
func splitPushRanges(ranges []vk.PushConstantRange) (segments []pushSegment) {
	var cuts []uint32
	for _, r := range ranges {
		cuts = append(cuts, r.Offset, r.Offset+r.Size)
	}
	slices.Sort(cuts)
	cuts = slices.Compact(cuts)
	for i := 1; i < len(cuts); i++ {
		segment := pushSegment{from: cuts[i-1], to: cuts[i]}
		for _, r := range ranges {
			if r.Offset <= segment.from && segment.to <= r.Offset+r.Size {
				segment.stages |= r.StageFlags
			}
		}
		if segment.stages != 0 {
			segments = append(segments, segment)
		}
	}
	return segments
}

func (l *pipelineLayout) create(dev vk.Device, ranges []vk.PushConstantRange) (err error) {
	info := vk.PipelineLayoutCreateInfo{PushConstantRanges: ranges}
	for _, set := range l.sets {
		if set.Layout != nil {
			info.SetLayouts = append(info.SetLayouts, set.Layout.Handle)
			continue
		}
		if l.gap == 0 {
			if l.gap, err = dev.CreateDescriptorSetLayout(&vk.DescriptorSetLayoutCreateInfo{}); err != nil {
				return err
			}
		}
		info.SetLayouts = append(info.SetLayouts, l.gap)
	}
	l.handle, err = dev.CreatePipelineLayout(&info)
	return err
}
