//go:build !race

// The race detector makes sync.Pool drop what it is given.

package vk_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

func TestLiteralsStayOnTheStack(t *testing.T) {
	device, queue, cb := fakeDevice(t, vk.KHRSwapchainExtensionName, vk.KHRPipelineBinaryExtensionName)
	// Failing too must not allocate.
	fake.Follow(fake.Script{Result: int32(vk.ErrorDeviceLost)})
	for name, call := range map[string]func(){
		"CmdDraw":              func() { cb.CmdDraw(3, 1, 0, 0) },
		"CmdBindVertexBuffers": func() { cb.CmdBindVertexBuffers(0, []vk.Buffer{1}, []vk.DeviceSize{0}) },
		"QueueSubmit2": func() {
			_ = queue.QueueSubmit2([]vk.SubmitInfo2{{
				Next:                 []vk.SubmitInfo2Next{&vk.FrameBoundaryEXT{Images: []vk.Image{1}}},
				CommandBufferInfos:   []vk.CommandBufferSubmitInfo{{CommandBuffer: cb}},
				SignalSemaphoreInfos: []vk.SemaphoreSubmitInfo{{Semaphore: 1, Value: 2}},
			}}, 0)
		},
		"QueuePresentKHR": func() {
			_, _ = queue.QueuePresentKHR(&vk.PresentInfoKHR{WaitSemaphores: []vk.Semaphore{1}, Swapchains: []vk.SwapchainKHR{1}, ImageIndices: []uint32{0}})
		},
		"CmdPipelineBarrier2": func() {
			cb.CmdPipelineBarrier2(&vk.DependencyInfo{
				MemoryBarriers: []vk.MemoryBarrier2{{SrcAccessMask: vk.Access2MemoryRead}},
				ImageMemoryBarriers: []vk.ImageMemoryBarrier2{{
					Next: []vk.ImageMemoryBarrier2Next{&vk.SampleLocationsInfoEXT{SampleLocations: []vk.SampleLocationEXT{{X: 1}}}},
				}},
			})
		},
		"CmdBeginRendering": func() {
			cb.CmdBeginRendering(&vk.RenderingInfo{
				Next:             []vk.RenderingInfoNext{&vk.DeviceGroupRenderPassBeginInfo{DeviceRenderAreas: []vk.Rect2D{{}}}},
				ColorAttachments: []vk.RenderingAttachmentInfo{{ClearValue: vk.ClearValueColor(vk.ClearColorValueFloat32([4]float32{1}))}},
				DepthAttachment:  &vk.RenderingAttachmentInfo{ImageView: 1},
			})
		},
		"WaitSemaphores": func() {
			_, _ = device.WaitSemaphores(&vk.SemaphoreWaitInfo{Semaphores: []vk.Semaphore{1}, Values: []uint64{2}}, 0)
		},
		"GetSemaphoreCounterValue": func() { _, _ = device.GetSemaphoreCounterValue(1) },
		"GetQueryPoolResults": func() {
			var data [16]byte
			for offset := range 8 {
				_, _ = device.GetQueryPoolResults(1, 0, 1, data[offset:], 8, vk.QueryResult64)
			}
		},
		"GetPipelineKeyKHR": func() {
			info := vk.ComputePipelineCreateInfo{Layout: 1}
			_ = device.GetPipelineKeyKHR(&vk.PipelineCreateInfoKHR{Next: &info}, &vk.PipelineBinaryKeyKHR{})
		},
		"CreatePipelineBinariesKHR": func() {
			_, _ = device.CreatePipelineBinariesKHR(&vk.PipelineBinaryCreateInfoKHR{
				KeysAndDataInfo: &vk.PipelineBinaryKeysAndDataKHR{
					PipelineBinaryKeys: []vk.PipelineBinaryKeyKHR{{}},
					PipelineBinaryData: []vk.PipelineBinaryDataKHR{{Data: []byte{1}}},
				},
			}, &vk.PipelineBinaryHandlesInfoKHR{})
		},
		"UpdateDescriptorSets": func() {
			device.UpdateDescriptorSets([]vk.WriteDescriptorSet{
				{DescriptorType: vk.DescriptorTypeStorageBuffer, BufferInfo: []vk.DescriptorBufferInfo{{Buffer: 1}}},
				{
					Next:           []vk.WriteDescriptorSetNext{&vk.WriteDescriptorSetInlineUniformBlock{Data: []byte{1, 2, 3, 4}}},
					DescriptorType: vk.DescriptorTypeInlineUniformBlock, DescriptorCount: 4,
				},
			}, nil)
		},
	} {
		assert.Zero(t, testing.AllocsPerRun(100, call), name)
	}
}
