package device_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// requireWorks uploads, draws and reads back.
func requireWorks(t *testing.T, g *gpu) {
	t.Helper()
	color, pipeline := canvas(t, g, 2, 1), rectPipeline(t, g)
	g.Run(t, func(r *device.Recorder) {
		r.BeginRendering(onto(color))
		r.BindPipeline(pipeline)
		band(r, 0, 1, 0, green)
		r.EndRendering()
	})
	require.Equal(testkit.Results(t), []uint32{0, green}, pixels(t, color))
}

func TestOpenByNameInAnyCase(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		dev := testkit.Must(device.Open(device.Options{Name: strings.ToUpper(info.Name[1:]), Require: info.Features}))(t)
		defer dev.Close()
		require.Equal(t, info.Name, dev.Info().Name)
		require.Equal(t, info.Features, dev.Features())
		require.False(t, dev.Enabled("robustBufferAccess"))
	})
}

func TestOpenRefusals(t *testing.T) {
	name := testkit.Devices(t)[0].Name
	for want, o := range map[string]device.Options{
		name:                      {Name: "no such device"},
		"both Require and":        {Require: device.AllFeatures, Disable: device.RuntimeDescriptorArray},
		"lacks VK_TEST_device":    {Extensions: []string{"VK_TEST_device"}},
		"extension VK_TEST_other": {InstanceExtensions: []string{"VK_TEST_other"}},
		"Vulkan 1.3":              {MaxVersion: vk.Version12, Next: []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan13Features{}}},
	} {
		err := errOf(device.Open(o))
		testkit.Refused(t, err, want)
		require.ErrorIs(t, err, device.ErrNoDevice)
	}
	testkit.Refused(t, errOf(device.Open(device.Options{MaxVersion: vk.MakeVersion(1, 0, 0)})), "MaxVersion")
}

func TestOpenNamesWhatADeviceLacks(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		// No device has the extension, so even one with every feature is refused.
		err := errOf(device.Open(device.Options{Name: info.Name, Require: device.AllFeatures, Extensions: []string{"VK_TEST_device"}}))
		testkit.Refused(t, err, info.Name, "VK_TEST_device")
		require.ErrorIs(t, err, device.ErrNoDevice)
		if missing := device.AllFeatures &^ info.Features; missing != 0 {
			testkit.Refused(t, errOf(device.Open(device.Options{Name: info.Name, Require: device.AllFeatures})), info.Name, missing.String())
		}
	})
}

func adviceFor(t *testing.T, o device.Options) string {
	t.Helper()
	var refusal *device.Error
	require.ErrorAs(t, errOf(device.Open(o)), &refusal)
	return refusal.Fix
}

func TestOpenGivesAdviceThatCanHelp(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		advice := adviceFor(t, device.Options{Name: info.Name, Extensions: []string{"VK_TEST_device"}})
		require.Contains(t, advice, "take VK_TEST_device out of Options.Extensions")
		require.NotRegexp(t, "SwiftShader|lavapipe", advice)

		advice = adviceFor(t, device.Options{InstanceExtensions: []string{"VK_TEST_instance"}})
		require.Contains(t, advice, "out of Options.InstanceExtensions")

		v13 := []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan13Features{}}
		if info.Version >= vk.Version13 {
			require.Equal(t, "raise Options.MaxVersion", adviceFor(t, device.Options{Name: info.Name, MaxVersion: vk.Version12, Next: v13}))
		}
	})
}

func TestOpenPointsToADeviceThatHasWhatIsMissing(t *testing.T) {
	counted := []vk.DeviceCreateInfoNext{&vk.PhysicalDeviceVulkan12Features{DrawIndirectCount: true}}
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		o := device.Options{Name: info.Name, Next: counted}
		if dev, err := device.Open(o); err == nil {
			dev.Close()
			t.Skip("it has drawIndirectCount")
		}
		advice := adviceFor(t, o)
		require.NotContains(t, advice, "SwiftShader")
		if other, err := device.Open(device.Options{Next: counted}); err == nil {
			defer other.Close()
			require.Contains(t, advice, "choose "+strconv.Quote(other.Info().Name))
		} else {
			require.Contains(t, advice, "do without drawIndirectCount in Options.Next")
		}
	})
}

func TestMaxVersionAndDisable(t *testing.T) {
	const off = device.DescriptorBindingUpdateUnusedWhilePending | device.RuntimeDescriptorArray
	for _, version := range []vk.Version{vk.Version11, vk.Version12, vk.Version13, vk.Version14} {
		t.Run(fmt.Sprint("1.", version.Minor()), func(t *testing.T) {
			testkit.Each(t, device.Options{MaxVersion: version, Disable: off}, func(t *testing.T, g *gpu) {
				require.Equal(t, min(version.Minor(), g.Info().Version.Minor()), g.Version().Minor())
				require.Equal(t, g.Info().Features&^off, g.Features())
				require.Equal(t, g.Version() < vk.Version12, g.Enabled(vk.EXTDescriptorIndexingExtensionName))
				require.Equal(t, g.Version() < vk.Version13, g.Enabled(vk.KHRDynamicRenderingExtensionName))
				requireWorks(t, g)
			})
		})
	}
}

func TestNextIsMergedAndNotModified(t *testing.T) {
	options := func() device.Options {
		return device.Options{
			Disable: device.RuntimeDescriptorArray,
			// Beside Vulkan12Features, each of these needs its feature set there.
			Extensions: []string{vk.KHRSamplerMirrorClampToEdgeExtensionName, vk.EXTDescriptorIndexingExtensionName},
			Next: []vk.DeviceCreateInfoNext{
				&vk.PhysicalDeviceDescriptorIndexingFeatures{DescriptorBindingPartiallyBound: true, RuntimeDescriptorArray: true},
				&vk.PhysicalDeviceFeatures2{
					Features: vk.PhysicalDeviceFeatures{FullDrawIndexUint32: true},
					Next:     []vk.PhysicalDeviceFeatures2Next{&vk.PhysicalDeviceVulkan12Features{HostQueryReset: true}},
				},
				&vk.PhysicalDeviceVulkan12Features{ImagelessFramebuffer: true},
				&vk.PhysicalDeviceVulkan11Features{Multiview: true},
				&vk.PhysicalDeviceVulkan13Features{Maintenance4: true},
			},
		}
	}
	passed := options()
	testkit.Each(t, passed, func(t *testing.T, g *gpu) {
		for _, name := range []string{"fullDrawIndexUint32", "hostQueryReset", "imagelessFramebuffer", "multiview", "maintenance4", passed.Extensions[0]} {
			require.True(t, g.Enabled(name), name)
		}
		require.Equal(t, g.Info().Features&^device.RuntimeDescriptorArray, g.Features())
		require.Equal(t, options(), passed)
		requireWorks(t, g)
	})
}

func TestRobustnessAgainstUpdateAfterBind(t *testing.T) {
	const feature = device.DescriptorBindingStorageBufferUpdateAfterBind
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		o := device.Options{Name: info.Name, Next: []vk.DeviceCreateInfoNext{
			&vk.PhysicalDeviceFeatures2{Features: vk.PhysicalDeviceFeatures{RobustBufferAccess: true}},
		}}
		both := info.IndexingLimits.RobustBufferAccessUpdateAfterBind
		// Open requires the features that it is shown.
		info.Features = device.DescriptorBindingPartiallyBound
		g := testkit.Open(t, info, o)
		require.True(t, g.Enabled("robustBufferAccess"))
		require.Equal(t, both, g.Features().Has(feature))
		if o.Require = feature; !both {
			testkit.Refused(t, errOf(device.Open(o)), "robustBufferAccessUpdateAfterBind", feature.String())
		}
	})
}

func TestAdopt(t *testing.T) {
	each(t, func(t *testing.T, host *gpu) {
		family := uint32(slices.IndexFunc(host.PhysicalDevice().GetPhysicalDeviceQueueFamilyProperties(), func(f vk.QueueFamilyProperties) bool {
			return f.QueueFlags&vk.QueueGraphics != 0
		}))
		info := &vk.DeviceCreateInfo{
			QueueCreateInfos: []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: family, QueuePriorities: []float32{1}}},
			Next: []vk.DeviceCreateInfoNext{
				&vk.PhysicalDeviceVulkan12Features{TimelineSemaphore: true, DescriptorBindingPartiallyBound: true},
				&vk.PhysicalDeviceVulkan13Features{Synchronization2: true, DynamicRendering: true},
			},
		}
		if host.Version() < vk.Version13 || host.Enabled(vk.KHRPortabilitySubsetExtensionName) {
			t.Skip("it needs extensions")
		}
		handle := testkit.Must(host.PhysicalDevice().CreateDevice(info))(t)
		defer handle.DestroyDevice() // The layer reports anything that Close left, or destroyed and should not have.
		good := device.AdoptOptions{
			Instance: host.Instance(), PhysicalDevice: host.PhysicalDevice(), Device: handle, DeviceInfo: info, QueueFamily: family,
			InstanceInfo: &vk.InstanceCreateInfo{ApplicationInfo: &vk.ApplicationInfo{APIVersion: vk.Version13}},
		}
		for want, spoil := range map[string]func(*device.AdoptOptions){
			"incomplete":       func(o *device.AdoptOptions) { o.DeviceInfo = nil },
			"only Vulkan 1.0":  func(o *device.AdoptOptions) { o.InstanceInfo = &vk.InstanceCreateInfo{} },
			"synchronization2": func(o *device.AdoptOptions) { o.DeviceInfo = &vk.DeviceCreateInfo{Next: info.Next[:1]} },
			"queue 1 of":       func(o *device.AdoptOptions) { o.QueueIndex = 1 },
		} {
			bad := good
			spoil(&bad)
			testkit.Refused(t, errOf(device.Adopt(bad)), want)
		}
		g := &gpu{Device: testkit.Must(device.Adopt(good))(t)}
		defer g.Close()
		require.Equal(t, device.DescriptorBindingPartiallyBound, g.Features())
		requireWorks(t, g)
		foreign := host.Buffer(t, 0, 1)
		testkit.Refused(t, g.Try(t, func(r *device.Recorder) { r.FillBuffer(foreign, 0, 4, 0) }), "another device")
	})
}
