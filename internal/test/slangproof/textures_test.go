package slangproof

import (
	"bytes"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// The accessors of testdata/textures.slang.
const (
	size = iota
	sampleLevel
	sampleGrad
	sample
	sampleBias
	gather
	load
	compareLevel
	compareGrad
	gatherCompare
	compare
)

const (
	unorm    = vk.FormatR8G8B8A8Unorm
	unsigned = vk.FormatR8G8B8A8Uint
	signed   = vk.FormatR8G8B8A8Sint
	depth    = vk.FormatD16Unorm
)

type table = bindgroup.Table

type textureKind struct {
	kind         bindgroup.Kind
	add          adder
	shape        device.TextureKind
	layers       int
	format       vk.Format
	multisampled bool
}

var textureKinds = []textureKind{
	{bindgroup.KindTexture, by((*table).AddTexture), device.Texture2D, 1, unorm, false},
	{bindgroup.KindTextureArray, by((*table).AddTextureArray), device.Texture2DArray, 3, unorm, false},
	{bindgroup.KindCube, by((*table).AddCube), device.TextureCube, 6, unorm, false},
	{bindgroup.KindTexture3D, by((*table).AddTexture3D), device.Texture3D, 4, unorm, false},
	{bindgroup.KindCubeArray, by((*table).AddCubeArray), device.TextureCubeArray, 12, unorm, false},
	{bindgroup.KindUintTexture, by((*table).AddUintTexture), device.Texture2D, 1, unsigned, false},
	{bindgroup.KindIntTexture, by((*table).AddIntTexture), device.Texture2D, 1, signed, false},
	{bindgroup.KindDepth, by((*table).AddDepth), device.Texture2D, 1, depth, false},
	{bindgroup.KindDepthArray, by((*table).AddDepthArray), device.Texture2DArray, 3, depth, false},
	{bindgroup.KindDepthCube, by((*table).AddDepthCube), device.TextureCube, 6, depth, false},
	{bindgroup.KindMultisampled, by((*table).AddMultisampled), device.Texture2D, 1, unorm, true},
	{bindgroup.KindUintMultisampled, by((*table).AddUintMultisampled), device.Texture2D, 1, unsigned, true},
	{bindgroup.KindIntMultisampled, by((*table).AddIntMultisampled), device.Texture2D, 1, signed, true},
}

func (k textureKind) accessors(fragment bool) []uint32 {
	all := []uint32{size, sampleLevel, sampleGrad, sample, sampleBias, gather, load}
	if k.multisampled {
		all = []uint32{size, load}
	} else if k.format == depth {
		all = append(all, compareLevel, compareGrad, gatherCompare, compare)
	}
	return slices.DeleteFunc(all, func(a uint32) bool {
		if a == load {
			return k.layers%6 == 0 // a cube
		}
		derivatives := a == sample || a == sampleBias || a == compare
		return derivatives != fragment || a == gather && k.shape == device.Texture3D
	})
}

// make returns a square texture whose channels count up from value. Its second level has 10 more.
func (k textureKind) make(r *rig, side int, value byte) *device.Texture {
	o := device.TextureOptions{Kind: k.shape, Width: side, Height: side, Layers: k.layers, Format: k.format}
	if k.multisampled {
		o.Samples, o.Usage = vk.SampleCount4, vk.ImageUsageSampled|vk.ImageUsageColorAttachment
		texture, color := r.texture(o), [4]float64{}
		for i := range color {
			color[i] = float64(int(value) + 10 + i)
			if k.format == unorm {
				color[i] /= 255
			}
		}
		r.Run(r.t, func(rec *device.Recorder) { rec.ClearTexture(texture, device.ClearValue{Color: color}) })
		return texture
	}
	for level, v := range []byte{value, value + 10} {
		texel, count := []byte{v, v + 1, v + 2, v + 3}, side*side>>(2*level)*k.layers
		if k.format == depth {
			texel = []byte{v, v}
		}
		if k.shape == device.Texture3D {
			count >>= level
		}
		o.Levels = append(o.Levels, bytes.Repeat(texel, count))
	}
	return r.texture(o)
}

func four(v int32) result { return result{v, v, v, v} }

// good is what an accessor gives for a texture from make.
func (k textureKind) good(accessor uint32, side, value int32) result {
	switch accessor {
	case size:
		if k.multisampled {
			return result{side, side, 1, 14}
		}
		third := map[device.TextureKind]int32{device.Texture2DArray: 3, device.Texture3D: 2, device.TextureCubeArray: 2}
		return result{side / 2, side / 2, max(third[k.shape], 1), 21}
	case gather:
		if k.format == depth {
			return four(value)
		}
		return four(value + 1)
	case compareLevel, compareGrad, gatherCompare, compare:
		return four(value / 40) // Only the texture of 40 is further than the shader's depth.
	case sampleLevel, sampleGrad, sampleBias, load:
		value += 10
	}
	return result{value, value + 1, value + 2, value + 3}
}

// bad is what it gives for the placeholder.
func (k textureKind) bad(accessor uint32) result {
	switch {
	case accessor == size:
		return result{1, 1, 1}
	case k.format == unorm && !k.multisampled && accessor != gather:
		return result{255, 0, 255, 255}
	}
	return result{}
}

func TestTextures(t *testing.T) {
	eachStage(t, "textures", func(t *testing.T, r *rig) {
		if !r.Enabled("shaderStorageImageMultisample") {
			t.Skip("the compiler asks for shaderStorageImageMultisample for any multisampled texture")
		}
		plain := uint32(testkit.Must(r.table.AddSampler(r.sampler(device.SamplerOptions{})))(t))
		less := r.sampler(device.SamplerOptions{Compare: vk.CompareOpLess})
		comparing := uint32(testkit.Must(r.table.AddCompareSampler(less))(t))
		for _, k := range textureKinds {
			r.use(k.kind)
			small, large := k.make(r, 4, 20), k.make(r, 8, 40)
			handles := lanes{k.add(r, small, false), 0, k.add(r, large, false), k.add(r, small, true)}
			for _, accessor := range k.accessors(r.target != nil) {
				what, sampler := fmt.Sprint(k.kind, ", accessor ", accessor), plain
				if accessor >= compareLevel {
					sampler = comparing
				}
				got := r.run(accessor, handles, same(sampler))
				want := [4]result{k.good(accessor, 4, 20), k.bad(accessor), k.good(accessor, 8, 40), k.bad(accessor)}
				for i := range got {
					if accessor == size && i%2 == 1 {
						got[i][3] = 0 // The placeholder's count of samples depends on the device.
					} else if k.format == depth && accessor != size && accessor != gather {
						got[i], want[i] = four(got[i][0]), four(want[i][0])
					}
				}
				assert.Equal(testkit.Results(t), want, got, what)
				r.expectFaults(what, fault{0, k.kind, bindgroup.ReasonZero},
					fault{handles[3], k.kind, bindgroup.ReasonStale})
			}
		}
		if r.target == nil {
			testMismatches(t, r, plain, comparing)
		}
	})
}

func testMismatches(t *testing.T, r *rig, plain, comparing uint32) {
	const wrongKind = bindgroup.ReasonWrongKind
	add := func(kind bindgroup.Kind) uint32 {
		k := textureKinds[slices.IndexFunc(textureKinds, func(k textureKind) bool { return k.kind == kind })]
		return k.add(r, k.make(r, 4, 40), false)
	}
	level := result{50, 51, 52, 53}
	color := add(bindgroup.KindTexture)
	shadowMap := add(bindgroup.KindDepth)
	numbers := add(bindgroup.KindUintTexture)

	released := uint32(testkit.Must(r.table.AddSampler(r.sampler(device.SamplerOptions{Compare: vk.CompareOpLess})))(t))
	r.use(bindgroup.KindTexture)
	got := r.run(sampleLevel, lanes{color, color, color, numbers}, lanes{plain, comparing, released, plain})
	assert.Equal(testkit.Results(t), [4]result{level, level, level, {255, 0, 255, 255}}, got)
	r.expectFaults("sampling", fault{comparing, bindgroup.KindSampler, wrongKind},
		fault{released, bindgroup.KindSampler, wrongKind}, fault{numbers, bindgroup.KindTexture, wrongKind})

	r.use(bindgroup.KindDepth)
	got = r.run(compareLevel, lanes{shadowMap, shadowMap, color, shadowMap}, lanes{comparing, plain, comparing, 0})
	assert.Equal(testkit.Results(t), [4]result{four(1)}, got)
	r.expectFaults("comparing", fault{plain, bindgroup.KindCompareSampler, wrongKind},
		fault{color, bindgroup.KindDepth, wrongKind}, fault{0, bindgroup.KindCompareSampler, bindgroup.ReasonZero})

	linear := uint32(testkit.Must(r.table.AddSampler(r.sampler(device.SamplerOptions{Filter: vk.FilterLinear})))(t))
	r.use(bindgroup.KindUintTexture)
	got = r.run(sampleLevel, same(numbers), same(linear))
	assert.Equal(testkit.Results(t), level, got[0])
	r.expectFaults("filtering", fault{numbers, bindgroup.KindUintTexture, bindgroup.ReasonWrongFilter})
}
