package ordering_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// The tests here cover the routes to a resource that the random programs do not take.

func (m measured) kinds() (kinds []ordering.Kind) {
	for _, c := range m.log {
		kinds = append(kinds, c.Kind)
	}
	return kinds
}

const (
	barrierCall  = ordering.Barrier
	dispatchCall = ordering.Dispatch
	fillCall     = ordering.Clear
)

func (g *rig) compute(name string) pipeline {
	module := testkit.Shader(g.t, name)
	layouts := testkit.Must(bindgroup.FromShaders(g.Device, bindgroup.ShaderOptions{Shaders: []*shaders.Module{module}}))(g.t)
	options := device.ComputePipelineOptions{Shader: module, Layout: layouts.PipelineLayout()}
	return pipeline{testkit.Must(g.NewComputePipeline(options))(g.t), layouts.Sets}
}

func (g *rig) groupOf(layout *bindgroup.Layout, contents ...bindgroup.Resource) *bindgroup.Group {
	group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(g.t)
	for i, resource := range contents {
		require.NoError(g.t, group.Write(uint32(i), 0, resource))
	}
	return group
}

func TestAddressesReachEveryBufferThatHasOne(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		g := newRig(t, info, device.Options{Next: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceBufferDeviceAddressFeatures{BufferDeviceAddress: true},
		}})
		writer, reader := g.compute("address_write.comp"), g.compute("address_read.comp")
		word := g.Buffer(t, vk.BufferUsageShaderDeviceAddress, 0)
		address := g.Handle().GetBufferDeviceAddress(&vk.BufferDeviceAddressInfo{Buffer: word.Handle()})
		copies := []*device.Buffer{g.storageBuffer(), g.storageBuffer()}
		m := g.measure(func(r *device.Recorder) {
			r.FillBuffer(word, 0, 4, 10)
			r.BindPipeline(writer.Pipeline)
			r.PushConstants(0, device.Bytes([]uint64{uint64(address)}))
			r.Dispatch(1, 1, 1)
			r.BindPipeline(reader.Pipeline)
			for _, to := range copies {
				r.BindGroup(0, g.groupOf(reader.sets[0], bindgroup.Buffer(to)))
				r.Dispatch(1, 1, 1)
			}
			r.FillBuffer(word, 0, 4, 0)
		})
		assert.Equal(t, []ordering.Kind{
			fillCall, barrierCall, dispatchCall, barrierCall, dispatchCall, dispatchCall, barrierCall, fillCall, barrierCall,
		}, m.kinds())
		require.Equal(testkit.Results(t), []uint32{17, 17}, g.firstWords(copies))
	})
}

func TestTexelViewSharesItsBuffersOrder(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	eachRig(t, func(t *testing.T, g *rig) {
		p, source, to := g.compute("texels.comp"), g.Buffer(t, vk.BufferUsageUniformTexelBuffer, 0), g.storageBuffer()
		view := testkit.Must(source.NewView(device.BufferViewOptions{Format: vk.FormatR32Uint}))(t)
		m := g.measure(func(r *device.Recorder) {
			r.FillBuffer(source, 0, 4, 5)
			r.BindPipeline(p.Pipeline)
			r.BindGroup(0, g.groupOf(p.sets[0], bindgroup.Texels(view), bindgroup.Buffer(to)))
			r.Dispatch(1, 1, 1)
		})
		assert.Equal(t, []ordering.Kind{fillCall, barrierCall, dispatchCall, barrierCall}, m.kinds())
		require.Equal(testkit.Results(t), uint32(5), testkit.Words(t, to)[0])
	})
}

func TestPushDescriptorsCountAsTheyWereBound(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		g := newRig(t, info, device.Options{Extensions: []string{vk.KHRPushDescriptorExtensionName}})
		binding := bindgroup.Binding{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute}
		bindings := []bindgroup.Binding{binding, binding}
		bindings[1].Binding = 1
		layout := testkit.Must(bindgroup.NewLayout(g.Device, bindgroup.LayoutOptions{Push: true, Bindings: bindings}))(t)
		p := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
			Shader: testkit.Shader(t, bufferToBuffer.file()),
			Layout: device.PipelineLayout{
				Sets:          []device.SetLayout{layout},
				PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 16}},
			},
		}))(t)
		buffers := []*device.Buffer{g.storageBuffer(), g.storageBuffer(), g.storageBuffer(), g.storageBuffer()}
		group := g.groupOf(layout)
		m := g.measure(func(r *device.Recorder) {
			r.BindPipeline(p)
			device.Push(r, constants{Salt: 1})
			for _, step := range [][2]int{{0, 1}, {0, 2}, {1, 3}} {
				require.NoError(t, group.Write(0, 0, bindgroup.Buffer(buffers[step[0]])))
				require.NoError(t, group.Write(1, 0, bindgroup.Buffer(buffers[step[1]])))
				r.BindGroup(0, group)
				r.Dispatch(1, 1, 1)
			}
		})
		assert.Equal(t, []ordering.Kind{dispatchCall, dispatchCall, barrierCall, dispatchCall, barrierCall}, m.kinds())
		require.Equal(testkit.Results(t), []uint32{0, 1, 1, 4}, g.firstWords(buffers))
	})
}

func TestDescriptorsWrittenThroughVkMayReachAnything(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	eachRig(t, func(t *testing.T, g *rig) {
		word, to := g.storageBuffer(), g.storageBuffer()
		group := g.group(bufferToBuffer, bindgroup.Buffer(g.storageBuffer()), bindgroup.Buffer(to))
		set := group.Handle()
		g.Handle().UpdateDescriptorSets([]vk.WriteDescriptorSet{{
			DstSet: set, DescriptorType: vk.DescriptorTypeStorageBuffer,
			BufferInfo: []vk.DescriptorBufferInfo{{Buffer: word.Handle(), Range: vk.WholeSize}},
		}}, nil)
		m := g.measure(func(r *device.Recorder) {
			r.FillBuffer(word, 0, 4, 5)
			r.BindPipeline(g.pipeline(bufferToBuffer).Pipeline)
			r.BindGroup(0, group)
			device.Push(r, constants{})
			r.Dispatch(1, 1, 1)
		})
		assert.Equal(t, []ordering.Kind{fillCall, barrierCall, dispatchCall, barrierCall}, m.kinds())
		require.Equal(testkit.Results(t), uint32(15), testkit.Words(t, to)[0])
	})
}

func TestTheHostMayReadAnAdoptedBuffer(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		adopted := testkit.Must(g.AdoptBuffer(device.AdoptBufferOptions{
			Handle: g.storageBuffer().Handle(), Size: 4, Usage: vk.BufferUsageTransferDst,
		}))(t)
		for _, write := range []func(*device.Recorder){
			func(r *device.Recorder) { r.FillBuffer(adopted, 0, 4, 1) },
			func(*device.Recorder) { require.NoError(t, adopted.Write(0, make([]byte, 4))) },
		} {
			log := g.measure(write).log
			assert.NotZero(t, log[len(log)-1].Dependencies[0].DstAccess&vk.Access2HostRead)
		}
	})
}

func TestViewsShareTheirTexturesOrder(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	eachRig(t, func(t *testing.T, g *rig) {
		const levels = 4
		chain := testkit.Must(g.NewTexture(device.TextureOptions{
			Width: 32, Height: 32, MipLevels: levels, Usage: vk.ImageUsageSampled | vk.ImageUsageColorAttachment,
		}))(t)
		level := func(i int) *device.Texture {
			return testkit.Must(chain.NewView(device.TextureViewOptions{MipLevel: i, MipLevels: 1}))(t)
		}
		m := g.measure(func(r *device.Recorder) {
			r.BindPipeline(g.pipeline(textureToPixel).Pipeline)
			device.Push(r, constants{Salt: 1})
			for i := 1; i < levels; i++ {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: level(i)}}})
				r.SetViewport(vk.Viewport{Width: side, Height: side, MaxDepth: 1})
				r.BindGroup(0, g.group(textureToPixel, bindgroup.Texture(level(i-1))))
				r.Draw(1, 1, 0, 0)
				r.EndRendering()
			}
		})
		assert.Equal(t, levels, m.barriers)
		seenByShaders := slices.ContainsFunc(m.between(ordering.Pass), func(d ordering.Dependency) bool {
			return d.Handle == uint64(chain.Handle()) && d.DstStages&vk.PipelineStage2FragmentShader != 0
		})
		assert.True(t, seenByShaders)
		require.Equal(testkit.Results(t), uint32(13), g.texels(level(levels - 1))[0])
	})
}

func TestVerticesHoldBackOnlyThePassThatReadsThem(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	eachRig(t, func(t *testing.T, g *rig) {
		drawing := g.pipeline(shader{stage: "vert", binding: plain, from: attribute})
		written, other := g.Buffer(t, vk.BufferUsageVertexBuffer, 0), g.Buffer(t, vk.BufferUsageVertexBuffer, 1)
		targets := []*device.Texture{g.texture(vk.ImageUsageColorAttachment, 0), g.texture(vk.ImageUsageColorAttachment, 0)}
		m := g.measure(func(r *device.Recorder) {
			r.FillBuffer(written, 0, 4, 2)
			r.BindPipeline(drawing.Pipeline)
			device.Push(r, constants{})
			for i, last := range []*device.Buffer{other, written} {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: targets[i]}}})
				for _, vertices := range []*device.Buffer{other, last} {
					r.BindVertexBuffer(0, vertices, 0)
					r.Draw(1, 1, 0, 0)
				}
				r.EndRendering()
			}
		})
		pass := []ordering.Kind{ordering.Pass, ordering.Draw, ordering.Draw}
		between := []ordering.Kind{barrierCall}
		assert.Equal(t, slices.Concat([]ordering.Kind{fillCall}, pass, between, pass, between), m.kinds())
		require.Equal(testkit.Results(t), []uint32{3, 6}, []uint32{g.texels(targets[0])[0], g.texels(targets[1])[0]})
	})
}

func TestVerticesBoundBeforeAPassCountForIt(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	eachRig(t, func(t *testing.T, g *rig) {
		drawing := g.pipeline(shader{stage: "vert", binding: plain, from: attribute})
		vertices, target := g.Buffer(t, vk.BufferUsageVertexBuffer, 0), g.texture(vk.ImageUsageColorAttachment, 0)
		m := g.measure(func(r *device.Recorder) {
			r.BindPipeline(drawing.Pipeline)
			device.Push(r, constants{})
			r.BindVertexBuffer(0, vertices, 0)
			r.FillBuffer(vertices, 0, 4, 2)
			r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
			r.Draw(1, 1, 0, 0)
			r.EndRendering()
		})
		assert.Equal(t, []ordering.Kind{fillCall, barrierCall, ordering.Pass, ordering.Draw, barrierCall}, m.kinds())
		require.Equal(testkit.Results(t), uint32(6), g.texels(target)[0])
	})
}

func TestDiscardedAttachmentsAreNotStored(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		const color, depth = vk.ImageUsageColorAttachment, vk.ImageUsageDepthStencilAttachment
		attachment := func(format vk.Format, usage vk.ImageUsageFlags) *device.Texture {
			options := device.TextureOptions{Width: side, Height: side, Format: format, Usage: usage}
			return testkit.Must(g.NewTexture(options))(t)
		}
		colors := []device.ColorAttachment{
			{Texture: attachment(0, color)},
			{Texture: attachment(0, color), Discard: true},
			{Texture: attachment(0, color|vk.ImageUsageTransientAttachment)},
		}
		depths := &device.DepthAttachment{Texture: attachment(vk.FormatD32Sfloat, depth), Discard: true}
		m := g.measure(func(r *device.Recorder) {
			r.BeginRendering(device.Attachments{Color: colors, Depth: depths})
			r.EndRendering()
		})
		assert.Equal(t, []bool{true, false, false, false}, m.log[0].Stores)
	})
}
