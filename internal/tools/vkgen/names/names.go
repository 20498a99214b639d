// Package names spells Vulkan's C names in Go.
package names

import (
	"go/token"
	"regexp"
	"slices"
	"strings"
)

// Type returns the Go name of a C type.
func Type(c string) string { return strings.TrimPrefix(c, "Vk") }

// Command returns the Go name of a C command.
func Command(c string) string { return strings.TrimPrefix(c, "vk") }

var pointerPrefix = regexp.MustCompile(`^(?:pp|p|pfn)([A-Z].*)$`)

// Field returns the Go name of a struct member.
func Field(c string) string {
	if c == "apiVersion" || c == "pApiVersion" {
		return "APIVersion"
	}
	return Upper(pointerPrefix.ReplaceAllString(c, "$1"))
}

// Param returns the Go name of a command's parameter.
func Param(c string) string {
	name := Lower(pointerPrefix.ReplaceAllString(c, "$1"))
	if name == "type" {
		return "typ"
	}
	return Private(name)
}

// Private returns a C name as it is, unless Go reserves it.
func Private(c string) string {
	if token.IsKeyword(c) {
		return c + "_"
	}
	return c
}

// Upper makes the first letter upper case.
func Upper(s string) string { return strings.ToUpper(s[:1]) + s[1:] }

// Lower makes the first letter lower case.
func Lower(s string) string { return strings.ToLower(s[:1]) + s[1:] }

// Vendors holds the registry's author tags, which keep their capitals at
// either end of a constant's name.
type Vendors []string

// Constant returns the Go name of an enumerant or constant.
func (v Vendors) Constant(c string) string {
	words := strings.Split(strings.TrimPrefix(c, "VK_"), "_")
	for i, w := range words {
		if atEnd := i == 0 || i == len(words)-1; !atEnd || !slices.Contains(v, w) {
			words[i] = word(w)
		}
	}
	return strings.Join(words, "")
}

// Bit returns the Go name of a flag: that of the constant, less its last BIT.
func (v Vendors) Bit(c string) string {
	if i := strings.LastIndex(c, "_BIT"); i >= 0 {
		if rest := c[i+len("_BIT"):]; rest == "" || rest[0] == '_' && slices.Contains(v, rest[1:]) {
			c = c[:i] + rest
		}
	}
	return v.Constant(c)
}

var (
	initialisms = strings.Fields("AABB API ASTC CPU DRM EAC ETC2 GPU HDR HDR10 ID LOD LUID PCI PVRTC1 PVRTC2 RGB RGBA UUID")
	capitals    = regexp.MustCompile(`^(?:(?:[RGBADSXEM]\d+)+|BC\d+H?|D3D\d+)$`)
	dimensions  = regexp.MustCompile(`^\d+(?:[xX]\d+)+$`)
)

func word(w string) string {
	switch {
	case slices.Contains(initialisms, w), capitals.MatchString(w):
		return w
	case dimensions.MatchString(w):
		return strings.ToLower(w)
	}
	letters := strings.TrimLeft(w, "0123456789")
	if letters == "" {
		return w
	}
	return w[:len(w)-len(letters)] + Upper(strings.ToLower(letters))
}
