package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// recordRaw is record of element 0, with the dispatch made through vk.
func (r *reader) recordRaw(dynamicOffsets ...uint32) func(*device.Recorder) {
	return func(rec *device.Recorder) {
		rec.BindGroup(0, r.Group, dynamicOffsets...)
		rec.BindPipeline(r.pipeline)
		rec.Raw(func(commands vk.CommandBuffer) { commands.CmdDispatch(ioWords, 1, 1) })
	}
}

func TestRawCommandsFindDynamicOffsets(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r, words := k.reader("storage", of(binding(1, storageDynamic, 4, 0)), 0), make([]uint32, 128)
		words[64] = 7
		part := bindgroup.BufferRange(k.buffer(words...), 0, 4)
		k.ok(r.Write(1, 0, part, part, part, part))
		k.Run(t, r.recordRaw(256, 0, 0, 0))
		assert.Equal(testkit.Results(t), []uint32{7}, r.results(1))
	})
}

func TestRawCommandsFindPushDescriptors(t *testing.T) {
	each(t, pushDescriptors, func(t *testing.T, k kit) {
		r := k.reader("storage", pushOf(binding(1, storage, 4, 0)), 0)
		k.ok(r.Write(1, 0, k.resources(storage, 7, 8, 9, 10)...))
		k.Run(t, r.recordRaw())
		assert.Equal(testkit.Results(t), []uint32{7}, r.results(1))
	})
}

func TestWhatRawCommandsMayReadIsInUse(t *testing.T) {
	each(t, device.Options{Require: device.DescriptorBindingStorageBufferUpdateAfterBind}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, afterBind), binding(2, storage, 1, afterBind)), 0)
		k.ok(r.Write(1, 0, k.resources(storage, 7, 8, 9, 10)...))
		release := k.Hold(t, r.recordRaw())
		assert.ErrorIs(t, r.Write(1, 0, k.resource(storage, 1)), bindgroup.ErrInUse)
		k.ok(r.Write(2, 0, k.resource(storage, 1)))
		release()
		assert.Equal(testkit.Results(t), []uint32{7}, r.results(1))
	})
}

func TestRawLeavesAloneAGroupThatDoesNotSuitThePipeline(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r, other := k.reader("storage", of(binding(1, storage, 4, 0)), 0), k.group(k.layout(binding(3, uniform, 1, 0)), 0)
		for _, group := range []*bindgroup.Group{r.Group, other} { // The first has empty elements.
			assert.NoError(t, k.Try(t, func(rec *device.Recorder) {
				rec.BindPipeline(r.pipeline)
				rec.BindGroup(0, group)
				rec.BindGroup(1, other)
				rec.Raw(func(vk.CommandBuffer) {})
			}))
		}
	})
}
