package ordering

import "github.com/scoria-vk/scoria/vk"

type stages = vk.PipelineStageFlags2

// pipelines has the stages in their logical order. A transfer stage has none before or after it.
var pipelines = [][]stages{
	{
		vk.PipelineStage2DrawIndirect, vk.PipelineStage2IndexInput, vk.PipelineStage2VertexAttributeInput,
		vk.PipelineStage2VertexShader, vk.PipelineStage2EarlyFragmentTests, vk.PipelineStage2FragmentShader,
		vk.PipelineStage2LateFragmentTests, vk.PipelineStage2ColorAttachmentOutput,
	},
	{vk.PipelineStage2DrawIndirect, vk.PipelineStage2ComputeShader},
}

// Sets of single stages.
const (
	inputStages = vk.PipelineStage2IndexInput | vk.PipelineStage2VertexAttributeInput
	// VertexStages come before rasterization.
	VertexStages = vk.PipelineStage2DrawIndirect | inputStages | vk.PipelineStage2VertexShader
	// DepthStages are all that a pass without colour attachments needs.
	DepthStages = VertexStages | vk.PipelineStage2EarlyFragmentTests | vk.PipelineStage2FragmentShader |
		vk.PipelineStage2LateFragmentTests
	graphicsStages = DepthStages | vk.PipelineStage2ColorAttachmentOutput
	copyStages     = vk.PipelineStage2Copy | vk.PipelineStage2Blit | vk.PipelineStage2Clear
	queueStages    = graphicsStages | copyStages | vk.PipelineStage2ComputeShader
)

const (
	shaderReads = vk.Access2ShaderSampledRead | vk.Access2ShaderStorageRead
	writeTypes  = vk.Access2ShaderStorageWrite | vk.Access2TransferWrite | vk.Access2ColorAttachmentWrite |
		vk.Access2DepthStencilAttachmentWrite
)

var stageGroups = [][2]stages{
	{vk.PipelineStage2AllCommands, queueStages},
	{vk.PipelineStage2AllGraphics, graphicsStages},
	{vk.PipelineStage2AllTransfer, copyStages},
	{vk.PipelineStage2VertexInput, inputStages},
	{vk.PipelineStage2PreRasterizationShaders, vk.PipelineStage2VertexShader},
}

var accessGroups = [][2]vk.AccessFlags2{
	{vk.Access2ShaderRead, shaderReads},
	{vk.Access2ShaderWrite, vk.Access2ShaderStorageWrite},
	{vk.Access2MemoryWrite, writeTypes},
	{vk.Access2MemoryRead, ^vk.AccessFlags2(writeTypes)},
}

// expand adds the members of each group that a mask names.
func expand[T ~uint64](mask T, groups [][2]T) T {
	all := mask
	for _, group := range groups {
		if mask&group[0] != 0 {
			all |= group[1]
		}
	}
	return all
}

// inAccessScope applies the rule that an access scope has only the stages named, and none earlier or later.
func inAccessScope(a *Access, mask stages, types vk.AccessFlags2) bool {
	return expand(mask, stageGroups)&a.Stage != 0 && expand(types, accessGroups)&a.Type != 0
}

// firstScope returns the stages that a source mask waits for.
func firstScope(mask stages) stages {
	if mask&vk.PipelineStage2BottomOfPipe != 0 {
		return queueStages
	}
	named := expand(mask, stageGroups)
	scope := named
	for _, pipeline := range pipelines {
		var earlier stages
		for _, stage := range pipeline {
			earlier |= stage
			if named&stage != 0 {
				scope |= earlier
			}
		}
	}
	return scope & queueStages
}

// SecondScope returns the stages that a destination mask holds back.
func SecondScope(mask stages) stages {
	if mask&vk.PipelineStage2TopOfPipe != 0 {
		return queueStages
	}
	named := expand(mask, stageGroups)
	scope := named
	for _, pipeline := range pipelines {
		reached := false
		for _, stage := range pipeline {
			reached = reached || named&stage != 0
			if reached {
				scope |= stage
			}
		}
	}
	return scope & queueStages
}

// WaitsFor reports whether the dependency's first synchronization scope has any of the stages.
func (d *Dependency) WaitsFor(some stages) bool { return firstScope(d.SrcStages)&some != 0 }

// Chain returns the stages that are held back after a command, given those before it.
// The barriers of one call form no chain with each other.
func (c *Command) Chain(held stages) stages {
	after := held
	for i := range c.Dependencies {
		d := &c.Dependencies[i]
		if d.WaitsFor(held) {
			after |= SecondScope(d.DstStages)
		}
	}
	return after
}
