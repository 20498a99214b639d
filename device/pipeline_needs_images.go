package device

import (
	"cmp"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// imageOperandsAt returns the word at which an instruction that takes offsets has its image operands, or 0.
func imageOperandsAt(op uint32) (word int, gathers bool) {
	switch op {
	case spirv.OpImageSampleImplicitLod, spirv.OpImageSampleExplicitLod,
		spirv.OpImageSampleProjImplicitLod, spirv.OpImageSampleProjExplicitLod,
		spirv.OpImageSparseSampleImplicitLod, spirv.OpImageSparseSampleExplicitLod,
		spirv.OpImageFetch, spirv.OpImageSparseFetch:
		return 5, false
	case spirv.OpImageSampleDrefImplicitLod, spirv.OpImageSampleDrefExplicitLod,
		spirv.OpImageSampleProjDrefImplicitLod, spirv.OpImageSampleProjDrefExplicitLod,
		spirv.OpImageSparseSampleDrefImplicitLod, spirv.OpImageSparseSampleDrefExplicitLod:
		return 6, false
	case spirv.OpImageGather, spirv.OpImageDrefGather, spirv.OpImageSparseGather, spirv.OpImageSparseDrefGather:
		return 6, true
	}
	return 0, false
}

// offsetLimits is the range of texel offsets for one kind of instruction.
type offsetLimits struct {
	name              string
	least, most       int64
	lowRule, highRule string
}

func (n *needs) checkOffsets(in spirv.Instruction) *Error {
	at, gathers := imageOperandsAt(in.Op())
	mask := in.Word(at)
	if at == 0 || mask&(spirv.ImageOperandsConstOffset|spirv.ImageOperandsOffset|spirv.ImageOperandsConstOffsets) == 0 {
		return nil
	}
	l := &n.caps.Limits
	limits := offsetLimits{
		"TexelGatherOffset", int64(l.MinTexelGatherOffset), int64(l.MaxTexelGatherOffset),
		"VUID-RuntimeSpirv-OpImage-06376", "VUID-RuntimeSpirv-OpImage-06377",
	}
	if !gathers {
		limits = offsetLimits{
			"TexelOffset", int64(l.MinTexelOffset), int64(l.MaxTexelOffset),
			"VUID-RuntimeSpirv-OpImageSample-06435", "VUID-RuntimeSpirv-OpImageSample-06436",
		}
		if mask&spirv.ImageOperandsOffset != 0 && !n.caps.Features["maintenance8"] {
			return n.feature("maintenance8", "samples with a computed texel offset", "VUID-RuntimeSpirv-Offset-10213")
		}
	}
	// Operands come in the order of their bits, and Grad has two.
	at += 1 + bits.OnesCount32(mask&(spirv.ImageOperandsBias|spirv.ImageOperandsLod))
	if mask&spirv.ImageOperandsGrad != 0 {
		at += 2
	}
	return n.checkOffset(n.index.Value(in.Word(at)), &limits, 0)
}

// checkOffset takes a number, a vector, or an array of four vectors.
func (n *needs) checkOffset(c *spirv.Constant, limits *offsetLimits, depth int) *Error {
	if c == nil || depth > 2 {
		return nil
	}
	if c.Parts != nil {
		var err *Error
		for i := range uint32(4) {
			err = cmp.Or(err, n.checkOffset(c.Part(i), limits, depth+1))
		}
		return err
	}
	offset, rule := int64(c.Bits<<(64-c.Width))>>(64-c.Width), limits.highRule
	if offset < limits.least {
		rule = limits.lowRule
	} else if offset <= limits.most {
		return nil
	}
	return n.refuse("has a texel offset of %d, and min%s and max%[2]s allow %d to %d",
		offset, limits.name, limits.least, limits.most).
		Remedy("add it to the coordinates instead").
		Rule(rule)
}

// imageFormatComponents has the number of components of each of SPIR-V's image formats.
var imageFormatComponents = [...]uint32{
	0,                                                          // Unknown
	4, 4, 1, 4, 4, 2, 2, 3, 1, 4, 4, 2, 2, 1, 1, 4, 2, 2, 1, 1, // Rgba32f to R8Snorm
	4, 4, 4, 1, 2, 2, 2, 1, 1, // Rgba32i to R8i
	4, 4, 4, 1, 4, 2, 2, 2, 1, 1, // Rgba32ui to R8ui
}

// checkTexel refuses an OpImageWrite that leaves some of a texel unsaid.
func (n *needs) checkTexel(in spirv.Instruction) *Error {
	format, texel := n.index.TypeOf(in.Word(1)).Word(8), n.index.TypeOf(in.Word(3))
	written := uint32(1)
	if texel.Op() == spirv.OpTypeVector {
		written = texel.Word(3)
	}
	if format < uint32(len(imageFormatComponents)) && written < imageFormatComponents[format] {
		return n.refuse("writes %d components to an image whose declared format has %d", written,
			imageFormatComponents[format]).
			Remedy("write them all, or declare another format").
			Rule("VUID-RuntimeSpirv-OpImageWrite-07112")
	}
	return nil
}
