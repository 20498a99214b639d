package shaderproof

import (
	"flag"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

var programs = flag.Uint64("programs", 40, "how many random shaders each property test makes")

// reached returns the elements that count as read, and whether the binding lacks one that must be there.
func (g *program) reached(a *array) (elements []element, lacking bool) {
	b := g.bindings[a]
	if b.has(bindgroup.PartiallyBound) {
		return nil, false
	}
	elements = b.elements
	if a.declared >= 0 {
		elements = elements[:min(len(elements), max(a.declared, 1))]
	}
	switch {
	case slices.Contains(elements, element{}) || !a.dynamic && a.index >= len(elements):
		return nil, true
	case a.dynamic:
		return elements, false
	}
	return elements[a.index:][:1], false
}

// candidates returns the filled elements that a shader may pick.
func (g *program) candidates(a *array) (filled []element) {
	for i, e := range g.bindings[a].elements {
		if e != (element{}) && (i == a.index && !a.dynamic || a.dynamic && (a.declared < 0 || i < a.declared)) {
			filled = append(filled, e)
		}
	}
	return filled
}

// mistakes lists what the CPU can see to be wrong with the present filling.
func (g *program) mistakes() (found []string) {
	for _, v := range g.variables {
		images, lacking := g.reached(&v.array)
		samplers, lackingSampler := images, false
		if v.separate != nil {
			samplers, lackingSampler = g.reached(v.separate)
		}
		if lacking || lackingSampler {
			found = append(found, empty)
		}
		made := map[string]int{}
		for _, e := range images {
			for _, mistake := range v.imageMistakes(e.image) {
				made[mistake]++
			}
			partners := []element{e}
			if v.separate != nil {
				partners = g.candidates(v.separate)
			}
			if v.samples() && none(partners, func(s element) bool { return filters(s.sampler, e.image) }) {
				made[unfilterable]++
			}
		}
		for mistake, times := range made {
			if v.declared >= 0 || times == len(images) {
				found = append(found, mistake)
			}
		}
		if v.samples() && none(samplers, func(s element) bool { return v.suitsSampler(s.sampler) }) {
			found = append(found, wrongSampler)
		}
	}
	return found
}

// none reports that there are elements, and that none of them will do.
func none(elements []element, willDo func(element) bool) bool {
	return len(elements) > 0 && !slices.ContainsFunc(elements, willDo)
}

// askLayer records the same through vk, submits nothing, and returns what the layer says.
func (g *program) askLayer(t *testing.T, gpu *testkit.GPU, target *device.Texture, groups [2]*bindgroup.Group) []string {
	defer gpu.ShieldDriver()()
	r := gpu.Recorder(t)
	point := vk.PipelineBindPointCompute
	if g.draws {
		point = vk.PipelineBindPointGraphics
		r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
	}
	sets, layout := []vk.DescriptorSet{groups[0].Handle(), groups[1].Handle()}, g.pipeline.LayoutHandle()
	r.Raw(func(commands vk.CommandBuffer) {
		commands.CmdBindPipeline(point, g.pipeline.Handle())
		commands.CmdBindDescriptorSets(point, layout, 0, sets, nil)
		commands.CmdPushConstants(layout, vk.ShaderStageCompute|vk.ShaderStageFragment, 0, make([]byte, 4))
		if g.draws {
			commands.CmdDraw(0, 1, 0, 0)
		} else {
			commands.CmdDispatch(0, 1, 1)
		}
	})
	require.NoError(t, r.Err())
	r.Close()
	return gpu.Log.TakeIDs()
}

func TestRefusalsAgreeWithTheModelAndTheLayer(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		p, seen := newPool(t, gpu), map[string]int{}
		target := testkit.Must(gpu.NewTexture(device.TextureOptions{Width: 1, Height: 1, Usage: vk.ImageUsageColorAttachment}))(t)
		for seed := range *programs {
			random := rand.New(rand.NewPCG(seed, 15))
			g := randomShader(random, p)
			declarations, lines := g.glsl()
			g.source = "layout(push_constant) uniform P { uint index; };\n#define pick(binding) index\nvec4 sum = vec4(index);\n" +
				declarations + "void main() {\n" + lines + "}\n"
			if g.draws {
				g.source = "layout(location = 0) out vec4 color;\n" + strings.TrimSuffix(g.source, "}\n") + "color = sum;\n}\n"
			}
			g.makeLayouts(t, gpu, random, []bindgroup.Flags{0, 0, 0, 0, bindgroup.UpdateAfterBind, bindgroup.PartiallyBound})
			g.makePipeline(t, gpu, 4)
			for range 25 {
				g.fill(random, 3)
				g.judge(t, gpu, target)
				for _, mistake := range g.mistakes() {
					seen[mistake]++
				}
			}
		}
		for _, verdict := range []string{empty, wrongKind, wrongNumber, wrongFormat, wrongSampler} {
			assert.NotZero(t, seen[verdict], "no filling had the verdict %q, of %v", verdict, slices.Sorted(maps.Keys(seen)))
		}
	})
}

// judge holds one filling to the model and to the layer.
func (g *program) judge(t *testing.T, gpu *testkit.GPU, target *device.Texture) {
	groups := g.newGroups(t)
	defer groups[0].Close()
	defer groups[1].Close()
	g.write(t, groups, false)
	// There is no work, so what only a running shader could refuse does no harm.
	err, mistakes := g.run(t, gpu, target, groups, 0), g.mistakes()
	reported := gpu.Log.TakeIDs()
	if mistakes == nil {
		require.NoError(t, err, "%v", g)
		if len(reported) > 0 {
			require.True(t, g.layerSeesUnreadElements(), "%v\n%s", reported, g)
		}
		return
	}
	require.Error(t, err, "%v\n%s", mistakes, g)
	named := slices.IndexFunc(mistakes, func(mistake string) bool { return strings.Contains(err.Error(), mistake) })
	require.GreaterOrEqual(t, named, 0, "%v is none of %v\n%s", err, mistakes, g)
	if !g.pushed[1] && len(g.askLayer(t, gpu, target, groups)) == 0 {
		require.True(t, g.layerMayMiss(mistakes[named]), "%v\n%s", err, g)
	}
}

// The differences from the layer, which docs/rules.md gives with their reasons.

// layerSeesUnreadElements reports that the layer has cause to object to what no instruction reads.
func (g *program) layerSeesUnreadElements() bool {
	return slices.ContainsFunc(g.variables, func(v *variable) bool {
		mixed := func(a *array) bool { return a != nil && len(slices.Compact(slices.Clone(g.bindings[a].elements))) > 1 }
		if len(g.bindings[&v.array].elements) == 0 {
			return true // A workaround gives it a placeholder.
		}
		return (!v.dynamic || len(g.bindings[&v.array].elements) > v.declared) && mixed(&v.array) || mixed(v.separate)
	})
}

// layerMayMiss reports that the layer has no check for a mistake, or none in some binding of the shader.
func (g *program) layerMayMiss(mistake string) bool {
	for a, b := range g.bindings {
		if a.declared < 0 || b.has(bindgroup.UpdateAfterBind) || len(b.elements) <= a.index {
			return true
		}
	}
	return mistake == wrongSampler ||
		slices.ContainsFunc(g.variables, func(v *variable) bool {
			return v.action == query && v.inFunction || mistake == unfilterable && v.separate != nil && v.separate.set != v.set
		})
}
