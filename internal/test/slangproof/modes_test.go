package slangproof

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

func TestModes(t *testing.T) {
	testkit.Each(t, forTables, func(t *testing.T, gpu *testkit.GPU) {
		for _, mode := range []struct {
			name, shader      string
			set               uint32
			noReports         bool
			reports, compares bool
		}{
			{name: "plain", shader: "plain", reports: true, compares: true},
			{name: "another set", shader: "set2", set: 2, reports: true, compares: true},
			{name: "reports taken out", shader: "plain", noReports: true, compares: true},
			{name: "no reports", shader: "quiet", compares: true},
			{name: "unchecked", shader: "unchecked"},
		} {
			t.Run(mode.name, func(t *testing.T) {
				r := newRig(t, gpu, bindgroup.TableOptions{NoReports: mode.noReports})
				texture := r.texture(device.TextureOptions{Width: 1, Height: 1, Data: []byte{21, 0, 0, 0}})
				picture := uint32(testkit.Must(r.table.AddTexture(texture))(t))
				sampler := uint32(testkit.Must(r.table.AddSampler(r.sampler(device.SamplerOptions{})))(t))
				layouts := r.useCompute(testkit.Shader(t, mode.shader+".comp.slang"), mode.set)

				// The handle is in a struct in a buffer, and 4 bytes into a uniform buffer.
				read := func(picture uint32) []uint32 {
					_, materials := r.addBuffer(0, 0, 0, picture, sampler, math.Float32bits(2))
					group := testkit.Must(bindgroup.New(layouts.Sets[1], bindgroup.Options{}))(t)
					uniforms := r.Buffer(t, vk.BufferUsageUniformBuffer, 0, picture, 0, 0)
					require.NoError(t, group.Write(0, 0, bindgroup.Buffer(uniforms)))
					r.Run(t, func(rec *device.Recorder) {
						rec.BindPipeline(r.pipeline)
						rec.BindGroup(mode.set, r.table)
						rec.BindGroup(1, group)
						device.Push(rec, struct{ Materials, Results bindgroup.BufferHandle }{materials, r.handle})
						rec.Dispatch(1, 1, 1)
					})
					return testkit.Words(t, r.results)[:2]
				}
				assert.Equal(testkit.Results(t), []uint32{42, 21}, read(picture))
				r.expectFaults("a good handle")

				const generation = 1 << 18
				bad, want := picture+generation, []uint32{42, 21}
				if mode.compares {
					want = []uint32{510, 255}
				}
				assert.Equal(testkit.Results(t), want, read(bad))
				if mode.reports {
					r.expectFaults("a bad handle", fault{bad, bindgroup.KindTexture, bindgroup.ReasonNeverIssued})
				} else {
					r.expectFaults("a bad handle")
				}
			})
		}
	})
}
