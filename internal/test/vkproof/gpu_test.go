package vkproof_test

import (
	"cmp"
	"errors"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const (
	validationLayer = "VK_LAYER_KHRONOS_validation"
	problems        = vk.DebugUtilsMessageSeverityWarningEXT | vk.DebugUtilsMessageSeverityErrorEXT
	everyType       = vk.DebugUtilsMessageTypeGeneralEXT | vk.DebugUtilsMessageTypeValidationEXT | vk.DebugUtilsMessageTypePerformanceEXT
)

// needs is what a test asks of its instance and device.
type needs struct {
	loader             *vk.Loader // the system's if nil
	version            vk.Version // 1.3 if zero: SwiftShader hides from 1.4
	instanceExtensions []string
	extensions         []string
	features           []vk.DeviceCreateInfoNext
}

// gpu is an instance and a device that last as long as a test. A message that the test does not take fails it.
type gpu struct {
	vk.Device
	t        *testing.T
	instance vk.Instance
	physical vk.PhysicalDevice
	family   uint32
	queue    vk.Queue
	log      *messageLog
}

type messageLog struct {
	mu       sync.Mutex
	messages []testkit.Message
}

func (l *messageLog) add(_ vk.DebugUtilsMessageSeverityFlagsEXT, _ vk.DebugUtilsMessageTypeFlagsEXT, data *vk.DebugUtilsMessengerCallbackDataEXT) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if data.MessageIdName != "Loader Message" {
		l.messages = append(l.messages, testkit.Message{ID: data.MessageIdName, Text: data.Message})
	}
}

func (l *messageLog) take() (taken []testkit.Message) {
	l.mu.Lock()
	defer l.mu.Unlock()
	taken, l.messages = l.messages, nil
	return taken
}

func (l *messageLog) takeIDs() (ids []string) {
	for _, m := range l.take() {
		ids = append(ids, m.ID)
	}
	return ids
}

// each runs a subtest on every device that meets the needs, and fails if none does.
func each(t *testing.T, n needs, test func(t *testing.T, g *gpu)) {
	t.Helper()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) { test(t, open(t, info, n)) })
}

func open(t *testing.T, info device.Info, n needs) *gpu {
	t.Helper()
	g := &gpu{t: t, log: new(messageLog)}
	t.Cleanup(func() { assert.Empty(t, g.log.take(), "messages from the validation layer") })
	version := cmp.Or(n.version, vk.Version13)
	messenger := &vk.DebugUtilsMessengerCreateInfoEXT{MessageSeverity: problems, MessageType: everyType, UserCallback: g.log.add}
	g.instance = testkit.Must(cmp.Or(n.loader, testkit.Must(vk.Load())(t)).CreateInstance(&vk.InstanceCreateInfo{
		Next: []vk.InstanceCreateInfoNext{messenger, &vk.ValidationFeaturesEXT{
			EnabledValidationFeatures: []vk.ValidationFeatureEnableEXT{vk.ValidationFeatureEnableSynchronizationValidationEXT},
		}},
		ApplicationInfo:       &vk.ApplicationInfo{APIVersion: version},
		EnabledLayerNames:     []string{validationLayer},
		EnabledExtensionNames: append([]string{vk.EXTDebugUtilsExtensionName, vk.EXTValidationFeaturesExtensionName}, n.instanceExtensions...),
	}))(t)
	t.Cleanup(g.instance.DestroyInstance)
	keep(t, g.instance.DestroyDebugUtilsMessengerEXT)(g.instance.CreateDebugUtilsMessengerEXT(messenger))

	g.physical, g.family = find(t, g.instance, info)
	if g.physical.GetPhysicalDeviceProperties().APIVersion < version {
		t.Skip("the device lacks Vulkan", version)
	}
	offered := extensionsOf(t, g.physical)
	for _, name := range n.extensions {
		if _, ok := offered[name]; !ok {
			t.Skip("the device lacks", name)
		}
	}
	var err error
	g.Device, err = g.physical.CreateDevice(&vk.DeviceCreateInfo{
		Next:                  n.features,
		QueueCreateInfos:      []vk.DeviceQueueCreateInfo{{QueueFamilyIndex: g.family, QueuePriorities: []float32{1}}},
		EnabledExtensionNames: n.extensions,
	})
	if errors.Is(err, vk.ErrorFeatureNotPresent) {
		g.log.take()
		t.Skip(err)
	}
	require.NoError(t, err)
	t.Cleanup(g.DestroyDevice)
	g.queue = g.GetDeviceQueue(g.family, 0)
	return g
}

// find returns the physical device that info describes, and a family that draws and computes.
func find(t *testing.T, instance vk.Instance, info device.Info) (vk.PhysicalDevice, uint32) {
	t.Helper()
	for _, physical := range testkit.Must(instance.EnumeratePhysicalDevices())(t) {
		// Two versions of one driver can show the same name.
		var indexing vk.PhysicalDeviceDescriptorIndexingFeatures
		physical.GetPhysicalDeviceFeatures2(&vk.PhysicalDeviceFeatures2{Next: []vk.PhysicalDeviceFeatures2Next{&indexing}})
		if physical.GetPhysicalDeviceProperties().DeviceName != info.Name || !indexing.DescriptorBindingPartiallyBound {
			continue
		}
		for i, family := range physical.GetPhysicalDeviceQueueFamilyProperties() {
			if both := vk.QueueGraphics | vk.QueueCompute; family.QueueFlags&both == both {
				return physical, uint32(i)
			}
		}
	}
	require.FailNow(t, "the instance does not show "+info.Name)
	return vk.PhysicalDevice{}, 0
}

// extensionsOf gives each extension's revision.
func extensionsOf(t *testing.T, physical vk.PhysicalDevice) map[string]uint32 {
	t.Helper()
	revisions := map[string]uint32{}
	for _, e := range testkit.Must(physical.EnumerateDeviceExtensionProperties(""))(t) {
		revisions[e.ExtensionName] = e.SpecVersion
	}
	return revisions
}

// keep takes what a command made, and destroys it when the test ends: keep(t, destroy)(create()).
func keep[T any](t *testing.T, destroy func(T)) func(T, error) T {
	return func(handle T, err error) T {
		t.Helper()
		require.NoError(t, err)
		t.Cleanup(func() { destroy(handle) })
		return handle
	}
}
