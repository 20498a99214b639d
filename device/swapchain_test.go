package device_test

import (
	"context"
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/surfaces"
	"github.com/scoria-vk/scoria/internal/test/faults"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	acquireCall   = "vkAcquireNextImageKHR"
	presentCall   = "vkQueuePresentKHR"
	swapchainCall = "vkCreateSwapchainKHR"
)

// screen is a target on a headless surface, and is its own window.
type screen struct {
	*device.Target
	gpu           *testkit.GPU
	inject        *faults.Injector
	width, height int
	surface       vk.SurfaceKHR
	shade         uint8 // of the latest frame
}

func (*screen) InstanceExtensions() []string {
	return []string{vk.KHRSurfaceExtensionName, vk.EXTHeadlessSurfaceExtensionName}
}

func (s *screen) CreateSurface(instance vk.Instance) (_ vk.SurfaceKHR, err error) {
	s.surface, err = instance.CreateHeadlessSurfaceEXT(&vk.HeadlessSurfaceCreateInfoEXT{})
	return s.surface, err
}

// extent is the size of the frames in a window of a given size. SwiftShader's headless surfaces have their own.
func (s *screen) extent(t *testing.T, width, height int) image.Point {
	caps := testkit.Must(s.gpu.PhysicalDevice().GetPhysicalDeviceSurfaceCapabilitiesKHR(s.surface))(t)
	if own := caps.CurrentExtent; own.Width != math.MaxUint32 {
		return image.Pt(int(own.Width), int(own.Height))
	}
	return image.Pt(width, height)
}

func (s *screen) Size() (width, height int) { return s.width, s.height }

// eachScreen checks after each case that frames still work, and that closing the target frees its surface.
func eachScreen(t *testing.T, cases map[string]func(*testing.T, *screen)) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		needSwapchains(t, info)
		inject := faults.New(t)
		gpu := testkit.Open(t, info, device.Options{Window: new(screen), Loader: inject.Loader})
		for name, test := range cases {
			t.Run(name, func(t *testing.T) {
				s := &screen{gpu: gpu, inject: inject, width: 16, height: 8}
				s.open(t)
				defer func() { s.Close() }()
				s.works(t)
				inject.Heal()
				test(t, s)
				inject.Heal()
				s.works(t)
				s.Close()
				require.NoError(t, gpu.Wait(t.Context()))
				require.Empty(t, gpu.Log.Take())
				require.False(t, surfaces.Held(s.surface), "a swapchain or an image keeps the surface")
			})
		}
	})
}

// needSwapchains skips the test on a shim that cannot make one. Some can.
func needSwapchains(t *testing.T, info device.Info) {
	if testkit.Executes(t) {
		return
	}
	s := &screen{width: 16, height: 8}
	s.gpu = testkit.Must(testkit.TryOpen(info, device.Options{Window: s}))(t)
	defer s.gpu.Close()
	s.open(t)
	if _, err := s.Begin(t.Context()); err != nil {
		testkit.NeedExecution(t, "a swapchain: "+err.Error())
	}
}

func (s *screen) open(t *testing.T) {
	s.Target = testkit.Must(s.gpu.NewTarget(device.TargetOptions{Window: s, Depth: true, Readable: true}))(t)
}

func (s *screen) begin(ctx context.Context) (*device.Frame, error) {
	frame, err := s.Begin(ctx)
	if err == nil {
		s.shade++
		frame.BeginClear([4]float64{float64(s.shade) / 255, 0, 0, 1})
		frame.EndRendering()
	}
	return frame, err
}

func (s *screen) draw(ctx context.Context) error {
	frame, err := s.begin(ctx)
	if err == nil {
		_, err = frame.Submit()
	}
	return err
}

// works draws enough frames to go round the images and the semaphores.
func (s *screen) works(t *testing.T) {
	t.Helper()
	for range 6 {
		require.NoError(t, s.draw(t.Context()))
	}
	s.shows(t, s.width, s.height, s.shade)
}

func (s *screen) shows(t *testing.T, width, height int, shade uint8) {
	t.Helper()
	picture := testkit.Must(s.Image(t.Context()))(t)
	require.Equal(t, s.extent(t, width, height), picture.Rect.Size())
	require.Equal(testkit.Results(t), color.NRGBA{shade, 0, 0, 255}, picture.NRGBAAt(width-1, height-1))
}

func TestSwapchainIsReplacedWhenItMustBe(t *testing.T) {
	once := func(cause func(*screen)) func(*testing.T, *screen) {
		return func(t *testing.T, s *screen) {
			cause(s)
			s.works(t)
			require.Equal(t, 1, s.inject.Calls(swapchainCall))
		}
	}
	eachScreen(t, map[string]func(*testing.T, *screen){
		"resized":             once(func(s *screen) { s.width++ }),
		"acquire out of date": once(func(s *screen) { s.inject.Instead(acquireCall, vk.ErrorOutOfDateKHR) }),
		"acquire suboptimal":  once(func(s *screen) { s.inject.After(acquireCall, vk.SuboptimalKHR) }),
		"present out of date": once(func(s *screen) { s.inject.After(presentCall, vk.ErrorOutOfDateKHR) }),
		"present suboptimal":  once(func(s *screen) { s.inject.After(presentCall, vk.SuboptimalKHR) }),
		"always suboptimal": func(t *testing.T, s *screen) {
			for range 10 {
				s.inject.After(presentCall, vk.SuboptimalKHR)
				require.NoError(t, s.draw(t.Context()))
			}
			s.works(t)
			require.Equal(t, 1, s.inject.Calls(swapchainCall))

			s.inject.After(presentCall, vk.SuboptimalKHR)
			s.works(t)
			require.Equal(t, 2, s.inject.Calls(swapchainCall), "after good frames it is news again")
		},
		"always out of date": func(t *testing.T, s *screen) {
			s.inject.Repeat(acquireCall, vk.ErrorOutOfDateKHR, 100)
			require.ErrorIs(t, s.draw(t.Context()), device.ErrMinimized)
		},
		"many sizes": func(t *testing.T, s *screen) {
			before := s.gpu.Stats().Objects
			for i := range 40 {
				s.width, s.height = 1+i*7%31, 1+i*5%23
				require.NoError(t, s.draw(t.Context()))
			}
			s.works(t)
			require.InDelta(t, before, s.gpu.Stats().Objects, 16, "only spare command pools may be added")
		},
	})
}

func TestFrameAfterASwapchainFailure(t *testing.T) {
	cases := map[string]func(*testing.T, *screen){}
	for _, command := range []string{
		"vkQueueWaitIdle", "vkGetPhysicalDeviceSurfacePresentModesKHR", "vkGetPhysicalDeviceSurfaceCapabilitiesKHR",
		swapchainCall, "vkGetSwapchainImagesKHR", "vkCreateImageView", "vkCreateSemaphore", "vkCreateImage",
		acquireCall, "vkBeginCommandBuffer", "vkEndCommandBuffer", "vkQueueSubmit2", presentCall,
	} {
		cases[command] = func(t *testing.T, s *screen) {
			if command == "vkCreateImage" && s.extent(t, 1, 1).X != 1 {
				t.Skip("the frames never change size")
			}
			s.width++
			s.inject.Instead(command, vk.ErrorOutOfHostMemory)
			require.ErrorIs(t, s.draw(t.Context()), vk.ErrorOutOfHostMemory)
		}
	}
	cases["surface lost"] = func(t *testing.T, s *screen) {
		s.inject.Repeat(acquireCall, vk.ErrorSurfaceLostKHR, -1)
		require.ErrorIs(t, s.draw(t.Context()), vk.ErrorSurfaceLostKHR)
		s.Close()
		s.open(t)
	}
	cases["while closing"] = func(t *testing.T, s *screen) {
		testkit.Must(s.begin(t.Context()))(t)
		s.inject.Instead("vkQueueSubmit2", vk.ErrorOutOfHostMemory)
		s.Close()
		require.False(t, surfaces.Held(s.surface))
		s.open(t)
	}
	eachScreen(t, cases)
}

func TestFramesThatAreNotPresented(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	eachScreen(t, map[string]func(*testing.T, *screen){
		"dropped": func(t *testing.T, s *screen) {
			for range 10 {
				testkit.Must(s.begin(t.Context()))(t)
			}
			require.Equal(t, 1, s.inject.Calls(acquireCall))
		},
		"refused": func(t *testing.T, s *screen) {
			for range 10 {
				frame := testkit.Must(s.begin(t.Context()))(t)
				frame.BeginClear([4]float64{})
				_, err := frame.Submit()
				testkit.Refused(t, err, "a pass is still open")
			}
			require.Zero(t, s.inject.Calls(presentCall))
		},
		"dropped, then resized": func(t *testing.T, s *screen) {
			shown := s.shade
			for s.width = 17; s.width < 20; s.width++ {
				require.Equal(t, s.extent(t, s.width, 8).X, testkit.Must(s.begin(t.Context()))(t).Width)
			}
			s.shows(t, 16, 8, shown)
		},
		"dropped, then minimized": func(t *testing.T, s *screen) {
			testkit.Must(s.begin(t.Context()))(t)
			s.height = 0
			require.ErrorIs(t, s.draw(t.Context()), device.ErrMinimized)
			s.height = 8
			s.works(t)
			require.Zero(t, s.inject.Calls(swapchainCall))
		},
		"closed": func(t *testing.T, s *screen) {
			frame := testkit.Must(s.begin(t.Context()))(t)
			s.Close()
			_, err := frame.Submit()
			require.ErrorIs(t, err, device.ErrClosed)
			require.ErrorIs(t, s.draw(t.Context()), device.ErrClosed)
			_, err = s.Image(t.Context())
			require.ErrorIs(t, err, device.ErrClosed)
			s.open(t)
		},
		"cancelled with no image free": func(t *testing.T, s *screen) {
			s.width++
			s.inject.Repeat(acquireCall, vk.NotReady, -1)
			require.ErrorIs(t, s.draw(cancelled), context.Canceled)
			s.shows(t, 16, 8, s.shade)
		},
		"cancelled behind other work": func(t *testing.T, s *screen) {
			testkit.NeedExecution(t, "a wait that does not end")
			release := s.gpu.Hold(t, func(*device.Recorder) {})
			defer release()
			s.width++
			require.ErrorIs(t, s.draw(cancelled), context.Canceled)
		},
	})
}

func TestAFrameThatASemaphoreHoldsIsNotPresented(t *testing.T) {
	newGate := func(t *testing.T, s *screen) *device.Semaphore {
		gate := testkit.Must(s.gpu.NewSemaphore(device.SemaphoreOptions{Label: "loaded"}))(t)
		t.Cleanup(func() { gate.Close() })
		return gate
	}
	submit := func(t *testing.T, s *screen, gate *device.Semaphore, value uint64) error {
		frame := testkit.Must(s.begin(t.Context()))(t)
		frame.WaitFor(gate, value)
		return errOf(frame.Submit())
	}
	eachScreen(t, map[string]func(*testing.T, *screen){
		"in the frame": func(t *testing.T, s *screen) {
			gate := newGate(t, s)
			require.NoError(t, gate.Signal(1))
			testkit.Refused(t, submit(t, s, gate, 2), `semaphore "loaded"`, "reach 2", "at 1", "03268")
			require.Zero(t, s.inject.Calls(presentCall))
			s.works(t) // The refused frame holds nothing back.
			require.NoError(t, submit(t, s, gate, 1))
		},
		"in an earlier submission": func(t *testing.T, s *screen) {
			release := s.gpu.Hold(t, func(*device.Recorder) {})
			for range 3 {
				testkit.Refused(t, s.draw(t.Context()), `semaphore "gate"`, "earlier submission", "03268")
			}
			release()
		},
		"in a recording that is not submitted": func(t *testing.T, s *screen) {
			s.gpu.Recorder(t).WaitFor(newGate(t, s), 1)
			s.works(t)
		},
		"signalled through vk": func(t *testing.T, s *screen) {
			testkit.NeedExecution(t, "a timeline that can be read")
			gate := newGate(t, s)
			require.NoError(t, s.gpu.Handle().SignalSemaphore(&vk.SemaphoreSignalInfo{Semaphore: gate.Handle(), Value: 5}))
			require.NoError(t, submit(t, s, gate, 5))
		},
	})
}

func TestDeviceEndsMidFrame(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		needSwapchains(t, info)
		inject := faults.New(t)
		for want, end := range map[error]func(*screen){
			device.ErrClosed: func(s *screen) {
				s.gpu.Close()
				require.Equal(t, 1, inject.Calls("vkQueueSubmit2"), "the acquire is waited for")
			},
			vk.ErrorDeviceLost: func(*screen) { inject.After(presentCall, vk.ErrorDeviceLost) },
		} {
			s := &screen{inject: inject, width: 16, height: 8}
			s.gpu = testkit.Open(t, info, device.Options{Window: s, Loader: inject.Loader})
			s.open(t)
			s.works(t)
			frame := testkit.Must(s.begin(t.Context()))(t)
			inject.Heal()
			end(s)
			_, err := frame.Submit()
			require.ErrorIs(t, err, want)
			require.ErrorIs(t, s.draw(t.Context()), want)
			s.Close()
			s.gpu.Close()
			require.Zero(t, inject.Instances())
			inject.Heal()
		}
	})
}
