package guard

import (
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/trait"
)

// guardImage writes an instruction that uses an image.
// naming is the one that names the image: itself, or an atomic's OpImageTexelPointer.
func (f *function) guardImage(in spirv.Instruction, v *value, naming spirv.Instruction) {
	a, op := f.ImageAccess(naming), spirv.DescribeImageOp(naming.Op())
	if v == nil || a.Action == spirv.ActionNone || v.main.isArray {
		f.fail("%sit uses an image that comes from no binding", f.position)
		return
	}
	hasRange := v.class == classTexels && a.Action != spirv.ActionQuery && !f.Robust
	if v.main.needsNoCheck() && v.sampler.needsNoCheck() && !hasRange {
		f.out = append(f.out, f.withFreshSampledImage(in, op.ImageWord))
		return
	}
	checks := f.imageChecks(v, a)
	if hasRange {
		c, texel := &checks[0], f.unsigned(naming.Word(op.ImageWord+1))
		c.ok = f.and(c.ok, f.test(spirv.OpULessThan, texel, c.extra))
		c.kind, c.extra = siteTexels, texel
	}
	access := func() uint32 { return f.repeat(in) }
	varies := v.main.varies || v.sampler.varies || f.Has(naming.Word(op.ImageWord), spirv.DecorationNonUniform)
	if op.Implicit && a.Action == spirv.ActionSample && varies {
		access = f.sampleInAnyQuad(in, a, checks)
	}
	f.guardWith(in, access, func(typ uint32) uint32 { return f.magenta(in, a, typ) }, checks...)
}

// imageChecks returns the check of an image, and then that of its sampler if that is another descriptor.
func (f *function) imageChecks(v *value, a spirv.ImageAccess) []check {
	ofImage, ofSampler := trait.Forbidden(a)
	if a.Action != spirv.ActionQuery {
		ofImage |= trait.Rendered
	}
	samples, image := ofSampler != 0, f.state(v.main, v.class)
	if samples {
		ofImage |= trait.BadFilter
	}
	if v.main == v.sampler {
		return []check{f.traitCheck(image, ofImage|ofSampler, a)}
	}
	sampler := f.state(v.sampler, classPlain)
	if samples {
		// As trait.Combine does, but the image's own sampler, if it has one, does not count.
		const filtering = trait.Linear | trait.Minmax | trait.OnlyLevels
		ruledOut := f.arithmetic(spirv.OpShiftRightLogical, sampler.word, f.number(trait.FilterShift))
		clash := f.keep(f.arithmetic(spirv.OpBitwiseAnd, ruledOut, image.word), trait.Unfilterable)
		bad := f.arithmetic(spirv.OpBitwiseOr, f.keep(sampler.word, filtering), f.number(uint32(trait.BadFilter)))
		added := f.choose(f.test(spirv.OpIEqual, clash, f.number(0)), f.number(0), bad)
		image.word = f.arithmetic(spirv.OpBitwiseOr, f.keep(image.word, ^(filtering|trait.BadFilter)), added)
	}
	return []check{f.traitCheck(image, ofImage, a), f.traitCheck(sampler, ofSampler, a)}
}

func (f *function) keep(word uint32, traits trait.Set) uint32 {
	return f.arithmetic(spirv.OpBitwiseAnd, word, f.number(traits.Word(false)))
}

func (f *function) traitCheck(s state, forbidden trait.Set, a spirv.ImageAccess) check {
	tested := f.arithmetic(spirv.OpBitwiseAnd, s.word, f.number((forbidden | trait.Filled).Word(a.Storage)))
	ok := f.test(spirv.OpIEqual, tested, f.number(trait.Filled.Word(a.Storage)))
	writes := a.Action == spirv.ActionWrite || a.Action == spirv.ActionAtomic
	return check{ok, s, site{kind: siteImage, forbidden: forbidden, storage: a.Storage, writes: writes}}
}
