package bindgroup_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// testdata/released holds SPIR-V that was built with the first released include.
// Users' shaders like it must keep working, so it is never rebuilt.

func releasedShader(t testing.TB, name string) *shaders.Module {
	t.Helper()
	return testkit.Must(shaders.Load(testkit.Must(os.ReadFile("testdata/released/" + name + ".bin"))(t)))(t)
}

// eachInclude runs a table's test on shaders of today's include, and on those of the released one.
func eachInclude(t *testing.T, test func(t *testing.T, k kit)) {
	t.Run("current", func(t *testing.T) { each(t, forTables, test) })
	t.Run("released", func(t *testing.T) {
		each(t, forTables, func(t *testing.T, k kit) {
			k.released = true
			test(t, k)
		})
	})
}

func (k kit) tableShader(name string) *shaders.Module {
	k.t.Helper()
	if k.released {
		return releasedShader(k.t, name)
	}
	return testkit.Shader(k.t, name)
}

func TestReleasedShadersReadAndReportEveryKind(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		k.released = true
		checkEachFault(t, k)
	})
}

func TestTheReleasedBindlessExampleDraws(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		const green, flat = 0xff00ff00, 0xff804020
		b := k.table("table", bindgroup.TableOptions{})
		_, good := b.add(bindgroup.KindTexture, "", green)
		removed, stale := b.add(bindgroup.KindTexture, "gone", green)
		k.ok(b.Remove(removed))
		tiles := testkit.Must(b.AddBuffer(k.buffer(good, flat, 0, flat, stale, flat)))(t)

		vertex, fragment := releasedShader(t, "tiles.vert"), releasedShader(t, "tiles.frag")
		layouts := testkit.Must(bindgroup.FromShaders(k.Device, bindgroup.ShaderOptions{
			Shaders: []*shaders.Module{vertex, fragment}, Given: map[uint32]*bindgroup.Layout{0: b.Layout()},
		}))(t)
		target := k.picture(device.TextureOptions{Width: 3, Usage: vk.ImageUsageColorAttachment})
		pipeline := testkit.Must(k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(),
			Color: []device.ColorTarget{{Format: target.Format()}},
		}))(t)
		k.Run(t, func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
			r.BindPipeline(pipeline)
			r.BindGroup(0, b.Table)
			r.PushConstants(0, device.Bytes([]uint32{3, 1, uint32(tiles), uint32(b.nearest)}))
			r.Draw(18, 1, 0, 0)
			r.EndRendering()
		})
		pixels := testkit.Must(target.Read(t.Context(), device.Region{}))(t)
		assert.Equal(testkit.Results(t), device.Bytes([]uint32{green, flat, magenta}), pixels)
		assert.ErrorContains(testkit.Results(t), b.Faults(), `"gone"`)
	})
}

func TestAHandWrittenShadowSamplerStillCompares(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		b := k.table("table_shadow", bindgroup.TableOptions{Textures: 2})
		depths := bitsOf(b.AddTexture(k.filled(device.TextureOptions{Format: vk.FormatD16Unorm}, device.ClearValue{Depth: 0.5})))
		less := bitsOf(b.AddSampler(testkit.Must(k.NewSampler(device.SamplerOptions{Compare: vk.CompareOpLess}))(t)))
		b.try(trial{40, depths, less, same(255)}, trial{60, depths, less, same(0)})
		assert.NoError(testkit.Results(t), b.Faults())
	})
}
