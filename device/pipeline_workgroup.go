package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

func (d *Device) checkWorkgroup(name diag.Name, s *stage) *Error {
	c := &d.state
	limit, rule := "maxComputeWorkGroup", "VUID-RuntimeSpirv-x-06432"
	most, mostInAll := c.Limits.MaxComputeWorkGroupSize, c.Limits.MaxComputeWorkGroupInvocations
	switch s.kind {
	case vk.ShaderStageTaskEXT:
		limit, rule = "maxTaskWorkGroup", "VUID-RuntimeSpirv-TaskEXT-07294"
		most, mostInAll = c.Mesh.MaxTaskWorkGroupSize, c.Mesh.MaxTaskWorkGroupInvocations
	case vk.ShaderStageMeshEXT:
		limit, rule = "maxMeshWorkGroup", "VUID-RuntimeSpirv-MeshEXT-07298"
		most, mostInAll = c.Mesh.MaxMeshWorkGroupSize, c.Mesh.MaxMeshWorkGroupInvocations
	}
	if size := s.entry.WorkgroupSize; !fitsGrid(size, most, mostInAll) {
		return name.Errorf("its workgroups are %v, %sSize allows %v, and %sInvocations %d", size, limit, most, limit, mostInAll).
			Remedy("make them smaller").Rule(rule)
	}
	return nil
}

// fitsGrid reports that three sizes are within their limits, and their product within its.
func fitsGrid(size, most [3]uint32, mostInAll uint32) bool {
	product := float64(size[0]) * float64(size[1]) * float64(size[2])
	return size[0] <= most[0] && size[1] <= most[1] && size[2] <= most[2] && product <= float64(mostInAll)
}
