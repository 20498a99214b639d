package spirv

// The numbers of the interface between stages.
const (
	BuiltInPosition     = 0
	BuiltInPointSize    = 1
	BuiltInClipDistance = 3
	BuiltInCullDistance = 4
	BuiltInPrimitiveID  = 7
	BuiltInLayer        = 9
	BuiltInSampleMask   = 20
	BuiltInDrawIndex    = 4426

	BuiltInPrimitivePointIndicesEXT    = 5294
	BuiltInPrimitiveTriangleIndicesEXT = 5296

	DecorationPatch           = 15
	DecorationComponent       = 31
	DecorationIndex           = 32
	DecorationPerPrimitiveEXT = 5271
	DecorationPerVertexKHR    = 5285
)

// Interface is the inputs and the outputs of an entry point.
type Interface struct{ Inputs, Outputs []Varying }

// Varying is an input or an output variable. Of one that is an array by vertex, it describes one element.
type Varying struct {
	ID   uint32
	Used bool // code that the entry point can run names it
	// TooLarge says that it is larger than any device allows, and that the rest is incomplete.
	TooLarge bool
	Slots    []Slot
	BuiltIns []BuiltIn // it is one, or they are its members
	Block    bool      // they are its members

	arrayed bool
}

// Slot is one of the four components of a location. A 64-bit number takes two.
type Slot struct {
	Location            uint64
	Component           uint32
	Index               uint32 // of a fragment output, for blending two sources
	Patch, PerPrimitive bool

	Float, Signed bool
	Width         uint32 // of the number, in bits
	Vector        uint32 // the length of the vector that it is part of, or 1
}

// BuiltIn is a built-in variable or member.
type BuiltIn struct {
	Kind          uint32
	Components    uint64
	PerPrimitive  bool
	Used, Written bool
}

// Types can be far larger than their declarations, so a walk takes only so many steps. Devices have some 128 slots.
const (
	maxVaryingSteps   = 1 << 11
	maxInterfaceSteps = 1 << 18
)

// Interface describes the inputs and outputs of an entry point.
func (x *Index) Interface(entry Instruction) (io Interface) {
	uses, seen, steps := x.usesOfGlobals(entry), map[uint32]bool{}, maxInterfaceSteps
	_, ids := String(entry.From(3))
	for _, id := range ids {
		storage := x.Def(id).Word(3)
		if seen[id] || x.Def(id).Op() != OpVariable || storage != StorageInput && storage != StorageOutput {
			continue
		}
		seen[id] = true
		w := slotWalk{x: x, steps: min(steps, maxVaryingSteps), Varying: Varying{ID: id, Used: uses[id] != nil}}
		steps -= w.steps
		w.variable(entry.Word(1), storage)
		w.noteUses(uses[id])
		steps += w.steps
		if storage == StorageInput {
			io.Inputs = append(io.Inputs, w.Varying)
		} else {
			io.Outputs = append(io.Outputs, w.Varying)
		}
	}
	return io
}

// slotWalk gives a variable its locations and components.
//
// https://docs.vulkan.org/spec/latest/chapters/interfaces.html#interfaces-iointerfaces-locations
type slotWalk struct {
	Varying
	x        *Index
	steps    int // that are left
	location uint64
}

func (w *slotWalk) step() bool {
	if w.steps == 0 {
		w.TooLarge = true
		return false
	}
	w.steps--
	return true
}

func (w *slotWalk) variable(model, storage uint32) {
	x, typ := w.x, w.x.Pointee(w.ID)
	slot := w.decorate(Slot{}, w.ID, wholeID)
	if typ.Op() == OpTypeArray && w.isArrayedByVertex(model, storage, typ) {
		w.arrayed, typ = true, x.Def(typ.Word(2))
	}
	_, w.Block = x.MemberDecoration(typ.Word(1), 0, DecorationBuiltIn)
	switch kind, isBuiltIn := x.Decoration(w.ID, DecorationBuiltIn); {
	case isBuiltIn:
		w.addBuiltIn(kind, typ, slot)
	case w.Block:
		for i, member := range typ.From(2) {
			if !w.step() {
				return
			}
			kind, _ = x.MemberDecoration(typ.Word(1), uint32(i), DecorationBuiltIn)
			w.addBuiltIn(kind, x.Def(member), w.decorate(slot, typ.Word(1), uint32(i)))
		}
	default:
		w.place(typ, slot)
	}
}

// isArrayedByVertex reports that an array has an element for each vertex, or for each primitive of a mesh.
func (w *slotWalk) isArrayedByVertex(model, storage uint32, array Instruction) bool {
	switch model {
	case ModelMeshEXT:
		return storage == StorageOutput
	case ModelFragment:
		return w.x.Has(w.ID, DecorationPerVertexKHR)
	case ModelVertex:
		return false
	}
	_, hasPatchMembers := w.x.MemberDecoration(array.Word(2), 0, DecorationPatch)
	kind, _ := w.x.Decoration(w.ID, DecorationBuiltIn)
	ofPatch := hasPatchMembers || w.x.Has(w.ID, DecorationPatch) || kind > BuiltInCullDistance
	return !ofPatch && (storage == StorageInput || model == ModelTessellationControl)
}

// decorate applies the decorations of a variable or a member.
func (w *slotWalk) decorate(slot Slot, id, member uint32) Slot {
	if location, ok := w.x.MemberDecoration(id, member, DecorationLocation); ok {
		w.location = uint64(location)
	}
	slot.Component, _ = w.x.MemberDecoration(id, member, DecorationComponent)
	index, _ := w.x.MemberDecoration(id, member, DecorationIndex)
	_, patch := w.x.MemberDecoration(id, member, DecorationPatch)
	_, perPrimitive := w.x.MemberDecoration(id, member, DecorationPerPrimitiveEXT)
	slot.Index |= index
	slot.Patch = slot.Patch || patch
	slot.PerPrimitive = slot.PerPrimitive || perPrimitive
	return slot
}

func (w *slotWalk) addBuiltIn(kind uint32, typ Instruction, slot Slot) {
	components := uint64(1)
	if typ.Op() == OpTypeArray {
		components, typ = w.x.arrayLength(typ), w.x.Def(typ.Word(2))
	}
	if typ.Op() == OpTypeVector {
		components *= uint64(min(typ.Word(3), maxComponents))
	}
	w.BuiltIns = append(w.BuiltIns, BuiltIn{Kind: kind, Components: components, PerPrimitive: slot.PerPrimitive})
}

// place lays a type out from the present location on.
func (w *slotWalk) place(typ Instruction, slot Slot) {
	switch typ.Op() {
	case OpTypeStruct:
		for i, member := range typ.From(2) {
			if !w.step() {
				return
			}
			w.place(w.x.Def(member), w.decorate(slot, typ.Word(1), uint32(i)))
		}
	case OpTypeArray:
		w.repeat(w.x.Def(typ.Word(2)), w.x.arrayLength(typ), slot)
	case OpTypeMatrix:
		w.repeat(w.x.Def(typ.Word(2)), uint64(typ.Word(3)), slot)
	case OpTypeVector:
		w.placeVector(w.x.Def(typ.Word(2)), min(typ.Word(3), maxComponents), slot)
	default:
		w.placeVector(typ, 1, slot)
	}
}

func (w *slotWalk) repeat(element Instruction, count uint64, slot Slot) {
	for ; count > 0 && w.step(); count-- {
		w.place(element, slot)
	}
}

func (w *slotWalk) placeVector(scalar Instruction, length uint32, slot Slot) {
	slot.Float, slot.Width, slot.Vector = scalar.Op() == OpTypeFloat, scalar.Word(2), length
	slot.Signed = scalar.Op() == OpTypeInt && scalar.Word(3) != 0
	if slot.Width == 64 {
		length *= 2
	}
	for ; length > 0 && w.step(); length-- {
		if slot.Component >= 4 {
			slot.Component = 0
			w.location++
		}
		slot.Location = w.location
		w.Slots = append(w.Slots, slot)
		slot.Component++
	}
	w.location++
}

func (w *slotWalk) noteUses(uses []globalUse) {
	var whole BuiltIn
	for _, use := range uses {
		b := &whole
		if member, ok := w.memberOf(w.x, use); ok {
			b = &w.BuiltIns[member]
		}
		b.Used, b.Written = b.Used || !use.onlyPoints, b.Written || use.writes
	}
	for i := range w.BuiltIns {
		b := &w.BuiltIns[i]
		b.Used, b.Written = b.Used || whole.Used, b.Written || whole.Written
	}
}

// memberOf returns the member of a built-in block that a use is of, unless it is of them all.
func (v *Varying) memberOf(x *Index, use globalUse) (int, bool) {
	index := use.indices[0]
	if v.arrayed {
		index = use.indices[1]
	}
	if member := x.Value(index); v.Block && member != nil && member.Bits < uint64(len(v.BuiltIns)) {
		return int(member.Bits), true
	}
	return 0, false
}

// arrayLength returns the length of an array type after specialization, or 1 if we cannot work it out.
func (x *Index) arrayLength(array Instruction) uint64 {
	if length := x.Value(array.Word(3)); length != nil {
		return min(length.Bits, 1<<32)
	}
	return 1
}

// FindBuiltIn returns a built-in and its variable, or nils.
func FindBuiltIn(varyings []Varying, kind uint32) (*Varying, *BuiltIn) {
	for i := range varyings {
		for j := range varyings[i].BuiltIns {
			if b := &varyings[i].BuiltIns[j]; b.Kind == kind {
				return &varyings[i], b
			}
		}
	}
	return nil, nil
}
