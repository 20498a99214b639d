package device

import (
	"math"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// writtenUsages are those whose only purpose is that the GPU writes the buffer.
const writtenUsages = vk.BufferUsageTransferDst |
	vk.BufferUsageTransformFeedbackBufferEXT | vk.BufferUsageTransformFeedbackCounterBufferEXT |
	vk.BufferUsageAccelerationStructureStorageKHR | vk.BufferUsageMicromapStorageEXT |
	vk.BufferUsageVideoDecodeDstKHR | vk.BufferUsageVideoEncodeDstKHR | vk.BufferUsageExecutionGraphScratchAMDX

func checkRingOptions(name diag.Name, o BufferOptions) error {
	switch {
	case len(o.Data) > 0:
		return name.Errorf("it is a ring, and has Data").Remedy("set Size, and fill it through Reserve or Put")
	case o.Usage&writtenUsages != 0:
		return name.Errorf("it is a ring, which only the CPU writes, and has the usage %v", o.Usage&writtenUsages).
			Remedy("leave that usage out, or make an ordinary buffer")
	case o.Size > math.MaxUint32:
		return name.Errorf("it is a ring of %d bytes, and a dynamic offset has 32 bits", o.Size).
			Remedy("make it smaller than 4 GiB")
	}
	return nil
}

// checkWritable refuses a ring as the destination of a command, since its parts are the recordings'.
func (b *Buffer) checkWritable(command string) error {
	if b.res.Ring != nil {
		return b.res.Errorf("it is a ring, which %s cannot write", command).
			Remedy("fill it through Reserve or Put, or make an ordinary buffer")
	}
	return b.checkTransfer(command, vk.BufferUsageTransferDst)
}
