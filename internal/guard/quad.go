package guard

import (
	"math"
	"slices"

	"github.com/scoria-vk/scoria/internal/spirv"
)

// sampleInAnyQuad returns a function that writes a sample with implicit derivatives, for the
// lanes that pass their checks.
//
// Those derivatives are undefined once a lane of the quad has taken the other branch. So they are also taken
// here, ahead of it, and such a quad samples with them. Any other runs the instruction as it was.
func (f *function) sampleInAnyQuad(in spirv.Instruction, a spirv.ImageAccess, checks []check) func() uint32 {
	float, asItWas := f.Type(spirv.OpTypeFloat, 32), func() uint32 { return f.repeat(in) }
	scalar := f.TypeOf(in.Word(4))
	if scalar.Op() == spirv.OpTypeVector {
		scalar = f.Def(scalar.Word(2))
	}
	op := spirv.DescribeImageOp(in.Op())
	if scalar.Word(1) != float || len(in) < op.ImageOperandsWord {
		f.fail("%sit samples at a coordinate that is not of 32-bit floats, with an index that varies", f.position)
		return asItWas
	}
	var ok uint32
	for _, c := range checks {
		ok = f.and(ok, c.ok)
	}
	// The first round reaches a bad lane's neighbours, and the second the lane across from it.
	f.Need(spirv.OpCapability, spirv.CapabilityDerivativeControl)
	bad := f.op(spirv.OpSelect, float, ok, f.null(float), f.Constant(spirv.OpConstant, float, math.Float32bits(1)))
	for range 2 {
		bad = f.op(spirv.OpFAdd, float, bad, f.op(spirv.OpFwidthFine, float, bad))
	}
	whole := f.test(spirv.OpFOrdEqual, bad, f.null(float))

	typ, coordinate := f.spatialCoordinate(in, a, float)
	dx, dy := f.op(spirv.OpDPdx, typ, coordinate), f.op(spirv.OpDPdy, typ, coordinate)
	withGradients := func() uint32 {
		mask, rest := in.Word(op.ImageOperandsWord), in.From(op.ImageOperandsWord+1)
		if mask&spirv.ImageOperandsBias != 0 && len(rest) > 0 {
			const exp2 = 29
			scale := f.op(spirv.OpExtInst, float, f.Import("GLSL.std.450"), exp2, rest[0])
			dx, dy, rest = f.scale(typ, dx, scale), f.scale(typ, dy, scale), rest[1:]
		}
		mask = mask&^spirv.ImageOperandsBias | spirv.ImageOperandsGrad
		explicit := in.Op() + spirv.OpImageSampleExplicitLod - spirv.OpImageSampleImplicitLod
		return f.repeat(spirv.Make(explicit, slices.Concat(in[1:op.ImageOperandsWord], []uint32{mask, dx, dy}, rest)...))
	}
	return func() uint32 { return f.branch(whole, in[1], asItWas, withGradients) }
}

// spatialCoordinate returns a sample's coordinate without its layer, after any projection, and the type of that.
func (f *function) spatialCoordinate(in spirv.Instruction, a spirv.ImageAccess, float uint32) (typ, coordinate uint32) {
	given, n := in.Word(4), min(a.Dim, spirv.Dim3D)+1
	switch {
	case spirv.Components(f.TypeOf(given)) == 1:
		return float, given
	case n == 1:
		typ, coordinate = float, f.op(spirv.OpCompositeExtract, float, given, 0)
	default:
		typ = f.Type(spirv.OpTypeVector, float, n)
		coordinate = f.op(spirv.OpVectorShuffle, typ, []uint32{given, given, 0, 1, 2}[:2+n]...)
	}
	if spirv.DescribeImageOp(in.Op()).Projects {
		one := f.Constant(spirv.OpConstant, float, math.Float32bits(1))
		q := f.op(spirv.OpCompositeExtract, float, given, n)
		coordinate = f.scale(typ, coordinate, f.op(spirv.OpFDiv, float, one, q))
	}
	return typ, coordinate
}

func (f *function) scale(typ, value, factor uint32) uint32 {
	if f.Def(typ).Op() == spirv.OpTypeVector {
		return f.op(spirv.OpVectorTimesScalar, typ, value, factor)
	}
	return f.op(spirv.OpFMul, typ, value, factor)
}
