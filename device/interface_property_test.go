package device_test

import (
	"cmp"
	"errors"
	"flag"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

var interfaceSeeds = flag.Int("interfaces", 300, "how many random pipelines TestRandomInterfaces makes")

// TestRandomInterfaces holds us to the layer: it is silent on what we accept, and names the rule of what we refuse.
func TestRandomInterfaces(t *testing.T) {
	eachWithAllStages(t, func(t *testing.T, g *gpu) {
		outcomes := map[string]int{}
		for seed := range *interfaceSeeds {
			p := randomProgram(rand.New(rand.NewPCG(uint64(seed), 1)), g)
			o := p.options(t)
			pipeline, err := g.NewGraphicsPipeline(o)
			if err == nil {
				drawNothing(t, g, o, pipeline)
				pipeline.Close()
				assert.Empty(t, g.Log.Take(), "seed %d is accepted", seed)
				outcomes["accepted"]++
				continue
			}
			refusal, _ := errors.AsType[*device.Error](err)
			require.Empty(t, g.Log.Take(), "seed %d reached the driver: %v", seed, err)
			if reason := layerOverlooks(refusal); reason != "" {
				outcomes[reason]++
				continue
			}
			found := strings.Join(p.layerFinds(t, g), " ")
			want := cmp.Or(refusal.VUID, "ShaderFragmentOutputMismatch")
			if strings.HasSuffix(want, "07754") {
				want += "|08743" // An input of another type may be too long as well, and each names only one mistake.
			}
			assert.Regexp(t, want, found, "seed %d: %v", seed, err)
			outcomes[cmp.Or(refusal.VUID, "the type of a colour")]++
		}
		t.Log(outcomes)
		assert.Greater(t, outcomes["accepted"], *interfaceSeeds/2)
		assert.Greater(t, len(outcomes), 4)
	})
}

// layerOverlooks gives the reason why the layer would miss what the specification forbids, if there is one.
func layerOverlooks(refusal *device.Error) string {
	if strings.Contains(refusal.Problem, "per patch") {
		return "the layer does not compare the Patch decoration"
	}
	return ""
}

type interfaceMaker struct {
	*rand.Rand
	widths []uint32
}

func oneOf[T any](r *rand.Rand, choices ...T) T { return choices[r.IntN(len(choices))] }

// number returns a scalar or a vector.
func (m interfaceMaker) number() varying {
	return varying{number: m.IntN(3), width: oneOf(m.Rand, m.widths...), vector: 1 + m.Uint32N(4)}
}

// varying takes at most 4 locations, and 6 after a mistake.
func (m interfaceMaker) varying() varying {
	v := m.number()
	switch m.IntN(6) {
	case 0:
		v.array = 2
	case 1:
		v.number, v.vector, v.columns = floating, max(v.vector, 2), 2
	case 2:
		return varying{members: []varying{v, m.number()}, block: m.IntN(2) == 0}
	case 3:
		if v.width != 64 {
			v.component = m.Uint32N(5 - v.vector)
		}
	}
	return v
}

// spoil changes a variable. It may stay legal.
func (m interfaceMaker) spoil(v *varying) {
	if v.members != nil {
		v.members = slices.Clone(v.members)
		v = &v.members[m.IntN(len(v.members))]
	}
	switch m.IntN(4) {
	case 0:
		if v.columns == 0 {
			v.number = (v.number + 1 + m.IntN(2)) % 3
		}
	case 1:
		v.width, v.component = oneOf(m.Rand, m.widths...), 0
	case 2:
		v.vector, v.component = 2+m.Uint32N(3), 0
	case 3:
		if v.columns == 0 {
			v.array++
		}
	}
}

func randomProgram(r *rand.Rand, g *gpu) (p program) {
	m := interfaceMaker{r, []uint32{32, 32}}
	if g.Enabled("shaderFloat64") && g.Enabled("shaderInt64") {
		m.widths = append(m.widths, 64)
	}
	if g.Enabled("storageInputOutput16") && g.Enabled("shaderFloat16") && g.Enabled("shaderInt16") {
		m.widths = append(m.widths, 16)
	}
	for p.stages == nil || !p.runsOn(g) {
		p.stages = nil
		for _, kind := range oneOf(r, []vk.ShaderStageFlags{vertexStage}, []vk.ShaderStageFlags{meshStage},
			[]vk.ShaderStageFlags{vertexStage, geometryStage},
			[]vk.ShaderStageFlags{vertexStage, controlStage, evaluationStage},
			[]vk.ShaderStageFlags{vertexStage, controlStage, evaluationStage, geometryStage}) {
			p.stages = append(p.stages, stageSpec{kind: kind})
		}
	}
	p.stages = append(p.stages, stageSpec{kind: fragmentStage})
	// Half of the programs have one change, to an interface, the attributes or the targets.
	changed := r.IntN(2 * (len(p.stages) + 1))
	for i := 1; i < len(p.stages); i++ {
		m.connect(&p.stages[i-1], &p.stages[i], changed == i)
	}
	m.addTargets(&p, changed == 0)
	if p.stages[0].kind == vertexStage {
		m.addAttributes(&p, changed == len(p.stages))
	}
	if len(p.stages) == 2 && p.stages[0].kind == vertexStage {
		p.Topology = oneOf(r, device.TriangleList, device.PointList)
	}
	return p
}

func (m interfaceMaker) connect(from, to *stageSpec, change bool) {
	for i := range 1 + m.Uint32N(3) {
		v := m.varying()
		v.location = []uint32{0, 7, 11}[i] // A geometry shader may have only 16.
		v.patch = from.kind == controlStage && m.IntN(3) == 0
		v.perPrimitive = from.kind == meshStage && m.IntN(3) == 0
		from.out = append(from.out, v)
		if v.unused = m.IntN(6) == 0; i == 0 || m.IntN(4) > 0 {
			to.in = append(to.in, v)
		}
	}
	block := perVertex(positionBuiltIn)
	from.out = append(from.out, block)
	if to.kind != fragmentStage {
		to.in = append(to.in, block)
	}
	if !change {
		return
	}
	switch in, out := &to.in[0], &from.out[0]; m.IntN(8) {
	case 0:
		in.location++
	case 1:
		in.patch = to.kind == evaluationStage && !in.patch
		in.perPrimitive = from.kind == meshStage && !in.perPrimitive
	case 2:
		// Devices have 28 to 34 locations.
		out.location = 26 + m.Uint32N(8)
		in.location = out.location
	case 3:
		from.out[len(from.out)-1] = perVertex(positionBuiltIn, builtIn(spirv.BuiltInClipDistance, varying{array: 1}))
		from.capabilities = []uint32{clipCapability}
	default:
		m.spoil(in)
	}
}

var formatsByNumber = [...]vk.Format{floating: rgba, unsigned: vk.FormatR8G8B8A8Uint, signed: vk.FormatR8G8B8A8Sint}

func (m interfaceMaker) addTargets(p *program, change bool) {
	fragment := &p.stages[len(p.stages)-1]
	for i := range 1 + m.Uint32N(3) {
		v := varying{number: m.IntN(3), vector: 4, location: i}
		fragment.out = append(fragment.out, v)
		p.Color = append(p.Color, device.ColorTarget{Format: formatsByNumber[v.number]})
	}
	if change {
		p.Color[m.IntN(len(p.Color))].Format = formatsByNumber[m.IntN(3)]
	}
}

func (m interfaceMaker) addAttributes(p *program, change bool) {
	vertex, buffer := &p.stages[0], device.VertexBuffer{}
	for i := range 1 + m.Uint32N(3) {
		v := varying{number: m.IntN(3), vector: 1 + m.Uint32N(4), location: 4 * i, unused: m.IntN(4) == 0}
		vertex.in = append(vertex.in, v)
		buffer.Attributes = append(buffer.Attributes,
			device.VertexAttribute{Location: v.location, Format: formatsByNumber[v.number], Offset: 4 * i})
	}
	p.VertexBuffers = []device.VertexBuffer{buffer}
	if change {
		m.spoil(&vertex.in[0])
	}
}
