package model_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

func build(t *testing.T, replacements ...string) (*model.API, error) {
	text, err := os.ReadFile("../testdata/small.xml")
	require.NoError(t, err)
	reg, err := registry.Parse(strings.NewReader(strings.NewReplacer(replacements...).Replace(string(text))))
	require.NoError(t, err)
	return model.Build(reg)
}

func types(t *testing.T, replacements ...string) map[string]*model.Type {
	api, err := build(t, replacements...)
	require.NoError(t, err)
	byName := map[string]*model.Type{}
	for _, typ := range api.Types {
		byName[typ.Name] = typ
	}
	return byName
}

func TestCapabilities(t *testing.T) {
	api, err := build(t)
	require.NoError(t, err)
	int8Ways := []model.Way{{By: "Feature", Name: "shaderInt8", Requires: []string{"1.1"}}}
	assert.Contains(t, api.Capabilities, model.SPIRV{Name: "Int8", Number: 39, Ways: int8Ways})
	assert.Equal(t, []model.SPIRV{{Name: "SPV_KHR_multiview", Ways: []model.Way{{By: "Version", Name: "1.1"}}}},
		api.SPIRVExtensions)

	_, err = build(t, `"Int8"`, `"Int7"`)
	assert.ErrorContains(t, err, "Int7 has no number")
	_, err = build(t, `"Int8"`, `"ClusterCullingShadingHUAWEI"`)
	assert.NoError(t, err, "it is listed as lacking one")
	_, err = build(t, `value="VK_TRUE" requires`, `value="7" requires`)
	assert.ErrorContains(t, err, "DenormPreserve is enabled in an unknown way")
}

func TestLayout(t *testing.T) {
	all := types(t)
	var places [][2]int
	for _, m := range all["Ray"].Members {
		places = append(places, [2]int{m.Offset, m.Shift})
	}
	assert.Equal(t, [][2]int{{0, 0}, {4, 0}, {4, 24}, {8, 0}}, places)
	for name, want := range map[string][2]int{"Ray": {32, 4}, "Glow": {8, 8}, "LampInfo": {40, 8}} {
		assert.Equal(t, want, [2]int{all[name].Size, all[name].Align}, name)
	}
	assert.True(t, all["Ray"].Plain)
	assert.True(t, all["Glow"].Plain)
	assert.False(t, all["LampInfo"].Plain)
}

func TestStructs(t *testing.T) {
	all := types(t)
	info, shade := all["LampInfo"], all["ShadeInfoKHR"]
	assert.Equal(t, []*model.Type{shade}, info.Chain.Links)
	assert.True(t, shade.Input, "through the chain")
	assert.False(t, shade.Output)
	assert.Same(t, all["LampFlags"], info.Members[2].Type)
	assert.False(t, info.Members[3].Visible())
	assert.Equal(t, 4, info.Members[4].Count.Scale)
}

func TestCommands(t *testing.T) {
	api, err := build(t)
	require.NoError(t, err)
	create, get := api.Commands[0], api.Commands[1]
	assert.Equal(t, model.Device, create.Level)
	assert.Equal(t, []model.Source{{CName: "vkCreateLamp", Version: "1.1"}, {CName: "vkCreateLampKHR", Extension: "VK_KHR_lamp"}}, create.Sources)
	assert.True(t, create.ShowsResult)
	assert.True(t, create.Params[3].Returned)
	assert.True(t, get.Retries)
	assert.False(t, get.ShowsResult)
}

func TestDeferredOutputMustNeedNoConversion(t *testing.T) {
	withOutput := func(typ string) error {
		_, err := build(t,
			"<param><type>float</type>", `<param optional="true"><type>VkDeferredOperationKHR</type>`,
			"VkLamp<", "VkDeferredOperationKHR<", `"VkLamp"`, `"VkDeferredOperationKHR"`,
			"<type>VkGlow</type> <name>glow", "<type>"+typ+"</type>* <name>pGlow")
		return err
	}
	assert.NoError(t, withOutput("VkGlow"))
	assert.ErrorContains(t, withOutput("VkBool32"), "pGlow: no rule to convert an output that vkCreateLamp may defer")
}

func TestConstantGivesWayToAType(t *testing.T) {
	all := types(t, "VK_SUCCESS", "VK_RAY")
	assert.Equal(t, "RayValue", all["Result"].Values[0].Name)
}

func TestUnknownConstructIsAnError(t *testing.T) {
	for want, edit := range map[string][]string{
		"no rule for the type wchar_t":          {"uint8_t", "wchar_t"},
		"VkLampInfo.pCode: no rule for this":    {"* <name>pCode", "*** <name>pCode"},
		`no rule for the length "codeSize % 4"`: {"codeSize / 4", "codeSize % 4"},
		"refers to the unknown pTotal":          {`len="pCount"`, `len="pTotal"`},
		"bit-fields must fill whole":            {":8<", ":7<"},
		"unknown form of value":                 {"(~0ULL)", "sizeof(int)"},
		"unknown command vkLost":                {`<command name="vkGetRays"/>`, `<command name="vkLost"/>`},
		"are both named LampWarm":               {"VK_ALL_LAMPS", "VK_LAMP_WARM"},
	} {
		_, err := build(t, edit...)
		assert.ErrorContains(t, err, want)
	}
}
