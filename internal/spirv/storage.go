package spirv

// Stored is a global variable, or a type that is reached through addresses.
type Stored struct {
	Variable Instruction // nil for a type
	// Class is its storage class. A BufferBlock counts as in StorageBuffer.
	Class uint32
	// Type is what it holds. For an array of descriptors or of blocks, it is one of those.
	Type Instruction
	// Has8 and Has16 say that it has numbers of so many bits in it.
	Has8, Has16 bool
}

// Storage returns all that the module keeps outside its functions.
func (x *Index) Storage() (list []Stored) {
	type contents struct {
		base        Instruction // without the arrays round it
		has8, has16 bool
	}
	types := map[uint32]contents{}
	var pointees []uint32 // which may be declared after their pointers
	for _, in := range x.Instructions {
		switch id := in.Word(1); in.Op() {
		case OpTypeInt, OpTypeFloat:
			types[id] = contents{in, in.Word(2) == 8, in.Word(2) == 16}
		case OpTypeVector, OpTypeMatrix:
			types[id] = contents{in, types[in.Word(2)].has8, types[in.Word(2)].has16}
		case OpTypeArray, OpTypeRuntimeArray:
			types[id] = types[in.Word(2)]
		case OpTypeImage:
			types[id] = contents{base: in}
		case OpTypeStruct:
			c := contents{base: in}
			for _, member := range in.From(2) {
				c.has8, c.has16 = c.has8 || types[member].has8, c.has16 || types[member].has16
			}
			types[id] = c
		case OpTypePointer:
			if in.Word(2) == StoragePhysicalStorageBuffer {
				pointees = append(pointees, in.Word(3))
			}
		case OpVariable:
			class, c := in.Word(3), types[x.Pointee(in.Word(2)).Word(1)]
			if class == StorageUniform && x.Has(c.base.Word(1), DecorationBufferBlock) {
				class = StorageStorageBuffer
			}
			if class != StorageFunction {
				list = append(list, Stored{in, class, c.base, c.has8, c.has16})
			}
		}
	}
	for _, id := range pointees {
		list = append(list, Stored{nil, StoragePhysicalStorageBuffer, types[id].base, types[id].has8, types[id].has16})
	}
	return list
}

// WritesThroughAddress reports that an instruction writes through a buffer device address.
func (x *Index) WritesThroughAddress(in Instruction) bool {
	if in.Op() == OpExtInst && text(x.Def(in.Word(3)).From(2)) != "GLSL.std.450" {
		return false // Debug information names pointers too.
	}
	for _, id := range in.pointersWritten() {
		if t := x.TypeOf(id); t.Op() == OpTypePointer || t.Op() == OpTypeUntypedPointerKHR {
			if t.Word(2) == StoragePhysicalStorageBuffer {
				return true
			}
		}
	}
	return false
}
