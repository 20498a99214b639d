package ordering_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

var (
	bufferToBuffer  = shader{stage: "comp", binding: plain, from: storage, to: storage}
	textureToBuffer = shader{stage: "comp", binding: plain, from: sampled, to: storage}
	textureToPixel  = shader{stage: "frag", binding: plain, from: sampled}
)

func (g *rig) storageBuffer() *device.Buffer {
	return g.Buffer(g.t, vk.BufferUsageStorageBuffer, make([]uint32, bufferWords)...)
}

func (g *rig) texture(usage vk.ImageUsageFlags, texel uint32) *device.Texture {
	data := device.Bytes(slices.Repeat([]uint32{texel}, dataWords))
	return testkit.Must(g.NewTexture(device.TextureOptions{Width: side, Height: side, Usage: usage, Data: data}))(g.t)
}

// measured is the log of one submission.
type measured struct {
	log              []ordering.Command
	barriers, copies int
}

func count(log []ordering.Command) measured {
	m := measured{log: log}
	for _, c := range log {
		switch c.Kind {
		case ordering.Barrier:
			m.barriers++
		case ordering.Copy, ordering.Blit, ordering.Clear:
			m.copies++
		}
	}
	return m
}

// measure settles earlier work, makes one submission, and holds Stats to what the spy saw of it.
func (g *rig) measure(record func(r *device.Recorder)) measured {
	g.settle()
	g.Run(g.t, record)
	m := count(g.spy.Take())
	g.t.Logf("%d barriers, %d copies", m.barriers, m.copies)
	stats := g.Stats()
	assert.Equal(g.t, m.barriers, stats.Barriers, "Stats.Barriers")
	assert.Equal(g.t, m.copies, stats.Copies, "Stats.Copies")
	assert.Empty(g.t, ordering.Check(m.log).Problems)
	return m
}

// between returns the barriers after the first command of a kind and before the last.
func (m measured) between(kind ordering.Kind) (all []ordering.Dependency) {
	var pending []ordering.Dependency
	for _, c := range m.log[slices.IndexFunc(m.log, func(c ordering.Command) bool { return c.Kind == kind }):] {
		pending = append(pending, c.Dependencies...)
		if c.Kind == kind {
			all, pending = append(all, pending...), nil
		}
	}
	return all
}

func shuffled(n int) []int { return rand.New(rand.NewPCG(1, 0)).Perm(n) }

func TestCountBufferWrites(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		want := make([]uint32, 1000*16)
		buffer := g.Buffer(t, vk.BufferUsageStorageBuffer, want...)
		m := g.measure(func(*device.Recorder) {
			for _, i := range shuffled(1000) {
				fillWords(want[16*i:][:16], uint32(i+1))
				require.NoError(t, buffer.Write(64*uint64(i), device.Bytes(want[16*i:][:16])))
			}
		})
		assert.LessOrEqual(t, m.barriers, 4)
		assert.LessOrEqual(t, m.copies, 4)
		require.Equal(testkit.Results(t), want, testkit.Words(t, buffer))
	})
}

func TestCountAtlasWrites(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		const columns, rows = 40, 25
		atlas := testkit.Must(g.NewTexture(device.TextureOptions{Width: 2 * columns, Height: rows}))(t)
		want := make([]uint32, 2*columns*rows)
		m := g.measure(func(*device.Recorder) {
			for _, i := range shuffled(columns * rows) {
				fillWords(want[2*i:][:2], uint32(i+1))
				region := device.Region{X: 2 * (i % columns), Y: i / columns, Width: 2, Height: 1}
				require.NoError(t, atlas.Write(region, device.Bytes(want[2*i:][:2])))
			}
		})
		assert.LessOrEqual(t, m.barriers, 4)
		require.Equal(testkit.Results(t), want, g.texels(atlas))
	})
}

func TestCountMipLevels(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		var textures []*device.Texture
		for i := range 100 {
			data := slices.Repeat([]byte{byte(i), 0, 255, 255}, 256*256)
			options := device.TextureOptions{Width: 256, Height: 256, MipLevels: 9, Data: data}
			textures = append(textures, testkit.Must(g.NewTexture(options))(t))
		}
		// So much data goes to the queue in more than one submission, and they all count.
		require.NoError(t, g.Wait(t.Context()))
		m := count(g.spy.Take())
		t.Logf("%d barriers", m.barriers)
		assert.LessOrEqual(t, m.barriers, 24)
		for i, texture := range textures {
			last := testkit.Must(texture.Read(t.Context(), device.Region{MipLevel: 8}))(t)
			require.Equal(testkit.Results(t), []byte{byte(i), 0, 255, 255}, last)
		}
	})
}

// dispatchInTurn makes 1,000 dispatches, which write to so many buffers in turn.
func (g *rig) dispatchInTurn(n int) measured {
	source := bindgroup.Buffer(g.storageBuffer())
	buffers, groups := make([]*device.Buffer, n), make([]*bindgroup.Group, n)
	for i := range n {
		buffers[i] = g.storageBuffer()
		groups[i] = g.group(bufferToBuffer, source, bindgroup.Buffer(buffers[i]))
	}
	m := g.measure(func(r *device.Recorder) {
		r.BindPipeline(g.pipeline(bufferToBuffer).Pipeline)
		for i := range 1000 {
			r.BindGroup(0, groups[i%n])
			device.Push(r, constants{Salt: uint32(i + 1)})
			r.Dispatch(1, 1, 1)
		}
	})
	for i, word := range g.firstWords(buffers) {
		require.Equal(testkit.Results(g.t), uint32(1000-n+i+1), word)
	}
	return m
}

// firstWords gathers the buffers into one, to wait only once.
func (g *rig) firstWords(buffers []*device.Buffer) []uint32 {
	all := g.Buffer(g.t, vk.BufferUsageStorageBuffer, make([]uint32, len(buffers))...)
	g.Run(g.t, func(r *device.Recorder) {
		for i, buffer := range buffers {
			r.CopyBuffer(all, 4*uint64(i), buffer, 0, 4)
		}
	})
	return testkit.Words(g.t, all)
}

func TestCountIndependentDispatches(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		assert.LessOrEqual(t, g.dispatchInTurn(1000).barriers, 4)
	})
}

func TestCountDispatchesInTurn(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		m := g.dispatchInTurn(10)
		assert.LessOrEqual(t, m.barriers, 104)
		inner := m.between(ordering.Dispatch)
		require.GreaterOrEqual(t, len(inner), 99)
		for _, d := range inner {
			require.True(t, d.SrcStages == vk.PipelineStage2ComputeShader && d.DstStages == d.SrcStages, "%v", d)
		}
	})
}

func TestCountChainedPasses(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	for name, draws := range map[string]int{"small": 1, "long": longPass} {
		t.Run(name, func(t *testing.T) {
			eachRig(t, func(t *testing.T, g *rig) { testChainedPasses(t, g, draws) })
		})
	}
}

func testChainedPasses(t *testing.T, g *rig, draws int) {
	var textures [21]*device.Texture
	for i := range textures {
		textures[i] = g.texture(vk.ImageUsageSampled|vk.ImageUsageColorAttachment, 0)
	}
	want := uint32(0)
	m := g.measure(func(r *device.Recorder) {
		for i, target := range textures[1:] {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
			r.BindPipeline(g.pipeline(textureToPixel).Pipeline)
			r.BindGroup(0, g.group(textureToPixel, bindgroup.Texture(textures[i])))
			device.Push(r, constants{Salt: 1})
			for range draws {
				r.Draw(1, 1, 0, 0)
			}
			r.EndRendering()
			want = 3*want + 1
		}
	})
	require.Equal(testkit.Results(t), want, g.texels(textures[20])[0])
	assert.LessOrEqual(t, m.barriers, 24)
	inner := m.between(ordering.Pass)
	require.GreaterOrEqual(t, len(inner), 19)
	for _, d := range inner {
		require.Zero(t, ordering.SecondScope(d.DstStages)&ordering.VertexStages, "%v holds back vertex work", d)
	}
}

func TestCountTableReads(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		without, with := g.readOneTexture(plain), g.readOneTexture(table)
		// The two that a submission takes to collect the table's faults.
		assert.LessOrEqual(t, with.barriers, without.barriers+2)
	})
}

// readOneTexture makes 200 draws in 20 passes and 200 dispatches, of which no two passes or dispatches conflict.
func (g *rig) readOneTexture(b binding) measured {
	t, source := g.t, g.texture(vk.ImageUsageSampled, 5)
	drawing, computing := textureToPixel, textureToBuffer
	var sources device.Group = g.group(drawing, bindgroup.Texture(source))
	push := constants{Salt: 1}
	if b == table {
		drawing.binding, computing.binding, computing.to = table, table, ownGroup
		sources, push.From = g.table, uint32(testkit.Must(g.table.AddTexture(source))(t))
		g.Run(t, func(r *device.Recorder) { r.Keep(g.table) }) // The new handle is an upload.
	}
	targets, buffers := make([]*device.Texture, 20), make([]*device.Buffer, 200)
	for i := range targets {
		targets[i] = g.texture(vk.ImageUsageColorAttachment, 0)
	}
	for i := range buffers {
		buffers[i] = g.storageBuffer()
	}
	m := g.measure(func(r *device.Recorder) {
		for _, target := range targets {
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
			r.BindPipeline(g.pipeline(drawing).Pipeline)
			r.BindGroup(0, sources)
			device.Push(r, push)
			for range 10 {
				r.Draw(1, 1, 0, 0)
			}
			r.EndRendering()
		}
		r.BindPipeline(g.pipeline(computing).Pipeline)
		device.Push(r, push)
		for _, buffer := range buffers {
			if b == table {
				group := testkit.Must(bindgroup.New(g.pipeline(computing).sets[1], bindgroup.Options{}))(t)
				require.NoError(t, group.Write(1, 0, bindgroup.Buffer(buffer)))
				r.BindGroup(1, group)
			} else {
				r.BindGroup(0, g.group(computing, bindgroup.Texture(source), bindgroup.Buffer(buffer)))
			}
			r.Dispatch(1, 1, 1)
		}
	})
	for _, target := range targets {
		require.Equal(testkit.Results(t), uint32(3*5+1), g.texels(target)[0])
	}
	require.Equal(testkit.Results(t), slices.Repeat([]uint32{3*5 + 1}, 200), g.firstWords(buffers))
	return m
}
