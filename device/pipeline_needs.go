package device

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// needs compares what one shader asks of the device with what is enabled.
//
// https://docs.vulkan.org/spec/latest/appendices/spirvenv.html
type needs struct {
	*stage
	name    diag.Name
	caps    *caps.Caps
	adapter *adapter
	adopted bool
}

// checkNeeds refuses a shader that the device cannot run, and edits one that it can run with a small change.
func (d *Device) checkNeeds(name diag.Name, p *Pipeline, s *stage) *Error {
	n := &needs{stage: s, name: name, caps: &d.state.Caps, adapter: d.adapter, adopted: d.owned == nil}
	return n.check(&p.draws)
}

func (n *needs) check(draws *drawChecks) *Error {
	if err := n.checkVersion(); err != nil {
		return err
	}
	n.adaptDrawParameters(draws)
	n.adaptExtensions()
	for _, check := range []func() *Error{
		n.checkDeclared, n.checkModes, n.checkStorage, n.checkInstructions, n.declareIndexing,
	} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (n *needs) checkVersion() *Error {
	newest := cmp.Or(map[vk.Version]int{vk.Version11: 3, vk.Version12: 5}[n.caps.Version], 6)
	if newest == 3 && n.caps.Extensions[vk.KHRSpirv14ExtensionName] {
		newest = 4
	}
	if _, minor := n.module.Version(); minor > newest {
		return n.refuse("is SPIR-V 1.%d, and Vulkan %v takes up to 1.%d", minor, n.caps.Version, newest).
			Remedy("compile it for an earlier target").
			Rule("VUID-VkShaderModuleCreateInfo-pCode-08737")
	}
	return nil
}

// adaptExtensions does without the extensions that are off and make no difference to what the shader computes.
func (n *needs) adaptExtensions() {
	_, declared := n.code.Declared()
	isOff := func(name string) bool {
		return slices.Contains(declared, name) && !n.caps.Allows(spirv.FindExtension(name))
	}
	if slices.ContainsFunc(spirv.ReflectionExtensions, isOff) {
		n.code.StripReflection()
		n.reindex()
	}
	// Older compilers give buffer addresses their first name.
	if old := "SPV_EXT_physical_storage_buffer"; isOff(old) {
		n.code.DropExtensions(old)
		n.code.DeclareExtension("SPV_KHR_physical_storage_buffer")
		n.reindex()
	}
}

func (n *needs) checkDeclared() *Error {
	const allowUnknown = "compile it without; or, if it is newer than Scoria, " +
		"enable what it needs and set AllowUnknownSPIRV in the device's options"
	capabilities, extensions := n.code.Declared()
	for _, number := range capabilities {
		switch c := spirv.FindCapability(number); {
		case number == spirv.CapabilityDescriptorHeapEXT:
			return n.refuse("has the capability %s, and Scoria's pipelines use descriptor sets, never heaps", c.Name).
				Remedy("give each resource a set and a binding, or make the pipeline through vk")
		case len(c.Ways) == 0 && !n.caps.UnknownSPIRV:
			return n.refuse("has the capability %s, which Scoria does not know Vulkan to have", capabilityName(c)).
				Remedy(allowUnknown).
				Rule("VUID-VkShaderModuleCreateInfo-pCode-08739")
		case len(c.Ways) > 0 && !n.caps.Allows(c):
			return n.lacks("has the capability "+c.Name, c.Ways).Rule("VUID-VkShaderModuleCreateInfo-pCode-08740")
		}
	}
	for _, name := range extensions {
		switch e := spirv.FindExtension(name); {
		case len(e.Ways) == 0 && !n.caps.UnknownSPIRV:
			return n.refuse("has the SPIR-V extension %.80q, which Scoria does not know Vulkan to have", name).
				Remedy(allowUnknown).
				Rule("VUID-VkShaderModuleCreateInfo-pCode-08741")
		case len(e.Ways) > 0 && !n.caps.Allows(e):
			return n.lacks("has the SPIR-V extension "+name, e.Ways).Rule("VUID-VkShaderModuleCreateInfo-pCode-08742")
		}
	}
	return nil
}

func capabilityName(c spirv.Declarable) string {
	if c.Name == "" {
		return fmt.Sprint(c.Number)
	}
	return fmt.Sprintf("%d (%s)", c.Number, c.Name)
}

// indexingRules each have the name of their capability in them.
var indexingRules = []string{
	"VUID-StandaloneSpirv-UniformBufferArrayDynamicIndexing-10127",
	"VUID-StandaloneSpirv-SampledImageArrayDynamicIndexing-10128",
	"VUID-StandaloneSpirv-StorageBufferArrayDynamicIndexing-10129",
	"VUID-StandaloneSpirv-StorageImageArrayDynamicIndexing-10130",
	"VUID-StandaloneSpirv-InputAttachmentArrayDynamicIndexing-10131",
	"VUID-StandaloneSpirv-UniformTexelBufferArrayDynamicIndexing-10132",
	"VUID-StandaloneSpirv-StorageTexelBufferArrayDynamicIndexing-10133",
	"VUID-RuntimeSpirv-UniformBufferArrayNonUniformIndexing-10134",
	"VUID-RuntimeSpirv-SampledImageArrayNonUniformIndexing-10135",
	"VUID-RuntimeSpirv-StorageBufferArrayNonUniformIndexing-10136",
	"VUID-RuntimeSpirv-StorageImageArrayNonUniformIndexing-10137",
	"VUID-RuntimeSpirv-InputAttachmentArrayNonUniformIndexing-10138",
	"VUID-RuntimeSpirv-UniformTexelBufferArrayNonUniformIndexing-10139",
	"VUID-RuntimeSpirv-StorageTexelBufferArrayNonUniformIndexing-10140",
}

// declareIndexing goes by what the code does with arrays of descriptors, since compilers omit the capabilities.
func (n *needs) declareIndexing() *Error {
	needed, unmarked := n.index.IndexingNeeds(n.index.Reached(n.start))
	for _, need := range needed {
		c := spirv.FindCapability(need.Capability)
		if n.caps.Allows(c) {
			continue
		}
		how, rule := "as an array of no fixed length", "VUID-VkShaderModuleCreateInfo-pCode-08740"
		isItsRule := func(rule string) bool { return strings.Contains(rule, c.Name) }
		if i := slices.IndexFunc(indexingRules, isItsRule); i >= 0 {
			how, rule = "with an index that is not a constant", indexingRules[i]
		}
		if need.Capability >= spirv.CapabilityUniformBufferArrayNonUniformIndexing {
			how = "with a non-uniform index"
		}
		return n.lacks(fmt.Sprintf("uses %s %s", n.variableName(need.Array), how), c.Ways).Rule(rule)
	}
	if n.code.DeclareIndexing(needed, unmarked) {
		n.reindex()
	}
	return nil
}

func (n *needs) variableName(id uint32) string {
	name := n.index.Name(id)
	if binding, ok := n.index.Decoration(id, spirv.DecorationBinding); ok {
		set, _ := n.index.Decoration(id, spirv.DecorationDescriptorSet)
		return diag.VariableName(set, binding, name)
	}
	if name == "" {
		return "a variable"
	}
	return fmt.Sprintf("%.80q", name)
}
