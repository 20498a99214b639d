// Package model decides what the registry's declarations mean in Go.
package model

// API is everything that the binding offers, in the registry's order.
type API struct {
	HeaderVersion int
	Constants     []*Constant
	Types         []*Type
	Chains        []*Chain
	Commands      []*Command
	Omitted       []Omission
	Features      []FeatureStruct // the better first, where two have a feature
	Extensions    []Extension     // by name

	Capabilities    []SPIRV // by number
	SPIRVExtensions []SPIRV // by name
}

// Named is a name in both languages.
type Named struct{ CName, Name string }

// Omission is a part of the registry that the binding leaves out.
type Omission struct {
	CName, Reason string
	Commands      []string
}

// Constant is an enumerant, a flag or a free-standing constant.
type Constant struct {
	Named
	Value string // a Go literal
	Alias bool
}

// Kind is the category of a type.
type Kind int

// The kinds of type.
const (
	Scalar Kind = iota
	Bool
	Enum
	Flags
	Handle
	Dispatchable
	Struct
	Union
)

// Type is a C type and its Go counterpart.
type Type struct {
	Named
	Kind        Kind
	Underlying  string // the Go number type, unless it is a struct, union or dispatchable handle
	Size, Align int    // in C, on a 64-bit target
	Aliases     []Named
	Values      []*Constant
	Members     []*Value

	SType        *Constant
	Chain        *Chain // what may extend it; nil if nothing does
	Repeatable   bool   // it may appear more than once in a chain
	ReturnedOnly bool
	Checked      bool // vk has a hand-written check method for it

	Plain  bool // the Go type has the C layout, so it needs no conversion
	Input  bool // some command reads it
	Output bool // some command writes it
}

// Chain is a sealed interface and the structs that implement it.
type Chain struct {
	Name   string
	Owner  string // the C name of the struct or command that takes it
	Links  []*Type
	Output bool
	Single bool // Next is one link, and not a slice
}

// Shape says how a member or parameter looks in Go.
type Shape int

// The shapes. Those from SType on are filled in by the binding.
const (
	Direct       Shape = iota // T, a fixed array of T, or a bit-field
	FixedString               // char[N] as string
	FixedSlice                // T[N] with a count, as []T
	String                    // char* as string
	Strings                   // char** as []string
	Pointer                   // T* as *T
	Slice                     // T* as []T
	PointerSlice              // T** as []*T
	SliceSlice                // T** as [][]T
	Opaque                    // a pointer to memory of unknown extent
	OpaqueSlice               // void** as []unsafe.Pointer
	OneOf                     // a pointer to one of several structs
	Custom                    // encoded by hand
	Next                      // pNext
	SType                     // sType
	Count                     // the length of one or more slices
	Stride                    // the size of a slice's elements
	Hidden                    // left zero, or set with a Custom member
)

// Value is a struct member or a command parameter.
type Value struct {
	Named
	Type     *Type // of the element; nil where the shape says it all
	Shape    Shape
	Dims     []int
	Optional bool
	Mutable  bool // C may write through the pointer
	Align    int  // of bytes: what their address must be a multiple of, or zero

	Offset      int // in the C struct
	Bits, Shift int // of a bit-field

	Count  *Value // of a slice: what holds its length
	Length Length // of a slice that has no Count
	Inner  Length // of a SliceSlice: Of[i].Member is the length of element i

	Arrays   []*Value // of a count or stride: the slices that it describes
	Scale    int      // of a count: units for each element
	Kept     bool     // of a count: it is a Go field too
	Reported bool     // of a count: C writes it

	Selector  *Value      // of a union: the member that says which case holds
	Selection []*Constant // of a union's member: the selector's values for it

	CustomType string // of a Custom member
	Choice     *Chain // of a OneOf parameter
	CopiedBack bool   // the command copies it back, which unlike a closure does not allocate
	Shared     bool   // of an output inside an input: C writes the caller's own memory, which is pinned
	Returned   bool   // of a parameter: it is a result in Go
}

// Length is a number of elements that follows from something other than a count.
type Length struct {
	Fixed  int
	Of     *Value // a sample count, or with Member a struct parameter
	Member *Value
}

// Level says which function table a command is resolved for.
type Level int

// The levels.
const (
	Global Level = iota
	Instance
	PhysicalDevice
	Device
)

// Command is an entry point.
type Command struct {
	Named
	Level    Level
	Receiver *Type    // nil for a global command
	Params   []*Value // less the receiver
	Returns  *Type    // nil for void
	Aliases  []Named
	Sources  []Source

	Fallible    bool   // it returns VkResult
	ShowsResult bool   // some success code besides VK_SUCCESS reaches the caller
	Enumerates  *Value // the count of a two-call enumeration
	Retries     bool   // the enumeration starts over on VK_INCOMPLETE
	Partial     bool   // its handles are returned even with an error
	Waits       bool   // it blocks until other threads have done their work
	Deferral    *Value // its VkDeferredOperationKHR, if it may return before it is done
	Wrapped     bool   // vk has a hand-written method around it

	PositiveErrors []*Constant // failures that their sign does not give away
}

// Source is a name under which a core version or an extension offers a command.
type Source struct{ CName, Version, Extension string }

// Visible reports whether Go programs see the value.
func (v *Value) Visible() bool { return v.Shape < Next || v.Kept }

// Written reports whether v points at typed memory that C writes.
func (v *Value) Written() bool { return v.Mutable && (v.Shape == Slice || v.Shape == Pointer) }

// CallerSized reports whether t is an output that holds arrays which the caller supplies.
func (t *Type) CallerSized() bool {
	for _, m := range t.Members {
		if m.Mutable && m.Shape == Slice {
			return true
		}
	}
	return false
}

// Prepared reports whether the caller has a say in an output of type t.
func (t *Type) Prepared() bool { return t.Chain != nil || t.CallerSized() }
