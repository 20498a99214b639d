package device_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type point = [4]float32 // U, V, W and the level of detail

// sampling returns a function that samples a texture through a shader.
func sampling(t *testing.T, g *gpu, shader string, tex *device.Texture) func(*device.Sampler, point) uint32 {
	layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
		{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
		{Binding: 1, Type: vk.DescriptorTypeCombinedImageSampler, Count: 1, Stages: vk.ShaderStageCompute},
	}}))(t)
	pipeline := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
		Shader: testkit.Shader(t, shader),
		Layout: device.PipelineLayout{
			Sets:          []device.SetLayout{layout},
			PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 16}},
		},
	}))(t)
	out := g.Buffer(t, vk.BufferUsageStorageBuffer, 999)
	return func(sampler *device.Sampler, at point) uint32 {
		group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)
		defer group.Close()
		require.NoError(t, group.Write(0, 0, bindgroup.Buffer(out)))
		require.NoError(t, group.Write(1, 0, bindgroup.TextureSampler(tex, sampler)))
		sampler.Close() // The group keeps it.
		g.Run(t, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.PushConstants(0, device.Bytes(at[:]))
			r.Dispatch(1, 1, 1)
		})
		return testkit.Words(t, out)[0]
	}
}

// ramp is 2x2x2, with 10 + 20x + 40y + 80z in its first level and 250 in its second.
func ramp(t *testing.T, g *gpu) *device.Texture {
	tex := texture(t, g, device.TextureOptions{
		Kind: device.Texture3D, Width: 2, Height: 2, Layers: 2, MipLevels: 2, Format: vk.FormatR8Unorm,
	})
	require.NoError(t, tex.Write(device.Region{}, []byte{10, 30, 50, 70, 90, 110, 130, 150}))
	require.NoError(t, tex.Write(device.Region{MipLevel: 1}, []byte{250}))
	return tex
}

func TestSampledValues(t *testing.T) {
	type options = device.SamplerOptions
	const linear, clamp = vk.FilterLinear, vk.SamplerAddressModeClampToEdge
	magnified, minified, beyond := point{0.375, 0.25, 0.25, -1}, point{0.375, 0.25, 0.25, 0.25}, point{1.25, 1.25, 1.25, 0}
	level := func(lod float32) point { return point{0.25, 0.25, 0.25, lod} }
	cases := []struct {
		options
		at          point
		want        uint32
		needs, rule string
	}{
		{options: options{Filter: linear}, at: magnified, want: 15},
		{options: options{Filter: linear}, at: level(0.5), want: 130},
		{options: options{MagFilter: linear}, at: magnified, want: 15},
		{options: options{MagFilter: linear}, at: minified, want: 10},
		{options: options{MinFilter: linear}, at: magnified, want: 10},
		{options: options{MinFilter: linear}, at: minified, want: 15},
		{options: options{MipmapMode: vk.SamplerMipmapModeLinear}, at: level(0.5), want: 130},
		{options: options{}, at: level(1), want: 250},
		{options: options{MagFilter: linear, MaxLod: 0.25}, at: point{0.375, 0.25, 0.25, 5}, want: 10},
		{options: options{MaxLod: -1}, at: level(1), want: 10},
		{options: options{MinLod: 1}, at: level(0), want: 250},
		{options: options{MipLodBias: 1}, at: level(0), want: 250},
		{options: options{}, at: beyond, want: 10},
		{options: options{AddressMode: clamp}, at: beyond, want: 150},
		{options: options{AddressModeU: clamp}, at: beyond, want: 30},
		{options: options{AddressModeV: clamp}, at: beyond, want: 50},
		{options: options{AddressModeW: clamp}, at: beyond, want: 90},
		{
			options{AddressModeU: vk.SamplerAddressModeMirrorClampToEdge}, point{-0.75, 0.25, 0.25, 0}, 30,
			"samplerMirrorClampToEdge", "01079",
		},
		{options{MagFilter: linear, ReductionMode: vk.SamplerReductionModeMin}, magnified, 10, "samplerFilterMinmax", "06726"},
		{options{MagFilter: linear, ReductionMode: vk.SamplerReductionModeMax}, magnified, 30, "samplerFilterMinmax", "06726"},
	}
	for _, version := range []vk.Version{vk.Version11, vk.Version13} {
		testkit.Each(t, device.Options{MaxVersion: version}, func(t *testing.T, g *gpu) {
			sample := sampling(t, g, "sample.comp", ramp(t, g))
			for _, c := range cases {
				sampler, err := g.NewSampler(c.options)
				if c.needs != "" && !g.Enabled(c.needs) {
					testkit.Refused(t, err, c.needs, c.rule)
					continue
				}
				require.NoError(t, err)
				assert.InDelta(testkit.Results(t), c.want, sample(sampler, c.at), 1, "%+v", c)
			}
		})
	}
}

func TestSamplerComparesNever(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		depth := texture(t, g, device.TextureOptions{Width: 1, Height: 1, Format: vk.FormatD16Unorm, Data: []byte{255, 255}})
		sample := sampling(t, g, "sample_shadow.comp", depth)
		for op, want := range map[vk.CompareOp]uint32{device.CompareNever: 0, vk.CompareOpLess: 255} {
			sampler := testkit.Must(g.NewSampler(device.SamplerOptions{Compare: op}))(t)
			assert.Equal(testkit.Results(t), want, sample(sampler, point{}), op)
		}
	})
}

func TestSamplerRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		for want, o := range map[string]device.SamplerOptions{
			"not in Vulkan":    {MipmapMode: 2},
			"both Filter":      {Filter: vk.FilterLinear, MinFilter: vk.FilterLinear},
			"both AddressMode": {AddressMode: 1, AddressModeV: 2},
			"01973":            {MinLod: 2, MaxLod: 1},
			"to NaN":           {MaxLod: float32(math.NaN())},
			"01069":            {MipLodBias: -g.Info().Limits.MaxSamplerLodBias - 1},
			"01423":            {Compare: device.CompareNever, ReductionMode: vk.SamplerReductionModeMin},
		} {
			testkit.Refused(t, errOf(g.NewSampler(o)), want)
		}
	})
}
