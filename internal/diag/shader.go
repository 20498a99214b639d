package diag

import (
	"fmt"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// StageName gives "the vertex shader" and the like.
func StageName(stage vk.ShaderStageFlags) string {
	name, _, _ := strings.Cut(strings.TrimPrefix(stage.String(), "VK_SHADER_STAGE_"), "_BIT")
	return "the " + strings.ToLower(strings.ReplaceAll(name, "_", " ")) + " shader"
}

// VariableName names a shader's variable.
func VariableName(set, binding uint32, name string) string {
	if name != "" {
		name = " (" + name + ")"
	}
	return fmt.Sprintf("set %d, binding %d%s", set, binding, name)
}
