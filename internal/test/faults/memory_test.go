package faults_test

import (
	"cmp"
	"runtime/debug"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestEveryCallOfOpenFails(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		failed := map[string]int{}
		for n := 1; ; n++ {
			in.FailNth(n, vk.ErrorOutOfHostMemory)
			gpu, err := in.tryOpen()
			command := in.Failed()
			in.Heal()
			if err != nil {
				require.NotEmpty(t, command, "%v", err)
				require.ErrorIs(t, err, vk.ErrorOutOfHostMemory, command)
				require.Empty(t, gpu.Log.Take(), command)
				require.Zero(t, in.Instances(), command)
			} else {
				require.Equal(testkit.Results(t), []uint32{7}, testkit.Words(t, gpu.Buffer(t, 0, 7)), command)
				in.finish(gpu)
			}
			if command == "" {
				t.Logf("failed %d calls: %v", n-1, failed)
				break
			}
			failed[command]++
		}
		require.Contains(t, failed, "vkCreateSemaphore", "the last call of Open")
	})
}

// Each pass fails the nth call of every step, and then makes the step again.
// That reaches every call of the scene with far fewer devices than one a call.
func TestEveryCallRunsOutOfMemory(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		failed, total := map[string]int{}, 0
		for n, several := 1, true; ; n++ {
			// Soon only NewTable has calls left. It needs no compute work, and repeats what the others did.
			commands := starve(in, n, false, several)
			if len(commands) == 0 {
				break
			}
			if several = len(commands) > 1; several {
				commands = append(commands, starve(in, n, true, true)...)
			} else {
				n += 4 // What is left makes one placeholder after another, with the same calls for each.
			}
			for _, command := range commands {
				failed[command]++
				total++
			}
		}
		t.Logf("failed %d calls: %v", total, failed)
		for _, command := range []string{"vkAllocateMemory", "vkEndCommandBuffer", "vkQueueSubmit2", "vkAllocateDescriptorSets", "vkCreateGraphicsPipelines"} {
			require.Contains(t, failed, command)
		}
	})
}

// starve plays the scene once, and returns the commands that it failed. A
// lasting shortage also fails whatever a step tries next, clean-up included.
func starve(in rig, n int, lasting, whole bool) (commands []string) {
	t, s := in.t, in.open()
	fail, result := in.FailNth, vk.ErrorOutOfDeviceMemory
	if lasting {
		fail, result = in.FailFrom, vk.ErrorOutOfHostMemory
	}
	steps := s.steps()
	if !whole {
		steps = append(s.resources(), s.rendering()...)
	}
	for _, step := range steps {
		fail(n, result)
		err := step.run()
		command := in.Failed()
		in.Heal()
		if command != "" {
			commands = append(commands, command)
		}
		if err != nil {
			require.NotEmpty(t, command, "%s: %v", step.name, err)
			require.ErrorIs(t, err, result, "%s, call %d, %s", step.name, n, command)
			require.ErrorAs(t, err, new(*device.Error), "%s, call %d, %s", step.name, n, command)
			require.NoError(t, step.run(), "%s again, after call %d, %s", step.name, n, command)
		}
		require.Empty(t, s.Log.Take(), "%s, call %d, %s", step.name, n, command)
	}
	closeAll(t, s.made)
	require.NoError(t, s.Wait(t.Context()))
	require.Empty(t, leaks(s.Device), "after call %d", n)
	in.finish(s.GPU)
	return commands
}

func TestUploadsOutliveFailedSubmissions(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		buffer := s.Buffer(t, 0, 0, 0, 0, 0, 0)
		texture := testkit.Must(s.NewTexture(device.TextureOptions{Width: 1, Height: 1, Data: words(red)}))(t)
		for i, command := range []string{"vkEndCommandBuffer", "vkResetCommandPool", "vkBeginCommandBuffer", "vkEndCommandBuffer", "vkQueueSubmit2"} {
			require.NoError(t, buffer.Write(4*uint64(i), words(uint32(i+1))))
			in.Instead(command, vk.ErrorOutOfDeviceMemory)
			require.ErrorIs(t, s.Wait(t.Context()), vk.ErrorOutOfDeviceMemory, command)
		}
		require.NoError(t, buffer.Write(0, words(9)))
		require.Equal(testkit.Results(t), []uint32{9, 2, 3, 4, 5}, testkit.Words(t, buffer))
		require.Equal(testkit.Results(t), words(red), testkit.Must(texture.Read(t.Context(), device.Region{}))(t))
		in.finish(s.GPU)
	})
}

func TestKeepingUploadsAllocatesNothing(t *testing.T) {
	if build, _ := debug.ReadBuildInfo(); slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector makes sync.Pool drop items at random")
	}
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		ctx, data, buffer := t.Context(), words(red), gpu.Buffer(t, 0, 0)
		texture := testkit.Must(gpu.NewTexture(device.TextureOptions{Width: 1, Height: 1}))(t)
		var err error
		require.Zero(t, testing.AllocsPerRun(20, func() {
			err = cmp.Or(err, buffer.Write(0, data), texture.Write(device.Region{}, data), gpu.Wait(ctx))
		}))
		require.NoError(t, err)
	})
}

func TestFailedUploadFreesItsNewTarget(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		in.Repeat("vkMapMemory", vk.ErrorMemoryMapFailed, -1)
		require.ErrorIs(t, errOf(s.NewBuffer(device.BufferOptions{Data: words(1)})), vk.ErrorMemoryMapFailed)
		require.Empty(t, leaks(s.Device))
		in.finish(s.GPU)
	})
}

func TestAllocationReclaimsBeforeItGivesUp(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		testkit.NeedExecution(t, "a timeline that can be polled")
		s := in.open()
		require.NoError(t, s.Buffer(t, 0, 1).Close())
		// The upload is done, and the device has not noticed.
		require.NoError(t, s.WithQueue(func(q vk.Queue, _ uint32) error { return q.QueueWaitIdle() }))
		in.Instead("vkAllocateMemory", vk.ErrorOutOfHostMemory)
		require.NoError(t, errOf(s.NewTexture(device.TextureOptions{Width: 1, Height: 1})))
		require.False(t, in.Armed("vkAllocateMemory"))
		in.finish(s.GPU)
	})
}

func TestCloseWithoutMemory(t *testing.T) {
	each(t, func(t *testing.T, in rig) {
		s := in.open()
		gate, held := s.hold()
		in.Repeat("vkSignalSemaphore", vk.ErrorOutOfHostMemory, -1)
		require.ErrorIs(t, gate.Close(), vk.ErrorOutOfHostMemory)
		in.Instead("vkSignalSemaphore", vk.ErrorOutOfHostMemory)
		require.NoError(t, gate.Close())
		require.NoError(t, held.Wait(t.Context()))

		_, held = s.hold()
		for _, command := range []string{"vkSignalSemaphore", "vkQueueWaitIdle"} {
			in.Repeat(command, vk.ErrorOutOfHostMemory, -1)
			require.ErrorIs(t, s.Close(), vk.ErrorOutOfHostMemory, command)
			require.ErrorIs(t, s.Wait(t.Context()), device.ErrClosed)
			in.Heal()
		}
		in.Instead("vkQueueWaitIdle", vk.ErrorOutOfHostMemory)
		in.finish(s.GPU)
		require.True(t, held.Done())
	})
}
