package vkproof_test

import (
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func TestAgreesWithVulkaninfo(t *testing.T) {
	testkit.Devices(t) // which shows the drivers to vulkaninfo too
	all := reports(t)
	each(t, needs{}, func(t *testing.T, g *gpu) {
		core := g.physical.GetPhysicalDeviceProperties()
		i := slices.IndexFunc(all, func(n *node) bool {
			p := n.child("VkPhysicalDeviceProperties")
			return p.child("deviceName").value == strings.TrimSpace(core.DeviceName) && strings.HasPrefix(p.child("apiVersion").value, core.APIVersion.String()+" ")
		})
		require.NotEqual(t, -1, i, "vulkaninfo does not show the device")
		report, c := all[i], &comparison{t: t}

		// One long chain of each kind, with every struct that vulkaninfo printed.
		printed := map[string]*node{}
		for _, n := range report.children {
			// A few structs differ from their namesakes with a suffix, as those for buffer addresses do. We chain the one without.
			if other := printed[letters(n.name)]; other == nil || len(n.name) < len(other.name) {
				printed[letters(n.name)] = n
			}
		}
		var features vk.PhysicalDeviceFeatures2
		var properties vk.PhysicalDeviceProperties2
		structs := []any{&features.Features, &properties.Properties, &properties.Properties.Limits, &properties.Properties.SparseProperties}
		for _, s := range chainable() {
			if printed[letters(reflect.TypeOf(s).Elem().Name())] == nil {
				continue
			}
			structs = append(structs, s)
			if link, ok := s.(vk.PhysicalDeviceFeatures2Next); ok {
				features.Next = append(features.Next, link)
			} else {
				properties.Next = append(properties.Next, s.(vk.PhysicalDeviceProperties2Next))
			}
		}
		g.physical.GetPhysicalDeviceFeatures2(&features)
		g.physical.GetPhysicalDeviceProperties2(&properties)
		assert.Equal(t, core, properties.Properties)
		assert.Equal(t, g.physical.GetPhysicalDeviceFeatures(), features.Features)
		for _, s := range structs {
			v := reflect.ValueOf(s).Elem()
			name := v.Type().Name()
			c.fields(name, printed[letters(name)], v)
			delete(printed, letters(name))
		}
		for _, n := range printed {
			if strings.HasPrefix(n.name, "VkPhysicalDevice") && n.name != "VkPhysicalDeviceMemoryProperties" {
				t.Log("not compared:", n.name)
			}
		}
		t.Logf("compared %d values in %d structs", c.values, len(structs))
		assert.Greater(t, c.values, 500, "the text was not understood")

		extensions := map[string]uint32{}
		for _, e := range report.child("Device Extensions").children {
			extensions[e.name] = uint32(testkit.Must(strconv.Atoi(strings.TrimPrefix(e.value, "extension revision ")))(t))
		}
		assert.Equal(t, extensions, extensionsOf(t, g.physical))
	})
}
