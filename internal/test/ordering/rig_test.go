package ordering_test

import (
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func TestMain(m *testing.M) {
	os.Setenv("VK_KHRONOS_VALIDATION_SYNCVAL_SHADER_ACCESSES_HEURISTIC", "true")
	os.Exit(m.Run())
}

// binding is how a shader reaches its resources.
type binding string

const (
	plain     binding = "plain"
	large     binding = "large"
	afterBind binding = "update-after-bind"
	table     binding = "table"
)

// class is what a shader takes a resource for. The values are those in the shaders' file names.
type class string

const (
	nothing   class = "nothing"
	attribute class = "attribute"
	uniform   class = "uniform"
	storage   class = "buffer"
	sampled   class = "texture"
	image     class = "image"
	ownGroup  class = "group" // a storage buffer in set 1, beside a table
)

// shader picks a pipeline.
type shader struct {
	stage    string // that reads the source: comp, vert or frag
	binding  binding
	from, to class
	depth    bool
}

type constants struct{ From, To, Salt, Pixel uint32 }

type pipeline struct {
	*device.Pipeline
	sets []*bindgroup.Layout
}

// rig is a device under the spy, with a table and the pipelines that tests have asked for.
type rig struct {
	*testkit.GPU
	t               *testing.T
	spy             *ordering.Spy
	table           *bindgroup.Table
	records, faults uint64 // the table's own buffers
	pipelines       map[shader]pipeline
}

func eachRig(t *testing.T, test func(t *testing.T, g *rig)) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		test(t, newRig(t, info, device.Options{}))
	})
}

func newRig(t *testing.T, info device.Info, options device.Options) *rig {
	g := &rig{t: t, spy: ordering.NewSpy(t), pipelines: map[shader]pipeline{}}
	options.Loader, options.Require = g.spy.Loader, bindgroup.TableFeatures
	g.GPU = testkit.Open(t, info, options)
	g.table = testkit.Must(bindgroup.NewTable(g.Device, bindgroup.TableOptions{
		Textures: 64, TextureArrays: 1, Cubes: 1, StorageImages: 64, Samplers: 1, Buffers: 64,
	}))(t)
	g.records, g.faults = g.spy.StorageBuffer(g.table.Handle(), 0), g.spy.StorageBuffer(g.table.Handle(), 7)
	require.NotZero(t, g.records)
	require.NotZero(t, g.faults)
	g.settle()
	return g
}

// settle finishes all work, and forgets its log.
func (g *rig) settle() {
	require.NoError(g.t, g.Wait(g.t.Context()))
	g.spy.Take()
}

func (s shader) file() string {
	prefix := string(s.binding)
	if s.binding == large || s.binding == afterBind {
		prefix = "array"
	}
	if s.stage == "comp" {
		return fmt.Sprintf("%s_%s_%s.comp", prefix, s.from, s.to)
	}
	return fmt.Sprintf("%s_%s.%s", prefix, s.from, s.stage)
}

func (g *rig) pipeline(s shader) pipeline {
	if p, ok := g.pipelines[s]; ok {
		return p
	}
	t := g.t
	modules := []*shaders.Module{testkit.Shader(t, s.file())}
	switch s.stage {
	case "vert":
		modules = append(modules, testkit.Shader(t, "plain_nothing.frag"))
	case "frag":
		modules = []*shaders.Module{testkit.Shader(t, "plain_nothing.vert"), modules[0]}
	}
	layouts := testkit.Must(bindgroup.FromShaders(g.Device, g.shaderOptions(s, modules)))(t)
	p := pipeline{sets: layouts.Sets}
	if s.stage == "comp" {
		options := device.ComputePipelineOptions{Shader: modules[0], Layout: layouts.PipelineLayout()}
		p.Pipeline = testkit.Must(g.NewComputePipeline(options))(t)
	} else {
		p.Pipeline = testkit.Must(g.NewGraphicsPipeline(graphicsOptions(s, modules, layouts)))(t)
	}
	g.pipelines[s] = p
	return p
}

func (g *rig) shaderOptions(s shader, modules []*shaders.Module) bindgroup.ShaderOptions {
	options := bindgroup.ShaderOptions{Shaders: modules}
	switch s.binding {
	case table:
		options.Given = map[uint32]*bindgroup.Layout{0: g.table.Layout()}
	case large, afterBind:
		for i, c := range []class{s.from, s.to} {
			extra := bindgroup.Extra{Binding: uint32(i), Flags: bindgroup.PartiallyBound, Count: g.largeCount(c)}
			if s.binding == afterBind {
				extra.Flags, extra.Count = bindgroup.PartiallyBound|bindgroup.UpdateAfterBind, resources
			}
			if c != "" {
				options.Extras = append(options.Extras, extra)
			}
		}
	}
	return options
}

// largeCount leaves room in the device's limits for a second array.
func (g *rig) largeCount(c class) uint32 {
	limits := g.Info().Limits
	most := map[class]uint32{
		storage: limits.MaxPerStageDescriptorStorageBuffers / 2,
		sampled: limits.MaxPerStageDescriptorSampledImages,
		image:   limits.MaxPerStageDescriptorStorageImages,
	}
	return min(most[c], limits.MaxPerStageResources/2, 300)
}

func graphicsOptions(s shader, modules []*shaders.Module, layouts *bindgroup.Layouts) device.GraphicsPipelineOptions {
	options := device.GraphicsPipelineOptions{
		Vertex: modules[0], Fragment: modules[1], Layout: layouts.PipelineLayout(),
		Topology: device.PointList, Color: []device.ColorTarget{{Format: vk.FormatR8G8B8A8Unorm}},
	}
	if s.depth {
		options.Depth = device.DepthTarget{Format: vk.FormatD32Sfloat, Compare: vk.CompareOpAlways}
	}
	if s.from == attribute {
		options.VertexBuffers = []device.VertexBuffer{{Attributes: []device.VertexAttribute{{Format: vk.FormatR32Uint}}}}
	}
	return options
}

// group returns a group for a plain shader, with its source and then its destination.
func (g *rig) group(s shader, contents ...bindgroup.Resource) *bindgroup.Group {
	return g.groupOf(g.pipeline(s).sets[0], contents...)
}

// describe prints a log, without the repeated draws of long passes.
func describe(log []ordering.Command) string {
	var text strings.Builder
	for i, c := range log {
		if c.Kind == ordering.Draw && c.Note == "" {
			continue
		}
		fmt.Fprintf(&text, "%4d %s %s\n", i, c.Kind, c.Note)
		for _, a := range c.Accesses {
			fmt.Fprintf(&text, "       %v\n", a)
		}
		for _, d := range c.Dependencies {
			fmt.Fprintf(&text, "       %v\n", d)
		}
	}
	return text.String()
}
