package track

import "github.com/scoria-vk/scoria/vk"

// scope is one side of a barrier.
type scope struct {
	stages vk.PipelineStageFlags2
	access vk.AccessFlags2
}

var (
	anyWrite      = scope{vk.PipelineStage2AllCommands, vk.Access2MemoryWrite}
	anyAccess     = scope{vk.PipelineStage2AllCommands, vk.Access2MemoryRead | vk.Access2MemoryWrite}
	transferRead  = scope{vk.PipelineStage2AllTransfer, vk.Access2TransferRead}
	transferWrite = scope{vk.PipelineStage2AllTransfer, vk.Access2TransferWrite}
	anyTransfer   = scope{vk.PipelineStage2AllTransfer, vk.Access2TransferRead | vk.Access2TransferWrite}
	hostRead      = scope{vk.PipelineStage2Host, vk.Access2HostRead}
)

func pipelineBarrier(commands vk.CommandBuffer, from, to scope, transitions []vk.ImageMemoryBarrier2) {
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{
		MemoryBarriers: []vk.MemoryBarrier2{{
			SrcStageMask: from.stages, SrcAccessMask: from.access, DstStageMask: to.stages, DstAccessMask: to.access,
		}},
		ImageMemoryBarriers: transitions,
	})
}

// MemoryBarrier orders every later command after every earlier one.
func MemoryBarrier(commands vk.CommandBuffer, transitions ...vk.ImageMemoryBarrier2) {
	pipelineBarrier(commands, anyWrite, anyAccess, transitions)
}

// ImageBarrier makes transitions, and nothing else.
func ImageBarrier(commands vk.CommandBuffer, transitions ...vk.ImageMemoryBarrier2) {
	commands.CmdPipelineBarrier2(&vk.DependencyInfo{ImageMemoryBarriers: transitions})
}

// HostBarrier lets the CPU read what the commands wrote; waiting for them is not enough.
func HostBarrier(commands vk.CommandBuffer) { pipelineBarrier(commands, anyWrite, hostRead, nil) }

// Transition moves part of an image between layouts.
func Transition(image vk.Image, part vk.ImageSubresourceRange, from, to vk.ImageLayout) vk.ImageMemoryBarrier2 {
	before, after := usersOf(from), usersOf(to)
	return vk.ImageMemoryBarrier2{
		Image: image, SubresourceRange: part, OldLayout: from, NewLayout: to,
		SrcStageMask: before.stages, SrcAccessMask: before.access,
		DstStageMask: after.stages, DstAccessMask: after.access,
		SrcQueueFamilyIndex: vk.QueueFamilyIgnored, DstQueueFamilyIndex: vk.QueueFamilyIgnored,
	}
}

// usersOf returns the work that may touch an image while it has a layout.
func usersOf(layout vk.ImageLayout) scope {
	switch layout {
	case vk.ImageLayoutUndefined:
		return scope{}
	case vk.ImageLayoutTransferSrcOptimal:
		return transferRead
	case vk.ImageLayoutTransferDstOptimal:
		return transferWrite
	}
	return anyAccess
}
