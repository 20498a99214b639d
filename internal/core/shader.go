package core

import (
	"fmt"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// Serves reports whether a binding of one type can back a shader's variable of another.
func Serves(binding, variable vk.DescriptorType) bool {
	switch binding {
	case vk.DescriptorTypeCombinedImageSampler:
		return (Samplers | SampledImages).Has(variable)
	case vk.DescriptorTypeUniformBufferDynamic, vk.DescriptorTypeInlineUniformBlock:
		return variable == vk.DescriptorTypeUniformBuffer
	case vk.DescriptorTypeStorageBufferDynamic:
		return variable == vk.DescriptorTypeStorageBuffer
	}
	return binding == variable
}

// StageName gives "the vertex shader" and the like, for errors.
func StageName(stage vk.ShaderStageFlags) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(stage.String(), "VK_SHADER_STAGE_"), "_BIT")
	return "the " + strings.ToLower(strings.ReplaceAll(name, "_", " ")) + " shader"
}

// ResourceName names a shader's variable, for errors.
func ResourceName(set, binding uint32, name string) string {
	if name != "" {
		name = " (" + name + ")"
	}
	return fmt.Sprintf("set %d, binding %d%s", set, binding, name)
}
