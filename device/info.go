package device

import (
	"errors"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/internal/quirk"
	"github.com/scoria-vk/scoria/vk"
)

// Info describes a physical device.
type Info struct {
	Name     string
	Type     vk.PhysicalDeviceType
	Driver   string     // its name and version, if the device says
	Version  vk.Version // the highest that the device supports
	Features Features   // supported, whether enabled or not
	Limits   vk.PhysicalDeviceLimits
	// IndexingLimits is zero on a device without descriptor indexing.
	IndexingLimits vk.PhysicalDeviceDescriptorIndexingProperties

	names string // with a space between; a string keeps Info comparable
}

// List describes every device that the loader shows, suitable or not. Of the
// options it heeds those that shape the instance.
func List(options Options) ([]Info, error) {
	name := diag.Name{Kind: "device", Label: options.Label}
	in, err := newInstance(name, &options)
	if err != nil {
		return nil, err
	}
	defer in.destroy()
	adapters, err := in.adapters(name)
	var list []Info
	for _, a := range adapters {
		list = append(list, a.Info)
	}
	return list, err
}

// adapter is a physical device, as an instance of some version sees it.
type adapter struct {
	Info
	handle     vk.PhysicalDevice
	version    vk.Version // what we may use
	extensions map[string]bool
	offer      features.Offer
	quirks     quirk.Set
}

func (in *instance) adapters(name diag.Name) ([]*adapter, error) {
	handles, err := in.EnumeratePhysicalDevices()
	// Loaders report drivers that have no device in either way.
	if len(handles) == 0 && (err == nil || errors.Is(err, vk.ErrorInitializationFailed)) {
		return nil, name.Errorf("no Vulkan driver found a device").
			Remedy(installDriver).
			Because(errors.Join(ErrNoDevice, err))
	} else if err != nil {
		return nil, name.Wrap(err)
	}
	in.surveying.Store(true)
	defer in.surveying.Store(false)
	adapters := make([]*adapter, len(handles))
	for i, handle := range handles {
		adapters[i], err = newAdapter(handle, in.version, in.extensions)
		if err != nil {
			return nil, name.Wrap(err)
		}
	}
	return adapters, nil
}

func newAdapter(handle vk.PhysicalDevice, instanceVersion vk.Version, instanceExtensions []string) (*adapter, error) {
	extensions, err := handle.EnumerateDeviceExtensionProperties("")
	if err != nil {
		return nil, err
	}
	p := handle.GetPhysicalDeviceProperties()
	a := &adapter{
		Info:   Info{Name: p.DeviceName, Type: p.DeviceType, Version: p.APIVersion, Limits: p.Limits},
		handle: handle, version: withoutPatch(min(p.APIVersion, instanceVersion)), extensions: extensionSet(extensions),
	}
	if a.offers(vk.Version12, vk.KHRDriverPropertiesExtensionName) {
		var driver vk.PhysicalDeviceDriverProperties
		a.query(&driver)
		a.Driver = driver.DriverName + " " + driver.DriverInfo
		a.quirks = quirk.For(driver.DriverID, p.DriverVersion)
	}
	if a.offers(vk.Version12, vk.EXTDescriptorIndexingExtensionName) {
		a.query(&a.IndexingLimits)
		a.Features = featuresNamed(enabledNames(a.supported(new(vk.PhysicalDeviceDescriptorIndexingFeatures))))
	}
	a.survey(instanceExtensions)
	return a, nil
}

// offers reports that the device has an extension, or the version that it was promoted to.
func (a *adapter) offers(promoted vk.Version, extension string) bool {
	return a.version >= promoted || a.version >= vk.Version11 && a.extensions[extension]
}

func (a *adapter) query(properties vk.PhysicalDeviceProperties2Next) {
	next := []vk.PhysicalDeviceProperties2Next{properties}
	a.handle.GetPhysicalDeviceProperties2(&vk.PhysicalDeviceProperties2{Next: next})
}

// caps describes the device that info makes.
func (a *adapter) caps(info *vk.DeviceCreateInfo) caps.Caps {
	c := caps.Caps{
		Version:    a.version,
		Limits:     a.Limits,
		Indexing:   a.IndexingLimits,
		Quirks:     a.quirks,
		Extensions: map[string]bool{},
	}
	links := info.Next
	if info.EnabledFeatures != nil {
		links = append([]link{&vk.PhysicalDeviceFeatures2{Features: *info.EnabledFeatures}}, links...)
	}
	c.Features = enabledNames(links...)
	for _, extension := range info.EnabledExtensionNames {
		c.Extensions[extension] = true
		for _, feature := range features.Implied[extension] {
			c.Features[feature] = true
		}
	}
	var maintenance3 vk.PhysicalDeviceMaintenance3Properties
	a.query(&maintenance3)
	c.MaxPerSetDescriptors = maintenance3.MaxPerSetDescriptors
	c.MaxAllocationSize = maintenance3.MaxMemoryAllocationSize
	a.query(&c.Multiview)
	a.query(&c.Resolve)
	a.query(&c.Subgroup)
	if a.offers(vk.Version12, vk.KHRShaderFloatControlsExtensionName) {
		a.query(&c.FloatControls)
	}
	if c.Extensions[vk.KHRComputeShaderDerivativesExtensionName] {
		a.query(&c.Derivatives)
	}
	var timeline vk.PhysicalDeviceTimelineSemaphoreProperties
	a.query(&timeline)
	c.MaxTimelineDifference = timeline.MaxTimelineSemaphoreValueDifference
	if c.Extensions[vk.KHRPortabilitySubsetExtensionName] {
		var subset vk.PhysicalDevicePortabilitySubsetPropertiesKHR
		a.query(&subset)
		c.VertexStrideAlignment = subset.MinVertexInputBindingStrideAlignment
	}
	if c.Features["meshShader"] {
		a.query(&c.Mesh)
	}
	if c.Features["inlineUniformBlock"] {
		a.query(&c.Inline)
	}
	if a.version >= vk.Version13 {
		var v13 vk.PhysicalDeviceVulkan13Properties
		a.query(&v13)
		c.MaxInlineTotalSize = v13.MaxInlineUniformTotalSize
		c.MaxAllocationSize = min(c.MaxAllocationSize, v13.MaxBufferSize)
	}
	if c.Extensions[vk.KHRAccelerationStructureExtensionName] {
		a.query(&c.Acceleration)
	}
	if c.Extensions[vk.KHRPushDescriptorExtensionName] || c.Features["pushDescriptor"] {
		var push vk.PhysicalDevicePushDescriptorProperties
		a.query(&push)
		c.MaxPushDescriptors = push.MaxPushDescriptors
	}
	return c
}
