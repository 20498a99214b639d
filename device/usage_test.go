package device_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestIntegerClearsAreExact(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		ids := testkit.Must(g.NewTexture(device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatR32G32Uint, Usage: vk.ImageUsageColorAttachment}))(t)
		g.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: ids, Clear: [4]float64{math.MaxUint32, 1<<24 + 1}}}})
			r.EndRendering()
		})
		assert.Equal(testkit.Results(t), device.Bytes([]uint32{math.MaxUint32, 1<<24 + 1}), testkit.Must(ids.Read(t.Context(), device.Region{}))(t))
	})
}

func TestAFramesTexturesStayTheTargets(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		target := testkit.Must(g.NewTarget(device.TargetOptions{Width: 1, Height: 1, Depth: true}))(t)
		var frame *device.Frame
		for _, red := range []float64{0, 1} {
			frame = testkit.Must(target.Begin(t.Context()))(t)
			frame.BeginClear([4]float64{red})
			frame.EndRendering()
			testkit.Must(frame.Submit())(t)
			frame.Color.Close()
			frame.Depth.Close()
		}
		assert.EqualValues(testkit.Results(t), 255, testkit.Must(target.Image(t.Context()))(t).Pix[0])
		require.NoError(t, target.Close())
		assert.ErrorIs(t, frame.Color.Write(device.Region{}, make([]byte, 4)), device.ErrClosed)
	})
}

func TestWholeSizeMeansTheRest(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		from, to := g.Buffer(t, vk.BufferUsageUniformTexelBuffer, 1, 2, 3), g.Buffer(t, 0, 0, 0, 0)
		g.Run(t, func(r *device.Recorder) {
			r.FillBuffer(to, 4, vk.WholeSize, 9)
			r.CopyBuffer(to, 0, from, 4, vk.WholeSize)
		})
		assert.Equal(testkit.Results(t), []uint32{2, 3, 9}, testkit.Words(t, to))
		testkit.Must(from.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint, Size: vk.WholeSize}))(t)
	})
}

func TestForgottenOffsetsAreRefused(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		_, err := g.NewGraphicsPipeline(device.GraphicsPipelineOptions{Vertex: testkit.Shader(t, "hello.vert"), VertexBuffers: []device.VertexBuffer{{
			Attributes: []device.VertexAttribute{{Location: 0, Format: vk.FormatR32G32Sfloat}, {Location: 1, Format: vk.FormatR32G32Sfloat}},
		}}})
		testkit.Refused(t, err, "overlap", "Offset")
	})
}
