package device_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// eachWithAddresses gives a test a command that sets the word of one buffer to that of another, plus 1.
func eachWithAddresses(t *testing.T, test func(t *testing.T, g *gpu, step func(r *device.Recorder, from, to *device.Buffer))) {
	testkit.Each(t, device.Options{Optional: []string{"bufferDeviceAddress"}}, func(t *testing.T, g *gpu) {
		if !g.Enabled("bufferDeviceAddress") {
			t.Skip("the device lacks bufferDeviceAddress")
		}
		pipeline := testkit.Must(g.NewComputePipeline(device.ComputePipelineOptions{
			Shader: testkit.Shader(t, "address.comp"),
			Layout: device.PipelineLayout{PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 16}}},
		}))(t)
		test(t, g, func(r *device.Recorder, from, to *device.Buffer) {
			r.BindPipeline(pipeline)
			device.Push(r, struct{ From, To vk.DeviceAddress }{testkit.Must(from.Address())(t), testkit.Must(to.Address())(t)})
			r.Dispatch(1, 1, 1)
		})
	})
}

func TestReachNarrowsBarriers(t *testing.T) {
	testkit.NeedNoChecks(t, "the number of barriers")
	eachWithAddresses(t, func(t *testing.T, g *gpu, step func(r *device.Recorder, from, to *device.Buffer)) {
		for listed, barriers := range map[bool]int{false: 4, true: 2} {
			var b [5]*device.Buffer
			for i := range b {
				b[i] = g.Buffer(t, vk.BufferUsageShaderDeviceAddress, 10)
			}
			require.NoError(t, g.Wait(t.Context()))
			g.Run(t, func(r *device.Recorder) {
				for to, from := range []int{0, 0, 0, 3} {
					if listed {
						r.Reach(b[from:][:1], b[to+1:][:1])
					}
					step(r, b[from], b[to+1])
				}
			})
			assert.Equal(t, barriers, g.Stats().Barriers)
			assert.Equal(testkit.Results(t), []uint32{12}, testkit.Words(t, b[4]))
		}
	})
}

func TestAddressedBuffersOutliveTheirClose(t *testing.T) {
	eachWithAddresses(t, func(t *testing.T, g *gpu, step func(r *device.Recorder, from, to *device.Buffer)) {
		const usage = vk.BufferUsageShaderDeviceAddress
		reached, unnamed, middle, last := g.Buffer(t, usage, 1), g.Buffer(t, usage, 20), g.Buffer(t, usage, 0), g.Buffer(t, usage, 0)
		require.NoError(t, g.Wait(t.Context()))
		release := g.Hold(t, func(r *device.Recorder) {
			step(r, unnamed, last)
			r.Reach([]*device.Buffer{reached}, []*device.Buffer{middle})
			step(r, reached, middle)
			reached.Close()
		})
		before := g.Stats().Objects
		unnamed.Close()
		assert.Equal(t, before, g.Stats().Objects)
		release()
		assert.Equal(t, before-3, g.Stats().Objects, "the two buffers, and the gate")
		assert.Equal(testkit.Results(t), []uint32{2, 21}, append(testkit.Words(t, middle), testkit.Words(t, last)...))

		plain := g.Buffer(t, 0, 0)
		testkit.Refused(t, errOf(plain.Address()), "02601")
		require.ErrorIs(t, errOf(reached.Address()), device.ErrClosed)
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.Reach(nil, []*device.Buffer{plain}) }), "SHADER_DEVICE_ADDRESS")
	})
}
