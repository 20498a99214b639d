package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// least has the checks see the smallest limits, and the largest alignments,
// that the specification allows. Every driver can do at least that much.
func (k kit) least() {
	caps := &bridge.DeviceOf(k.Device).Caps
	l, x := &caps.Limits, &caps.Indexing
	l.MaxBoundDescriptorSets, l.MaxPushConstantsSize, l.MaxPerStageResources, caps.MaxPerSetDescriptors = 4, 128, 128, 1024
	l.MaxPerStageDescriptorSamplers, l.MaxPerStageDescriptorSampledImages, l.MaxPerStageDescriptorUniformBuffers = 16, 16, 12
	l.MaxPerStageDescriptorStorageBuffers, l.MaxPerStageDescriptorStorageImages = 4, 4
	l.MaxUniformBufferRange, l.MaxStorageBufferRange, l.MaxTexelBufferElements = 16384, 1<<27, 65536
	l.MinUniformBufferOffsetAlignment, l.MinStorageBufferOffsetAlignment, l.MinTexelBufferOffsetAlignment = 256, 256, 256
	l.MaxComputeWorkGroupInvocations, l.MaxComputeWorkGroupSize = 128, [3]uint32{128, 128, 64}
	for _, limit := range []*uint32{
		&x.MaxUpdateAfterBindDescriptorsInAllPools, &x.MaxPerStageUpdateAfterBindResources, &x.MaxPerStageDescriptorUpdateAfterBindSamplers,
		&x.MaxPerStageDescriptorUpdateAfterBindSampledImages, &x.MaxPerStageDescriptorUpdateAfterBindStorageImages, &x.MaxPerStageDescriptorUpdateAfterBindStorageBuffers,
	} {
		*limit = 500_000
	}
}

func TestTheDefaultsFitTheLeastDevice(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		k.least()
		b := k.table("table", bindgroup.TableOptions{})
		_, handle := b.add(bindgroup.KindBuffer, "", 6)
		assert.Equal(testkit.Results(t), []uint32{6}, b.read(bindgroup.KindBuffer, handle))

		for _, kind := range []vk.DescriptorType{sampler, combined, sampledImage, storageImage, uniformTexels, storageTexels, uniform, storage, uniformDynamic, storageDynamic, input} {
			k.ok(k.group(k.layout(binding(0, kind, 1, 0)), 0).Clear(0, 0, 1))
		}
	})
}

func TestTheLeastDevicesLimitsAreApplied(t *testing.T) {
	testkit.NeedNoChecks(t, "what fits within the limits")
	each(t, device.Options{}, func(t *testing.T, k kit) {
		k.least()
		assert.EqualValues(t, 4, testkit.Must(bindgroup.MaxVariableCount(k.Device, of(binding(0, storage, 0, variable))))(t))
		buffer := testkit.Must(k.NewBuffer(device.BufferOptions{Size: 32768, Usage: vk.BufferUsageUniformBuffer | vk.BufferUsageUniformTexelBuffer}))(t)
		group := k.group(k.layout(binding(0, uniform, 1, 0)), 0)
		testkit.Refused(t, group.Write(0, 0, bindgroup.Buffer(buffer)), "maxUniformBufferRange allows 16384")
		testkit.Refused(t, group.Write(0, 0, bindgroup.BufferRange(buffer, 64, 64)), "which is 256")
		k.ok(group.Write(0, 0, bindgroup.BufferRange(buffer, 256, 16384)))
		_, err := buffer.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint, Offset: 16})
		testkit.Refused(t, err, "which is 256")
	})
}
