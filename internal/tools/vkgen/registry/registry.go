// Package registry parses vk.xml, keeping what belongs to the API "vulkan".
// It records what the file says and decides nothing about Go.
package registry

// Registry is the content of vk.xml, in document order.
type Registry struct {
	HeaderVersion int
	Vendors       []string
	Types         []*Type
	Groups        []*Group
	Commands      []*Command
	Providers     []*Provider

	SPIRVCapabilities, SPIRVExtensions []SPIRV
}

// SPIRV is a capability or an extension of SPIR-V, with the ways to enable it.
type SPIRV struct {
	Name    string
	Enables []Enable
}

// Enable has a version, an extension, a feature, or a member of some properties with its value.
type Enable struct {
	Version, Extension, Feature string
	Member, Value               string
	Requires                    []string // any one, of versions and extensions
}

// Type is a type of any category, or an alias of one.
type Type struct {
	Name, Category, Alias string
	Base                  string // the type or macro that a typedef, bitmask or handle is made from
	Members               []Decl
	Extends               []string
	ReturnedOnly          bool
	AllowDuplicate        bool
}

// Decl is a struct member or a command parameter.
type Decl struct {
	Name, Type     string
	Const          bool
	Pointers       int
	Dims           []string // numbers or names of constants
	Bits           int
	Len            []string // one entry per level of pointer; altlen where there is one
	Optional       bool     // of the outermost level
	NoAutoValidity bool
	Values         string
	Selector       string
	Selection      []string
	Stride         string
	FeatureLink    string // of a feature whose name another struct may have too
}

// Group is an enums element: an enumeration, a set of bits, or the constants.
type Group struct {
	Name, Kind string
	Enums      []Enum
}

// Enum is a named value. Offsets and bit positions are already worked out.
type Enum struct {
	Name, Alias, Extends string
	Type                 string
	Value                string // a C literal; empty for an alias or a mere reference
}

// Command is an entry point, or an alias of one.
type Command struct {
	Name, Alias, Returns string
	Params               []Decl
	SuccessCodes         []string
	ErrorCodes           []string
}

// Provider is a core version or a supported extension.
type Provider struct {
	Name     string
	Version  string // "1.3" for a core version, empty for an extension
	Platform string
	Types    []string
	Commands []string
	Enums    []Enum

	// Of an extension.
	Instance            bool
	Depends, PromotedTo string
}
