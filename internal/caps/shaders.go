package caps

import (
	"reflect"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/internal/features"
	"github.com/scoria-vk/scoria/internal/spirv"
)

// Allows reports whether a shader may declare a capability or a SPIR-V extension.
func (c *Caps) Allows(d spirv.Declarable) bool { return slices.ContainsFunc(d.Ways, c.Meets) }

// Meets reports whether the device allows something in one particular way.
func (c *Caps) Meets(way spirv.Way) bool {
	has := func(word string) bool { return c.Extensions[word] || features.InCore(c.Version, word) }
	if way.Requires != "" && !slices.ContainsFunc(strings.Fields(way.Requires), has) {
		return false
	}
	switch way.By {
	case spirv.ByVersion:
		return has(way.Name)
	case spirv.ByExtension:
		return c.Extensions[way.Name] // Where a version can stand in, the registry lists that too.
	case spirv.ByFeature:
		return c.Features[way.Name]
	}
	if way.Name == "subgroupSupportedOperations" {
		return uint32(c.Subgroup.SupportedOperations)&way.Bit != 0
	}
	return c.FloatControl(way.Name)
}

// FloatControl returns a property such as "shaderDenormPreserveFloat32".
func (c *Caps) FloatControl(name string) bool {
	field := reflect.ValueOf(&c.FloatControls).Elem().FieldByName(strings.ToUpper(name[:1]) + name[1:])
	return field.Kind() == reflect.Bool && field.Bool()
}
