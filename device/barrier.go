package device

import "github.com/scoria-vk/scoria/vk"

// A bindless shader may touch any resource, so the barriers between commands are global.
var everything = vk.MemoryBarrier2{
	SrcStageMask: vk.PipelineStage2AllCommands, SrcAccessMask: vk.Access2MemoryWrite,
	DstStageMask: vk.PipelineStage2AllCommands, DstAccessMask: vk.Access2MemoryRead | vk.Access2MemoryWrite,
}

func memoryBarrier(commands vk.CommandBuffer, transitions ...vk.ImageMemoryBarrier2) {
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{MemoryBarriers: []vk.MemoryBarrier2{everything}, ImageMemoryBarriers: transitions})
}

func imageBarrier(commands vk.CommandBuffer, transitions ...vk.ImageMemoryBarrier2) {
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{ImageMemoryBarriers: transitions})
}

// hostBarrier lets the CPU read what the commands wrote; waiting for them is not enough.
func hostBarrier(commands vk.CommandBuffer) {
	barrier := everything
	barrier.DstStageMask, barrier.DstAccessMask = vk.PipelineStage2Host, vk.Access2HostRead
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{MemoryBarriers: []vk.MemoryBarrier2{barrier}})
}

// transition moves part of an image between layouts.
func transition(image vk.Image, part vk.ImageSubresourceRange, from, to vk.ImageLayout) vk.ImageMemoryBarrier2 {
	b := vk.ImageMemoryBarrier2{
		Image: image, SubresourceRange: part, OldLayout: from, NewLayout: to,
		SrcQueueFamilyIndex: vk.QueueFamilyIgnored, DstQueueFamilyIndex: vk.QueueFamilyIgnored,
	}
	b.SrcStageMask, b.SrcAccessMask = usersOf(from)
	b.DstStageMask, b.DstAccessMask = usersOf(to)
	return b
}

// usersOf returns the work that may touch an image while it has a layout.
func usersOf(layout vk.ImageLayout) (vk.PipelineStageFlags2, vk.AccessFlags2) {
	switch layout {
	case vk.ImageLayoutUndefined:
		return vk.PipelineStage2None, 0
	case vk.ImageLayoutTransferSrcOptimal:
		return vk.PipelineStage2AllTransfer, vk.Access2TransferRead
	case vk.ImageLayoutTransferDstOptimal:
		return vk.PipelineStage2AllTransfer, vk.Access2TransferWrite
	}
	return everything.DstStageMask, everything.DstAccessMask
}
