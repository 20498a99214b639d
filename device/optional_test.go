package device_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/features"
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

func TestOptionalEnablesWhatTheDeviceHas(t *testing.T) {
	asked := []string{
		"taskShader", "meshShader", "bufferDeviceAddress", "rayQuery", "nullDescriptor", "shaderFloat16", "pushDescriptor",
		"multiviewMeshShader", "clusterAccelerationStructure", vk.EXTMeshShaderExtensionName, vk.KHRSwapchainExtensionName,
	}
	eachVersion(t, device.Options{Optional: asked}, func(t *testing.T, g *gpu) {
		for _, name := range asked {
			require.Equal(t, g.Info().Has(name), g.Enabled(name), name)
		}
		require.Equal(t, g.Enabled("rayQuery"), g.Enabled("accelerationStructure"))
		requireWorks(t, g)
	})
}

// The layer checks every dependency and every conflict.
func TestOptionalTakesAllThatADeviceLists(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		names := slices.DeleteFunc(info.Names(), func(name string) bool { return features.KindOf(name) == features.Unknown })
		for _, version := range []vk.Version{vk.Version11, vk.Version13} {
			g := testkit.Open(t, info, device.Options{Optional: names, MaxVersion: version})
			require.Equal(t, info.Features, g.Features())
			require.True(t, g.Enabled("variablePointers") || !info.Has("variablePointers"))
		}
	})
}

func TestOptionalRefusesTypos(t *testing.T) {
	for name, want := range map[string]string{"meshShaders": "not a feature", "": "not a feature", "VK_KHR_surface": "instance"} {
		testkit.Refused(t, errOf(device.Open(device.Options{Optional: []string{name}})), name, want)
	}
}

func TestInfoListsWhatADeviceHas(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		require.True(t, slices.IsSorted(info.Names()))
		require.Subset(t, info.Names(), []string{"robustBufferAccess", "timelineSemaphore", "multiview"})
		for feature := range device.AllFeatures.All() {
			require.Equal(t, info.Features.Has(feature), info.Has(feature.String()))
		}
		require.False(t, info.Has("") || info.Has("timeline"))
		require.True(t, info == testkit.Open(t, info, device.Options{}).Info())
	})
}
