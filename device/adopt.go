package device

import (
	"cmp"
	"log/slog"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// AdoptOptions describes an instance and a device that were made elsewhere.
type AdoptOptions struct {
	Label          string
	Instance       vk.Instance
	PhysicalDevice vk.PhysicalDevice
	Device         vk.Device
	// InstanceInfo and DeviceInfo are what the two were made with. Vulkan has
	// no way to ask which version, extensions and features are enabled.
	InstanceInfo *vk.InstanceCreateInfo
	DeviceInfo   *vk.DeviceCreateInfo
	// QueueFamily and QueueIndex name the queue to use, which must do graphics
	// and compute. While Scoria has it, reach it only through [Device.WithQueue].
	QueueFamily, QueueIndex uint32
	// AllowUnknownSPIRV is as in [Options].
	AllowUnknownSPIRV bool
	// PipelineCache is as in [Options]. It is a string so that AdoptOptions is comparable.
	PipelineCache string
	// Logger receives diagnostics. Nil means none.
	Logger *slog.Logger
}

// Adopt wraps a device that has timelineSemaphore, synchronization2 and
// dynamicRendering enabled. Close frees what Scoria made on it, and leaves the
// device and the instance to their maker.
func Adopt(o AdoptOptions) (*Device, error) {
	name := diag.Name{Kind: "device", Label: o.Label}
	if o.Instance.Raw() == nil || o.PhysicalDevice.Raw() == nil || o.Device.Raw() == nil ||
		o.InstanceInfo == nil || o.DeviceInfo == nil {
		return nil, name.Errorf("AdoptOptions is incomplete").
			Remedy("set Instance, PhysicalDevice, Device, InstanceInfo and DeviceInfo")
	}
	version := cmp.Or(o.InstanceInfo.ApplicationInfo, new(vk.ApplicationInfo)).APIVersion
	a, err := newAdapter(o.PhysicalDevice, version, slices.Clone(o.InstanceInfo.EnabledExtensionNames))
	if err != nil {
		return nil, name.Wrap(err)
	}
	if a.version < vk.Version11 {
		return nil, name.Errorf("the instance or the device has only Vulkan 1.0").
			Remedy("set ApplicationInfo.APIVersion to vk.Version11 or later")
	}
	caps := a.caps(o.DeviceInfo)
	caps.UnknownSPIRV = o.AllowUnknownSPIRV
	for _, feature := range []string{"timelineSemaphore", "synchronization2", "dynamicRendering"} {
		if !caps.Features[feature] {
			return nil, name.Errorf("the feature %s is not enabled", feature).
				Remedy("enable timelineSemaphore, synchronization2 and dynamicRendering in DeviceInfo.Next")
		}
	}
	families := o.PhysicalDevice.GetPhysicalDeviceQueueFamilyProperties()
	if !slices.ContainsFunc(o.DeviceInfo.QueueCreateInfos, func(q vk.DeviceQueueCreateInfo) bool {
		return q.QueueFamilyIndex == o.QueueFamily && int(o.QueueIndex) < len(q.QueuePriorities)
	}) || int(o.QueueFamily) >= len(families) || !works(families[o.QueueFamily]) {
		return nil, name.Errorf("queue %d of family %d is not in DeviceInfo, or cannot do both graphics and compute",
			o.QueueIndex, o.QueueFamily).
			Remedy("set QueueFamily and QueueIndex to one that is and can")
	}
	queue := o.Device.GetDeviceQueue(o.QueueFamily, o.QueueIndex)
	d := &Device{
		state: life.Device{
			Name: name, Caps: caps, VK: o.Device, Family: o.QueueFamily,
			DebugNames: slices.Contains(o.InstanceInfo.EnabledExtensionNames, vk.EXTDebugUtilsExtensionName),
		},
		adapter: a, instance: o.Instance, queue: queue, present: queue, presentFamily: o.QueueFamily,
	}
	if err := d.start([]byte(o.PipelineCache), cmp.Or(o.Logger, slog.New(slog.DiscardHandler))); err != nil {
		return nil, err
	}
	d.tracker.NoteForeignWork()
	return d, nil
}
