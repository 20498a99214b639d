package stream_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func TestWritesAndCommandsReachTheDriverInOrder(t *testing.T) {
	testkit.NeedNoChecks(t, "what a descriptor written through vk gives")
	const storage = vk.DescriptorTypeStorageBuffer
	// The shader replaces each word of binding 0 by the value in that element of binding 1.
	code := testkit.Must(os.ReadFile("../../bindgroup/testdata/storage.comp.spv"))(t)
	shader := testkit.Must(shaders.Load(code))(t)
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		layout := testkit.Must(bindgroup.NewLayout(gpu.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
			{Binding: 0, Type: storage, Count: 1, Stages: vk.ShaderStageCompute},
			{Binding: 1, Type: storage, Count: 4, Stages: vk.ShaderStageCompute},
		}}))(t)
		pipeline := testkit.Must(gpu.NewComputePipeline(device.ComputePipelineOptions{
			Shader: shader, Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
		}))(t)
		group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)
		buffer := func(words ...uint32) *device.Buffer { return gpu.Buffer(t, vk.BufferUsageStorageBuffer, words...) }
		io, early, late := buffer(0, 1, 2, 3), buffer(10), buffer(20)
		require.NoError(t, group.Write(0, 0, bindgroup.Buffer(io)))

		writes, set := stream.NewWrites(gpu.Handle()), group.Handle()
		point := func(element uint32, b *device.Buffer) {
			if !writes.HasRoom(1) {
				writes.Flush()
			}
			writes.Add(set, 1, element, storage, 1, 1)[0] = stream.Info{uint64(b.Handle()), 0, 4}
		}
		point(0, early)
		for i := range uint32(1000) { // several batches
			point(1+i%3, early)
		}
		point(2, late)
		writes.Flush()

		entries := testkit.Must(stream.Resolve(gpu.Handle()))(t)
		gpu.Run(t, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.Keep(early, late)
			r.Raw(func(cb vk.CommandBuffer) {
				var commands stream.Commands
				commands.Open()
				commands.Dispatch(4, 1, 1)
				commands.Replay(entries, cb)
				commands.Replay(entries, cb) // It is empty by now.
			})
		})
		assert.Equal(testkit.Results(t), []uint32{10, 10, 20, 10}, testkit.Words(t, io))
	})
}
