package vkproof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func (g *gpu) queries(info vk.QueryPoolCreateInfo) vk.QueryPool {
	pool := keep(g.t, g.DestroyQueryPool)(g.CreateQueryPool(&info))
	g.run(func(c vk.CommandBuffer) { c.CmdResetQueryPool(pool, 0, info.QueryCount) })
	return pool
}

func (g *gpu) results(pool vk.QueryPool, count uint32) []uint64 {
	values := make([]uint64, count)
	if !testkit.Executes(g.t) {
		return values // The driver would wait for them for ever.
	}
	result, err := g.GetQueryPoolResults(pool, 0, count, bytesOf(values...), 8, vk.QueryResult64|vk.QueryResultWait)
	require.Equal(g.t, vk.Success, result, err)
	return values
}

func coreFeatures(features vk.PhysicalDeviceFeatures) needs {
	return needs{features: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceFeatures2{Features: features}}}
}

func TestOcclusionQuery(t *testing.T) {
	each(t, coreFeatures(vk.PhysicalDeviceFeatures{OcclusionQueryPrecise: true}), func(t *testing.T, g *gpu) {
		pool := g.queries(vk.QueryPoolCreateInfo{QueryType: vk.QueryTypeOcclusion, QueryCount: 1})
		copied := g.words(0, 0)
		g.run(func(c vk.CommandBuffer) {
			c.CmdBeginQuery(pool, 0, vk.QueryControlPrecise)
			g.canvas().drawInRenderPass(c)
			c.CmdEndQuery(pool, 0)
			c.CmdCopyQueryPoolResults(pool, 0, 1, copied.handle, 0, 8, vk.QueryResultWait)
		})
		samples := scissor.Extent.Width * scissor.Extent.Height
		assert.Equal(testkit.Results(t), []uint64{uint64(samples)}, g.results(pool, 1))
		assert.Equal(testkit.Results(t), []uint32{samples, 0}, copied.words())
	})
}

func TestStatisticsQuery(t *testing.T) {
	each(t, coreFeatures(vk.PhysicalDeviceFeatures{PipelineStatisticsQuery: true}), func(t *testing.T, g *gpu) {
		pool := g.queries(vk.QueryPoolCreateInfo{
			QueryType: vk.QueryTypePipelineStatistics, QueryCount: 1, PipelineStatistics: vk.QueryPipelineStatisticComputeShaderInvocations,
		})
		g.run(func(c vk.CommandBuffer) {
			k := g.kernel(storage, 1, 0)
			dispatch, _ := k.prepare(k.pipeline("scale.comp"))
			c.CmdBeginQuery(pool, 0, 0)
			dispatch(c)
			c.CmdEndQuery(pool, 0)
		})
		assert.Equal(testkit.Results(t), []uint64{4}, g.results(pool, 1))
	})
}

func TestTimestampQuery(t *testing.T) {
	each(t, needs{}, func(t *testing.T, g *gpu) {
		pool := g.queries(vk.QueryPoolCreateInfo{QueryType: vk.QueryTypeTimestamp, QueryCount: 2})
		stamp := func(query uint32) {
			g.run(func(c vk.CommandBuffer) { c.CmdWriteTimestamp(vk.PipelineStageBottomOfPipe, pool, query) })
		}
		stamp(0)
		testkit.NeedExecution(t, "queries that become available")
		pairs := []uint64{9, 9, 9, 9}
		result, err := g.GetQueryPoolResults(pool, 0, 2, bytesOf(pairs...), 16, vk.QueryResult64|vk.QueryResultWithAvailability)
		assert.Equal(t, vk.NotReady, result, err)
		assert.NotZero(t, pairs[1], "the first is available")
		assert.Zero(t, pairs[3], "the second is not")

		stamp(1)
		stamps := g.results(pool, 2)
		assert.Equal(t, pairs[0], stamps[0])
		assert.NotZero(t, stamps[0])
		assert.GreaterOrEqual(t, stamps[1], stamps[0])
	})
}
