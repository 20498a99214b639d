package device_test

import (
	"testing"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type gpu = testkit.GPU

// Texels of the default format, as little-endian words.
const (
	red   uint32 = 0xff0000ff
	green uint32 = 0xff00ff00
	blue  uint32 = 0xffff0000
)

const rgba = vk.FormatR8G8B8A8Unorm

func each(t *testing.T, test func(*testing.T, *gpu)) {
	t.Helper()
	testkit.Each(t, device.Options{}, test)
}

func words(values ...uint32) []byte { return device.Bytes(values) }

// count returns 1 to n.
func count(n int) []uint32 {
	values := make([]uint32, n)
	for i := range values {
		values[i] = uint32(i + 1)
	}
	return values
}

func floats(texel uint32) (c [4]float64) {
	for i := range c {
		c[i] = float64(texel>>(8*i)&255) / 255
	}
	return c
}

func errOf[T any](_ T, err error) error { return err }

func texture(t *testing.T, g *gpu, o device.TextureOptions) *device.Texture {
	t.Helper()
	return testkit.Must(g.NewTexture(o))(t)
}

func canvas(t *testing.T, g *gpu, width, height int) *device.Texture {
	t.Helper()
	return texture(t, g, device.TextureOptions{Width: width, Height: height, Usage: vk.ImageUsageColorAttachment | vk.ImageUsageSampled})
}

func onto(color *device.Texture) device.Attachments {
	return device.Attachments{Color: []device.ColorAttachment{{Texture: color}}}
}

// texels reads a region of a texture that has 4 bytes a texel.
func texels(t *testing.T, from *device.Texture, region device.Region) []uint32 {
	t.Helper()
	data := testkit.Must(from.Read(t.Context(), region))(t)
	values := make([]uint32, len(data)/4)
	copy(device.Bytes(values), data)
	return values
}

func pixels(t *testing.T, from *device.Texture) []uint32 {
	t.Helper()
	return texels(t, from, device.Region{})
}

// rectOptions has ranges that overlap in bytes 16 to 32.
func rectOptions(t *testing.T) device.GraphicsPipelineOptions {
	return device.GraphicsPipelineOptions{
		Vertex: testkit.Shader(t, "rect.vert"), Fragment: testkit.Shader(t, "rect.frag"), Color: []device.ColorTarget{{Format: rgba}},
		Layout: device.PipelineLayout{PushConstants: []vk.PushConstantRange{
			{StageFlags: vk.ShaderStageVertex, Size: 32}, {StageFlags: vk.ShaderStageFragment, Offset: 16, Size: 32},
		}},
	}
}

func rectPipeline(t *testing.T, g *gpu, changes ...func(*device.GraphicsPipelineOptions)) *device.Pipeline {
	t.Helper()
	o := rectOptions(t)
	for _, change := range changes {
		change(&o)
	}
	return testkit.Must(g.NewGraphicsPipeline(o))(t)
}

// band draws a rectangle of the full height.
func band(r *device.Recorder, left, right, depth float32, texel uint32) {
	c := floats(texel)
	r.PushConstants(0, device.Bytes([]float32{left, -1, right, 1, depth, 1, 0, 0, float32(c[0]), float32(c[1]), float32(c[2]), float32(c[3])}))
	r.Draw(6, 1, 0, 0)
}

// mesh draws instance i as column i of four: red, green, blue and red.
type mesh struct {
	pipeline            *device.Pipeline
	vertices, instances *device.Buffer
}

func newMesh(t *testing.T, g *gpu) mesh { return newMeshFor(t, g, rgba) }

func newMeshFor(t *testing.T, g *gpu, format vk.Format) mesh {
	type instance struct {
		Shift float32
		Color uint32
	}
	buffer := func(data []byte) *device.Buffer {
		return testkit.Must(g.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: data}))(t)
	}
	return mesh{
		testkit.Must(g.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: testkit.Shader(t, "mesh.vert"), Fragment: testkit.Shader(t, "mesh.frag"),
			Topology: device.TriangleStrip, Color: []device.ColorTarget{{Format: format}},
			VertexBuffers: []device.VertexBuffer{
				{Attributes: []device.VertexAttribute{{Format: vk.FormatR32G32Sfloat}}},
				{PerInstance: true, Attributes: []device.VertexAttribute{{Location: 1, Format: vk.FormatR32Sfloat}, {Location: 2, Format: rgba, Offset: 4}}},
			},
		}))(t),
		// Vertices 2 to 5 lie one column further right.
		buffer(device.Bytes([]float32{-1, -1, -1, 1, -0.5, -1, -0.5, 1, 0, -1, 0, 1})),
		buffer(device.Bytes([]instance{{0, red}, {0.5, green}, {1, blue}, {1.5, red}})),
	}
}

func (m mesh) bind(r *device.Recorder) {
	r.BindPipeline(m.pipeline)
	r.BindVertexBuffer(0, m.vertices, 0)
	r.BindVertexBuffer(1, m.instances, 0)
}

// stepper multiplies words of a buffer and adds to them, so that the order of dispatches shows.
type stepper struct {
	layout   *bindgroup.Layout
	pipeline *device.Pipeline
}

func newStepper(t *testing.T, g *gpu) stepper {
	layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
	}}))(t)
	return stepper{layout, testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
		Shader: testkit.Shader(t, "step.comp"),
		Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}, PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 8}}},
	}))(t)}
}

func (s stepper) over(t *testing.T, buffer *device.Buffer) *bindgroup.Group {
	group := testkit.Must(bindgroup.New(s.layout, bindgroup.Options{}))(t)
	return testkit.Must(group, group.Write(0, 0, bindgroup.Buffer(buffer)))(t)
}

func (s stepper) bind(r *device.Recorder, group *bindgroup.Group, factor, term uint32) {
	r.BindPipeline(s.pipeline)
	r.BindGroup(0, group)
	r.PushConstants(0, words(factor, term))
}
