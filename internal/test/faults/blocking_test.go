package faults_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// hang is how long a test waits before it takes a call to be stuck.
const hang = 30 * time.Second

func start(call func() error) <-chan error {
	result := make(chan error, 1)
	go func() { result <- call() }()
	return result
}

func (in rig) await(result <-chan error) error {
	in.t.Helper()
	select {
	case err := <-result:
		return err
	case <-time.After(hang):
		in.Heal()
		require.FailNow(in.t, "the call is stuck")
		return nil
	}
}

// stall starts a call, and returns once a command has stopped in the driver. finish lets it go on.
func (in rig) stall(command string, call func() error) (finish func()) {
	in.t.Helper()
	in.Block(command)
	in.t.Cleanup(in.Heal)
	result := start(call)
	require.Eventually(in.t, func() bool { return in.Blocked(command) }, hang, time.Millisecond, command)
	return func() {
		in.t.Helper()
		in.Release(command)
		require.NoError(in.t, in.await(result), command)
	}
}

func TestSubmitDoesNotWaitForALoader(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		for _, command := range []string{"vkAllocateMemory", "vkMapMemory", "vkFreeMemory"} {
			s := in.open()
			r, small, old := s.Recorder(t), s.Buffer(t, 0, 1), s.megabytes(65)
			require.NoError(t, s.Wait(t.Context()))
			finish := in.stall(command, func() error {
				if command == "vkFreeMemory" {
					return old.Close()
				}
				return drop(s.NewBuffer(device.BufferOptions{Data: make([]byte, 9*mb)}))
			})
			require.NoError(t, in.await(start(func() error {
				// A frame that makes, writes and frees things.
				scratch, err := s.NewBuffer(device.BufferOptions{Data: words(2)})
				if err != nil {
					return err
				}
				r.CopyBuffer(small, 0, scratch, 0, 4)
				scratch.Close()
				old.Close()
				submission, err := r.Submit()
				if err != nil {
					return err
				}
				s.Stats()
				return submission.Wait(t.Context())
			})), command)
			finish()
			require.Equal(testkit.Results(t), []uint32{2}, testkit.Words(t, small))
			in.finish(s.GPU)
		}
	})
}

func TestALoadersOwnSubmissionDoesNotWaitForAFree(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		r, buffer, data := s.Recorder(t), s.megabytes(40), make([]byte, 40*mb)
		require.NoError(t, s.megabytes(65).Close())
		// The write submits the closed buffer's upload, and then finds that it is done.
		finish := in.stall("vkFreeMemory", func() error { return buffer.Write(0, data) })
		require.NoError(t, in.await(start(func() error { return errOf(r.Submit()) })))
		finish()
		in.finish(s.GPU)
	})
}

// headless is a window that shows nothing.
type headless struct{ width int }

func (*headless) InstanceExtensions() []string {
	return []string{vk.KHRSurfaceExtensionName, vk.EXTHeadlessSurfaceExtensionName}
}

func (*headless) CreateSurface(instance vk.Instance) (vk.SurfaceKHR, error) {
	return instance.CreateHeadlessSurfaceEXT(&vk.HeadlessSurfaceCreateInfoEXT{})
}

func (w *headless) Size() (width, height int) { return w.width, 8 }

func TestABlockedPresentHoldsUpOnlyTheQueue(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		window := &headless{8}
		gpu := testkit.Open(t, in.info, device.Options{Window: window, Loader: in.Loader})
		begin := func() (*device.Target, *device.Frame) {
			target := testkit.Must(gpu.NewTarget(device.TargetOptions{Window: window}))(t)
			frame, err := target.Begin(t.Context())
			if err != nil {
				gpu.Log.Take() // The driver says why.
				testkit.NeedExecution(t, "a swapchain: "+err.Error())
			}
			require.NoError(t, err)
			return target, frame
		}
		_, frame := begin()
		resized, _ := begin()
		offscreen := testkit.Must(gpu.NewTarget(device.TargetOptions{Width: 1, Height: 1}))(t)
		buffer := testkit.Must(gpu.NewBuffer(device.BufferOptions{Size: 40 * mb}))(t)
		finish := in.stall("vkQueuePresentKHR", func() error { return errOf(frame.Submit()) })

		require.NoError(t, in.await(start(func() error { return gpu.Wait(t.Context()) })))
		require.NoError(t, in.await(start(func() error { return errOf(offscreen.Begin(t.Context())) })))
		data := pattern(40 * mb)
		require.NoError(t, in.await(start(func() error { return buffer.Write(0, data) })))
		window.width++
		for name, call := range map[string]func(context.Context) error{
			"Wait":  gpu.Wait,
			"Read":  func(ctx context.Context) error { return buffer.Read(ctx, 0, words(0)) },
			"Image": func(ctx context.Context) error { return errOf(offscreen.Image(ctx)) },
			"Begin": func(ctx context.Context) error { return errOf(resized.Begin(ctx)) },
		} {
			ctx, cancel := context.WithTimeout(t.Context(), 5*time.Millisecond)
			err := in.await(start(func() error { return call(ctx) }))
			cancel()
			require.ErrorIs(t, err, context.DeadlineExceeded, name)
		}

		last := words(0)
		read := start(func() error { return buffer.Read(t.Context(), 40*mb-4, last) })
		finish()
		require.NoError(t, in.await(read))
		require.Equal(testkit.Results(t), data[40*mb-4:], last)
		in.finish(gpu)
	})
}
