package bindgroup_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// BenchmarkDispatchCheck shows that checking a set does not depend on its size, even just after a write that changes an element's traits.
func BenchmarkDispatchCheck(b *testing.B) {
	for _, count := range []uint32{1, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			testkit.Devices(b)
			dev := testkit.Must(device.Open(device.Options{}))(b)
			defer dev.Close()
			layout := testkit.Must(bindgroup.NewLayout(dev, of(binding(0, storage, 1, afterBind), binding(1, sampledImage, count, 0))))(b)
			pipeline := testkit.Must(dev.NewComputePipeline(device.ComputePipelineOptions{
				Shader: testkit.Shader(b, "runtime_images.comp"), Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
			}))(b)
			var textures []bindgroup.Resource
			for _, format := range []vk.Format{vk.FormatR32Sfloat, vk.FormatR8G8B8A8Unorm} {
				texture := testkit.Must(dev.NewTexture(device.TextureOptions{Width: 1, Height: 1, Format: format}))(b)
				textures = append(textures, bindgroup.Texture(texture))
			}
			group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(b)
			buffer := testkit.Must(dev.NewBuffer(device.BufferOptions{Size: 4, Usage: vk.BufferUsageStorageBuffer}))(b)
			require.NoError(b, group.Write(0, 0, bindgroup.Buffer(buffer)))
			require.NoError(b, group.Write(1, 0, slices.Repeat(textures[:1], int(count))...))
			rec := testkit.Must(dev.NewRecorder(device.RecorderOptions{}))(b)
			for turn := 0; b.Loop(); turn++ {
				require.NoError(b, group.Write(1, count/2, textures[turn%2]))
				rec.BindPipeline(pipeline)
				rec.BindGroup(0, group)
				rec.Dispatch(1, 1, 1)
				require.NoError(b, rec.Err())
				rec.Discard()
			}
		})
	}
}
