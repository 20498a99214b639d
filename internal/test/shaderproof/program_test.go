package shaderproof

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// program is a random shader of two sets, and its pipeline.
type program struct {
	*pool
	variables []*variable
	bindings  map[*array]*binding
	layouts   [2]*bindgroup.Layout
	pushed    [2]bool
	draws     bool
	source    string
	pipeline  *device.Pipeline
}

// String describes the program and its present filling, for a failure.
func (g *program) String() string {
	text := g.source
	for a, b := range g.bindings {
		text += fmt.Sprintf("%s has %v:", a.name(), b.Flags)
		for _, e := range b.elements {
			text += " ["
			if e.image != nil {
				text += fmt.Sprint(e.suffix, " ", e.value)
			}
			if e.sampler != nil {
				text += " " + e.Label
			}
			text += "]"
		}
		text += "\n"
	}
	return text
}

// binding is what a layout says of an array, and what a group holds there.
type binding struct {
	bindgroup.Binding
	immutable *sampler
	elements  []element
}

func (b *binding) has(flags bindgroup.Flags) bool { return b.Flags&flags != 0 }

// randomShader takes nothing from the device but the images of the pool that every device has.
func randomShader(random *rand.Rand, p *pool) *program {
	g := &program{pool: p, bindings: map[*array]*binding{}, draws: random.IntN(2) == 0}
	common := &pool{images: slices.DeleteFunc(slices.Clone(p.images), func(i *image) bool {
		return i.shape == multisampled && i.format != rgba8
	})}
	for n := range 1 + random.Uint32N(3) {
		g.variables = append(g.variables, randomVariable(random, common, 2*n+1))
	}
	return g
}

// glsl returns the shader's declarations, and the lines of its main function, one for each variable.
func (g *program) glsl() (declarations, lines string) {
	for _, v := range g.variables {
		declared, line := v.glsl()
		declarations, lines = declarations+declared, lines+line
	}
	return declarations, lines
}

func (g *program) addBinding(random *rand.Rand, a *array, kind vk.DescriptorType, flags []bindgroup.Flags) *binding {
	b := &binding{Binding: bindgroup.Binding{
		Binding: a.binding, Type: kind, Count: uint32(max(a.declared, 1) + oneOf(random, 0, 0, 2)),
		Stages: vk.ShaderStageCompute | vk.ShaderStageFragment,
	}}
	b.Flags = oneOf(random, flags...)
	if g.pushed[a.set] {
		b.Flags &= bindgroup.PartiallyBound
	}
	g.bindings[a] = b
	return b
}

// makeLayouts gives each binding some of the flags, and adds any other bindings to set 0.
func (g *program) makeLayouts(t *testing.T, gpu *testkit.GPU, random *rand.Rand, flags []bindgroup.Flags, others ...bindgroup.Binding) {
	small := func(a *array) bool { return a == nil || a.set == 0 || a.declared < 20 }
	g.pushed[1] = gpu.Enabled(vk.KHRPushDescriptorExtensionName) && random.IntN(4) == 0 &&
		!slices.ContainsFunc(g.variables, func(v *variable) bool { return !small(&v.array) || !small(v.separate) })
	sets := [2][]*binding{}
	for _, v := range g.variables {
		b := g.addBinding(random, &v.array, v.descriptorType(), flags)
		sets[v.set] = append(sets[v.set], b)
		if v.separate != nil {
			b = g.addBinding(random, v.separate, vk.DescriptorTypeSampler, flags)
			sets[v.separate.set] = append(sets[v.separate.set], b)
		}
		if v.samples() && random.IntN(5) == 0 {
			b.immutable = oneWhere(random, g.samplers, v.suitsSampler)
			b.ImmutableSamplers = slices.Repeat([]*device.Sampler{b.immutable.Sampler}, int(b.Count))
		}
	}
	for set, bindings := range sets {
		o := bindgroup.LayoutOptions{Push: g.pushed[set]}
		if set == 0 {
			o.Bindings = others
		}
		for i, b := range bindings {
			if i == len(bindings)-1 && !o.Push && b.immutable == nil && random.IntN(4) == 0 {
				b.Flags |= bindgroup.VariableCount
			}
			o.Bindings = append(o.Bindings, b.Binding)
		}
		g.layouts[set] = testkit.Must(bindgroup.NewLayout(gpu.Device, o))(t)
	}
}

func (g *program) makePipeline(t *testing.T, gpu *testkit.GPU, pushBytes uint32) {
	layout := device.PipelineLayout{
		Sets:          []device.SetLayout{g.layouts[0], g.layouts[1]},
		PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute | vk.ShaderStageFragment, Size: pushBytes}},
	}
	var err error
	if g.draws {
		g.pipeline, err = gpu.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: compile(t, "vert", fullScreen), Fragment: compile(t, "frag", g.source), Layout: layout,
			Color: []device.ColorTarget{{Format: rgba8.value}},
		})
	} else {
		g.pipeline, err = gpu.NewComputePipeline(device.ComputePipelineOptions{Shader: compile(t, "comp", g.source), Layout: layout})
	}
	require.NoError(t, err, g.source)
}

// fill chooses every element. One in so many bindings has an element that is empty, or picked blindly.
func (g *program) fill(random *rand.Rand, oneIn int) {
	for _, v := range g.variables {
		images := g.bindings[&v.array]
		good := element{image: oneWhere(random, g.images, func(i *image) bool { return v.takes(i) && v.imageMistakes(i) == nil })}
		if v.samples() {
			good.sampler = oneWhere(random, g.samplers, func(s *sampler) bool { return v.suitsSampler(s) && filters(s, good.image) })
		}
		blind := good
		if random.IntN(2) == 0 {
			blind.image = oneWhere(random, g.images, func(i *image) bool { return v.takes(i) && (i.shape == v.shape || random.IntN(8) == 0) })
		} else if v.samples() {
			blind.sampler = oneOf(random, g.samplers...)
		}
		if v.separate == nil {
			images.fill(random, oneIn, good, blind)
			continue
		}
		samplers := g.bindings[v.separate]
		images.fill(random, oneIn, element{image: good.image}, element{image: blind.image})
		samplers.fill(random, oneIn, element{sampler: good.sampler}, element{sampler: blind.sampler})
	}
}

func (b *binding) fill(random *rand.Rand, oneIn int, good, blind element) {
	count := int(b.Count)
	if b.has(bindgroup.VariableCount) && random.IntN(2) == 0 {
		count = random.IntN(count + 1)
	}
	b.elements = slices.Repeat([]element{good}, count)
	for count > 0 && random.IntN(oneIn) == 0 {
		b.elements[random.IntN(min(count, oneOf(random, 2, 100)))] = oneOf(random, blind, blind, blind, element{})
	}
	for i := range b.elements {
		if e := &b.elements[i]; b.immutable != nil && (e.image != nil || b.Type == vk.DescriptorTypeSampler) {
			e.sampler = b.immutable
		}
	}
}

// newGroups returns groups for the present filling, with every element empty.
func (g *program) newGroups(t *testing.T) (groups [2]*bindgroup.Group) {
	var counts [2]uint32
	for a, b := range g.bindings {
		if b.has(bindgroup.VariableCount) {
			counts[a.set] = uint32(len(b.elements))
		}
	}
	for set, layout := range g.layouts {
		groups[set] = testkit.Must(bindgroup.New(layout, bindgroup.Options{Label: "under test", VariableCount: counts[set]}))(t)
	}
	return groups
}

// write writes the bindings that are UpdateAfterBind, or the others.
func (g *program) write(t *testing.T, groups [2]*bindgroup.Group, afterBind bool) {
	for a, b := range g.bindings {
		if b.has(bindgroup.UpdateAfterBind) != afterBind || b.immutable != nil && b.Type == vk.DescriptorTypeSampler {
			continue
		}
		for i, e := range b.elements {
			if e != (element{}) {
				require.NoError(t, groups[a.set].Write(a.binding, uint32(i), e.resource(b.immutable != nil)))
			}
		}
	}
}

// run draws so many triangles or dispatches so many workgroups, and then writes the UpdateAfterBind bindings.
func (g *program) run(t *testing.T, gpu *testkit.GPU, target *device.Texture, groups [2]*bindgroup.Group, work uint32) error {
	return gpu.Try(t, func(r *device.Recorder) {
		r.BindPipeline(g.pipeline)
		r.BindGroup(0, groups[0])
		r.BindGroup(1, groups[1])
		device.Push(r, uint32(0))
		if g.draws {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
			r.Draw(3*work, 1, 0, 0)
			r.EndRendering()
		} else {
			r.Dispatch(work, 1, 1)
		}
		g.write(t, groups, true)
	})
}
