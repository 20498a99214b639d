package faults_test

import (
	"errors"
	"image"
	"io"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const red, green, magenta uint32 = 0xff0000ff, 0xff00ff00, 0xffff00ff

// scene is a program that makes one of everything, and checks what comes out.
type scene struct {
	*testkit.GPU
	t    *testing.T
	made []io.Closer

	input, output          *device.Buffer
	texels                 *device.BufferView
	grass, level, portrait *device.Texture
	sampler                *device.Sampler
	gate                   *device.Semaphore
	layout                 *bindgroup.Layout
	forCompute, forDrawing *bindgroup.Layouts
	group, spare           *bindgroup.Group
	table                  *bindgroup.Table
	compute, drawing       *device.Pipeline
	target                 *device.Target
	recorder               *device.Recorder
	submission             device.Submission
	material               material
}

type material struct {
	Picture   bindgroup.TextureHandle
	Filtering bindgroup.SamplerHandle
}

type scaling struct{ Factor, Enabled uint32 }

// step is a call that may be made again if it fails.
type step struct {
	name string
	run  func() error
}

func making[T io.Closer](s *scene, name string, field *T, create func() (T, error)) step {
	return step{name, func() (err error) {
		if *field, err = create(); err == nil {
			s.made = append(s.made, *field)
		} else {
			require.Nil(s.t, *field, name)
		}
		return err
	}}
}

func words(values ...uint32) []byte { return device.Bytes(values) }

func (s *scene) steps() []step { return slices.Concat(s.resources(), s.computing(), s.rendering()) }

func (s *scene) resources() []step {
	const storage = vk.BufferUsageStorageBuffer
	return []step{
		making(s, "NewBuffer with data", &s.input, func() (*device.Buffer, error) {
			return s.NewBuffer(device.BufferOptions{Label: "input", Size: 16, Data: words(7), Usage: storage | vk.BufferUsageUniformTexelBuffer})
		}),
		making(s, "NewBuffer", &s.output, func() (*device.Buffer, error) {
			return s.NewBuffer(device.BufferOptions{Size: 12, Usage: storage})
		}),
		making(s, "Buffer.NewView", &s.texels, func() (*device.BufferView, error) {
			return s.input.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint})
		}),
		making(s, "NewTexture", &s.grass, func() (*device.Texture, error) {
			return s.NewTexture(device.TextureOptions{
				Label: "grass", Width: 2, Height: 2, MipLevels: 2, Data: words(green, green, green, green),
				Usage: vk.ImageUsageSampled | vk.ImageUsageColorAttachment,
			})
		}),
		making(s, "Texture.NewView", &s.level, func() (*device.Texture, error) {
			return s.grass.NewView(device.TextureViewOptions{MipLevel: 1})
		}),
		making(s, "NewTextureFromImage", &s.portrait, func() (*device.Texture, error) {
			return s.NewTextureFromImage(image.NewNRGBA(image.Rect(0, 0, 1, 1)), device.TextureOptions{})
		}),
		making(s, "NewSampler", &s.sampler, func() (*device.Sampler, error) { return s.NewSampler(device.SamplerOptions{}) }),
		making(s, "NewSemaphore", &s.gate, func() (*device.Semaphore, error) { return s.NewSemaphore(device.SemaphoreOptions{}) }),
		making(s, "NewRecorder", &s.recorder, func() (*device.Recorder, error) { return s.NewRecorder(device.RecorderOptions{}) }),
		{"Buffer.Write", func() error { return s.output.Write(4, words(5)) }},
		{"Texture.Write", func() error { return s.portrait.Write(device.Region{}, words(red)) }},
		{"Texture.Read", func() error {
			got, err := s.level.Read(s.t.Context(), device.Region{})
			return s.expect(words(green), got, err)
		}},
	}
}

func (s *scene) computing() []step {
	module := shader(s.t, "scale.comp")
	return []step{
		making(s, "NewLayout", &s.layout, func() (*bindgroup.Layout, error) {
			return bindgroup.NewLayout(s.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
				{Binding: 0, Type: vk.DescriptorTypeCombinedImageSampler, Count: 1, Stages: vk.ShaderStageFragment},
				{Binding: 1, Type: vk.DescriptorTypeUniformTexelBuffer, Count: 1, Stages: vk.ShaderStageFragment},
			}})
		}),
		making(s, "New", &s.spare, func() (*bindgroup.Group, error) { return bindgroup.New(s.layout, bindgroup.Options{Label: "spare"}) }),
		{"Write of a texture", func() error { return s.spare.Write(0, 0, bindgroup.TextureSampler(s.grass, s.sampler)) }},
		{"Write of texels", func() error { return s.spare.Write(1, 0, bindgroup.Texels(s.texels)) }},
		{"Clear of a texture", func() error { return s.clear(0) }},
		{"Clear of texels", func() error { return s.clear(1) }},
		making(s, "FromShaders", &s.forCompute, func() (*bindgroup.Layouts, error) {
			return bindgroup.FromShaders(s.Device, bindgroup.ShaderOptions{
				Shaders: []*shaders.Module{module}, Given: map[uint32]*bindgroup.Layout{2: s.layout, 3: nil},
				Extras: []bindgroup.Extra{{Binding: 1, Count: 4, Flags: bindgroup.PartiallyBound}},
			})
		}),
		making(s, "NewComputePipeline", &s.compute, func() (*device.Pipeline, error) {
			return s.NewComputePipeline(device.ComputePipelineOptions{Shader: module, Layout: s.forCompute.PipelineLayout()})
		}),
		making(s, "New for compute", &s.group, func() (*bindgroup.Group, error) { return bindgroup.New(s.forCompute.Sets[0], bindgroup.Options{}) }),
		{"Update", func() error {
			return s.group.Update(
				bindgroup.Write{Binding: 0, Resources: []bindgroup.Resource{bindgroup.Buffer(s.output)}},
				bindgroup.Write{Binding: 1, Resources: []bindgroup.Resource{bindgroup.Buffer(s.input)}})
		}},
		{"Submit", func() (err error) {
			s.recorder.WaitFor(s.gate, 1)
			s.dispatch(s.recorder)
			s.submission, err = s.recorder.Submit()
			return err
		}},
		{"Signal", func() error { return s.gate.Signal(1) }},
		{"Semaphore.Wait", func() error { return s.gate.Wait(s.t.Context(), 1) }},
		{"Submission.Wait", func() error { return s.submission.Wait(s.t.Context()) }},
		{"Buffer.Read", func() error {
			got := make([]byte, 12)
			return s.expect(words(21, 5, 0), got, s.output.Read(s.t.Context(), 0, got))
		}},
	}
}

func (s *scene) rendering() []step {
	vertex, fragment := shader(s.t, "cover.vert"), shader(s.t, "quad.frag")
	frame := step{"a frame", s.frame}
	shows := func(color uint32) step {
		return step{"Target.Image", func() error {
			got, err := s.target.Image(s.t.Context())
			if err != nil {
				return err
			}
			return s.expect(words(color, color), got.Pix, nil)
		}}
	}
	return []step{
		making(s, "NewTable", &s.table, func() (*bindgroup.Table, error) {
			return bindgroup.NewTable(s.Device, bindgroup.TableOptions{Textures: 4, TextureArrays: 1, Cubes: 1, StorageImages: 1, Samplers: 2, Buffers: 1})
		}),
		making(s, "NewTarget", &s.target, func() (*device.Target, error) {
			return s.NewTarget(device.TargetOptions{Width: 2, Height: 1, Depth: true})
		}),
		making(s, "FromShaders with a table", &s.forDrawing, func() (*bindgroup.Layouts, error) {
			return bindgroup.FromShaders(s.Device, bindgroup.ShaderOptions{
				Shaders: []*shaders.Module{vertex, fragment}, Given: map[uint32]*bindgroup.Layout{0: s.table.Layout()},
			})
		}),
		making(s, "NewGraphicsPipeline", &s.drawing, func() (*device.Pipeline, error) {
			return s.NewGraphicsPipeline(device.GraphicsPipelineOptions{
				Vertex: vertex, Fragment: fragment, Layout: s.forDrawing.PipelineLayout(),
				Color: []device.ColorTarget{{Format: s.target.Format()}}, Depth: device.DepthTarget{Format: s.target.DepthFormat()},
			})
		}),
		{"AddTexture", func() (err error) { s.material.Picture, err = s.table.AddTexture(s.grass); return err }},
		{"AddSampler", func() (err error) { s.material.Filtering, err = s.table.AddSampler(s.sampler); return err }},
		frame, shows(green),
		{"Replace", func() error { return s.table.Replace(s.material.Picture, bindgroup.Texture(s.portrait)) }},
		frame, frame, frame, shows(red),
		{"Faults", s.noFaults},
		{"Remove", func() error { return s.table.Remove(s.material.Picture) }},
		frame, shows(magenta),
		{"Device.Wait", func() error { return s.Wait(s.t.Context()) }},
	}
}

func (s *scene) noFaults() error {
	err := s.table.Faults()
	if !testkit.Executes(s.t) && !errors.As(err, new(vk.Result)) && !errors.Is(err, device.ErrClosed) {
		return nil // What was read back is whatever the memory held.
	}
	return err
}

func (s *scene) expect(want, got []byte, err error) error {
	if err == nil {
		require.Equal(testkit.Results(s.t), want, got)
	}
	return err
}

func (s *scene) clear(binding uint32) error {
	err := s.spare.Clear(binding, 0, 1)
	require.Equal(s.t, err != nil, s.spare.Filled(binding, 0))
	return err
}

func (s *scene) dispatch(r *device.Recorder) {
	r.BindPipeline(s.compute)
	r.BindGroup(0, s.group)
	device.Push(r, scaling{3, 1})
	r.Dispatch(1, 1, 1)
}

func (s *scene) draw(frame *device.Frame) {
	frame.BeginClear([4]float64{})
	frame.BindPipeline(s.drawing)
	frame.BindGroup(0, s.table)
	device.Push(frame.Recorder, s.material)
	frame.Draw(3, 1, 0, 0)
}

func (s *scene) frame() error {
	frame, err := s.target.Begin(s.t.Context())
	if err != nil {
		return err
	}
	s.draw(frame)
	frame.EndRendering()
	return errOf(frame.Submit())
}

// hold submits work that waits for a new semaphore.
func (s *scene) hold() (*device.Semaphore, device.Submission) {
	gate, r := testkit.Must(s.NewSemaphore(device.SemaphoreOptions{}))(s.t), s.Recorder(s.t)
	r.WaitFor(gate, 1)
	return gate, testkit.Must(r.Submit())(s.t)
}
