package vkproof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// accelerate builds a structure of one geometry.
func (g *gpu) accelerate(info vk.AccelerationStructureBuildGeometryInfoKHR, primitives uint32) vk.AccelerationStructureKHR {
	var sizes vk.AccelerationStructureBuildSizesInfoKHR
	g.GetAccelerationStructureBuildSizesKHR(vk.AccelerationStructureBuildTypeDeviceKHR, &info, []uint32{primitives}, &sizes)
	store := g.buffer(vk.BufferUsageAccelerationStructureStorageKHR|vk.BufferUsageShaderDeviceAddress, make([]byte, sizes.AccelerationStructureSize))
	info.DstAccelerationStructure = keep(g.t, g.DestroyAccelerationStructureKHR)(g.CreateAccelerationStructureKHR(&vk.AccelerationStructureCreateInfoKHR{
		Buffer: store.handle, Size: sizes.AccelerationStructureSize, Type: info.Type,
	}))
	const alignment = 256 // the most that a device may ask for
	scratch := g.buffer(vk.BufferUsageStorageBuffer|vk.BufferUsageShaderDeviceAddress, make([]byte, sizes.BuildScratchSize+alignment))
	info.ScratchData = vk.DeviceOrHostAddressKHRDeviceAddress((scratch.address + alignment - 1) &^ (alignment - 1))
	g.run(func(c vk.CommandBuffer) {
		c.CmdBuildAccelerationStructuresKHR([]vk.AccelerationStructureBuildGeometryInfoKHR{info},
			[][]vk.AccelerationStructureBuildRangeInfoKHR{{{PrimitiveCount: primitives}}})
	})
	return info.DstAccelerationStructure
}

func TestRayQuery(t *testing.T) {
	n := needs{
		extensions: []string{vk.KHRAccelerationStructureExtensionName, vk.KHRDeferredHostOperationsExtensionName, vk.KHRRayQueryExtensionName},
		features: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceAccelerationStructureFeaturesKHR{AccelerationStructure: true},
			&vk.PhysicalDeviceRayQueryFeaturesKHR{RayQuery: true},
			&vk.PhysicalDeviceVulkan12Features{BufferDeviceAddress: true},
		},
	}
	each(t, n, func(t *testing.T, g *gpu) {
		input := func(data []byte) vk.DeviceOrHostAddressConstKHR {
			const usage = vk.BufferUsageAccelerationStructureBuildInputReadOnlyKHR | vk.BufferUsageShaderDeviceAddress
			return vk.DeviceOrHostAddressConstKHRDeviceAddress(g.buffer(usage, data).address)
		}
		triangle := g.accelerate(vk.AccelerationStructureBuildGeometryInfoKHR{
			Type: vk.AccelerationStructureTypeBottomLevelKHR,
			Geometries: []vk.AccelerationStructureGeometryKHR{{
				GeometryType: vk.GeometryTypeTrianglesKHR,
				Geometry: vk.AccelerationStructureGeometryDataKHRTriangles(vk.AccelerationStructureGeometryTrianglesDataKHR{
					VertexFormat: vk.FormatR32G32B32Sfloat, VertexStride: 12, MaxVertex: 2, IndexType: vk.IndexTypeNoneKHR,
					VertexData: input(bytesOf[float32](-1, -1, 0, 1, -1, 0, 0, 1, 0)),
				}),
			}},
		}, 1)
		address := g.GetAccelerationStructureDeviceAddressKHR(&vk.AccelerationStructureDeviceAddressInfoKHR{AccelerationStructure: triangle})
		place := func(x, z float32, index, mask uint32) (instance vk.AccelerationStructureInstanceKHR) {
			instance.Transform.Matrix = [3][4]float32{{1, 0, 0, x}, {0, 1, 0, 0}, {0, 0, 1, z}}
			instance.AccelerationStructureReference = uint64(address)
			instance.SetInstanceCustomIndex(index)
			instance.SetMask(mask)
			return instance
		}
		// The second ray meets an instance that its mask hides, and the last meets none.
		instances := bytesOf(place(0, 5, 0xabcdef, 0xff), place(10, 6, 2, 0xfe), place(20, 7, 3, 0x01))
		scene := g.accelerate(vk.AccelerationStructureBuildGeometryInfoKHR{
			Type: vk.AccelerationStructureTypeTopLevelKHR,
			GeometriesByPointer: []*vk.AccelerationStructureGeometryKHR{{
				GeometryType: vk.GeometryTypeInstancesKHR,
				Geometry:     vk.AccelerationStructureGeometryDataKHRInstances(vk.AccelerationStructureGeometryInstancesDataKHR{Data: input(instances)}),
			}},
		}, 3)

		const typ = vk.DescriptorTypeAccelerationStructureKHR
		k := g.kernel(typ, 1, 0)
		set, hits := k.set(typ, 1), g.words(9, 9, 9, 9, 9, 9, 9, 9)
		g.UpdateDescriptorSets([]vk.WriteDescriptorSet{write(set, 1, storage, hits), {
			Next:   []vk.WriteDescriptorSetNext{&vk.WriteDescriptorSetAccelerationStructureKHR{AccelerationStructures: []vk.AccelerationStructureKHR{scene}}},
			DstSet: set, DescriptorCount: 1, DescriptorType: typ,
		}}, nil)
		g.run(k.dispatch(k.pipeline("rays.comp"), set))
		assert.Equal(testkit.Results(t), []uint32{0xabcdef, 5, 0, 0, 3, 7, 0, 0}, hits.words())
	})
}
