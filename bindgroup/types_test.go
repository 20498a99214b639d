package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// readers names the shader that reads an array of each type.
var readers = map[vk.DescriptorType]string{
	combined: "combined", sampledImage: "sampled", storageImage: "image", uniform: "uniform", storage: "storage",
	uniformTexels: "uniform_texels", storageTexels: "storage_texels",
}

func TestArraysOfEachTypeAreWrittenCopiedAndCleared(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		for kind, shader := range readers {
			r := k.reader(shader, of(binding(1, kind, 4, partial)), 0)
			k.ok(r.Write(1, 0, k.resources(kind, 10, 11, 12, 13)...))
			assert.Equal(testkit.Results(t), []uint32{13, 10, 12, 11}, r.read(3, 0, 2, 1), kind)

			k.ok(r.Clear(1, 1, 1))
			other := r.another(0)
			k.ok(other.Write(1, 0, k.resources(kind, 20, 21, 22, 23)...))
			k.ok(other.Copy(bindgroup.Copy{Binding: 1, Element: 1, From: r.Group, FromBinding: 1, Count: 3}))
			assert.Equal(testkit.Results(t), []uint32{20, 10, 12}, other.read(0, 1, 3), kind)
			assert.False(t, other.Filled(1, 2), "a copy of an empty element is empty")
			assert.EqualValues(t, 3, other.FilledCount(1))
		}
	})
}

func TestDynamicBuffers(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		const step = 256 // No device may ask for more alignment.
		words := make([]uint32, 4*step/4)
		for i := range 4 {
			words[i*step/4] = 50 + uint32(i)
		}
		buffer := k.buffer(words...)
		part := bindgroup.BufferRange(buffer, 0, 16)
		for kind, shader := range map[vk.DescriptorType]string{uniformDynamic: "uniform", storageDynamic: "storage"} {
			r := k.reader(shader, of(binding(1, kind, 4, 0)), 0)
			k.ok(r.Write(1, 0, part, part, part, bindgroup.BufferRange(buffer, step, 16)))
			k.Run(t, r.record([]uint32{0, 1, 2, 3}, 3*step, 0, step, step))
			assert.Equal(testkit.Results(t), []uint32{53, 50, 51, 52}, r.results(4))

			testkit.Refused(t, k.Try(t, r.record([]uint32{0}, 0, 0, 0)), "dynamicOffsetCount-00359")
			testkit.Refused(t, k.Try(t, r.record([]uint32{0}, 0, 0, 0, 3*step)), "element 3", "pDescriptorSets-01979")
			testkit.Refused(t, k.Try(t, r.record([]uint32{0}, 1, 0, 0, 0)), "pDynamicOffsets-0197")
		}
	})
}

func TestSamplersWrittenAndImmutable(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		// Past the right edge, one sampler reads the first texel and the other the last.
		repeat, clamp := k.sampler(vk.SamplerAddressModeRepeat), k.sampler(vk.SamplerAddressModeClampToEdge)
		pair := bindgroup.Texture(k.texture(vk.ImageUsageSampled, 7, 8))

		written := k.reader("sampler", of(binding(1, sampler, 2, 0), binding(2, sampledImage, 1, 0)), 0)
		k.ok(written.Update(
			bindgroup.Write{Binding: 1, Resources: []bindgroup.Resource{bindgroup.Sampler(repeat), bindgroup.Sampler(clamp)}},
			bindgroup.Write{Binding: 2, Resources: []bindgroup.Resource{pair}},
		))
		assert.Equal(testkit.Results(t), []uint32{7, 8}, written.read(0, 1))

		fixed := binding(1, sampler, 2, 0)
		fixed.ImmutableSamplers = []*device.Sampler{clamp, repeat}
		immutable := k.reader("sampler", of(fixed, binding(2, sampledImage, 1, 0)), 0)
		fixed = binding(1, combined, 4, partial)
		fixed.ImmutableSamplers = []*device.Sampler{clamp, clamp, clamp, clamp}
		textures := k.reader("combined", of(fixed), 0)
		clamp.Close() // The layouts keep it.

		k.ok(immutable.Write(2, 0, pair))
		assert.Equal(testkit.Results(t), []uint32{8, 7}, immutable.read(0, 1))
		k.ok(written.Copy(bindgroup.Copy{Binding: 1, From: immutable.Group, FromBinding: 1, Count: 2}))
		assert.Equal(testkit.Results(t), []uint32{8, 7}, written.read(0, 1))
		k.ok(textures.Write(1, 2, pair))
		assert.Equal(testkit.Results(t), []uint32{7}, textures.read(2))
	})
}

func TestInlineUniformBlocks(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("inline", of(binding(1, inline, 64, variable)), 16)
		testkit.Refused(t, k.Try(t, r.record([]uint32{0})), "binding 1", "empty")
		k.ok(r.WriteBytes(1, 4, device.Bytes([]uint32{5, 6})))
		assert.Equal(testkit.Results(t), []uint32{0, 5, 6, 0}, r.read(0, 1, 2, 3))
		assert.EqualValues(t, 16, r.Count(1))
		assert.EqualValues(t, 8, r.FilledCount(1))
		assert.Equal(t, []bool{false, true}, []bool{r.Filled(1, 3), r.Filled(1, 4)})

		larger := r.another(64)
		k.ok(larger.Copy(bindgroup.Copy{Binding: 1, Element: 8, From: r.Group, FromBinding: 1, FromElement: 4, Count: 8}))
		assert.Equal(testkit.Results(t), []uint32{0, 0, 5, 6}, larger.read(0, 1, 2, 3))
		testkit.Refused(t, r.WriteBytes(1, 16, make([]byte, 4)), "16 bytes", "00321")
		k.ok(larger.WriteBytes(1, 16, make([]byte, 48)))
		assert.Zero(t, k.group(r.layout, 0).Count(1))
	})
}

func TestSparseAndZeroCountBindings(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(40, uniform, 1, 0), binding(7, sampledImage, 0, 0), binding(1, storage, 4, partial)), 0)
		// Binding 40 may stay empty, since the shader does not use it.
		k.ok(r.Write(1, 3, k.resource(storage, 9)))
		assert.Equal(testkit.Results(t), []uint32{9}, r.read(3))
		assert.Equal(t, []uint32{1, 0, 0}, []uint32{r.Count(40), r.Count(7), r.Count(8)})
		assert.NotZero(t, k.group(k.layout(), 0).Handle(), "a layout with no bindings has groups too")
	})
}

func TestPushDescriptorsAreCopiedWhenBound(t *testing.T) {
	each(t, pushDescriptors, func(t *testing.T, k kit) {
		for kind, shader := range readers {
			r := k.reader(shader, pushOf(binding(1, kind, 4, partial)), 0)
			first, second := r.io, k.buffer(make([]uint32, ioWords)...)
			k.Run(t, func(rec *device.Recorder) {
				k.ok(r.Write(1, 2, k.resource(kind, 1)))
				r.record([]uint32{2})(rec)
				r.io = second
				k.ok(r.Write(0, 0, bindgroup.Buffer(second)))
				k.ok(r.Write(1, 2, k.resource(kind, 2)))
				r.record([]uint32{2})(rec)
				r.Group.Close()
			})
			assert.Equal(testkit.Results(t), []uint32{1, 2}, []uint32{testkit.Words(t, first)[0], testkit.Words(t, second)[0]}, kind)
		}
		r := k.reader("storage", pushOf(binding(1, storage, 4, 0)), 0)
		k.ok(r.Write(1, 0, k.resources(storage, 1, 2)...))
		testkit.Refused(t, k.Try(t, r.record([]uint32{0})), "set 0", "binding 1, element 2 is empty")
	})
}

func TestAccelerationStructure(t *testing.T) {
	each(t, rayTracing(false), func(t *testing.T, k kit) {
		scene := bindgroup.AccelerationStructure(k.triangleAt(7))
		r := k.reader("ray", of(binding(1, acceleration, 2, partial)), 0)
		k.ok(r.Write(1, 0, scene, scene))
		k.ok(r.Clear(1, 1, 1))
		assert.Equal(testkit.Results(t), []uint32{7}, r.read(0))
		testkit.Refused(t, r.Write(1, 0, bindgroup.AccelerationStructure(0)), "nil", "03580")
	})
}

// triangleAt builds a scene of one triangle across the Z axis.
func (k kit) triangleAt(z float32) vk.AccelerationStructureKHR {
	dev := k.Handle()
	address := func(usage vk.BufferUsageFlags, size uint64, data []byte) (*device.Buffer, vk.DeviceAddress) {
		b := testkit.Must(k.NewBuffer(device.BufferOptions{Usage: usage | vk.BufferUsageShaderDeviceAddress, Size: size + 256, Data: data}))(k.t)
		return b, dev.GetBufferDeviceAddress(&vk.BufferDeviceAddressInfo{Buffer: b.Handle()})
	}
	build := func(level vk.AccelerationStructureTypeKHR, geometry vk.AccelerationStructureGeometryKHR) vk.AccelerationStructureKHR {
		info := vk.AccelerationStructureBuildGeometryInfoKHR{Type: level, Geometries: []vk.AccelerationStructureGeometryKHR{geometry}}
		var sizes vk.AccelerationStructureBuildSizesInfoKHR
		dev.GetAccelerationStructureBuildSizesKHR(vk.AccelerationStructureBuildTypeDeviceKHR, &info, []uint32{1}, &sizes)
		store, _ := address(vk.BufferUsageAccelerationStructureStorageKHR, sizes.AccelerationStructureSize, nil)
		_, scratch := address(vk.BufferUsageStorageBuffer, sizes.BuildScratchSize, nil)
		handle, err := dev.CreateAccelerationStructureKHR(&vk.AccelerationStructureCreateInfoKHR{Buffer: store.Handle(), Size: sizes.AccelerationStructureSize, Type: level})
		require.NoError(k.t, err)
		k.t.Cleanup(func() { dev.DestroyAccelerationStructureKHR(handle) })
		info.DstAccelerationStructure, info.ScratchData = handle, vk.DeviceOrHostAddressKHRDeviceAddress((scratch+255)&^255)
		k.Run(k.t, func(r *device.Recorder) {
			r.Raw(func(commands vk.CommandBuffer) {
				commands.CmdBuildAccelerationStructuresKHR([]vk.AccelerationStructureBuildGeometryInfoKHR{info}, [][]vk.AccelerationStructureBuildRangeInfoKHR{{{PrimitiveCount: 1}}})
			})
		})
		return handle
	}
	const source = vk.BufferUsageAccelerationStructureBuildInputReadOnlyKHR
	_, vertices := address(source, 0, device.Bytes([]float32{0, 0, z, 1, 0, z, 0, 1, z}))
	bottom := build(vk.AccelerationStructureTypeBottomLevelKHR, vk.AccelerationStructureGeometryKHR{
		GeometryType: vk.GeometryTypeTrianglesKHR,
		Geometry: vk.AccelerationStructureGeometryDataKHRTriangles(vk.AccelerationStructureGeometryTrianglesDataKHR{
			VertexFormat: vk.FormatR32G32B32Sfloat, VertexData: vk.DeviceOrHostAddressConstKHRDeviceAddress(vertices),
			VertexStride: 12, MaxVertex: 2, IndexType: vk.IndexTypeNoneKHR,
		}),
	})
	type instance struct {
		Transform   [12]float32
		Mask, Flags uint32
		Bottom      uint64
	}
	_, instances := address(source, 0, device.Bytes([]instance{{
		Transform: [12]float32{0: 1, 5: 1, 10: 1}, Mask: 0xff << 24,
		Bottom: dev.GetAccelerationStructureDeviceAddressKHR(&vk.AccelerationStructureDeviceAddressInfoKHR{AccelerationStructure: bottom}),
	}}))
	return build(vk.AccelerationStructureTypeTopLevelKHR, vk.AccelerationStructureGeometryKHR{
		GeometryType: vk.GeometryTypeInstancesKHR,
		Geometry: vk.AccelerationStructureGeometryDataKHRInstances(vk.AccelerationStructureGeometryInstancesDataKHR{
			Data: vk.DeviceOrHostAddressConstKHRDeviceAddress(instances),
		}),
	})
}
