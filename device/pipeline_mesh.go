package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

const opSetMeshOutputsEXT = 5295

func (g *graphics) checkMesh() *Error {
	mesh, limits := g.stageOf(vk.ShaderStageMeshEXT), &g.dev.state.Mesh
	switch vertices, primitives := mesh.modes[spirv.ModeOutputVertices], mesh.modes[spirv.ModeOutputPrimitivesEXT]; {
	case len(g.VertexBuffers) > 0 || g.Topology != TriangleList || g.PrimitiveRestart || g.PatchControlPoints != 0:
		return g.name.Errorf("it has a mesh shader, which takes no vertices").
			Remedy("leave out VertexBuffers, Topology, PrimitiveRestart and PatchControlPoints")
	case vertices > limits.MaxMeshOutputVertices:
		return g.name.Errorf("the mesh shader makes up to %d vertices", vertices).
			Remedy("declare at most %d", limits.MaxMeshOutputVertices).
			Rule("VUID-RuntimeSpirv-MeshEXT-07115")
	case primitives > limits.MaxMeshOutputPrimitives:
		return g.name.Errorf("the mesh shader makes up to %d primitives", primitives).
			Remedy("declare at most %d", limits.MaxMeshOutputPrimitives).
			Rule("VUID-RuntimeSpirv-MeshEXT-07116")
	}
	g.pipeline.firstMeshStage = g.stages[0].kind
	return cmp.Or(g.checkMeshCounts(mesh), g.checkTaskCounts())
}

// constantOperands returns the first three operands of each instruction of a kind, with zero for what is computed.
func (s *stage) constantOperands(op uint32) (all [][3]uint32) {
	for _, function := range s.index.Reached(s.start) {
		for _, in := range function {
			if in.Op() != op {
				continue
			}
			var operands [3]uint32
			for i := range operands {
				if value := s.index.Value(in.Word(1 + i)); value != nil {
					operands[i] = uint32(value.Bits)
				}
			}
			all = append(all, operands)
		}
	}
	return all
}

func (g *graphics) checkMeshCounts(mesh *stage) *Error {
	vertices, primitives := mesh.modes[spirv.ModeOutputVertices], mesh.modes[spirv.ModeOutputPrimitivesEXT]
	for _, counts := range mesh.constantOperands(opSetMeshOutputsEXT) {
		switch {
		case counts[0] > vertices:
			return g.name.Errorf("%v makes %d vertices, and declares at most %d", mesh, counts[0], vertices).
				Remedy("raise max_vertices").
				Rule("VUID-RuntimeSpirv-MeshEXT-07332")
		case counts[1] > primitives:
			return g.name.Errorf("%v makes %d primitives, and declares at most %d", mesh, counts[1], primitives).
				Remedy("raise max_primitives").
				Rule("VUID-RuntimeSpirv-MeshEXT-07333")
		}
	}
	return nil
}

func (g *graphics) checkTaskCounts() *Error {
	task, limits := g.stageOf(vk.ShaderStageTaskEXT), &g.dev.state.Mesh
	if task == nil {
		return nil
	}
	most := grid{limits.MaxMeshWorkGroupCount, limits.MaxMeshWorkGroupTotalCount}
	for _, counts := range task.constantOperands(spirv.OpEmitMeshTasksEXT) {
		if !most.holds(counts) {
			return g.name.Errorf("%v starts %v mesh workgroups, and the device allows %v, and %d in all",
				task, counts, most.each, most.inAll).
				Remedy("start fewer from each task").
				Rule(most.broken(counts, "VUID-RuntimeSpirv-TaskEXT-07299", "VUID-RuntimeSpirv-TaskEXT-07300",
					"VUID-RuntimeSpirv-TaskEXT-07301", "VUID-RuntimeSpirv-TaskEXT-07302"))
		}
	}
	return nil
}

// checkMeshMemory follows whatever adds to the outputs.
func (g *graphics) checkMeshMemory() *Error {
	mesh, limits := g.stageOf(vk.ShaderStageMeshEXT), &g.dev.state.Mesh
	if mesh == nil {
		return nil
	}
	var given uint64
	if task := g.stageOf(vk.ShaderStageTaskEXT); task != nil {
		given = task.index.Footprint(task.start).Payload
	}
	payload := mesh.index.Footprint(mesh.start).Payload
	// The rule is on what runs, and a shader may read its payload only where it has a task shader.
	if payload > given && mesh.index.AlwaysUsesPayload(mesh.start) {
		return g.name.Errorf("%v reads a payload of %d bytes, and gets one of %d", mesh, payload, given).
			Remedy("set Task to a shader that declares the same payload").
			Rule("VUID-RuntimeSpirv-MeshEXT-12380")
	}
	vertices, primitives := mesh.modes[spirv.ModeOutputVertices], mesh.modes[spirv.ModeOutputPrimitivesEXT]
	output := meshOutputBytes(mesh, false, vertices, limits.MeshOutputPerVertexGranularity) +
		meshOutputBytes(mesh, true, primitives, limits.MeshOutputPerPrimitiveGranularity)
	return checkMemory(g.name, mesh,
		memoryLimit{"outputs", output, "maxMeshOutputMemorySize", limits.MaxMeshOutputMemorySize,
			"VUID-RuntimeSpirv-maxMeshOutputMemorySize-08756"},
		memoryLimit{"payload and outputs", payload + output,
			"maxMeshPayloadAndOutputMemorySize", limits.MaxMeshPayloadAndOutputMemorySize,
			"VUID-RuntimeSpirv-maxMeshPayloadAndOutputMemorySize-08757"})
}

// meshOutputBytes measures the outputs of all vertices, or of all primitives.
//
// https://docs.vulkan.org/spec/latest/chapters/VK_NV_mesh_shader/mesh.html#mesh-output
func meshOutputBytes(mesh *stage, perPrimitive bool, count, granularity uint32) uint64 {
	var locations []uint64
	var builtIns uint64
	for _, v := range mesh.io.Outputs {
		for _, slot := range v.Slots {
			if v.Used && slot.PerPrimitive == perPrimitive {
				locations = append(locations, slot.Location)
			}
		}
		for _, b := range v.BuiltIns {
			isIndices := b.Kind >= spirv.BuiltInPrimitivePointIndicesEXT &&
				b.Kind <= spirv.BuiltInPrimitiveTriangleIndicesEXT
			if b.Written && b.PerPrimitive == perPrimitive && !isIndices {
				builtIns += b.Components
			}
		}
	}
	slices.Sort(locations)
	scalars, step := 4*uint64(len(slices.Compact(locations)))+builtIns, uint64(max(granularity, 1))
	return 4 * scalars * ((uint64(count) + step - 1) / step * step)
}
