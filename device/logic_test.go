package device

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/vk"
)

func TestDeviceOrder(t *testing.T) {
	want := []Info{
		{Type: vk.PhysicalDeviceTypeDiscreteGPU},
		{Type: vk.PhysicalDeviceTypeIntegratedGPU, Features: AllFeatures},
		{Type: vk.PhysicalDeviceTypeVirtualGPU},
		{Type: vk.PhysicalDeviceTypeCPU, Features: AllFeatures},
		{Type: vk.PhysicalDeviceTypeCPU, Features: RuntimeDescriptorArray},
		{Type: vk.PhysicalDeviceTypeOther, Features: AllFeatures},
	}
	got := slices.Clone(want)
	slices.Reverse(got)
	slices.SortStableFunc(got, func(a, b Info) int { return compareDevices(&a, &b) })
	require.Equal(t, want, got)
}

func TestPickFamilies(t *testing.T) {
	const both = vk.QueueGraphics | vk.QueueCompute
	families := []vk.QueueFamilyProperties{{QueueFlags: vk.QueueCompute}, {QueueFlags: both}, {QueueFlags: both}}
	for want, presents := range map[[2]int][]bool{{2, 2}: {true, false, true}, {1, 0}: {true, false, false}, {1, -1}: {false, false, false}} {
		work, present := pickFamilies(families, presents)
		require.Equal(t, want, [2]int{work, present})
	}
}

func TestSplitPushRanges(t *testing.T) {
	const v, f, c = vk.ShaderStageVertex, vk.ShaderStageFragment, vk.ShaderStageCompute
	require.Equal(t, []pushSegment{{0, 8, v}, {8, 12, v | f}, {12, 16, v}, {32, 36, c}},
		splitPushRanges([]vk.PushConstantRange{{StageFlags: c, Offset: 32, Size: 4}, {StageFlags: v, Size: 16}, {StageFlags: f, Offset: 8, Size: 4}}))
}

// The sizes follow the specification's table of compatible formats, in the order of the enum.
func TestFormatTable(t *testing.T) {
	next := vk.Format(1)
	for _, run := range [][2]int{ // the last format, and the bytes in a block
		{1, 1}, {8, 2}, {15, 1}, {22, 2}, {36, 3}, {69, 4}, {76, 2}, {83, 4}, {90, 6}, {97, 8}, {100, 4}, {103, 8}, {106, 12}, {109, 16},
		{112, 8}, {115, 16}, {118, 24}, {121, 32}, {123, 4}, {124, 2}, {126, 4}, {127, 1}, {128, 2}, {130, 4},
		{134, 8}, {138, 16}, {140, 8}, {146, 16}, {150, 8}, {152, 16}, {154, 8}, {184, 16},
	} {
		for ; int(next) <= run[0]; next++ {
			f, err := describeFormat(diag.Name{}, next)
			require.Nil(t, err, next)
			require.Equal(t, run[1], f.bytes, next)
			require.Equal(t, strings.HasSuffix(next.String(), "_BLOCK"), f.compressed(), next)
			require.Zero(t, memory.StagingAlignment%f.bytes, next)
		}
	}
	const color = vk.ImageAspectColor
	for name, want := range map[string]*format{
		"ASTC_10x6_SRGB_BLOCK":    {16, 10, 6, 0, color, numberFloat},
		"R16G16B16_SINT":          {6, 1, 1, 2, color, numberSint},
		"A2B10G10R10_UINT_PACK32": {4, 1, 1, 4, color, numberUint},
		"D24_UNORM_S8_UINT":       {4, 1, 1, 0, vk.ImageAspectDepth | vk.ImageAspectStencil, numberFloat},
		"G8B8G8R8_422_UNORM":      nil,
		"UNDEFINED":               nil,
	} {
		require.Equal(t, want, parseFormat(name), name)
	}
}
