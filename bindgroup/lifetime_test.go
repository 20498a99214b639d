package bindgroup_test

import (
	"errors"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestAGroupKeepsItsResourcesUntilCleared(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, partial|whilePending)), 0)
		k.ok(r.Clear(1, 0, 4)) // Makes the placeholder.
		kept, dropped := k.buffer(5), k.buffer(6)
		k.ok(r.Write(1, 0, bindgroup.Buffer(kept), bindgroup.Buffer(dropped)))
		kept.Close()
		dropped.Close()
		r.layout.Close()
		assert.Equal(testkit.Results(t), []uint32{5, 6}, r.read(0, 1))

		release := k.Hold(t, r.record([]uint32{0}))
		before := k.Stats().Objects
		k.ok(r.WriteUnused(1, 1, bindgroup.Empty()))
		assert.Equal(t, before, k.Stats().Objects, "pending work outlives the promise")
		release()
		assert.Equal(t, before-2, k.Stats().Objects, "the buffer and the gate are gone")

		// The layer follows every descriptor of a binding without PartiallyBound,
		// so it would object here if a cleared one still named the dead buffer.
		strict := k.reader("storage", of(binding(1, storage, 4, 0)), 0)
		doomed := k.buffer(7)
		k.ok(strict.Write(1, 0, k.resource(storage, 8), bindgroup.Buffer(doomed)))
		doomed.Close()
		k.ok(strict.Clear(1, 1, 3))
		k.Run(t, func(rec *device.Recorder) {
			rec.Keep(strict.Group, strict.pipeline)
			rec.Raw(func(commands vk.CommandBuffer) {
				commands.CmdBindPipeline(vk.PipelineBindPointCompute, strict.pipeline.Handle())
				commands.CmdBindDescriptorSets(vk.PipelineBindPointCompute, strict.pipeline.LayoutHandle(), 0, []vk.DescriptorSet{strict.Group.Handle()}, nil)
				commands.CmdDispatch(1, 1, 1)
			})
		})
		assert.Equal(testkit.Results(t), []uint32{8}, strict.results(1))
	})
}

func TestOverlappingCopyKeepsClosedResources(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, 0)), 0)
		for i := range uint32(4) {
			buffer := k.buffer(i)
			k.ok(r.Write(1, i, bindgroup.Buffer(buffer)))
			buffer.Close()
		}
		k.ok(r.Copy(bindgroup.Copy{Binding: 1, Element: 1, From: r.Group, FromBinding: 1, Count: 3}))
		assert.Equal(testkit.Results(t), []uint32{0, 0, 1, 2}, r.read(0, 1, 2, 3))
	})
}

func TestClosedGroupsAndLayoutsRefuse(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		layout := k.layout(binding(0, storage, 1, 0))
		closed, open, resource := k.group(layout, 0), k.group(layout, 0), k.resource(storage, 0)
		k.ok(closed.Close())
		k.ok(closed.Close())
		k.ok(layout.Close())
		k.ok((*bindgroup.Group)(nil).Close())
		k.ok((*bindgroup.Layout)(nil).Close())
		assert.ErrorIs(t, closed.Write(0, 0, resource), device.ErrClosed)
		assert.ErrorIs(t, open.Copy(bindgroup.Copy{From: closed, Count: 1}), device.ErrClosed)
		assert.False(t, closed.Filled(0, 0))
		_, err := bindgroup.New(layout, bindgroup.Options{})
		assert.ErrorIs(t, err, device.ErrClosed)
		k.ok(open.Write(0, 0, resource))
		k.Close()
		assert.ErrorIs(t, open.Write(0, 0, resource), device.ErrClosed)
		k.ok(open.Close())
	})
}

func heapInUse() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}

func TestPoolsGrowAndGiveMemoryBack(t *testing.T) {
	testkit.NeedNoChecks(t, "the memory that the device keeps")
	each(t, device.Options{}, func(t *testing.T, k kit) {
		// Some drivers need a placeholder in a variable binding, and that stays.
		first := k.layout(binding(1, storage, 8, variable))
		k.ok(errors.Join(k.group(first, 0).Close(), first.Close(), k.Wait(t.Context())))
		empty := k.Stats().Objects
		layout := k.layout(binding(0, combined, 2, 0), binding(1, storage, 8, variable))
		churn := func(rounds int) {
			groups := make([]*bindgroup.Group, 2000)
			for range rounds {
				for i := range groups {
					var err error
					if groups[i], err = bindgroup.New(layout, bindgroup.Options{VariableCount: uint32(i % 9)}); err != nil {
						require.NoError(t, err)
					}
				}
				assert.Less(t, k.Stats().Objects, len(groups)+100, "groups share pools")
				for i := range groups {
					groups[i*7%len(groups)].Close()
				}
			}
		}
		churn(1)
		objects, heap := k.Stats().Objects, heapInUse()
		churn(50)
		assert.Equal(t, objects, k.Stats().Objects)
		assert.Less(t, objects, empty+10)
		assert.Less(t, heapInUse()-heap, int64(100<<10))
		layout.Close()
		assert.Equal(t, empty, k.Stats().Objects)
	})
}

func TestUpdateAfterBindBudgetIsCountedAndReturned(t *testing.T) {
	testkit.NeedNoChecks(t, "what fits within the limits")
	each(t, device.Options{}, func(t *testing.T, k kit) {
		// Neither driver enforces its own figure.
		bridge.DeviceOf(k.Device).Indexing.MaxUpdateAfterBindDescriptorsInAllPools = 6400
		layout := k.layout(binding(0, storage, 10000, afterBind|variable))
		k.group(layout, 3).Close() // Leaves a pool with room to spare.
		first, second := k.group(layout, 6000), k.group(layout, 400)
		_, err := bindgroup.New(layout, bindgroup.Options{VariableCount: 1})
		testkit.Refused(t, err, "needs 1 ", "6400 are in use", "maxUpdateAfterBindDescriptorsInAllPools allows 6400")
		k.group(k.layout(binding(0, storage, 4, 0)), 0)
		first.Close()
		second.Close()
		assert.EqualValues(t, 6400, k.group(layout, 6400).Count(0))
	})
}

func TestTheLimitFamilyFollowsTheFlags(t *testing.T) {
	testkit.NeedNoChecks(t, "what fits within the limits")
	each(t, device.Options{}, func(t *testing.T, k kit) {
		info := k.Info()
		for _, family := range []struct {
			flags bindgroup.Flags
			most  uint32
			name  string
		}{
			{variable, min(info.Limits.MaxPerStageDescriptorSamplers, info.Limits.MaxPerStageDescriptorSampledImages), "maxPerStageDescriptorSampl"},
			{variable | afterBind, min(info.IndexingLimits.MaxPerStageDescriptorUpdateAfterBindSamplers, info.IndexingLimits.MaxPerStageDescriptorUpdateAfterBindSampledImages), "maxPerStageDescriptorUpdateAfterBindSampl"},
		} {
			if family.most > 1<<30 {
				continue
			}
			// The full bound counts, and a combined descriptor is both a sampler and an image.
			_, err := bindgroup.NewLayout(k.Device, of(binding(0, sampler, 1, 0), binding(1, sampledImage, 1, 0), binding(2, combined, family.most, family.flags)))
			testkit.Refused(t, err, family.name, fmt.Sprint(family.most+1, " descriptors"), fmt.Sprint("allows ", family.most))

			most := testkit.Must(bindgroup.MaxVariableCount(k.Device, of(binding(2, combined, 0, family.flags), binding(0, combined, 3, 0))))(t)
			_, err = bindgroup.NewLayout(k.Device, of(binding(2, combined, most+1, family.flags), binding(0, combined, 3, 0)))
			// A driver may run out of room in a set before it reaches its limits, as Turnip does.
			if refusal, _ := errors.AsType[*device.Error](err); refusal == nil || !strings.HasSuffix(refusal.VUID, "-09582") {
				assert.InDelta(t, family.most-3, most, 1, "one may be kept for a colour attachment")
			}
			assert.EqualValues(t, 5, k.group(k.layout(binding(2, combined, most, family.flags), binding(0, combined, 3, 0)), 5).Count(2))
		}
		_, err := bindgroup.MaxVariableCount(k.Device, of(binding(0, storage, 1, 0)))
		testkit.Refused(t, err, "no binding has the VariableCount flag")

		half := k.layout(binding(0, storage, 1, 0), binding(1, storage, 4, 0), binding(2, sampler, info.Limits.MaxPerStageDescriptorSamplers/2+1, 0))
		_, err = k.compute("storage", half, half)
		testkit.Refused(t, err, "VUID-VkPipelineLayoutCreateInfo-descriptorType-03016")
		_, err = k.compute("storage", append([]device.SetLayout{half}, make([]device.SetLayout, info.Limits.MaxBoundDescriptorSets)...)...)
		requireRule(t, err, "VkPipelineLayoutCreateInfo-setLayoutCount-00286")
	})
}
