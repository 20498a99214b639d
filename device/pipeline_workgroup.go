package device

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// checkWorkgroup checks the sizes that a shader declares, as its specialization constants leave them.
func (d *Device) checkWorkgroup(name diag.Name, s *stage) *Error {
	const validRule = "VUID-VkPipelineShaderStageCreateInfo-pSpecializationInfo-06849"
	if s.index.EmptyArray() != nil {
		return name.Errorf("%v has an array whose length is below 1", s).
			Remedy("give the specialization constant of its length a higher value").
			Rule(validRule)
	}
	c := &d.state
	var most grid
	var limit string
	var rules []string
	switch s.kind {
	case vk.ShaderStageCompute:
		limit = "maxComputeWorkGroup"
		most = grid{c.Limits.MaxComputeWorkGroupSize, c.Limits.MaxComputeWorkGroupInvocations}
		rules = []string{"VUID-RuntimeSpirv-x-06429", "VUID-RuntimeSpirv-y-06430",
			"VUID-RuntimeSpirv-z-06431", "VUID-RuntimeSpirv-x-06432"}
	case vk.ShaderStageTaskEXT:
		limit, most = "maxTaskWorkGroup", grid{c.Mesh.MaxTaskWorkGroupSize, c.Mesh.MaxTaskWorkGroupInvocations}
		rules = []string{"VUID-RuntimeSpirv-TaskEXT-07291", "VUID-RuntimeSpirv-TaskEXT-07292",
			"VUID-RuntimeSpirv-TaskEXT-07293", "VUID-RuntimeSpirv-TaskEXT-07294"}
	case vk.ShaderStageMeshEXT:
		limit, most = "maxMeshWorkGroup", grid{c.Mesh.MaxMeshWorkGroupSize, c.Mesh.MaxMeshWorkGroupInvocations}
		rules = []string{"VUID-RuntimeSpirv-MeshEXT-07295", "VUID-RuntimeSpirv-MeshEXT-07296",
			"VUID-RuntimeSpirv-MeshEXT-07297", "VUID-RuntimeSpirv-MeshEXT-07298"}
	default:
		return nil
	}
	switch size := s.entry.WorkgroupSize; {
	case slices.Contains(size[:], 0):
		return name.Errorf("its workgroups are %v", size).Remedy("make each size at least 1").Rule(validRule)
	case !most.holds(size):
		return name.Errorf("its workgroups are %v, %sSize allows %v, and %sInvocations %d",
			size, limit, most.each, limit, most.inAll).
			Remedy("make them smaller").
			Rule(most.broken(size, rules...))
	}
	return d.checkSharedMemory(name, s)
}

func (d *Device) checkSharedMemory(name diag.Name, s *stage) *Error {
	const shared, both = "shared memory", "payload and shared memory"
	f, mesh := s.index.Footprint(s.start), &d.state.Mesh
	switch s.kind {
	case vk.ShaderStageTaskEXT:
		return checkMemory(name, s,
			memoryLimit{"payload", f.Payload, "maxTaskPayloadSize", mesh.MaxTaskPayloadSize,
				"VUID-RuntimeSpirv-maxTaskPayloadSize-08758"},
			memoryLimit{shared, f.Shared, "maxTaskSharedMemorySize", mesh.MaxTaskSharedMemorySize,
				"VUID-RuntimeSpirv-maxTaskSharedMemorySize-08759"},
			memoryLimit{both, f.Payload + f.Shared,
				"maxTaskPayloadAndSharedMemorySize", mesh.MaxTaskPayloadAndSharedMemorySize,
				"VUID-RuntimeSpirv-maxTaskPayloadAndSharedMemorySize-08760"})
	case vk.ShaderStageMeshEXT:
		return checkMemory(name, s,
			memoryLimit{shared, f.Shared, "maxMeshSharedMemorySize", mesh.MaxMeshSharedMemorySize,
				"VUID-RuntimeSpirv-maxMeshSharedMemorySize-08754"},
			memoryLimit{both, f.Payload + f.Shared,
				"maxMeshPayloadAndSharedMemorySize", mesh.MaxMeshPayloadAndSharedMemorySize,
				"VUID-RuntimeSpirv-maxMeshPayloadAndSharedMemorySize-08755"})
	}
	return checkMemory(name, s,
		memoryLimit{shared, f.Shared, "maxComputeSharedMemorySize", d.state.Limits.MaxComputeSharedMemorySize,
			"VUID-RuntimeSpirv-Workgroup-06530"})
}

// memoryLimit is some bytes that a shader takes, and their limit.
type memoryLimit struct {
	what  string
	bytes uint64
	name  string
	most  uint32
	rule  string
}

func checkMemory(name diag.Name, s *stage, limits ...memoryLimit) *Error {
	for _, l := range limits {
		if l.bytes > uint64(l.most) {
			return name.Errorf("%v has %d bytes of %s, and %s allows %d", s, l.bytes, l.what, l.name, l.most).
				Remedy("make its arrays smaller").
				Rule(l.rule)
		}
	}
	return nil
}

// grid bounds three sizes, and their product.
type grid struct {
	each  [3]uint32
	inAll uint32
}

func (g grid) holds(size [3]uint32) bool {
	product := float64(size[0]) * float64(size[1]) * float64(size[2])
	return size[0] <= g.each[0] && size[1] <= g.each[1] && size[2] <= g.each[2] && product <= float64(g.inAll)
}

// broken picks, for a size that it does not hold, among the rules of x, y, z and their product.
func (g grid) broken(size [3]uint32, rules ...string) string {
	for i, most := range g.each {
		if size[i] > most {
			return rules[i]
		}
	}
	return rules[len(rules)-1]
}
