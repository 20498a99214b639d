package shaderproof

import (
	"fmt"
	"math/rand/v2"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

type action int

const (
	sample action = iota
	compare
	gather
	fetch
	query
	load
	store
	atomic
)

// array is how a shader declares and indexes a binding.
type array struct {
	set, binding uint32
	declared     int  // 0 for no array, and -1 for a runtime one
	index        int  // the element, unless it is dynamic
	dynamic      bool // the index comes from pick(binding)
}

func randomArray(random *rand.Rand, set, binding uint32) array {
	a := array{set: set, binding: binding, declared: oneOf(random, 0, 0, 2, 3, 20, -1)}
	a.dynamic = a.declared < 0 || a.declared > 0 && random.IntN(2) == 0
	if a.declared > 0 {
		a.index = random.IntN(a.declared)
	}
	return a
}

func (a *array) name() string { return fmt.Sprintf("v%d_%d", a.set, a.binding) }

func (a *array) declare(qualifiers, kind string) string {
	length := map[int]string{0: "", -1: "[]"}
	brackets, special := length[a.declared]
	if !special {
		brackets = fmt.Sprintf("[%d]", a.declared)
	}
	return fmt.Sprintf("layout(set = %d, binding = %d%s) uniform %s %s%s;\n", a.set, a.binding, qualifiers, kind, a.name(), brackets)
}

func (a *array) pick() string {
	switch {
	case a.dynamic:
		return fmt.Sprintf("%s[pick(%d)]", a.name(), a.binding)
	case a.declared > 0:
		return fmt.Sprintf("%s[%d]", a.name(), a.index)
	}
	return a.name()
}

// variable is an image that a shader declares, and the one thing that it does with it.
type variable struct {
	array
	shape
	format
	action
	separate   *array // its sampler, if that is another binding
	inFunction bool
}

// randomVariable returns a variable that some image of the pool suits. It may take the next binding for a sampler.
func randomVariable(random *rand.Rand, p *pool, binding uint32) *variable {
	for {
		i := oneOf(random, p.images...)
		v := &variable{
			array: randomArray(random, random.Uint32N(2), binding), shape: i.shape, format: i.format,
			action: oneOf(random, sample, sample, sample, compare, compare, gather, fetch, query, load, store, atomic),
		}
		if !v.possible() || v.stores() && v.declared > 3 { // SwiftShader allows 16 storage images.
			continue
		}
		if v.samples() && random.IntN(2) == 0 {
			v.separate = new(randomArray(random, random.Uint32N(2), binding+1))
		}
		v.inFunction = !v.stores() && random.IntN(3) == 0
		return v
	}
}

// possible reports that GLSL has the instruction. It depends on no device, so every driver gets the same shaders.
func (v *variable) possible() bool {
	switch v.action {
	case sample:
		return v.coordinates > 0
	case compare:
		return v.format == depth && (v.shape == flat || v.shape == layered || v.shape == cube)
	case gather:
		return v.coordinates > 1 && v.shape != volume
	case fetch:
		return !strings.HasPrefix(v.suffix, "Cube")
	case query:
		return v.coordinates > 0
	case atomic:
		return (v.format == r32ui || v.format == r32i) && v.shape != multisampled
	}
	return v.format != depth && v.shape != multisampled
}

func (v *variable) samples() bool { return v.action <= gather }

func (v *variable) stores() bool { return v.action >= load }

func (v *variable) descriptorType() vk.DescriptorType {
	switch {
	case v.shape == texels && v.stores():
		return vk.DescriptorTypeStorageTexelBuffer
	case v.shape == texels:
		return vk.DescriptorTypeUniformTexelBuffer
	case v.stores():
		return vk.DescriptorTypeStorageImage
	case v.samples() && v.separate == nil:
		return vk.DescriptorTypeCombinedImageSampler
	}
	return vk.DescriptorTypeSampledImage
}

func (v *variable) combinedType() string {
	if v.action == compare {
		return "sampler" + v.suffix + "Shadow"
	}
	return v.prefix + "sampler" + v.suffix
}

func (v *variable) imageType() string {
	switch {
	case v.stores():
		return v.prefix + "image" + v.suffix
	case v.descriptorType() == vk.DescriptorTypeCombinedImageSampler:
		return v.combinedType()
	}
	return v.prefix + "texture" + v.suffix
}

func zeros(prefix string, n int) string {
	if n == 1 {
		return map[string]string{"": "0.0", "i": "0"}[prefix]
	}
	return fmt.Sprintf("%svec%d(0)", prefix, n)
}

// statement returns the GLSL that adds the result of the action to sum.
func (v *variable) statement(image, sampler string) string {
	if v.separate != nil {
		image = fmt.Sprintf("%s(%s, %s)", v.combinedType(), image, sampler)
	}
	at, texel := zeros("", v.coordinates), zeros("i", v.texel)
	switch v.action {
	case sample:
		return fmt.Sprintf("sum += vec4(textureLod(%s, %s, 0.0));", image, at)
	case compare:
		return fmt.Sprintf("sum += textureGather(%s, %s, 0.5);", image, at)
	case gather:
		return fmt.Sprintf("sum += vec4(textureGather(%s, %s));", image, at)
	case fetch:
		if v.shape != texels {
			texel += ", 0"
		}
		return fmt.Sprintf("sum += vec4(texelFetch(%s, %s));", image, texel)
	case query:
		return fmt.Sprintf("sum += vec4(textureQueryLevels(%s));", image)
	case load:
		return fmt.Sprintf("sum += vec4(imageLoad(%s, %s));", image, texel)
	case store:
		return fmt.Sprintf("imageStore(%s, %s, %svec4(1));", image, texel, v.prefix)
	}
	return fmt.Sprintf("sum += vec4(imageAtomicAdd(%s, %s, 0));", image, texel)
}

// glsl returns the variable's declarations, and its line of main.
func (v *variable) glsl() (declarations, line string) {
	qualifier := ""
	if v.stores() {
		qualifier = ", " + v.qualifier
	}
	declarations = v.declare(qualifier, v.imageType())
	parameters, arguments, sampler := v.imageType()+" i", v.pick(), ""
	if v.separate != nil {
		declarations += v.separate.declare("", "sampler")
		sampler = v.separate.pick()
		parameters, arguments = parameters+", sampler s", arguments+", "+sampler
	}
	if !v.inFunction {
		return declarations, v.statement(v.pick(), sampler) + "\n"
	}
	declarations += fmt.Sprintf("void use_%s(%s) { %s }\n", v.name(), parameters, v.statement("i", "s"))
	return declarations, fmt.Sprintf("use_%s(%s);\n", v.name(), arguments)
}

// takes reports that an image may be written to the variable's binding.
func (v *variable) takes(i *image) bool {
	return (i.shape == texels) == (v.shape == texels) && (!v.stores() || i.storable())
}

// The mistakes of the model, which follows the specification's text and knows nothing of traits.
const (
	empty        = "08114"
	wrongKind    = "07752"
	wrongNumber  = "07753"
	wrongSamples = "0872"
	wrongFormat  = "the shader declares VK_FORMAT"
	notDepth     = "06479"
	wrongSampler = "comparing"
	noAtomics    = "no atomics"
	unfilterable = "has a format that the device cannot"
)

// imageMistakes lists what is wrong when the variable's instruction reads an image.
func (v *variable) imageMistakes(i *image) (mistakes []string) {
	atomics := vk.FormatFeature2StorageImageAtomic | vk.FormatFeature2StorageTexelBufferAtomic
	for mistake, made := range map[string]bool{
		wrongKind:    i.kind != v.kind,
		wrongNumber:  i.prefix != v.prefix,
		wrongSamples: (i.shape == multisampled) != (v.shape == multisampled),
		wrongFormat:  v.stores() && i.format != v.format,
		notDepth:     v.action == compare && i.features&vk.FormatFeature2SampledImageDepthComparison == 0,
		noAtomics:    v.action == atomic && i.features&atomics == 0,
	} {
		if made {
			mistakes = append(mistakes, mistake)
		}
	}
	return mistakes
}

func (v *variable) suitsSampler(s *sampler) bool { return s.compares() == (v.action == compare) }

func filters(s *sampler, i *image) bool {
	switch {
	case s.compares() || s.Filter != vk.FilterLinear && s.MipmapMode != vk.SamplerMipmapModeLinear:
		return true
	case s.ReductionMode != 0:
		return i.features&vk.FormatFeature2SampledImageFilterMinmax != 0
	}
	return i.features&vk.FormatFeature2SampledImageFilterLinear != 0
}
