package device

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

func TestDepthFormatOnDevicesThatLackSome(t *testing.T) {
	for want, has := range map[vk.Format][]vk.Format{
		vk.FormatD32Sfloat:        {vk.FormatD16Unorm, vk.FormatD32Sfloat},
		vk.FormatX8D24UnormPack32: {vk.FormatD16Unorm, vk.FormatX8D24UnormPack32, vk.FormatD24UnormS8Uint},
		vk.FormatD16Unorm:         {vk.FormatD16Unorm},
	} {
		assert.Equal(t, want, pickDepthFormat(func(f vk.Format) vk.FormatFeatureFlags {
			if slices.Contains(has, f) {
				return vk.FormatFeatureDepthStencilAttachment
			}
			return vk.FormatFeatureSampledImage
		}))
	}
}
