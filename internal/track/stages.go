package track

import (
	"iter"
	"math/bits"

	"github.com/scoria-vk/scoria/vk"
)

// stage is one of the parts of the GPU's work that barriers tell apart.
type stage uint8

const (
	indirect stage = iota
	vertexInput
	preRasterization // vertex, tessellation, geometry, task and mesh shaders
	fragmentShader
	depthTests
	colorOutput
	computeShader
	transfer

	stageCount
)

// scope is one side of a barrier.
type scope struct {
	stages vk.PipelineStageFlags2
	access vk.AccessFlags2
}

func (s scope) with(other scope) scope {
	return scope{s.stages | other.stages, s.access | other.access}
}

const shaderReads = vk.Access2ShaderRead | vk.Access2UniformRead

// inVulkan has each stage's flags, and all that it can read and write.
var inVulkan = [stageCount]struct {
	stages        vk.PipelineStageFlags2
	reads, writes vk.AccessFlags2
}{
	indirect:         {vk.PipelineStage2DrawIndirect, vk.Access2IndirectCommandRead, 0},
	vertexInput:      {vk.PipelineStage2VertexInput, vk.Access2VertexAttributeRead | vk.Access2IndexRead, 0},
	preRasterization: {vk.PipelineStage2PreRasterizationShaders, shaderReads, vk.Access2ShaderWrite},
	fragmentShader:   {vk.PipelineStage2FragmentShader, shaderReads | vk.Access2InputAttachmentRead, vk.Access2ShaderWrite},
	depthTests: {
		vk.PipelineStage2EarlyFragmentTests | vk.PipelineStage2LateFragmentTests,
		vk.Access2DepthStencilAttachmentRead, vk.Access2DepthStencilAttachmentWrite,
	},
	colorOutput:   {vk.PipelineStage2ColorAttachmentOutput, vk.Access2ColorAttachmentRead, vk.Access2ColorAttachmentWrite},
	computeShader: {vk.PipelineStage2ComputeShader, shaderReads, vk.Access2ShaderWrite},
	transfer:      {vk.PipelineStage2AllTransfer, vk.Access2TransferRead, vk.Access2TransferWrite},
}

func (s stage) execution() scope { return scope{stages: inVulkan[s].stages} }

func (s stage) writes() scope { return scope{inVulkan[s].stages, inVulkan[s].writes} }

func (s stage) accesses() scope {
	return scope{inVulkan[s].stages, inVulkan[s].reads | inVulkan[s].writes}
}

// stages is a set.
type stages uint8

func (s stage) set() stages { return 1 << s }

func (set stages) has(s stage) bool { return set&s.set() != 0 }

func (set stages) all() iter.Seq[stage] {
	return func(yield func(stage) bool) {
		for rest := set; rest != 0 && yield(stage(bits.TrailingZeros8(uint8(rest)))%stageCount); {
			rest &= rest - 1
		}
	}
}

// scope returns the sum of one side for each stage.
func (set stages) scope(side func(stage) scope) (sum scope) {
	for s := range set.all() {
		sum = sum.with(side(s))
	}
	return sum
}

func shaderStages(flags vk.ShaderStageFlags) (set stages) {
	if flags&^(vk.ShaderStageFragment|vk.ShaderStageCompute) != 0 {
		set |= preRasterization.set()
	}
	if flags&vk.ShaderStageFragment != 0 {
		set |= fragmentShader.set()
	}
	if flags&vk.ShaderStageCompute != 0 {
		set |= computeShader.set()
	}
	return set
}
