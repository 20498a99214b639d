package ordering_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

type headless struct{}

func (headless) InstanceExtensions() []string {
	return []string{vk.KHRSurfaceExtensionName, vk.EXTHeadlessSurfaceExtensionName}
}

func (headless) CreateSurface(instance vk.Instance) (vk.SurfaceKHR, error) {
	return instance.CreateHeadlessSurfaceEXT(&vk.HeadlessSurfaceCreateInfoEXT{})
}

func (headless) Size() (width, height int) { return 16, 8 }

func TestAcquireHoldsBackOnlyTheWindowsPass(t *testing.T) {
	testkit.NeedNoChecks(t, "the commands that reach the driver")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		g := newRig(t, info, device.Options{Window: headless{}})
		target := testkit.Must(g.NewTarget(device.TargetOptions{Window: headless{}}))(t)
		defer target.Close()
		output := g.storageBuffer()
		group := g.group(bufferToBuffer, bindgroup.Buffer(g.storageBuffer()), bindgroup.Buffer(output))
		shadows := testkit.Must(g.NewTexture(device.TextureOptions{
			Width: side, Height: side, Format: vk.FormatD32Sfloat,
			Usage: vk.ImageUsageDepthStencilAttachment | vk.ImageUsageSampled,
		}))(t)
		// Enough frames to come back to an image that has been presented.
		for i := range uint32(6) {
			g.settle()
			frame, err := target.Begin(t.Context())
			if err != nil {
				g.Log.Take()
				testkit.NeedExecution(t, "a swapchain: "+err.Error())
			}
			require.NoError(t, err)
			frame.BindPipeline(g.pipeline(bufferToBuffer).Pipeline)
			frame.BindGroup(0, group)
			device.Push(frame.Recorder, constants{Salt: i + 1})
			frame.Dispatch(1, 1, 1)
			frame.BeginRendering(device.Attachments{Depth: &device.DepthAttachment{Texture: shadows}})
			frame.EndRendering()
			frame.BeginClear([4]float64{})
			frame.EndRendering()
			window := uint64(frame.Color.Handle())
			testkit.Must(frame.Submit())(t)
			checkAcquire(t, g.spy.Take(), window)
			require.Equal(testkit.Results(t), i+1, testkit.Words(t, output)[0])
		}
	})
}

func checkAcquire(t *testing.T, log []ordering.Command, window uint64) {
	text := describe(log)
	require.Empty(t, ordering.Check(log).Problems, text)
	var held vk.PipelineStageFlags2
	var work []ordering.Kind
	for _, c := range log {
		switch {
		case c.Kind == ordering.SemaphoreWait:
			require.Len(t, work, 2, "the work before the window's pass is not in an earlier batch\n%s", text)
			held |= ordering.SecondScope(c.Dependencies[0].DstStages)
		case c.Kind == ordering.Barrier:
			for _, d := range c.Dependencies {
				require.True(t, d.Handle != window || d.WaitsFor(held), "%v does not wait for the image\n%s", d, text)
			}
			held = c.Chain(held)
		case c.Kind == ordering.Dispatch:
			require.Zero(t, held&vk.PipelineStage2ComputeShader, "the dispatch waits for the image\n%s", text)
		case c.Accesses[0].Handle != window:
			require.Zero(t, held&ordering.DepthStages, "the depth pass waits for the image\n%s", text)
		default:
			require.NotZero(t, held&vk.PipelineStage2ColorAttachmentOutput, "the last pass does not wait\n%s", text)
		}
		if c.Kind == ordering.Dispatch || c.Kind == ordering.Pass {
			work = append(work, c.Kind)
		}
	}
	require.Equal(t, []ordering.Kind{ordering.Dispatch, ordering.Pass, ordering.Pass}, work)
}
