package spirv

// The bits of an instruction's image operands, in the order in which their values follow.
const (
	ImageOperandsBias       = 0x1
	ImageOperandsGrad       = 0x4
	ImageOperandsSignExtend = 0x1000
	ImageOperandsZeroExtend = 0x2000
)

// ImageAction is what an instruction does to an image.
type ImageAction uint8

// The actions.
const (
	ActionNone ImageAction = iota
	ActionSample
	ActionGather
	ActionFetch
	ActionRead
	ActionWrite
	ActionAtomic
	ActionQuery
)

// ImageOp describes an opcode that takes an image.
type ImageOp struct {
	Action                       ImageAction
	Compares                     bool
	Implicit                     bool // it takes derivatives of its coordinate
	Projects, Sparse             bool
	ImageWord, ImageOperandsWord int // the second is zero where there can be none
}

// DescribeImageOp returns the zero ImageOp for an opcode that takes no image.
func DescribeImageOp(op uint32) ImageOp {
	d := ImageOp{ImageWord: 3, ImageOperandsWord: 5}
	if op >= OpImageSparseSampleImplicitLod && op <= OpImageSparseDrefGather {
		d.Sparse = true
		op -= OpImageSparseSampleImplicitLod - OpImageSampleImplicitLod
	}
	switch {
	case op >= OpImageSampleImplicitLod && op <= OpImageSampleProjDrefExplicitLod:
		variant := op - OpImageSampleImplicitLod // They count through three choices.
		d.Action, d.Implicit, d.Compares, d.Projects = ActionSample, variant&1 == 0, variant&2 != 0, variant&4 != 0
		if d.Compares {
			d.ImageOperandsWord++
		}
	case op == OpImageGather, op == OpImageDrefGather:
		d.Action, d.Compares, d.ImageOperandsWord = ActionGather, op == OpImageDrefGather, 6
	case op == OpImageFetch:
		d.Action = ActionFetch
	case op == OpImageRead, op == OpImageSparseRead:
		d.Action, d.Sparse = ActionRead, op == OpImageSparseRead
	case op == OpImageWrite:
		d.Action, d.ImageWord, d.ImageOperandsWord = ActionWrite, 1, 4
	case op == OpImageTexelPointer:
		d.Action, d.ImageOperandsWord = ActionAtomic, 0
	case op >= OpImageQuerySizeLod && op <= OpImageQuerySamples:
		d.Action, d.Implicit, d.ImageOperandsWord = ActionQuery, op == OpImageQueryLod, 0
	default:
		return ImageOp{}
	}
	return d
}

// Number is how a shader reads a texel's components.
type Number uint8

// The numbers.
const (
	NumberFloat Number = iota
	NumberUint
	NumberSint
)

// ImageAccess is all that decides which images and samplers suit an instruction.
type ImageAccess struct {
	Action                ImageAction
	Compares              bool
	Dim, Format           uint32
	Arrayed, Multisampled bool
	Depth                 bool // the type says that it is a depth image
	Storage               bool
	Number                Number
	Wide                  bool   // its components have 64 bits
	Components            uint32 // of the texel that it writes
}

// ImageAccess describes an instruction. Its Action is ActionNone if it takes no image.
func (x *Index) ImageAccess(in Instruction) ImageAccess {
	op := DescribeImageOp(in.Op())
	if op.Action == ActionNone {
		return ImageAccess{}
	}
	image := x.TypeOf(in.Word(op.ImageWord))
	if image.Op() == OpTypePointer {
		image = x.Def(image.Word(3))
	}
	if image.Op() == OpTypeSampledImage {
		image = x.Def(image.Word(2))
	}
	component := x.Def(image.Word(2))
	a := ImageAccess{
		Action: op.Action, Compares: op.Compares, Dim: image.Word(3), Depth: image.Word(4) == 1,
		Arrayed: image.Word(5) != 0, Multisampled: image.Word(6) != 0, Format: image.Word(8),
		Wide: component.Word(2) == 64,
	}
	a.Storage = IsStorageImage(image)
	var operands uint32
	if op.ImageOperandsWord != 0 {
		operands = in.Word(op.ImageOperandsWord)
	}
	switch {
	case component.Op() != OpTypeInt:
	case operands&ImageOperandsSignExtend != 0, component.Word(3) != 0 && operands&ImageOperandsZeroExtend == 0:
		a.Number = NumberSint
	default:
		a.Number = NumberUint
	}
	if a.Action == ActionWrite {
		a.Components = Components(x.TypeOf(in.Word(3)))
	}
	return a
}

// IsStorageImage reports whether an image type is that of a storage image or a storage texel buffer.
func IsStorageImage(t Instruction) bool { return t.Word(7) == 2 && t.Word(3) != DimSubpassData }

// Components returns the length of a vector type, and 1 for any other.
func Components(t Instruction) uint32 {
	if t.Op() == OpTypeVector {
		return t.Word(3)
	}
	return 1
}
