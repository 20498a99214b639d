package device_test

import (
	"math/bits"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// foreignImage makes a red image through vk. Its Release destroys it, and then closes the channel.
func foreignImage(t *testing.T, g *gpu) (device.AdoptTextureOptions, chan struct{}) {
	const usage = vk.ImageUsageSampled | vk.ImageUsageTransferSrc | vk.ImageUsageTransferDst
	const layout = vk.ImageLayoutTransferDstOptimal
	dev := g.Handle()
	image := testkit.Must(dev.CreateImage(&vk.ImageCreateInfo{
		ImageType: vk.ImageType2D, Format: rgba, Extent: vk.Extent3D{Width: 2, Height: 1, Depth: 1},
		MipLevels: 1, ArrayLayers: 1, Samples: vk.SampleCount1, Usage: usage,
	}))(t)
	needs := dev.GetImageMemoryRequirements(image)
	memory := testkit.Must(dev.AllocateMemory(&vk.MemoryAllocateInfo{
		AllocationSize: needs.Size, MemoryTypeIndex: uint32(bits.TrailingZeros32(needs.MemoryTypeBits)),
	}))(t)
	require.NoError(t, dev.BindImageMemory(image, memory, 0))
	all := vk.ImageSubresourceRange{AspectMask: vk.ImageAspectColor, LevelCount: 1, LayerCount: 1}
	g.Run(t, func(r *device.Recorder) {
		r.Raw(func(c vk.CommandBuffer) {
			c.CmdPipelineBarrier2(&vk.DependencyInfo{ImageMemoryBarriers: []vk.ImageMemoryBarrier2{{
				Image: image, SubresourceRange: all, NewLayout: layout,
				DstStageMask: vk.PipelineStage2AllTransfer, DstAccessMask: vk.Access2TransferWrite,
			}}})
			color := vk.ClearColorValueFloat32([4]float32{1, 0, 0, 1})
			c.CmdClearColorImage(image, layout, &color, []vk.ImageSubresourceRange{all})
		})
	})
	released := make(chan struct{})
	return device.AdoptTextureOptions{
		Handle: image, Width: 2, Height: 1, Usage: usage, Layout: layout,
		Release: func() {
			g.Stats() // It takes the device's mutex.
			dev.DestroyImage(image)
			dev.FreeMemory(memory)
			close(released)
		},
	}, released
}

func TestAdoptTexture(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		o, released := foreignImage(t, g)
		wrong := o
		wrong.Layout = vk.ImageLayoutColorAttachmentOptimal
		testkit.Refused(t, errOf(g.AdoptTexture(wrong)), "01208")
		testkit.Refused(t, errOf(g.AdoptTexture(device.AdoptTextureOptions{})), "null")

		tex := testkit.Must(g.AdoptTexture(o))(t)
		require.NoError(t, tex.Write(device.Region{X: 1}, words(green)))
		view := viewOf(t, tex, viewOptions{})
		tex.Close()
		require.Equal(testkit.Results(t), []uint32{red, green}, pixels(t, view))
		view.Close()
		<-released

		o, released = foreignImage(t, g)
		o.Usage, o.Layout = vk.ImageUsageSampled|vk.ImageUsageTransferSrc, vk.ImageLayoutUndefined
		tex = testkit.Must(g.AdoptTexture(o))(t)
		testkit.Refused(t, tex.Write(device.Region{}, words(1, 2)), "lacks")
		require.Len(t, pixels(t, tex), 2)
		require.NoError(t, g.Close())
		select {
		case <-released:
		default:
			t.Error("Close returned before Release")
		}
	})
}
