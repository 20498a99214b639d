package spirv

import (
	"cmp"
	"slices"
)

// Declarable is a capability or an extension, as Vulkan's registry has it.
//
// https://docs.vulkan.org/spec/latest/appendices/spirvenv.html#spirvenv-capabilities
type Declarable struct {
	Number uint32 // of a capability
	Name   string
	Ways   []Way // any one will do; none if Vulkan does not have it
}

// Way is one way in which a device allows a capability or an extension.
type Way struct {
	By       By
	Name     string // a version is a word such as "1.2"
	Bit      uint32 // that a property must have; 1 for a bool
	Requires string // versions and extensions with a space between, of which one must be there too
}

// By is what a way's name stands for.
type By uint8

// The kinds of way.
const (
	ByVersion By = iota
	ByExtension
	ByFeature
	ByProperty
)

// FindCapability looks a capability up. One that is unknown has no name.
func FindCapability(number uint32) Declarable {
	byNumber := func(d Declarable, number uint32) int { return cmp.Compare(d.Number, number) }
	if i, found := slices.BinarySearchFunc(KnownCapabilities, number, byNumber); found {
		return KnownCapabilities[i]
	}
	return Declarable{Number: number}
}

// FindExtension looks an extension up. One that is unknown has no ways.
func FindExtension(name string) Declarable {
	byName := func(d Declarable, name string) int { return cmp.Compare(d.Name, name) }
	if i, found := slices.BinarySearchFunc(KnownExtensions, name, byName); found {
		return KnownExtensions[i]
	}
	return Declarable{Name: name}
}

// Declared returns the module's capabilities and extensions.
func (m *Module) Declared() (capabilities []uint32, extensions []string) {
	for _, in := range m.Instructions {
		switch in.Op() {
		case OpCapability:
			capabilities = append(capabilities, in.Word(1))
		case OpExtension:
			extensions = append(extensions, text(in.From(1)))
		}
	}
	return capabilities, extensions
}

// DeclareCapability adds a capability, unless the module has it.
func (m *Module) DeclareCapability(capability uint32) { m.declareOnce(Make(OpCapability, capability)) }

// DeclareExtension adds an extension, unless the module has it.
func (m *Module) DeclareExtension(name string) { m.declareOnce(Make(OpExtension, Literal(name)...)) }

// declareOnce puts an instruction after the capabilities, where either kind may go.
func (m *Module) declareOnce(added Instruction) {
	if slices.ContainsFunc(m.Instructions, func(in Instruction) bool { return slices.Equal(in, added) }) {
		return
	}
	at := slices.IndexFunc(m.Instructions, func(in Instruction) bool { return in.Op() != OpCapability })
	m.Instructions = slices.Insert(m.Instructions, max(at, 0), added)
}

// DropExtensions takes out the declarations of some extensions.
func (m *Module) DropExtensions(names ...string) {
	m.Instructions = slices.DeleteFunc(m.Instructions, func(in Instruction) bool {
		return in.Op() == OpExtension && slices.Contains(names, text(in.From(1)))
	})
}

// ReflectionExtensions only describe HLSL's source to tools.
var ReflectionExtensions = []string{
	"SPV_GOOGLE_decorate_string", "SPV_GOOGLE_hlsl_functionality1", "SPV_GOOGLE_user_type",
}

// StripReflection takes out the ReflectionExtensions and their decorations.
func (m *Module) StripReflection() {
	m.DropExtensions(ReflectionExtensions...)
	m.Instructions = slices.DeleteFunc(m.Instructions, func(in Instruction) bool {
		var decoration uint32
		switch in.Op() {
		case OpDecorate, OpDecorateID, OpDecorateString:
			decoration = in.Word(2)
		case OpMemberDecorate, OpMemberDecorateString:
			decoration = in.Word(3)
		}
		return decoration >= DecorationCounterBuffer && decoration <= DecorationUserTypeGOOGLE
	})
}
