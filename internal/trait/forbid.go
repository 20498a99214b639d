package trait

import (
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/vk"
)

// Forbidden returns the traits that an instruction rules out, in its image and in its sampler.
// What one rules out in the other is left to [Combine] and [RuledOutBy].
func Forbidden(a spirv.ImageAccess) (image, sampler Set) {
	if a.Action == spirv.ActionNone {
		return 0, 0
	}
	image = numbers&^(Float<<a.Number) | either(a.Wide, Narrow, Wide)
	if a.Dim != spirv.DimBuffer {
		image |= either(a.Multisampled, OneSample, Multisampled)
	}
	if kind, ok := viewType(a); ok {
		image |= kinds &^ (firstKind << kind)
	}
	switch a.Action {
	case spirv.ActionSample, spirv.ActionGather:
		return image | when(a.Compares, NoCompare), either(a.Compares, Plain, Compares)
	case spirv.ActionFetch, spirv.ActionQuery:
		return image, 0
	case spirv.ActionRead:
		image |= when(a.Format == 0 && a.Dim != spirv.DimSubpassData, NoUnformattedRead)
	case spirv.ActionWrite:
		image |= when(a.Format == 0, NoUnformattedWrite) | components&^firstComponents(a.Components)
	case spirv.ActionAtomic:
		image |= NoAtomics
	}
	if a.Format != 0 {
		image |= formats &^ formatCode(a.Format)
	}
	return image, 0
}

func viewType(a spirv.ImageAccess) (vk.ImageViewType, bool) {
	switch {
	case a.Dim > spirv.DimCube, a.Dim == spirv.Dim3D && a.Arrayed:
		return 0, false
	case a.Arrayed:
		return [...]vk.ImageViewType{
			spirv.Dim1D: vk.ImageViewType1DArray, spirv.Dim2D: vk.ImageViewType2DArray,
			spirv.DimCube: vk.ImageViewTypeCubeArray,
		}[a.Dim], true
	}
	return vk.ImageViewType(a.Dim), true // The first four have the same numbers.
}

// Conflict reports that no descriptor suits two instructions, given what each forbids.
func Conflict(a, b Set) bool {
	for _, choice := range [...]Set{kinds, numbers, Narrow | Wide, OneSample | Multisampled, formats, Compares | Plain} {
		if a&choice != 0 && b&choice != 0 && a&choice != b&choice {
			return true
		}
	}
	return false
}
