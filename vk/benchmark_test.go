package vk_test

import (
	"testing"

	"github.com/scoria-vk/scoria/vk"
	"github.com/scoria-vk/scoria/vk/internal/fake"
)

// The driver does nothing, so these show the cost of the binding alone.

func BenchmarkCmdDraw(b *testing.B) {
	device, _, cb := fakeDevice(b)
	fake.Follow(fake.Script{Quiet: true})
	b.Run("vk", func(b *testing.B) {
		for range b.N {
			cb.CmdDraw(3, 1, 0, 0)
		}
	})
	b.Run("cgo", func(b *testing.B) {
		fn := device.ProcAddr("vkCmdDraw")
		for range b.N {
			fake.Draw(fn, cb.Raw(), 3)
		}
	})
}

func BenchmarkUpdateDescriptorSets(b *testing.B) {
	device, _, _ := fakeDevice(b)
	fake.Follow(fake.Script{Quiet: true})
	b.Run("vk", func(b *testing.B) {
		for range b.N {
			device.UpdateDescriptorSets([]vk.WriteDescriptorSet{{
				DstSet: 1, DescriptorType: vk.DescriptorTypeStorageBuffer,
				BufferInfo: []vk.DescriptorBufferInfo{{Buffer: 2, Range: vk.WholeSize}},
			}}, nil)
		}
	})
	b.Run("cgo", func(b *testing.B) {
		fn := device.ProcAddr("vkUpdateDescriptorSets")
		for range b.N {
			fake.WriteBuffer(fn, device.Raw(), 1, 2)
		}
	})
}
