package bindgroup_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// BenchmarkCheckCost times a shader that does nothing but sample through
// handles, against the same shader with raw indices, turn and turn about.
func BenchmarkCheckCost(b *testing.B) {
	const textures, invocations, color = 1024, 4096, 0x80604020
	for _, info := range testkit.Devices(b) {
		b.Run(testkit.ShortName(info), func(b *testing.B) {
			dev := testkit.Must(device.Open(device.Options{Name: info.Name, Require: bindgroup.TableFeatures}))(b)
			defer dev.Close()
			gpu, table := &testkit.GPU{Device: dev}, testkit.Must(bindgroup.NewTable(dev, bindgroup.TableOptions{Textures: textures}))(b)
			sampler := testkit.Must(table.AddSampler(testkit.Must(dev.NewSampler(device.SamplerOptions{Filter: vk.FilterLinear}))(b)))(b)
			handles, indices := make([]uint32, textures+invocations), make([]uint32, textures+invocations)
			for i := range textures {
				texture := testkit.Must(dev.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: device.Bytes([]uint32{color})}))(b)
				handle := testkit.Must(table.AddTexture(texture))(b)
				handles[i], indices[i] = uint32(handle), testkit.Must(table.Index(handle))(b)
			}
			variant := func(name string, words []uint32) func() time.Duration {
				module := testkit.Shader(b, "cost_"+name+".comp")
				layouts := testkit.Must(bindgroup.FromShaders(dev, bindgroup.ShaderOptions{Shaders: []*shaders.Module{module}, Given: map[uint32]*bindgroup.Layout{0: table.Layout()}}))(b)
				pipeline := testkit.Must(dev.NewComputePipeline(device.ComputePipelineOptions{Shader: module, Layout: layouts.PipelineLayout()}))(b)
				io, group := gpu.Buffer(b, vk.BufferUsageStorageBuffer, words...), testkit.Must(bindgroup.New(layouts.Sets[1], bindgroup.Options{}))(b)
				require.NoError(b, group.Write(0, 0, bindgroup.Buffer(io)))
				return func() time.Duration {
					start := time.Now()
					gpu.Run(b, func(r *device.Recorder) {
						r.BindPipeline(pipeline)
						r.BindGroup(0, table)
						r.BindGroup(1, group)
						device.Push(r, struct{ Kind, Other uint32 }{testkit.Must(table.Index(sampler))(b), uint32(sampler)})
						r.Dispatch(invocations/64, 1, 1)
					})
					spent := time.Since(start)
					require.EqualValues(b, color, testkit.Words(b, io)[textures+invocations-1])
					return spent
				}
			}
			raw, ratios := variant("raw", indices), map[string][]float64{}
			others := map[string]func() time.Duration{"unchecked": variant("unchecked", handles), "checked": variant("checked", handles), "reported": variant("reported", handles)}
			for b.Loop() {
				for name, run := range others {
					ratios[name] = append(ratios[name], float64(run())/float64(raw()))
				}
			}
			for name, all := range ratios {
				b.ReportMetric(slices.Sorted(slices.Values(all))[len(all)/2], name+"/raw")
			}
		})
	}
}
