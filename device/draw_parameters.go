package device

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
)

// drawChecks says what the arguments of a pipeline's draws must be checked for.
//
// Slang works out SV_VertexID as VertexIndex less BaseVertex, and SV_InstanceID likewise. On a device without
// shaderDrawParameters the shader gets zeros for those, and a draw is refused unless that is what they are.
type drawChecks struct {
	plain, indexed bool // whether Draw, and DrawIndexed, have anything to check
	read, zeroed   spirv.DrawParameters
}

// planDraws comes when the shaders and the vertex buffers are known.
func (p *Pipeline) planDraws() {
	bases := p.draws.zeroed&(spirv.BaseVertex|spirv.BaseInstance) != 0
	p.draws.indexed = bases || p.boundsInstances
	p.draws.plain = p.draws.indexed || len(p.vertex) > 0
}

func (n *needs) adaptDrawParameters(draws *drawChecks) {
	read := n.code.DrawParametersRead(n.index.Reached(n.start))
	draws.read |= read
	declared, _ := n.code.Declared()
	if !slices.Contains(declared, spirv.CapabilityDrawParameters) ||
		n.caps.Allows(spirv.FindCapability(spirv.CapabilityDrawParameters)) {
		return
	}
	if n.index.ZeroDrawParameters() {
		draws.zeroed |= read
		n.reindex()
	}
}

const (
	readsBaseVertex   = "BaseVertex, as Slang does for SV_VertexID"
	readsBaseInstance = "BaseInstance, as Slang does for SV_InstanceID"
)

// checkBases refuses a draw whose first vertex or instance the shader would get wrong.
func (r *Recorder) checkBases(vertexArgument string, firstVertex int64, firstInstance uint32) error {
	const problem = "a draw's %s is %d, and %s reads %s, which is always 0 without the feature shaderDrawParameters"
	switch p := r.pipeline; {
	case p.draws.zeroed&spirv.BaseVertex != 0 && firstVertex != 0:
		return r.name.Errorf(problem, vertexArgument, firstVertex, p.object.Name, readsBaseVertex).
			Remedy("pass 0, and bind the vertex buffers at an offset; or use SV_VulkanVertexID")
	case p.draws.zeroed&spirv.BaseInstance != 0 && firstInstance != 0:
		return r.name.Errorf(problem, "firstInstance", firstInstance, p.object.Name, readsBaseInstance).
			Remedy("pass 0, and bind the vertex buffers at an offset; or use SV_VulkanInstanceID")
	}
	return nil
}

// checkIndirectParameters refuses up to count indirect draws, if a zero in the shader might not be their true value.
func (r *Recorder) checkIndirectParameters(command *diag.Command, count uint32) error {
	var reads, instead string
	switch zeroed := r.pipeline.draws.zeroed; {
	case zeroed&spirv.BaseVertex != 0:
		reads, instead = readsBaseVertex, "use SV_VulkanVertexID"
	case zeroed&spirv.BaseInstance != 0 && r.dev.state.Features["drawIndirectFirstInstance"]:
		// Without that feature, firstInstance must be 0.
		reads, instead = readsBaseInstance, "use SV_VulkanInstanceID"
	case zeroed&spirv.DrawIndex != 0 && count > 1:
		reads, instead = "DrawIndex", "make one draw at a time, and push its number"
	default:
		return nil
	}
	return r.name.Errorf("%s reads %s, and %s can give it that only with the feature shaderDrawParameters",
		r.pipeline.object.Name, reads, command.Name).
		Remedy("draw directly, or %s", instead)
}

// checkSplit refuses draws that take several commands, if the shader would see its count start again.
func (r *Recorder) checkSplit(command *diag.Command, count uint32) error {
	if r.pipeline.draws.read&spirv.DrawIndex == 0 {
		return nil
	}
	return r.name.Errorf("%s reads DrawIndex, and %s has %d draws, of which the device can number %d",
		r.pipeline.object.Name, command.Name, count, r.dev.maxIndirectDraws).
		Remedy("enable multiDrawIndirect; or make fewer at a time, and push the number of the first")
}
