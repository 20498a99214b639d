package registry_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

func parse(t *testing.T, replacements ...string) (*registry.Registry, error) {
	text, err := os.ReadFile("../testdata/small.xml")
	require.NoError(t, err)
	return registry.Parse(strings.NewReader(strings.NewReplacer(replacements...).Replace(string(text))))
}

func TestDeclarations(t *testing.T) {
	reg, err := parse(t)
	require.NoError(t, err)
	assert.Equal(t, 7, reg.HeaderVersion)

	members := map[string]registry.Decl{}
	for _, typ := range reg.Types {
		for _, m := range typ.Members {
			members[m.Name] = m
		}
	}
	assert.Equal(t, registry.Decl{Name: "index", Type: "uint32_t", Bits: 24}, members["index"])
	assert.Equal(t, registry.Decl{Name: "matrix", Type: "float", Dims: []string{"2", "VK_AXES"}}, members["matrix"])
	assert.Equal(t, registry.Decl{Name: "pCode", Type: "uint32_t", Const: true, Pointers: 1, Len: []string{"codeSize / 4"}}, members["pCode"])
	assert.NotContains(t, members, "foreign", "it belongs to another API")
}

func TestProvidersAndValues(t *testing.T) {
	reg, err := parse(t)
	require.NoError(t, err)
	require.Len(t, reg.Providers, 3, "the disabled extension is dropped")
	assert.Equal(t, "1.1", reg.Providers[0].Version)
	assert.Equal(t, "1000002001", reg.Providers[1].Enums[0].Value)
	assert.Equal(t, "-1000001004", reg.Providers[1].Enums[1].Value)
	assert.Equal(t, "0x200000000", reg.Groups[3].Enums[0].Value)
}

func TestUnknownSyntaxIsAnError(t *testing.T) {
	for want, edit := range map[string][]string{
		"unknown attribute packed of types/type": {`name="VkGlow"`, `name="VkGlow" packed="true"`},
		"unknown element feature/remove":         {"</feature>", "<remove/></feature>"},
		"unknown form of declaration":            {"<name>hue</name>", "(*<name>hue</name>)()"},
		"unknown form of prototype":              {" <name>vkGetRays", "* <name>vkGetRays"},
		`"x" is not a number`:                    {`bitpos="33"`, `bitpos="x"`},
		"not <registry>":                         {"registry>", "html>"},
	} {
		_, err := parse(t, edit...)
		assert.ErrorContains(t, err, want)
	}
}
