package caps_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/vk"
)

func TestStagesFollowTheEnabledFeatures(t *testing.T) {
	always := []vk.ShaderStageFlags{vk.ShaderStageVertex, vk.ShaderStageFragment, vk.ShaderStageCompute}
	assert.ElementsMatch(t, always, new(caps.Caps).Stages())

	for feature, more := range map[string][]vk.ShaderStageFlags{
		"tessellationShader": {vk.ShaderStageTessellationControl, vk.ShaderStageTessellationEvaluation},
		"geometryShader":     {vk.ShaderStageGeometry},
		"taskShader":         {vk.ShaderStageTaskEXT},
		"meshShader":         {vk.ShaderStageMeshEXT},
		"rayTracingPipeline": {
			vk.ShaderStageRaygenKHR, vk.ShaderStageAnyHitKHR, vk.ShaderStageClosestHitKHR,
			vk.ShaderStageMissKHR, vk.ShaderStageIntersectionKHR, vk.ShaderStageCallableKHR,
		},
		"rayQuery": nil,
	} {
		c := caps.Caps{Features: map[string]bool{feature: true}}
		assert.ElementsMatch(t, append(more, always...), c.Stages(), feature)
		c.Features[feature] = false
		assert.ElementsMatch(t, always, c.Stages(), "%s is off", feature)
	}
}
