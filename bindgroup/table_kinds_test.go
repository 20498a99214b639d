package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type texel = [4]uint32

// trial is one invocation of a shader that includes kinds.glsl, and what it should give.
type trial struct {
	accessor, handle, other uint32
	want                    texel
}

// try runs the trials side by side, so that neighbouring lanes use different resources.
func (b *table) try(trials ...trial) {
	b.t.Helper()
	var words []uint32
	for _, c := range trials {
		words = append(words, c.accessor, c.handle, c.other, 0, 0, 0, 0, 0)
	}
	io, group := b.buffer(words...), b.group(b.layouts.Sets[1], 0)
	b.ok(group.Write(0, 0, bindgroup.Buffer(io)))
	b.Run(b.t, func(r *device.Recorder) {
		r.BindPipeline(b.pipeline)
		r.BindGroup(0, b.Table)
		r.BindGroup(1, group)
		r.Dispatch(uint32(len(trials)+15)/16, 1, 1)
	})
	words = testkit.Words(b.t, io)
	for i, c := range trials {
		assert.Equal(testkit.Results(b.t), c.want, texel(words[8*i+4:]),
			"accessor %d with %#x and %#x", c.accessor, c.handle, c.other)
	}
}

func bitsOf[H ~uint32](handle H, err error) uint32 {
	if err != nil {
		panic(err)
	}
	return uint32(handle)
}

// filled makes a texture of 2 by 2, every texel of which is the value. Its label is its format.
func (k kit) filled(o device.TextureOptions, value device.ClearValue) *device.Texture {
	k.t.Helper()
	o.Width, o.Height, o.Label = max(o.Width, 2), max(o.Height, 2), o.Format.String()
	texture := testkit.Must(k.NewTexture(o))(k.t)
	k.Run(k.t, func(r *device.Recorder) { r.ClearTexture(texture, value) })
	return texture
}

func same(n uint32) texel { return texel{n, n, n, n} }

var magentaTexel = texel{255, 0, 255, 255}

func TestEveryKindOfTexture(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("kinds_textures", bindgroup.TableOptions{Textures: 4})
		const rgba, uints, ints, d16 = vk.FormatR8G8B8A8Unorm, vk.FormatR8G8B8A8Uint, vk.FormatR8G8B8A8Sint, vk.FormatD16Unorm
		texture := func(kind device.TextureKind, layers int, format vk.Format, samples vk.SampleCountFlags) *device.Texture {
			o := device.TextureOptions{Kind: kind, Layers: layers, Format: format, Samples: samples}
			value := device.ClearValue{Color: [4]float64{1, 2, 3, 4}, Depth: 0.2}
			if format == rgba {
				value.Color = [4]float64{0.2, 0.4, 0.6, 0.8}
			}
			if samples > 1 {
				o.Usage = vk.ImageUsageSampled | vk.ImageUsageColorAttachment
			}
			return k.filled(o, value)
		}
		sampler := func(o device.SamplerOptions) *device.Sampler { return testkit.Must(k.NewSampler(o))(t) }
		comparing := sampler(device.SamplerOptions{Label: "shadows", Filter: vk.FilterLinear, Compare: vk.CompareOpLess})
		nearest := uint32(b.nearest)
		linear := bitsOf(b.AddSampler(sampler(device.SamplerOptions{Filter: vk.FilterLinear})))
		compare := bitsOf(b.AddCompareSampler(comparing))
		handles := map[bindgroup.Kind]uint32{
			bindgroup.KindTexture:          bitsOf(b.AddTexture(texture(device.Texture2D, 1, rgba, 1))),
			bindgroup.KindTextureArray:     bitsOf(b.AddTextureArray(texture(device.Texture2DArray, 3, rgba, 1))),
			bindgroup.KindCube:             bitsOf(b.AddCube(texture(device.TextureCube, 6, rgba, 1))),
			bindgroup.KindTexture3D:        bitsOf(b.AddTexture3D(texture(device.Texture3D, 4, rgba, 1))),
			bindgroup.KindCubeArray:        bitsOf(b.AddCubeArray(texture(device.TextureCubeArray, 12, rgba, 1))),
			bindgroup.KindMultisampled:     bitsOf(b.AddMultisampled(texture(device.Texture2D, 1, rgba, 4))),
			bindgroup.KindUintTexture:      bitsOf(b.AddUintTexture(texture(device.Texture2D, 1, uints, 1))),
			bindgroup.KindIntTexture:       bitsOf(b.AddIntTexture(texture(device.Texture2D, 1, ints, 1))),
			bindgroup.KindUintMultisampled: bitsOf(b.AddUintMultisampled(texture(device.Texture2D, 1, uints, 4))),
			bindgroup.KindIntMultisampled:  bitsOf(b.AddIntMultisampled(texture(device.Texture2D, 1, ints, 4))),
			bindgroup.KindDepth:            bitsOf(b.AddDepth(texture(device.Texture2D, 1, d16, 1))),
			bindgroup.KindDepthArray:       bitsOf(b.AddDepthArray(texture(device.Texture2DArray, 2, d16, 1))),
			bindgroup.KindDepthCube:        bitsOf(b.AddDepthCube(texture(device.TextureCube, 6, d16, 1))),
		}
		color, numbers, depth, none := texel{51, 102, 153, 204}, texel{1, 2, 3, 4}, same(51), texel{}
		var good, bad []trial
		faults := map[bindgroup.Fault]bool{}
		for accessor, c := range []struct {
			kind              bindgroup.Kind
			sampler           uint32
			want, placeholder texel
		}{
			{bindgroup.KindTexture, linear, color, magentaTexel},
			{bindgroup.KindTextureArray, linear, same(153), same(255)},
			{bindgroup.KindCube, linear, color, magentaTexel},
			{bindgroup.KindTexture3D, linear, color, magentaTexel},
			{bindgroup.KindCubeArray, linear, color, magentaTexel},
			{bindgroup.KindUintTexture, nearest, same(1), none},
			{bindgroup.KindIntTexture, nearest, numbers, none},
			{bindgroup.KindDepth, nearest, depth, none},
			{bindgroup.KindDepthArray, nearest, depth, none},
			{bindgroup.KindDepthCube, nearest, depth, none},
			{bindgroup.KindDepth, compare, same(255), none},
			{bindgroup.KindDepthArray, compare, same(255), none},
			{bindgroup.KindDepthCube, compare, same(255), none},
			{bindgroup.KindTexture, 0, color, magentaTexel},
			{bindgroup.KindTextureArray, 0, color, magentaTexel},
			{bindgroup.KindTexture3D, 0, color, magentaTexel},
			{bindgroup.KindUintTexture, 0, numbers, none},
			{bindgroup.KindIntTexture, 0, numbers, none},
			{bindgroup.KindDepth, 0, depth, none},
			{bindgroup.KindDepthArray, 0, depth, none},
			{bindgroup.KindMultisampled, 0, color, none},
			{bindgroup.KindUintMultisampled, 0, numbers, none},
			{bindgroup.KindIntMultisampled, 0, numbers, none},
		} {
			a := uint32(accessor)
			good = append(good, trial{a, handles[c.kind], c.sampler, c.want})
			bad = append(bad, trial{a, 0, c.sampler, c.placeholder})
			faults[bindgroup.Fault{Kind: c.kind, Reason: bindgroup.ReasonZero}] = true
			for kind, other := range handles {
				if kind != c.kind {
					bad = append(bad, trial{a, other, c.sampler, c.placeholder})
					faults[bindgroup.Fault{Handle: other, Kind: c.kind, Reason: bindgroup.ReasonWrongKind}] = true
				}
			}
		}
		b.try(good...)
		assert.NoError(testkit.Results(t), b.Faults())
		b.try(bad...)
		reported := map[bindgroup.Fault]bool{}
		for _, f := range b.faults() {
			reported[f] = true
		}
		assert.Equal(testkit.Results(t), faults, reported)

		// Sizes, at levels 0 and 1.
		mipped := bitsOf(b.AddTexture(k.filled(device.TextureOptions{Width: 8, Height: 4, MipLevels: 3}, device.ClearValue{})))
		size := func(kind bindgroup.Kind, level uint32, want texel) trial {
			return trial{23 + level, handles[kind], uint32(kind), want}
		}
		b.try(
			size(bindgroup.KindTexture, 0, texel{2, 2, 1, 101}),
			trial{24, mipped, uint32(bindgroup.KindTexture), texel{4, 2, 1, 301}},
			size(bindgroup.KindTextureArray, 1, texel{1, 1, 3, 101}),
			size(bindgroup.KindTexture3D, 1, texel{1, 1, 2, 101}),
			size(bindgroup.KindCubeArray, 0, texel{2, 2, 2, 101}),
			size(bindgroup.KindMultisampled, 0, texel{2, 2, 1, 104}),
			trial{23, 0, uint32(bindgroup.KindDepth), texel{1, 1, 1, 101}},
		)
		assert.Len(testkit.Results(t), b.faults(), 1)

		// Samplers that do not suit.
		ids, shadow := handles[bindgroup.KindUintTexture], handles[bindgroup.KindDepth]
		either := testkit.Must(b.AddSampler(comparing))(t)
		b.try(
			trial{5, ids, linear, same(1)},
			trial{0, handles[bindgroup.KindTexture], uint32(either), color},
			trial{0, handles[bindgroup.KindTexture], compare, color},
			trial{10, shadow, linear, none},
			trial{10, 0, 0, none},
		)
		assert.ElementsMatch(testkit.Results(t), []bindgroup.Fault{
			{Handle: ids, Kind: bindgroup.KindUintTexture, Reason: bindgroup.ReasonWrongFilter, Label: uints.String()},
			{Handle: uint32(either), Kind: bindgroup.KindSampler, Reason: bindgroup.ReasonWrongKind, Label: "shadows"},
			{Handle: compare, Kind: bindgroup.KindSampler, Reason: bindgroup.ReasonWrongKind},
			{Handle: linear, Kind: bindgroup.KindCompareSampler, Reason: bindgroup.ReasonWrongKind},
			{Kind: bindgroup.KindDepth, Reason: bindgroup.ReasonZero},
			{Kind: bindgroup.KindCompareSampler, Reason: bindgroup.ReasonZero},
		}, b.faults())

		// Whether a sampler compares follows Replace, and an extended handle goes stale like any other.
		k.ok(b.Replace(either, bindgroup.Sampler(sampler(device.SamplerOptions{}))))
		k.ok(b.Remove(bindgroup.UintTextureHandle(ids)))
		k.ok(b.Remove(bindgroup.SamplerHandle(linear)))
		b.try(trial{5, ids, uint32(either), none}, trial{0, handles[bindgroup.KindTexture], linear, color})
		assert.ElementsMatch(testkit.Results(t), []bindgroup.Fault{
			{Handle: ids, Kind: bindgroup.KindUintTexture, Reason: bindgroup.ReasonStale, Label: uints.String()},
			{Handle: linear, Kind: bindgroup.KindSampler, Reason: bindgroup.ReasonStale},
		}, b.faults())
	})
}

func TestBuffersAndStorageImages(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("kinds_storage", bindgroup.TableOptions{Textures: 1})
		checkBufferAccessors(t, b)
		checkImageAccessors(t, b)
		b.use("kinds_storage_spirv10", 0)
		checkBufferAccessors(t, b)
	})
}

func checkBufferAccessors(t *testing.T, b *table) {
	// Each trial has a buffer of its own, which holds 1, 2, 3 and so on.
	cases := []struct {
		accessor, words, i uint32
		want               texel
		after              []uint32
	}{
		{0, 8, 1, texel{5, 6, 7, 8}, nil},
		{0, 7, 1, texel{}, nil},
		{1, 8, 1, texel{}, []uint32{1, 2, 3, 4, 11, 12, 13, 14}},
		{1, 7, 1, texel{}, nil},
		{2, 4, 0, texel{1, 2, 3, 4}, nil},
		{2, 3, 0, texel{}, nil},
		{3, 5, 0, texel{}, []uint32{11, 12, 13, 14, 5}},
		{3, 3, 0, texel{}, nil},
		{4, 1, 0, texel{0, 0, 0, 1}, nil},
		{4, 7, 0, texel{3, 0, 3, 7}, nil},
		{4, 8, 0, texel{3, 1, 4, 8}, nil},
		{5, 6, 1, texel{1, 4, 6, 0}, nil},
		{5, 6, 2, texel{1, 0, 0, 0}, nil},
		{6, 5, 0, texel{}, []uint32{2, 2, 3, 11, 12}},
		{6, 4, 0, texel{}, []uint32{2, 2, 3, 4}},
		{7, 2, 0, texel{1, 2, 0, 0}, []uint32{11, 1<<32 - 1}},
		{7, 2, 2, texel{}, nil},
		{8, 4, 0, same(3), []uint32{1, 2, 10, 4}},
		{8, 4, 1, texel{}, nil},
		{9, 4, 0, texel{1, 2, 3, 0}, []uint32{11, 12, 3, 4}},
	}
	counting := []uint32{1, 2, 3, 4, 5, 6, 7, 8}
	var trials []trial
	var buffers []*device.Buffer
	for _, c := range cases {
		buffer := b.buffer(counting...)
		buffers = append(buffers, buffer)
		handle := bitsOf(b.AddBufferRange(buffer, 0, 4*uint64(c.words)))
		trials = append(trials, trial{c.accessor, handle, c.i, c.want}, trial{c.accessor, 0, 0, texel{}})
	}
	// An atomic that is written by hand reaches the placeholder, which no read may show afterwards.
	b.try(trial{10, 0, 0, texel{}})
	b.try(trials...)
	for i, c := range cases {
		want := append(c.after, counting[len(c.after):]...)
		assert.Equal(testkit.Results(t), want, testkit.Words(t, buffers[i]), "accessor %d on %d words", c.accessor, c.words)
	}
	assert.Equal(testkit.Results(t), []bindgroup.Fault{{Kind: bindgroup.KindBuffer, Reason: bindgroup.ReasonZero}}, b.faults())
}

func checkImageAccessors(t *testing.T, b *table) {
	image := func(kind device.TextureKind, layers int, format vk.Format, value float64) *device.Texture {
		o := device.TextureOptions{Kind: kind, Layers: layers, Format: format, Usage: vk.ImageUsageStorage}
		return b.filled(o, device.ClearValue{Color: [4]float64{value, value, value, value}})
	}
	const rgba, r32ui = vk.FormatR8G8B8A8Unorm, vk.FormatR32Uint
	counters := []*device.Texture{
		image(device.Texture2D, 1, r32ui, 7), image(device.Texture3D, 2, r32ui, 7),
		image(device.Texture2DArray, 2, vk.FormatR32Sint, 7),
	}
	colors, counts := bitsOf(b.AddStorageImage(image(device.Texture2D, 1, rgba, 0.2))), bitsOf(b.AddStorageImage(counters[0]))
	volume := bitsOf(b.AddStorageImage3D(image(device.Texture3D, 2, rgba, 0.4)))
	b.try(
		trial{11, colors, 0, same(51)},
		trial{12, volume, 0, same(102)},
		trial{13, bitsOf(b.AddStorageImageArray(image(device.Texture2DArray, 2, rgba, 0.6))), 0, same(153)},
		trial{14, counts, 0, texel{7, 2, 2, 0}},
		trial{15, bitsOf(b.AddStorageImage3D(counters[1])), 0, texel{7, 2, 2, 2}},
		trial{16, bitsOf(b.AddStorageImageArray(counters[2])), 0, texel{7, 2, 2, 2}},
		trial{11, counts, 0, magentaTexel},
		trial{15, volume, 0, texel{0, 1, 1, 1}},
		trial{16, volume, 0, texel{0, 1, 1, 1}},
		trial{14, 0, 0, texel{0, 1, 1, 0}},
	)
	for _, counter := range counters {
		data := testkit.Must(counter.Read(t.Context(), device.Region{}))(t)
		require.NotEmpty(t, data)
		assert.Equal(testkit.Results(t), []byte{5, 7, 17}, []byte{data[0], data[4], data[len(data)-4]})
	}
	assert.ElementsMatch(testkit.Results(t), []bindgroup.Fault{
		{Handle: counts, Kind: bindgroup.KindStorageImage, Reason: bindgroup.ReasonWrongFormat, Label: r32ui.String()},
		{Handle: volume, Kind: bindgroup.KindStorageImage3D, Reason: bindgroup.ReasonWrongFormat, Label: rgba.String()},
		{Handle: volume, Kind: bindgroup.KindStorageImageArray, Reason: bindgroup.ReasonWrongKind},
		{Kind: bindgroup.KindStorageImage, Reason: bindgroup.ReasonZero},
	}, b.faults())
}
