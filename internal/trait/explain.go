package trait

import (
	"fmt"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// Mismatch says why a descriptor does not suit an instruction.
type Mismatch struct {
	// Problem goes after the descriptor's name: "is a 2D texture, and the shader reads a cube".
	Problem, Remedy string
	Rule            string // empty where the specification only calls the result undefined
}

var kindNames = [...]string{"1D", "2D", "3D", "cube", "1D array", "2D array", "cube array"}

func (s Set) kindName() string {
	return kindNames[bits.TrailingZeros64(uint64(s&kinds/firstKind))%len(kindNames)]
}

func (s Set) numberName() string {
	switch {
	case s&Float != 0:
		return "floats"
	case s&Uint != 0:
		return "unsigned integers"
	}
	return "signed integers"
}

// Explain describes the first of a descriptor's traits that is forbidden.
func Explain(have, forbidden Set, rules *diag.AccessRules) Mismatch {
	bad, wanted, isBuffer := have&forbidden, ^forbidden, have&kinds == 0
	pick := func(condition bool, yes, no string) string {
		if condition {
			return yes
		}
		return no
	}
	switch {
	case bad&kinds != 0:
		return Mismatch{
			fmt.Sprintf("is a %s texture, and the shader declares a %s one", have.kindName(), wanted.kindName()),
			"declare the texture's kind, or make a view of the other with Texture.NewView", rules.ViewType,
		}
	case bad&numbers != 0:
		return Mismatch{
			fmt.Sprintf("holds %s, and the shader declares %s", have.numberName(), wanted.numberName()),
			"match the type to the format: in GLSL, the prefix u is for UINT formats, and i for SINT", rules.Number,
		}
	case bad&Wide != 0:
		return Mismatch{
			"has components of 64 bits, and the shader declares 32",
			"declare a 64-bit image", pick(isBuffer, rules.WideBuffer, rules.WideImage),
		}
	case bad&Narrow != 0:
		return Mismatch{
			"has components of under 64 bits, and the shader declares 64",
			"use a 64-bit format", pick(isBuffer, rules.NarrowBuffer, rules.NarrowImage),
		}
	case bad&Multisampled != 0:
		return Mismatch{
			"is multisampled, and the shader declares a texture with one sample",
			"resolve it first, or declare a multisampled texture", "VUID-RuntimeSpirv-samples-08726",
		}
	case bad&OneSample != 0:
		return Mismatch{
			"has one sample, and the shader declares a multisampled texture",
			"give the texture Samples, or declare an ordinary one", "VUID-RuntimeSpirv-samples-08725",
		}
	case bad&NoCompare != 0:
		return Mismatch{
			"has a format that the device cannot compare with a depth, and the shader does that",
			"use a depth format, or sample it without comparing", rules.Compare,
		}
	case bad&Plain != 0:
		return Mismatch{"samples without comparing, and the shader compares", "set SamplerOptions.Compare", ""}
	case bad&Compares != 0:
		return Mismatch{"compares, and the shader samples without comparing", "use a sampler without Compare", ""}
	case bad&BadFilter != 0:
		return explainFilter(have, rules)
	case bad&NoAtomics != 0:
		return Mismatch{
			"has a format that the device has no atomics for, and the shader makes them",
			"use vk.FormatR32Uint or vk.FormatR32Sint", pick(isBuffer, rules.BufferAtomics, rules.ImageAtomics),
		}
	case bad&NoUnformattedRead != 0:
		return Mismatch{
			"has a format that the device cannot read unless it is declared, and the shader declares none",
			"declare it, or use another", pick(isBuffer, rules.UnformattedBufferRead, rules.UnformattedImageRead),
		}
	case bad&NoUnformattedWrite != 0:
		return Mismatch{
			"has a format that the device cannot write unless it is declared, and the shader declares none",
			"declare it, or use another", pick(isBuffer, rules.UnformattedBufferWrite, rules.UnformattedImageWrite),
		}
	case bad&components != 0:
		return Mismatch{
			fmt.Sprintf("has %d components, and the shader writes %d",
				1+bits.OnesCount64(uint64(have&components)), 1+bits.OnesCount64(uint64(wanted&components))),
			"write them all", pick(isBuffer, rules.BufferComponents, rules.ImageComponents),
		}
	}
	return explainFormat(formatOf(have), formatOf(wanted))
}

func explainFilter(have Set, rules *diag.AccessRules) Mismatch {
	m := Mismatch{
		"has a format that the device cannot filter, and is sampled with a linear filter",
		"use a nearest sampler, or a format that Device.FormatSupport says can be filtered", rules.Linear,
	}
	if have&OnlyLevels != 0 {
		m.Rule = rules.LinearLevels
	}
	if have&Minmax != 0 {
		m.Problem = "has a format that the device cannot reduce, and is sampled with a ReductionMode"
		m.Rule = rules.Minmax
		if have&OnlyLevels != 0 {
			m.Rule = rules.MinmaxLevels
		}
	}
	return m
}

func explainFormat(have, declared vk.Format) Mismatch {
	m := Mismatch{
		Problem: fmt.Sprintf("is a %v, and the shader declares %v", have, declared),
		Remedy:  "declare its format, or none; HLSL compilers guess one unless they are told",
	}
	if have == vk.FormatUndefined {
		m.Problem = fmt.Sprintf("has a format that shaders cannot declare, and the shader declares %v", declared)
	}
	return m
}
