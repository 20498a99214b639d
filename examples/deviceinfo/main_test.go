package main_test

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

type entry struct {
	Name     string
	Features map[string]bool
	Limits   map[string]any
}

func entries(t *testing.T, program exampletest.Program) (list []entry) {
	t.Helper()
	out := program.Run(t, "-json").Succeeded(t).Stdout
	require.NoError(t, json.Unmarshal([]byte(out), &list))
	for _, key := range []string{`"name"`, `"features"`, `"limits"`} {
		assert.Equal(t, len(list), strings.Count(out, key)) // Unmarshal would take any letter case.
	}
	for _, e := range list {
		assert.Len(t, e.Features, 20)
		assert.Len(t, e.Limits, 23)
	}
	return list
}

func TestJSON(t *testing.T) {
	list := entries(t, exampletest.Build(t, "."))
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		i := slices.IndexFunc(list, func(e entry) bool { return e.Name == info.Name && e.Features["descriptorBindingPartiallyBound"] })
		require.NotEqual(t, -1, i, "the device is not listed")
		for feature := range device.AllFeatures.All() {
			assert.Equal(t, info.Features.Has(feature), list[i].Features[feature.String()], feature)
		}
		limits := info.IndexingLimits
		assert.EqualValues(t, limits.MaxUpdateAfterBindDescriptorsInAllPools, list[i].Limits["maxUpdateAfterBindDescriptorsInAllPools"])
		assert.EqualValues(t, limits.MaxDescriptorSetUpdateAfterBindUniformBuffers, list[i].Limits["maxDescriptorSetUpdateAfterBindUniformBuffers"])
		assert.Equal(t, limits.QuadDivergentImplicitLod, list[i].Limits["quadDivergentImplicitLod"])
	})
}

func TestTableAgreesWithJSON(t *testing.T) {
	program := exampletest.Build(t, ".")
	table := program.Run(t).Succeeded(t).Stdout
	rows, words := map[string]string{}, map[bool]string{true: "yes", false: "no"}
	for i, e := range entries(t, program) {
		assert.Contains(t, table, fmt.Sprintf("Device %d: %s, Vulkan 1.", i+1, e.Name))
		for name, has := range e.Features {
			rows[name] += " +" + words[has]
		}
		for name, value := range e.Limits {
			if has, ok := value.(bool); ok {
				rows[name] += " +" + words[has]
			} else {
				rows[name] += fmt.Sprintf(" +%.0f", value)
			}
		}
	}
	require.NotEmpty(t, rows)
	for name, cells := range rows {
		assert.Regexp(t, regexp.MustCompile("(?m)^"+name+cells+"$"), table)
	}
}

func TestUnsuitableDeviceIsListed(t *testing.T) {
	program := exampletest.Build(t, ".").With(exampletest.Unsuitable(t))
	list := entries(t, program)
	require.Len(t, list, 1, "nothing may be added to the user's VK_DRIVER_FILES")
	assert.Contains(t, list[0].Name, "llvmpipe")
	for name, has := range list[0].Features {
		assert.False(t, has, name)
	}
	assert.Regexp(t, `(?m)^descriptorBindingPartiallyBound +no$`, program.Run(t).Succeeded(t).Stdout)
}

func TestFailures(t *testing.T) {
	program := exampletest.Build(t, ".")
	result := program.With(exampletest.NoDriver(t)).Run(t, "-json")
	result.Refused(t, "no driver", "install")
	assert.Empty(t, result.Stdout)
	program.Run(t, "-yaml").Refused(t, "-yaml", "-help")
	program.With(exampletest.NoLoader(t)).Run(t).Refused(t, "loader", "install")
}

func TestAllListsWhatADeviceHas(t *testing.T) {
	program := exampletest.Build(t, ".")
	text, asJSON := program.Run(t, "-all").Succeeded(t).Stdout, program.Run(t, "-all", "-json").Succeeded(t).Stdout
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		assert.Contains(t, text, info.Name+"\n  "+strings.Join(info.Names(), "\n  ")+"\n")
		assert.Contains(t, asJSON, `"timelineSemaphore"`)
	})
	assert.NotContains(t, program.Run(t, "-json").Succeeded(t).Stdout, `"has"`)
}
