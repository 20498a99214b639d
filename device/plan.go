package device

import (
	"fmt"
	"slices"

	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/vk"
)

// plan is how a device would be made on an adapter, or why it cannot be.
type plan struct {
	*adapter
	info            vk.DeviceCreateInfo
	family, present uint32
	lacks           []lack
}

func newPlan(a *adapter, o *Options, surface vk.SurfaceKHR) (*plan, error) {
	p := &plan{adapter: a}
	if a.version < vk.Version11 {
		p.lack(causeBaseline, "Vulkan 1.1")
		return p, nil
	}
	if missing := o.Require &^ a.Features; missing != 0 {
		p.lack(causeRequire, missing.String())
	}
	p.addOurs()
	p.addFree()
	p.addForShaders()
	p.addCallers(o)
	off := o.Disable | p.lostToRobustness(o)
	p.settle(off)
	// These come last, so that what is optional gives way to everything else.
	if len(o.Optional) > 0 {
		p.enable(o.Optional...)
		p.settle(off)
	}
	// With the memory model alone, an ordinary atomic would be invalid (VUID-RuntimeSpirv-vulkanMemoryModel-06265).
	if enabledNames(p.info.Next...)["vulkanMemoryModel"] {
		p.enable("vulkanMemoryModelDeviceScope")
		p.settle(off)
	}
	return p, p.addQueues(surface)
}

// settle makes the chain and the extensions agree with each other, and turns some features off.
func (p *plan) settle(off Features) {
	p.info.Next = merge(p.info.Next)
	p.info.EnabledExtensionNames = distinct(p.info.EnabledExtensionNames)
	for _, extension := range p.info.EnabledExtensionNames {
		for _, feature := range features.Implied[extension] {
			setFeature(p.info.Next, feature, true)
		}
	}
	for feature := range off.All() {
		setFeature(p.info.Next, feature.String(), false)
	}
}

// lostToRobustness returns the features that the device cannot have beside the
// caller's robustBufferAccess (VUID-VkDeviceCreateInfo-robustBufferAccess-10247).
func (p *plan) lostToRobustness(o *Options) Features {
	asked := enabledNames(o.Next...)
	if !asked["robustBufferAccess"] || p.IndexingLimits.RobustBufferAccessUpdateAfterBind {
		return 0
	}
	const lost = DescriptorBindingUniformBufferUpdateAfterBind | DescriptorBindingStorageBufferUpdateAfterBind |
		DescriptorBindingUniformTexelBufferUpdateAfterBind | DescriptorBindingStorageTexelBufferUpdateAfterBind
	if needed := (o.Require | featuresNamed(asked)) &^ o.Disable & lost; needed != 0 {
		p.lack(causeNext, fmt.Sprintf("robustBufferAccessUpdateAfterBind (for robustBufferAccess with %v)", needed))
	}
	return lost
}

// take enables an extension unless the version has taken it in, and reports whether either has it.
func (p *plan) take(promoted vk.Version, extension string) bool {
	if p.version < promoted && p.extensions[extension] {
		p.info.EnabledExtensionNames = append(p.info.EnabledExtensionNames, extension)
	}
	return p.offers(promoted, extension)
}

// never stands for the version that an extension was promoted to, where there is none.
const never = ^vk.Version(0)

// takeAll is take, and enables every feature of the extension's struct that the device has.
func (p *plan) takeAll(promoted vk.Version, extension string, features link) bool {
	if !p.take(promoted, extension) {
		return false
	}
	features = p.supported(features)
	p.info.Next = append(p.info.Next, features)
	return len(enabledNames(features)) > 0
}

func (p *plan) addOurs() {
	core := &vk.PhysicalDeviceFeatures2{Features: p.handle.GetPhysicalDeviceFeatures()}
	core.Features.RobustBufferAccess = false // The one core feature that slows shaders down.
	p.info.Next = []link{core, p.supported(new(vk.PhysicalDeviceShaderDrawParametersFeatures))}

	need := func(promoted vk.Version, extension string, features link) {
		if !p.takeAll(promoted, extension, features) {
			p.lack(causeBaseline, extension)
		}
	}
	need(vk.Version12, vk.KHRTimelineSemaphoreExtensionName, new(vk.PhysicalDeviceTimelineSemaphoreFeatures))
	need(vk.Version13, vk.KHRSynchronization2ExtensionName, new(vk.PhysicalDeviceSynchronization2Features))
	need(vk.Version13, vk.KHRDynamicRenderingExtensionName, new(vk.PhysicalDeviceDynamicRenderingFeatures))
	// Dynamic rendering depends on these two.
	p.take(vk.Version12, vk.KHRDepthStencilResolveExtensionName)
	p.take(vk.Version12, vk.KHRCreateRenderpass2ExtensionName)

	p.take(never, vk.EXTMemoryBudgetExtensionName)

	p.takeAll(vk.Version12, vk.EXTDescriptorIndexingExtensionName, new(vk.PhysicalDeviceDescriptorIndexingFeatures))
	p.takeAll(vk.Version13, vk.EXTInlineUniformBlockExtensionName, new(vk.PhysicalDeviceInlineUniformBlockFeatures))
	p.takeAll(vk.Version14, vk.KHRDynamicRenderingLocalReadExtensionName,
		new(vk.PhysicalDeviceDynamicRenderingLocalReadFeatures))
	// Compilers use these three unasked when they target Vulkan 1.3.
	p.takeAll(vk.Version13, vk.KHRMaintenance4ExtensionName, new(vk.PhysicalDeviceMaintenance4Features))
	p.takeAll(vk.Version13, vk.EXTShaderDemoteToHelperInvocationExtensionName,
		new(vk.PhysicalDeviceShaderDemoteToHelperInvocationFeatures))
	p.takeAll(vk.Version13, vk.KHRShaderTerminateInvocationExtensionName,
		new(vk.PhysicalDeviceShaderTerminateInvocationFeatures))
	p.takeAll(never, vk.KHRPortabilitySubsetExtensionName, new(vk.PhysicalDevicePortabilitySubsetFeaturesKHR))
	if !p.take(never, vk.KHRPushDescriptorExtensionName) && p.version >= vk.Version14 {
		has := enabledNames(p.supported(new(vk.PhysicalDeviceVulkan14Features)))
		p.info.Next = append(p.info.Next, &vk.PhysicalDeviceVulkan14Features{PushDescriptor: has["pushDescriptor"]})
	}
}

// addFree enables what Scoria's own options and commands use, and costs nothing until they do.
func (p *plan) addFree() {
	p.takeAll(vk.Version11, vk.KHRMultiviewExtensionName, new(vk.PhysicalDeviceMultiviewFeatures))
	p.takeAll(vk.Version12, vk.EXTHostQueryResetExtensionName, new(vk.PhysicalDeviceHostQueryResetFeatures))
	p.take(vk.Version12, vk.KHRImageFormatListExtensionName)
	p.take(vk.Version12, vk.KHRDrawIndirectCountExtensionName)
	p.take(vk.Version12, vk.EXTSamplerFilterMinmaxExtensionName)
	p.take(vk.Version12, vk.KHRSamplerMirrorClampToEdgeExtensionName)
	// Shaders compiled for Vulkan 1.1 name the extension's capability, whatever the device's version.
	p.take(never, vk.EXTShaderViewportIndexLayerExtensionName)
	if p.version >= vk.Version12 {
		has := p.supported(new(vk.PhysicalDeviceVulkan12Features)).(*vk.PhysicalDeviceVulkan12Features)
		p.info.Next = append(p.info.Next, &vk.PhysicalDeviceVulkan12Features{
			DrawIndirectCount:         has.DrawIndirectCount,
			SamplerFilterMinmax:       has.SamplerFilterMinmax,
			SamplerMirrorClampToEdge:  has.SamplerMirrorClampToEdge,
			ShaderOutputLayer:         has.ShaderOutputLayer,
			ShaderOutputViewportIndex: has.ShaderOutputViewportIndex,
		})
	}
}

// addForShaders enables what only widens the SPIR-V that a device takes. Compilers use much of it unasked.
func (p *plan) addForShaders() {
	if p.take(vk.Version12, vk.KHRShaderFloatControlsExtensionName) {
		p.take(vk.Version12, vk.KHRSpirv14ExtensionName)
	}
	p.take(vk.Version13, vk.KHRShaderNonSemanticInfoExtensionName)
	p.take(vk.Version13, vk.KHRFormatFeatureFlags2ExtensionName) // Slang's storage images have no format.
	p.enable(shaderFeatures...)
}

var shaderFeatures = []string{
	"scalarBlockLayout", "uniformBufferStandardLayout",

	"shaderFloat16", "shaderInt8",
	"storageBuffer16BitAccess", "uniformAndStorageBuffer16BitAccess", "storagePushConstant16", "storageInputOutput16",
	"storageBuffer8BitAccess", "uniformAndStorageBuffer8BitAccess", "storagePushConstant8",
	"shaderBufferInt64Atomics", "shaderSharedInt64Atomics",

	"shaderSubgroupExtendedTypes", "subgroupBroadcastDynamicId", "shaderSubgroupRotate",
	"shaderSubgroupRotateClustered",
	"shaderSubgroupUniformControlFlow", "shaderMaximalReconvergence", "shaderQuadControl",
	vk.EXTShaderSubgroupBallotExtensionName, vk.EXTShaderSubgroupVoteExtensionName,

	"variablePointersStorageBuffer", "variablePointers", "shaderZeroInitializeWorkgroupMemory",
	"shaderIntegerDotProduct", "shaderFloatControls2", "shaderExpectAssume", "shaderReplicatedComposites",
	"shaderRelaxedExtendedInstruction", "shaderSubgroupClock", "shaderDeviceClock",
	"computeDerivativeGroupQuads", "computeDerivativeGroupLinear",
	"maintenance8", // for texel offsets that are not constants
	vk.EXTShaderStencilExportExtensionName, vk.EXTPostDepthCoverageExtensionName,
}

func (p *plan) addCallers(o *Options) {
	if o.Window != nil && !p.take(never, vk.KHRSwapchainExtensionName) {
		p.lack(causeWindow, vk.KHRSwapchainExtensionName)
	}
	before := len(p.lacks)
	for _, extension := range o.Extensions {
		if !p.take(never, extension) {
			p.lack(causeExtensions, extension)
		}
	}
	if len(p.lacks) > before {
		return // The structs of a missing extension may not be queried.
	}
	for _, l := range flatten(o.Next) {
		p.info.Next = append(p.info.Next, l)
		if v := versionOf(l); v > p.version {
			cause := causeNext
			if v <= p.Version {
				cause = causeMaxVersion
			}
			p.lack(cause, fmt.Sprintf("Vulkan %d.%d", v.Major(), v.Minor()))
		} else if isFeatures(l) {
			has := enabledNames(p.supported(l))
			for name, wanted := range switches(l) {
				if wanted.Bool() && !has[name] {
					p.lack(causeNext, name)
				}
			}
		}
	}
}

func (p *plan) addQueues(surface vk.SurfaceKHR) error {
	families := p.handle.GetPhysicalDeviceQueueFamilyProperties()
	presents := make([]bool, len(families))
	for i := range presents {
		presents[i] = true
		if surface != 0 {
			var err error
			presents[i], err = p.handle.GetPhysicalDeviceSurfaceSupportKHR(uint32(i), surface)
			if err != nil {
				return err
			}
		}
	}
	work, present := pickFamilies(families, presents)
	switch {
	case work < 0:
		p.lack(causeBaseline, "a queue for graphics and compute")
	case present < 0:
		p.lack(causeWindow, "a queue that can present to the window")
	}
	p.family, p.present = uint32(work), uint32(present)
	for _, family := range slices.Compact([]uint32{p.family, p.present}) {
		queue := vk.DeviceQueueCreateInfo{QueueFamilyIndex: family, QueuePriorities: []float32{1}}
		p.info.QueueCreateInfos = append(p.info.QueueCreateInfos, queue)
	}
	return nil
}

// pickFamilies prefers one queue family that both works and presents. It gives -1 for none.
func pickFamilies(families []vk.QueueFamilyProperties, presents []bool) (work, present int) {
	for i, family := range families {
		if works(family) && presents[i] {
			return i, i
		}
	}
	return slices.IndexFunc(families, works), slices.Index(presents, true)
}

func works(family vk.QueueFamilyProperties) bool {
	const both = vk.QueueGraphics | vk.QueueCompute
	return family.QueueFlags&both == both
}
