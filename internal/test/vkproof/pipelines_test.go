package vkproof_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestDispatch(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) { g.assertComputes() })
}

func TestSpecializationConstants(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		k := g.kernel(storage, 1, 0)
		info := k.describe("scale.comp")
		info.Stage.SpecializationInfo = &vk.SpecializationInfo{
			MapEntries: []vk.SpecializationMapEntry{{ConstantID: 7, Offset: 0, Size: 4}, {ConstantID: 0, Offset: 8, Size: 4}, {ConstantID: 1, Offset: 4, Size: 4}},
			Data:       bytesOf(math.Float32bits(500), 1, 10),
		}
		assert.Equal(testkit.Results(t), []uint32{540, 530, 520, 510}, k.output(k.build(0, info)))
	})
}

func TestPipelineCacheRoundTrip(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		use := func(g *gpu, initial []byte) []byte {
			loaded := keep(t, g.DestroyPipelineCache)(g.CreatePipelineCache(&vk.PipelineCacheCreateInfo{InitialData: initial}))
			cache := keep(t, g.DestroyPipelineCache)(g.CreatePipelineCache(&vk.PipelineCacheCreateInfo{}))
			require.NoError(t, g.MergePipelineCaches(cache, []vk.PipelineCache{loaded}))
			k := g.kernel(storage, 1, 0)
			assert.Equal(testkit.Results(t), doubled, k.output(k.build(cache, k.describe("scale.comp"))))
			return testkit.Must(g.GetPipelineCacheData(cache))(t)
		}
		g := open(t, info, needs{})
		p := g.physical.GetPhysicalDeviceProperties()
		header := slices.Concat(bytesOf(32, uint32(vk.PipelineCacheHeaderVersionOneValue), p.VendorID, p.DeviceID), p.PipelineCacheUUID[:])
		saved := use(g, nil)
		if len(saved) == 20 && strings.HasPrefix(info.Driver, "llvmpipe Mesa 26") {
			assert.Equal(t, header[:20], saved)
			t.Skip("this driver reports only 20 bytes of the header, to a C program too")
		}
		require.GreaterOrEqual(t, len(saved), len(header))
		assert.Equal(t, header, saved[:len(header)])

		again := use(open(t, info, needs{}), saved)
		require.Len(t, again, len(saved))
		assert.Equal(t, header, again[:len(header)])
	})
}

func TestPartialSuccess(t *testing.T) {
	n := needs{features: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan13Features{PipelineCreationCacheControl: true}}}
	each(t, n, func(t *testing.T, g *gpu) {
		k := g.kernel(storage, 1, 0)
		plain, cachedOnly := k.describe("scale.comp"), k.describe("scale.comp")
		cachedOnly.Flags = vk.PipelineCreateFailOnPipelineCompileRequired
		cachedOnly.Stage.SpecializationInfo = &vk.SpecializationInfo{MapEntries: []vk.SpecializationMapEntry{{Size: 4}}, Data: bytesOf[uint32](77)}
		cache := keep(t, g.DestroyPipelineCache)(g.CreatePipelineCache(&vk.PipelineCacheCreateInfo{}))
		pipelines, result, err := g.CreateComputePipelines(cache, []vk.ComputePipelineCreateInfo{plain, cachedOnly, plain})
		require.Len(t, pipelines, 3)
		for _, pipeline := range pipelines {
			keep(t, g.DestroyPipeline)(pipeline, err)
		}
		if result == vk.Success {
			t.Skip("the driver needed no compilation")
		}
		assert.Equal(t, vk.PipelineCompileRequired, result)
		assert.Zero(t, pipelines[1])
		assert.Equal(testkit.Results(t), doubled, k.output(pipelines[0]))
		assert.Equal(testkit.Results(t), doubled, k.output(pipelines[2]))
	})
}
