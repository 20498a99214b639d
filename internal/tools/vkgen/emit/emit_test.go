package emit_test

import (
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/emit"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

func files(t *testing.T, replacements ...string) (map[string][]byte, error) {
	text, err := os.ReadFile("../testdata/small.xml")
	require.NoError(t, err)
	reg, err := registry.Parse(strings.NewReader(strings.NewReplacer(replacements...).Replace(string(text))))
	require.NoError(t, err)
	api, err := model.Build(reg)
	require.NoError(t, err)
	return emit.Files(api)
}

func TestDeclarations(t *testing.T) {
	all, err := files(t)
	require.NoError(t, err)
	for name, wanted := range map[string][]string{
		"vk/zconstants.go": {"AllLamps = ^uint64(0)"},
		"vk/zenums.go":     {"type LampFlags uint64", "type LampFlagBits = LampFlags", "LampWarmKHR LampFlags = 0x200000000"},
		"vk/zstructs.go":   {"type LampInfo struct { Next []LampInfoNext Flags LampFlags Code []uint32 }", "func (s *Ray) SetMask(v uint32)"},
		"vk/zunions.go":    {"func GlowOn(v bool) (u Glow)"},
		"vk/zchains.go":    {"func (*ShadeInfoKHR) isLampInfoNext() {}"},
		"vk/zencode.go":    {"c.codeSize = uint64(4 * len(s.Code))"},
		"vk/zcommands.go": {
			"func (h Device) CreateLampKHR(info *LampInfo, watts float32) (lamp Lamp, result Result, err error)",
			"func (h Device) GetRays() (rays []Ray, err error)",
			"/vkGetRays.html",
		},
		"vk/zheader_test.go": {
			`{"VkLampInfo", (*cLampInfo)(nil), []member{ {name: "sType", field: "sType"},`,
			`{name: "mask", setBits: "SetMask"}`,
			`{"VK_ALL_LAMPS", AllLamps}`,
		},
		"vk/ztrampolines.h":  {"((int32_t (*)(void *, void *, float, void *, void *))fn)"},
		"docs/vk-omitted.md": {"| `VK_KHR_lamp_screen` | Tied to the platform `screen`. | `vkShareLampKHR` |"},
	} {
		for _, want := range wanted {
			assert.Contains(t, strings.Join(strings.Fields(string(all[name])), " "), want, name)
		}
	}
}

func TestRulesForSpecialCases(t *testing.T) {
	const glow = "<type>VkGlow</type> <name>glow"
	for want, edit := range map[string][]string{
		"if r < 0 || r == Blown {": {
			`"VK_SUCCESS,VK_TIMEOUT"`, `"VK_SUCCESS" errorcodes="VK_ERROR_BLOWN_KHR,VK_BLOWN"`,
			`<enum name="VK_SUCCESS" value="0"/>`, `<enum name="VK_BLOWN" value="2"/>`,
		},
		"c.pGlow = cptr(a.pin(unsafe.Pointer(s.Glow)))": {glow, "<type>VkGlow</type>* <name>pGlow"},
		"a.alignedCopy(s.Code, 16)":                     {"VkLampInfo", "VkShaderCreateInfoEXT"},
		"Next PipelineCreateInfoKHRNext": {
			`"VkShadeInfoKHR" structextends="VkLampInfo"`, `"VkComputePipelineCreateInfo"`,
			"VkShadeInfoKHR", "VkComputePipelineCreateInfo", "VkLampInfo", "VkPipelineCreateInfoKHR",
		},
	} {
		all, err := files(t, edit...)
		require.NoError(t, err, want)
		text := string(all["vk/zcommands.go"]) + string(all["vk/zencode.go"]) + string(all["vk/zstructs.go"])
		assert.Contains(t, strings.Join(strings.Fields(text), " "), want)
	}
}

func TestOutputIsMarkedAndRepeatable(t *testing.T) {
	first, err := files(t)
	require.NoError(t, err)
	second, err := files(t)
	require.NoError(t, err)
	assert.Equal(t, first, second)
	for name, text := range first {
		if strings.HasSuffix(name, ".go") {
			file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ParseComments)
			require.NoError(t, err)
			assert.True(t, ast.IsGenerated(file), name)
		}
	}
}

func TestUnknownConstructIsAnError(t *testing.T) {
	_, err := files(t, "<type>float</type> <name>watts", "<type>VkRay</type> <name>watts")
	assert.ErrorContains(t, err, "no rule to pass VkRay by value")
	_, err = files(t, "watts", "fn")
	assert.ErrorContains(t, err, "the parameter name fn is reserved")
}
