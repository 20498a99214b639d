package caps_test

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

func TestTablesHaveTheWholeRegistry(t *testing.T) {
	// Of 204 names, two share their numbers and one has none. Linkage is there for its name alone.
	assert.Len(t, spirv.KnownCapabilities, 204-2-1+1)
	assert.Len(t, spirv.KnownExtensions, 114)
	for _, c := range spirv.KnownCapabilities {
		assert.Equal(t, c, spirv.FindCapability(c.Number))
		assert.Equal(t, c.Name == "Linkage", len(c.Ways) == 0, c.Name)
	}
	for _, e := range spirv.KnownExtensions {
		assert.Equal(t, e, spirv.FindExtension(e.Name))
	}
}

func TestEveryWayCanBeMetAndMissed(t *testing.T) {
	all := caps.Caps{Version: vk.Version14, Features: map[string]bool{}, Extensions: map[string]bool{}}
	all.Subgroup.SupportedOperations = ^vk.SubgroupFeatureFlags(0)
	for _, field := range reflect.ValueOf(&all.FloatControls).Elem().Fields() {
		if field.Kind() == reflect.Bool {
			field.SetBool(true)
		}
	}
	for _, list := range [][]spirv.Declarable{spirv.KnownCapabilities, spirv.KnownExtensions} {
		for _, d := range list {
			for _, way := range d.Ways {
				for _, name := range append(strings.Fields(way.Requires), way.Name) {
					all.Features[name] = features.KindOf(name) == features.Feature
					all.Extensions[name] = features.KindOf(name) == features.DeviceExtension
				}
				assert.True(t, all.Meets(way), "%s: %v", d.Name, way)
				assert.False(t, new(caps.Caps).Meets(way), "%s: %v", d.Name, way)
			}
		}
	}
}

func TestAFeatureCountsOnlyWithWhatItRequires(t *testing.T) {
	const multiView, shaderLayer, cooperativeMatrixNV, cooperativeMatrixKHR = 4439, 69, 5357, 6022
	c := caps.Caps{
		Version:    vk.Version11,
		Features:   map[string]bool{"multiview": true, "shaderOutputLayer": true, "cooperativeMatrix": true},
		Extensions: map[string]bool{vk.KHRCooperativeMatrixExtensionName: true},
	}
	for number, want := range map[uint32]bool{
		multiView: true, shaderLayer: false, cooperativeMatrixNV: false, cooperativeMatrixKHR: true,
	} {
		assert.Equal(t, want, c.Allows(spirv.FindCapability(number)), number)
	}
}
