package device_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func eachVersion(t *testing.T, o device.Options, test func(*testing.T, *gpu)) {
	for _, o.MaxVersion = range []vk.Version{vk.Version11, vk.Version12, vk.Version13, vk.Version14} {
		t.Run(fmt.Sprint("1.", o.MaxVersion.Minor()), func(t *testing.T) { testkit.Each(t, o, test) })
	}
}

func TestFreeFeaturesAreEnabled(t *testing.T) {
	eachVersion(t, device.Options{}, func(t *testing.T, g *gpu) {
		offered := map[string]bool{}
		for _, e := range testkit.Must(g.PhysicalDevice().EnumerateDeviceExtensionProperties(""))(t) {
			offered[e.ExtensionName] = true
		}
		for feature, extension := range map[string]string{
			"multiview":                 vk.KHRMultiviewExtensionName,
			"drawIndirectCount":         vk.KHRDrawIndirectCountExtensionName,
			"hostQueryReset":            vk.EXTHostQueryResetExtensionName,
			"samplerFilterMinmax":       vk.EXTSamplerFilterMinmaxExtensionName,
			"samplerMirrorClampToEdge":  vk.KHRSamplerMirrorClampToEdgeExtensionName,
			"shaderOutputLayer":         vk.EXTShaderViewportIndexLayerExtensionName,
			"shaderOutputViewportIndex": vk.EXTShaderViewportIndexLayerExtensionName,
		} {
			require.True(t, g.Enabled(feature) || !offered[extension], feature)
		}
		const list = vk.KHRImageFormatListExtensionName
		require.Equal(t, offered[list] && g.Version() < vk.Version12, g.Enabled(list))
	})
}
