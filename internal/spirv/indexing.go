package spirv

import "slices"

// Indexing is a capability that code needs for an array of descriptors, whether the module declares it or not.
type Indexing struct {
	Capability uint32
	Array      uint32 // the first variable or parameter that needs it
}

// indexingCapabilities are those of one type of descriptor.
type indexingCapabilities struct{ dynamic, nonUniform uint32 }

// element is a pointer into an element of an array of descriptors, or an image or a sampler from one,
// whose index is not a constant.
type element struct {
	array uint32
	indexingCapabilities
	varies bool
}

// IndexingNeeds returns the capabilities that some functions need for their arrays of descriptors, each once.
// unmarked has the values that come from a NonUniform one and lack the decoration: Vulkan wants it on the operand
// that is finally used, and compilers stop short of that.
func (x *Index) IndexingNeeds(functions []Function) (needs []Indexing, unmarked []uint32) {
	need := func(capability, array uint32) {
		if capability != 0 && !slices.ContainsFunc(needs, func(n Indexing) bool { return n.Capability == capability }) {
			needs = append(needs, Indexing{capability, array})
		}
	}
	for _, in := range x.Instructions {
		if in.Is(OpVariable, 4) && x.Pointee(in[2]).Op() == OpTypeRuntimeArray && x.Has(in[2], DecorationBinding) {
			need(CapabilityRuntimeDescriptorArray, in[2])
		}
	}
	// sources has, for each value, the elements that it comes from: two for a sampled image.
	sources := map[uint32][2]*element{}
	varies := map[uint32]bool{}
	var elements []*element
	for _, f := range slices.Backward(functions) { // Callers come first.
		for _, in := range f {
			id, from := in.Word(2), in.Word(3)
			var marked bool
			switch op := in.Op(); {
			case in.isAccessChain():
				rest := in.From(4)
				if e := x.computedElement(in); e != nil {
					elements, sources[id] = append(elements, e), [2]*element{e}
					marked, rest = x.Has(in[4], DecorationNonUniform), in.From(5)
				} else if sources[from][0] != nil {
					sources[id] = sources[from]
				}
				// A chain is also decorated for an index inside the buffer, which says nothing of the descriptor.
				inner := slices.ContainsFunc(rest, func(id uint32) bool { return x.Has(id, DecorationNonUniform) })
				marked = marked || x.Has(id, DecorationNonUniform) && !inner && !x.decoratedChain(from)
			case op == OpSampledImage:
				sources[id] = [2]*element{sources[from][0], sources[in.Word(4)][0]}
				marked = x.Has(id, DecorationNonUniform) || varies[in.Word(4)]
			case op == OpCopyObject, op == OpImage, op == OpImageTexelPointer,
				op == OpLoad && x.Def(in.Word(1)).isOpaque():
				if sources[from] != [2]*element{} {
					sources[id] = sources[from]
				}
				marked = x.Has(id, DecorationNonUniform)
			case op == OpFunctionCall:
				for i, parameter := range x.parameters(from) {
					if argument := in.Word(4 + i); varies[argument] {
						sources[parameter], varies[parameter] = sources[argument], true
					}
				}
				continue
			default:
				continue
			}
			if !marked && !varies[from] || sources[id] == [2]*element{} {
				continue
			}
			varies[id] = true
			for _, e := range sources[id] {
				if e != nil {
					e.varies = true
				}
			}
			if !x.Has(id, DecorationNonUniform) {
				unmarked = append(unmarked, id)
			}
		}
	}
	for _, e := range elements {
		if e.varies {
			need(e.nonUniform, e.array)
		}
		need(e.dynamic, e.array)
	}
	return needs, unmarked
}

// parameters returns the ids of a function's.
func (x *Index) parameters(function uint32) (ids []uint32) {
	if at, ok := x.functionAt[function]; ok {
		for _, in := range x.Functions[at][1:] {
			if in.Op() == OpLabel {
				break
			}
			if in.Op() == OpFunctionParameter {
				ids = append(ids, in.Word(2))
			}
		}
	}
	return ids
}

func (x *Index) decoratedChain(id uint32) bool {
	return x.Def(id).isAccessChain() && x.Has(id, DecorationNonUniform)
}

func (in Instruction) isOpaque() bool {
	return in.Op() == OpTypeImage || in.Op() == OpTypeSampler || in.Op() == OpTypeSampledImage
}

// IsConstant reports that an id is a constant, or a specialization constant.
func (x *Index) IsConstant(id uint32) bool {
	op := x.Def(id).Op()
	return op >= OpConstantTrue && op <= OpSpecConstantOp || x.Value(id) != nil
}

// computedElement returns the descriptor that an access chain picks from an array by a computed index, or nil.
func (x *Index) computedElement(chain Instruction) *element {
	array := x.Pointee(chain[3])
	if len(chain) < 5 || array.Op() != OpTypeArray && array.Op() != OpTypeRuntimeArray || x.IsConstant(chain[4]) {
		return nil
	}
	capabilities := x.capabilitiesOf(x.TypeOf(chain[3]).Word(2), x.Def(array.Word(2)))
	if capabilities.dynamic == 0 {
		return nil
	}
	return &element{array: chain[3], indexingCapabilities: capabilities}
}

// capabilitiesOf returns zeros for a type that is no descriptor, or that may be indexed freely.
func (x *Index) capabilitiesOf(class uint32, t Instruction) indexingCapabilities {
	if t.Op() == OpTypeSampledImage {
		t = x.Def(t.Word(2))
	}
	block, bufferBlock := x.Has(t.Word(1), DecorationBlock), x.Has(t.Word(1), DecorationBufferBlock)
	dim, storage := t.Word(3), t.Word(7) == 2
	type pair = indexingCapabilities
	switch {
	case class == StorageStorageBuffer && block, class == StorageUniform && bufferBlock:
		return pair{CapabilityStorageBufferArrayDynamicIndexing, CapabilityStorageBufferArrayNonUniformIndexing}
	case class == StorageUniform && block:
		return pair{CapabilityUniformBufferArrayDynamicIndexing, CapabilityUniformBufferArrayNonUniformIndexing}
	case class != StorageUniformConstant || !t.isOpaque():
		return pair{}
	case dim == DimSubpassData:
		return pair{CapabilityInputAttachmentArrayDynamicIndexing, CapabilityInputAttachmentArrayNonUniformIndexing}
	case dim == DimBuffer && storage:
		return pair{CapabilityStorageTexelBufferArrayDynamicIndexing,
			CapabilityStorageTexelBufferArrayNonUniformIndexing}
	case dim == DimBuffer:
		return pair{CapabilityUniformTexelBufferArrayDynamicIndexing,
			CapabilityUniformTexelBufferArrayNonUniformIndexing}
	case storage:
		return pair{CapabilityStorageImageArrayDynamicIndexing, CapabilityStorageImageArrayNonUniformIndexing}
	}
	return pair{CapabilitySampledImageArrayDynamicIndexing, CapabilitySampledImageArrayNonUniformIndexing}
}

// DeclareIndexing adds what IndexingNeeds found, and reports whether any of it was missing.
func (m *Module) DeclareIndexing(needs []Indexing, unmarked []uint32) bool {
	const version15 = 0x10500 // which took the extension in
	before := len(m.Instructions)
	for _, need := range needs {
		// Compilers never declare the four of Vulkan 1.0, no driver asks for them, and SwiftShader prints a warning.
		if need.Capability < CapabilityRuntimeDescriptorArray {
			continue
		}
		m.DeclareCapability(need.Capability)
		if m.header[versionWord] < version15 {
			m.DeclareExtension("SPV_EXT_descriptor_indexing")
		}
	}
	var decorations []Instruction
	for _, id := range unmarked {
		decorations = append(decorations, Make(OpDecorate, id, DecorationNonUniform))
	}
	m.insertBefore(OpDecorate, decorations)
	return len(m.Instructions) != before
}
