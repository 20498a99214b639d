package shaderproof

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// lanes is the number of invocations. Each has its own index for each binding.
const lanes, bindingsInAll = 4, 8

type indices [lanes][bindingsInAll]uint32

// outcome is a fault, as far as the model knows it.
type outcome struct {
	set, binding, element uint32
	reason                device.FaultReason
}

// look returns what an invocation finds in an array, or else why it finds nothing.
func (g *program) look(a *array, picks *[bindingsInAll]uint32) (element, outcome) {
	held, o := g.bindings[a].elements, outcome{set: a.set, binding: a.binding, element: uint32(a.index)}
	if a.dynamic {
		o.element = picks[a.binding]
	}
	switch {
	case int64(o.element) >= int64(len(held)) || a.declared > 0 && int64(o.element) >= int64(a.declared):
		o.reason = device.FaultPastArray
	case held[o.element] == element{}:
		o.reason = device.FaultEmpty
	default:
		return held[o.element], o
	}
	return element{}, o
}

// faults returns those that the model expects. Of an image and its sampler, the image is reported first.
func (g *program) faults(picks *indices) map[outcome]bool {
	expected := map[outcome]bool{}
	for lane := range picks {
		for _, v := range g.variables {
			image, ofImage := g.look(&v.array, &picks[lane])
			sampler, ofSampler := image, ofImage
			if v.separate != nil {
				sampler, ofSampler = g.look(v.separate, &picks[lane])
			}
			samples := v.samples() && sampler.sampler != nil
			if ofImage.reason == 0 && (v.imageMistakes(image.image) != nil || samples && !filters(sampler.sampler, image.image)) {
				ofImage.reason = device.FaultMismatch
			}
			if samples && !v.suitsSampler(sampler.sampler) {
				ofSampler.reason = device.FaultMismatch
			}
			if ofImage.reason != 0 {
				expected[ofImage] = true
			} else if ofSampler.reason != 0 {
				expected[ofSampler] = true
			}
		}
	}
	return expected
}

func TestFaultsAgreeWithTheModel(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		target := testkit.Must(k.NewTexture(device.TextureOptions{Width: lanes, Height: 1, Usage: vk.ImageUsageColorAttachment}))(t)
		given := k.Buffer(t, vk.BufferUsageStorageBuffer, make([]uint32, lanes*bindingsInAll)...)
		seen := map[device.FaultReason]int{}
		for seed := range *programs / 2 {
			random := rand.New(rand.NewPCG(seed, 16))
			g := randomShader(random, k.pool)
			declarations, lines := g.glsl()
			lane := "gl_LocalInvocationIndex"
			g.source = fmt.Sprintf("layout(local_size_x = %d) in;\n", lanes)
			if g.draws {
				lane, g.source = fmt.Sprintf("min(uint(gl_FragCoord.x), %d)", lanes-1), ""
			}
			g.source += fmt.Sprintf("layout(binding = 0) readonly buffer Given { uint picks[%d][%d]; };\n", lanes, bindingsInAll) +
				"#define pick(binding) nonuniformEXT(picks[" + lane + "][binding])\nvec4 sum;\n" + declarations + "void main() {\n" + lines + "}\n"
			g.makeLayouts(t, k.GPU, random, []bindgroup.Flags{partial, partial | afterBind}, bind(0, storage, 1, 0))
			g.makePipeline(t, k.GPU, 4)
			for range 12 {
				g.fill(random, 2)
				var picks indices
				for i := range lanes * bindingsInAll {
					picks[i/bindingsInAll][i%bindingsInAll] = oneOf(random, 0, 0, 0, 0, 1, 1, random.Uint32N(24), random.Uint32())
				}
				groups := g.newGroups(t)
				g.write(t, groups, false)
				k.ok(groups[0].Write(0, 0, bindgroup.Buffer(given)))
				k.ok(given.Write(0, device.Bytes(picks[:])))
				k.ok(g.run(t, k.GPU, target, groups, 1))
				got := map[outcome]bool{}
				for _, f := range k.faults() {
					got[outcome{f.Set, f.Binding, f.Element, f.Reason}] = true
					seen[f.Reason]++
				}
				require.Equal(testkit.Results(t), g.faults(&picks), got, "seed %d, indices %v\n%v", seed, picks, g)
				groups[0].Close()
				groups[1].Close()
			}
		}
		assert.Equal(testkit.Results(t), []device.FaultReason{device.FaultEmpty, device.FaultPastArray, device.FaultMismatch},
			slices.Sorted(maps.Keys(seen)))
	})
}
