package device

import (
	"cmp"
	"context"
	"errors"
	"log/slog"
	"slices"
	"strings"
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/vk"
)

const (
	validationLayer = "VK_LAYER_KHRONOS_validation"
	installDriver   = "install your GPU's Vulkan driver, or a software one such as lavapipe 25 or SwiftShader, " +
		"and check VK_DRIVER_FILES if it is set"
)

// instance is a Vulkan instance that we made.
type instance struct {
	vk.Instance
	version    vk.Version
	messenger  vk.DebugUtilsMessengerEXT
	debugUtils bool
	extensions []string    // enabled
	surveying  atomic.Bool // devices are being asked for every feature that they have
}

func newInstance(name diag.Name, o *Options) (*instance, error) {
	loader := o.Loader
	if loader == nil {
		var err error
		loader, err = vk.Load()
		if err != nil {
			return nil, err
		}
	}
	if o.MaxVersion != 0 && o.MaxVersion < vk.Version11 {
		return nil, name.Errorf("MaxVersion is %v", o.MaxVersion).Remedy("use vk.Version11 or later")
	}
	if _, err := loader.EnumerateInstanceVersion(); errors.Is(err, vk.ErrMissingCommand) {
		return nil, name.Errorf("the Vulkan loader has only version 1.0").
			Remedy("install a newer one").
			Because(ErrNoDevice)
	}
	in := &instance{version: withoutPatch(min(cmp.Or(o.MaxVersion, vk.Version13), vk.Version14))}
	info := vk.InstanceCreateInfo{
		ApplicationInfo: &vk.ApplicationInfo{ApplicationName: o.Label, EngineName: "Scoria", APIVersion: in.version},
	}
	offered, err := loader.EnumerateInstanceExtensionProperties("")
	if err != nil {
		return nil, name.Wrap(err)
	}
	has := extensionSet(offered)
	if o.Validate {
		if err := addValidation(name, loader, &info, has); err != nil {
			return nil, err
		}
	}
	if err := addInstanceExtensions(name, o, &info, has); err != nil {
		return nil, err
	}
	in.debugUtils = has[vk.EXTDebugUtilsExtensionName]
	in.extensions = info.EnabledExtensionNames
	messenger := in.messengerInfo(o.logger())
	listen := in.debugUtils && (o.Validate || o.Logger != nil)
	if listen {
		// Chained as well, to hear of what is leaked when the instance is destroyed.
		info.Next = append(info.Next, messenger)
	}
	in.Instance, err = loader.CreateInstance(&info)
	if errors.Is(err, vk.ErrorIncompatibleDriver) {
		return nil, name.Errorf("the Vulkan loader found no driver").
			Remedy(installDriver).
			Because(errors.Join(ErrNoDevice, err))
	} else if err != nil {
		return nil, name.Wrap(err)
	}
	if listen {
		in.messenger, err = in.CreateDebugUtilsMessengerEXT(messenger)
		if err != nil {
			in.destroy()
			return nil, name.Wrap(err)
		}
	}
	return in, nil
}

func addInstanceExtensions(name diag.Name, o *Options, info *vk.InstanceCreateInfo, has map[string]bool) error {
	required := slices.Clone(o.InstanceExtensions)
	if o.Window != nil {
		required = append(required, o.Window.InstanceExtensions()...)
	}
	for _, extension := range required {
		if has[extension] {
			continue
		}
		err := name.Errorf("no Vulkan driver offers the instance extension %s", extension).Because(ErrNoDevice)
		switch {
		case !has[vk.KHRSurfaceExtensionName] && !has[vk.KHRGetPhysicalDeviceProperties2ExtensionName]:
			return err.Remedy(installDriver) // Any driver has one of the two.
		case slices.Contains(o.InstanceExtensions, extension):
			return err.Remedy("take it out of Options.InstanceExtensions, or install a driver that has it")
		}
		return err.Remedy("install a driver that can present in this window system, or render offscreen")
	}
	wanted := append(features.InstanceExtensionsFor(o.Optional), vk.EXTDebugUtilsExtensionName)
	if o.Window != nil {
		wanted = append(wanted, vk.EXTSwapchainColorSpaceExtensionName)
	}
	for _, extension := range wanted {
		if has[extension] {
			required = append(required, extension)
		}
	}
	if has[vk.KHRPortabilityEnumerationExtensionName] {
		required = append(required, vk.KHRPortabilityEnumerationExtensionName)
		info.Flags |= vk.InstanceCreateEnumeratePortabilityKHR
	}
	info.EnabledExtensionNames = distinct(append(info.EnabledExtensionNames, required...))
	return nil
}

func addValidation(name diag.Name, loader *vk.Loader, info *vk.InstanceCreateInfo, has map[string]bool) error {
	offered, err := loader.EnumerateInstanceExtensionProperties(validationLayer)
	if errors.Is(err, vk.ErrorLayerNotPresent) {
		return name.Errorf("the validation layer %s is not installed", validationLayer).
			Remedy("install the Vulkan SDK or vulkan-validationlayers, or point VK_LAYER_PATH at its manifest").
			Because(err)
	} else if err != nil {
		return name.Wrap(err)
	}
	for _, e := range offered {
		has[e.ExtensionName] = true
	}
	info.EnabledLayerNames = []string{validationLayer}
	if has[vk.EXTValidationFeaturesExtensionName] {
		info.EnabledExtensionNames = append(info.EnabledExtensionNames, vk.EXTValidationFeaturesExtensionName)
		info.Next = append(info.Next, &vk.ValidationFeaturesEXT{
			EnabledValidationFeatures: []vk.ValidationFeatureEnableEXT{
				vk.ValidationFeatureEnableSynchronizationValidationEXT,
			},
		})
	}
	if has[vk.EXTLayerSettingsExtensionName] {
		// The layer reads this whether or not the extension is enabled, and older loaders refuse its name.
		info.Next = append(info.Next, &vk.LayerSettingsCreateInfoEXT{Settings: []vk.LayerSettingEXT{
			{LayerName: validationLayer, SettingName: "enable_message_limit", Values: vk.LayerSettingValues(false)},
		}})
	}
	return nil
}

func (in *instance) messengerInfo(logger *slog.Logger) *vk.DebugUtilsMessengerCreateInfoEXT {
	return &vk.DebugUtilsMessengerCreateInfoEXT{
		MessageSeverity: vk.DebugUtilsMessageSeverityWarningEXT | vk.DebugUtilsMessageSeverityErrorEXT,
		MessageType:     vk.DebugUtilsMessageTypeGeneralEXT | vk.DebugUtilsMessageTypeValidationEXT,
		UserCallback: func(
			severity vk.DebugUtilsMessageSeverityFlagsEXT,
			_ vk.DebugUtilsMessageTypeFlagsEXT,
			data *vk.DebugUtilsMessengerCallbackDataEXT,
		) {
			level := slog.LevelWarn
			switch {
			case data.MessageIdName == "Loader Message":
				// The loader complains of every installed driver that has no GPU here.
				level = slog.LevelDebug
			case in.surveying.Load() && strings.HasSuffix(data.MessageIdName, "VkPhysicalDeviceFeatures2-pNext-pNext"):
				// A layer that is older than the driver does not know all its feature structs.
				level = slog.LevelDebug
			case severity&vk.DebugUtilsMessageSeverityErrorEXT != 0:
				level = slog.LevelError
			}
			logger.Log(context.Background(), level, data.Message, "id", data.MessageIdName)
		},
	}
}

func (in *instance) destroy() {
	if in.messenger != 0 {
		in.DestroyDebugUtilsMessengerEXT(in.messenger)
	}
	in.DestroyInstance()
}

func extensionSet(list []vk.ExtensionProperties) map[string]bool {
	set := make(map[string]bool, len(list))
	for _, e := range list {
		set[e.ExtensionName] = true
	}
	return set
}

func distinct(names []string) []string { return slices.Compact(slices.Sorted(slices.Values(names))) }

func withoutPatch(v vk.Version) vk.Version { return vk.MakeVersion(v.Major(), v.Minor(), 0) }
