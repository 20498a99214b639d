package spirv

import "math"

// AnyElement is the element of an array that is indexed by something other than a constant.
const AnyElement = math.MaxUint32

// Origin is a descriptor as a shader names it. Its Variable is zero where only the running shader knows which.
type Origin struct{ Variable, Element uint32 }

// DescriptorUse is an instruction's use of an image, and of the sampler that goes with it.
// Where the action is ActionNone, it only picks an element from an array of any descriptors.
type DescriptorUse struct {
	Image, Sampler Origin
	ImageAccess
}

// IsDescriptor reports whether an id is a variable with a binding.
func (x *Index) IsDescriptor(id uint32) bool {
	return x.Def(id).Op() == OpVariable && x.Has(id, DecorationBinding)
}

// Place returns a variable's set and binding.
func (x *Index) Place(variable uint32) Place {
	set, _ := x.Decoration(variable, DecorationDescriptorSet)
	binding, _ := x.Decoration(variable, DecorationBinding)
	return Place{set, binding}
}

// IsArray reports whether a type is an array, with or without a length.
func IsArray(t Instruction) bool { return t.Op() == OpTypeArray || t.Op() == OpTypeRuntimeArray }

// DeclaredLength returns how many descriptors a variable has, which is AnyElement for a runtime array.
func (x *Index) DeclaredLength(variable uint32) uint32 {
	length := uint64(1)
	for t, depth := x.Pointee(variable), 0; IsArray(t) && depth < maxComponents; t, depth = x.Def(t.Word(2)), depth+1 {
		value := x.Value(t.Word(3))
		if value == nil {
			return AnyElement
		}
		length = min(length*min(value.Bits, AnyElement), AnyElement)
	}
	return uint32(length)
}

// VariableName returns a variable's name, or else its block's.
func (x *Index) VariableName(variable uint32) string {
	if name := x.Name(variable); name != "" {
		return name
	}
	t := x.Pointee(variable)
	if IsArray(t) {
		t = x.Def(t.Word(2))
	}
	return x.Name(t.Word(1))
}

// DescriptorUses returns each different use that an entry point can make. It follows descriptors into
// functions call by call, so that a texture is paired only with the samplers that it is passed with.
func (x *Index) DescriptorUses(entry Instruction) []DescriptorUse {
	f := &useFinder{
		Index: x, sources: map[uint32]source{}, parameters: map[uint32]int{},
		open: map[uint32][]DescriptorUse{}, seen: map[foundUse]bool{},
	}
	for _, function := range x.Reached(entry) {
		f.function = function.ID()
		for i, in := range function {
			if in.Op() == OpFunctionParameter {
				f.parameters[in.Word(2)] = i - 1
			}
			f.read(in)
		}
	}
	return f.open[0]
}

type useFinder struct {
	*Index
	function   uint32
	sources    map[uint32]source
	parameters map[uint32]int // the place of each, by id
	// open has, by function, the uses that still depend on its parameters. Under zero are those that are complete.
	open map[uint32][]DescriptorUse
	seen map[foundUse]bool
}

// source is where a value's image and sampler come from. Either may be a parameter.
type source struct {
	image, sampler Origin
	unindexed      bool // it is a variable or a parameter as a whole
}

type foundUse struct {
	function uint32
	DescriptorUse
}

func (f *useFinder) source(id uint32) source {
	if _, isParameter := f.parameters[id]; isParameter || f.IsDescriptor(id) {
		return source{Origin{Variable: id}, Origin{Variable: id}, true}
	}
	return f.sources[id]
}

func (f *useFinder) read(in Instruction) {
	switch in.Op() {
	case OpLoad, OpCopyObject, OpImage:
		if from := f.source(in.Word(3)); from != (source{}) {
			f.sources[in.Word(2)] = from
		}
	case OpSampledImage:
		f.sources[in.Word(2)] = source{image: f.source(in.Word(3)).image, sampler: f.source(in.Word(4)).sampler}
	case OpAccessChain, OpInBoundsAccessChain:
		f.readChain(in)
	case OpFunctionCall:
		for _, use := range f.open[in.Word(3)] {
			use.Image = f.argument(in, use.Image, func(s source) Origin { return s.image })
			use.Sampler = f.argument(in, use.Sampler, func(s source) Origin { return s.sampler })
			f.add(use)
		}
	default:
		access := f.ImageAccess(in)
		if access.Action == ActionNone {
			return
		}
		from := f.source(in.Word(DescribeImageOp(in.Op()).ImageWord))
		if access.Action != ActionSample && access.Action != ActionGather {
			from.sampler = Origin{}
		}
		f.add(DescriptorUse{from.image, from.sampler, access})
	}
}

func (f *useFinder) readChain(in Instruction) {
	from, array := f.source(in.Word(3)), f.Pointee(in.Word(3))
	if from.image.Variable == 0 {
		return
	}
	_, isParameter := f.parameters[from.image.Variable]
	picks := from.unindexed && len(in) > 4 && IsArray(array)
	if !picks || isParameter && f.TypeOf(in.Word(3)).Word(2) != StorageUniformConstant {
		return // It goes into a buffer, or into something that is no descriptor.
	}
	origin := Origin{from.image.Variable, AnyElement}
	if value := f.Value(in[4]); value != nil && !IsArray(f.Def(array.Word(2))) {
		origin.Element = uint32(min(value.Bits, AnyElement-1))
	}
	f.sources[in.Word(2)] = source{image: origin, sampler: origin}
	f.add(DescriptorUse{Image: origin})
}

// argument puts what a call passes in the place of a parameter.
func (f *useFinder) argument(call Instruction, origin Origin, part func(source) Origin) Origin {
	place, isParameter := f.parameters[origin.Variable]
	if !isParameter {
		return origin
	}
	passed := f.source(call.Word(4 + place))
	if passed.unindexed {
		return Origin{part(passed).Variable, origin.Element}
	}
	return part(passed)
}

func (f *useFinder) add(use DescriptorUse) {
	_, imageOpen := f.parameters[use.Image.Variable]
	_, samplerOpen := f.parameters[use.Sampler.Variable]
	found := foundUse{DescriptorUse: use}
	if imageOpen || samplerOpen {
		found.function = f.function
	}
	if !f.seen[found] {
		f.seen[found] = true
		f.open[found.function] = append(f.open[found.function], use)
	}
}
