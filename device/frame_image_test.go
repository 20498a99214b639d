package device_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// shown submits a frame, and returns a texel from each quarter of its width.
func (s *screen) shown(t *testing.T, frame *device.Frame) (texels []uint32) {
	testkit.Must(frame.Submit())(t)
	picture := testkit.Must(s.Image(t.Context()))(t)
	for i := range 4 {
		c := picture.NRGBAAt((2*i+1)*frame.Width/8, 0)
		texels = append(texels, uint32(c.R)|uint32(c.G)<<8|uint32(c.B)<<16|uint32(c.A)<<24)
	}
	return texels
}

// Work that comes before the window's image is in a command buffer of its own.
func TestBindsLastPastTheWindowsImage(t *testing.T) {
	eachScreen(t, map[string]func(*testing.T, *screen){
		"pipeline and push constants": func(t *testing.T, s *screen) {
			options := rectOptions(t)
			options.Color[0].Format = s.Format()
			pipeline := testkit.Must(s.gpu.NewGraphicsPipeline(options))(t)
			offscreen := texture(t, s.gpu, device.TextureOptions{
				Width: 4, Height: 1, Format: s.Format(), Usage: vk.ImageUsageColorAttachment,
			})
			frame := testkit.Must(s.Begin(t.Context()))(t)
			frame.BeginRendering(onto(offscreen))
			frame.BindPipeline(pipeline)
			band(frame.Recorder, 0, 1, 0, green)
			frame.EndRendering()
			frame.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: frame.Color, Clear: floats(red)}}})
			frame.Draw(6, 1, 0, 0)
			frame.EndRendering()
			require.Equal(testkit.Results(t), []uint32{red, red, green, green}, s.shown(t, frame))
		},
		"vertices and indices": func(t *testing.T, s *screen) {
			m, indices := newMeshFor(t, s.gpu, s.Format()), s.gpu.Buffer(t, vk.BufferUsageIndexBuffer, 9, 0, 1, 2, 3)
			frame := testkit.Must(s.Begin(t.Context()))(t)
			m.bind(frame.Recorder)
			frame.BindIndexBuffer(indices, 4, vk.IndexTypeUint32)
			frame.FillBuffer(indices, 0, 4, 0)
			frame.BeginRendering(onto(frame.Color))
			frame.DrawIndexed(4, 4, 0, 0, 0)
			frame.EndRendering()
			require.Equal(testkit.Results(t), []uint32{red, green, blue, red}, s.shown(t, frame))
		},
		"groups, into Raw": func(t *testing.T, s *screen) {
			step, word := newStepper(t, s.gpu), s.gpu.Buffer(t, vk.BufferUsageStorageBuffer, 1)
			frame := testkit.Must(s.Begin(t.Context()))(t)
			step.bind(frame.Recorder, step.over(t, word), 3, 1)
			frame.Dispatch(1, 1, 1)
			frame.Raw(func(commands vk.CommandBuffer) { commands.CmdDispatch(1, 1, 1) })
			testkit.Must(frame.Submit())(t)
			require.Equal(testkit.Results(t), []uint32{13}, testkit.Words(t, word))
		},
	})
}

func TestWindowsImageMayFirstBeCopiedTo(t *testing.T) {
	eachScreen(t, map[string]func(*testing.T, *screen){
		"by default": func(t *testing.T, s *screen) {
			frame := testkit.Must(s.Begin(t.Context()))(t)
			row := s.gpu.Buffer(t, 0, make([]uint32, frame.Width)...)
			frame.FillBuffer(row, 0, vk.WholeSize, green)
			frame.CopyBufferToTexture(frame.Color, device.Region{Height: 1}, row, 0)
			require.Equal(testkit.Results(t), []uint32{green, green, green, green}, s.shown(t, frame))
		},
		"but not if it is only an attachment": func(t *testing.T, s *screen) {
			word, corner := s.gpu.Buffer(t, 0, 0), device.Region{Width: 1, Height: 1}
			for _, readable := range []bool{false, true} {
				s.Close()
				options := device.TargetOptions{Window: s, Depth: true, Readable: readable, AttachmentOnly: true}
				s.Target = testkit.Must(s.gpu.NewTarget(options))(t)
				frame := testkit.Must(s.Begin(t.Context()))(t)
				frame.CopyTextureToBuffer(word, 0, frame.Color, corner)
				require.Equal(t, readable, frame.Err() == nil)
				frame = testkit.Must(s.Begin(t.Context()))(t)
				frame.CopyBufferToTexture(frame.Color, corner, word, 0)
				testkit.Refused(t, errOf(frame.Submit()), "AttachmentOnly")
				require.NoError(t, s.draw(t.Context()))
			}
		},
	})
}
