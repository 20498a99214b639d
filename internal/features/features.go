// Package features knows Vulkan's features and extensions by name: which a device
// has, and what enabling one takes. Its tables are generated from the registry.
package features

import (
	"reflect"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/vk"
)

// Lists in the tables are words with a space between. A version is a word such as "1.2".
type (
	featureStruct struct {
		like      vk.DeviceCreateInfoNext // a nil pointer of its type; nil if vk leaves it out
		providers string                  // any one will do
		features  string                  // one for each bool; "-" where the name means another struct's feature
	}
	extension struct {
		name     string
		instance bool
		promoted string
		depends  string // lists with a comma between, of which any one will do
	}
)

// Kind is what a name stands for.
type Kind int

// The kinds.
const (
	Unknown Kind = iota
	Feature
	DeviceExtension
	InstanceExtension
)

// KindOf looks a name up in the registry.
func KindOf(name string) Kind {
	if e := findExtension(name); e != nil && e.instance {
		return InstanceExtension
	} else if e != nil {
		return DeviceExtension
	}
	if name != "-" && slices.ContainsFunc(structs, func(s featureStruct) bool { return s.index(name) >= 0 }) {
		return Feature
	}
	return Unknown
}

func findExtension(name string) *extension {
	i, found := slices.BinarySearchFunc(extensions, name, func(e extension, name string) int {
		return strings.Compare(e.name, name)
	})
	if !found {
		return nil
	}
	return &extensions[i]
}

func (s *featureStruct) index(feature string) int {
	if !strings.Contains(s.features, feature) {
		return -1
	}
	return slices.Index(strings.Fields(s.features), feature)
}

func (s *featureStruct) blank() vk.DeviceCreateInfoNext {
	return reflect.New(reflect.TypeOf(s.like).Elem()).Interface().(vk.DeviceCreateInfoNext)
}

// bools returns the features of a struct, settable.
func bools(link vk.DeviceCreateInfoNext) (fields []reflect.Value) {
	v := reflect.ValueOf(link).Elem()
	if core, ok := link.(*vk.PhysicalDeviceFeatures2); ok {
		v = reflect.ValueOf(&core.Features).Elem()
	}
	for i := range v.NumField() {
		if v.Field(i).Kind() == reflect.Bool {
			fields = append(fields, v.Field(i))
		}
	}
	return fields
}

// InCore reports that a word is a version no later than v, or an extension that such a version took in.
func InCore(v vk.Version, word string) bool {
	e := findExtension(word)
	return reached(v, word) || e != nil && reached(v, e.promoted)
}

// reached reports that a word is a version, and no later than v.
func reached(v vk.Version, word string) bool {
	return strings.HasPrefix(word, "1.") && v >= vk.MakeVersion(1, uint32(word[2]-'0'), 0)
}
