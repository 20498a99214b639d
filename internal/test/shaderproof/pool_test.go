package shaderproof

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// format is a format in GLSL's terms.
type format struct {
	value     vk.Format
	prefix    string // of its types
	qualifier string // as a storage image; depth has none
}

var (
	rgba8   = format{vk.FormatR8G8B8A8Unorm, "", "rgba8"}
	r32f    = format{vk.FormatR32Sfloat, "", "r32f"}
	r32ui   = format{vk.FormatR32Uint, "u", "r32ui"}
	r32i    = format{vk.FormatR32Sint, "i", "r32i"}
	rgba8ui = format{vk.FormatR8G8B8A8Uint, "u", "rgba8ui"}
	depth   = format{vk.FormatD32Sfloat, "", ""}

	colorFormats = []format{rgba8, r32f, r32ui, r32i, rgba8ui}
)

// shape is a kind of view, by the end of its GLSL type's name.
type shape struct {
	suffix             string
	kind               device.TextureKind
	coordinates, texel int // the components that sampling and fetching take
}

var (
	flat         = shape{"2D", device.Texture2D, 2, 2}
	layered      = shape{"2DArray", device.Texture2DArray, 3, 3}
	cube         = shape{"Cube", device.TextureCube, 3, 3}
	volume       = shape{"3D", device.Texture3D, 3, 3}
	multisampled = shape{"2DMS", device.Texture2D, 0, 2}
	texels       = shape{suffix: "Buffer", texel: 1}

	textureShapes = []shape{
		flat, layered, cube, volume, multisampled,
		{"1D", device.Texture1D, 1, 1}, {"CubeArray", device.TextureCubeArray, 4, 3},
	}
)

// image is a texture or a buffer view, and what a model needs to know of it.
type image struct {
	format
	shape
	features vk.FormatFeatureFlags2
	texture  *device.Texture
	view     *device.BufferView
}

func (i *image) storable() bool { return i.qualifier != "" && i.shape != multisampled }

type sampler struct {
	*device.Sampler
	device.SamplerOptions
}

func (s *sampler) compares() bool { return s.Compare != 0 }

// pool has an image of every shape and format, and a sampler of every sort.
type pool struct {
	images   []*image
	samplers []*sampler
}

func newPool(t *testing.T, gpu *testkit.GPU) *pool {
	p := new(pool)
	for _, s := range textureShapes {
		for _, f := range append(colorFormats, depth) {
			if f != depth || s != volume && s.coordinates > 1 {
				p.addTexture(t, gpu, s, f)
			}
		}
	}
	buffer := gpu.Buffer(t, vk.BufferUsageUniformTexelBuffer|vk.BufferUsageStorageTexelBuffer, 1, 2, 3, 4)
	for _, f := range colorFormats {
		view := testkit.Must(buffer.NewView(device.BufferViewOptions{Label: f.qualifier, Format: f.value}))(t)
		p.images = append(p.images, &image{format: f, shape: texels, view: view, features: features(gpu, f).BufferFeatures})
	}
	all := []device.SamplerOptions{
		{Label: "nearest"}, {Label: "linear", Filter: vk.FilterLinear},
		{Label: "levels", MipmapMode: vk.SamplerMipmapModeLinear},
		{Label: "shadow", Filter: vk.FilterLinear, Compare: vk.CompareOpLess},
	}
	if gpu.Enabled("samplerFilterMinmax") {
		all = append(all, device.SamplerOptions{Label: "least", Filter: vk.FilterLinear, ReductionMode: vk.SamplerReductionModeMin})
	}
	for _, o := range all {
		p.samplers = append(p.samplers, &sampler{testkit.Must(gpu.NewSampler(o))(t), o})
	}
	return p
}

func (p *pool) addTexture(t *testing.T, gpu *testkit.GPU, s shape, f format) {
	i := &image{format: f, shape: s, features: features(gpu, f).OptimalTilingFeatures}
	o := device.TextureOptions{
		Label: fmt.Sprint(s.suffix, " ", f.value), Kind: s.kind, Format: f.value, Width: 1, Height: 1, Usage: vk.ImageUsageSampled,
	}
	if i.storable() {
		o.Usage |= vk.ImageUsageStorage
	}
	if s == multisampled {
		o.Samples = vk.SampleCount4
		o.Usage |= vk.ImageUsageColorAttachment
		if gpu.FormatSupport(f.value, o.Usage).Samples&o.Samples == 0 {
			return
		}
	}
	i.texture = testkit.Must(gpu.NewTexture(o))(t)
	p.images = append(p.images, i)
}

func features(gpu *testkit.GPU, f format) (all vk.FormatProperties3) {
	gpu.PhysicalDevice().GetPhysicalDeviceFormatProperties2(f.value, &vk.FormatProperties2{Next: []vk.FormatProperties2Next{&all}})
	return all
}

// element is what one element of a binding holds. It is empty if both are nil.
type element struct {
	*image
	*sampler
}

func (e element) resource(immutable bool) bindgroup.Resource {
	switch {
	case e.image == nil:
		return bindgroup.Sampler(e.Sampler)
	case e.view != nil:
		return bindgroup.Texels(e.view)
	case e.sampler == nil || immutable:
		return bindgroup.Texture(e.texture)
	}
	return bindgroup.TextureSampler(e.texture, e.Sampler)
}

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }

// oneWhere picks a value that meets a condition. Some value does.
func oneWhere[T any](random *rand.Rand, values []T, wanted func(T) bool) T {
	for {
		if value := oneOf(random, values...); wanted(value) {
			return value
		}
	}
}
