package resource_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

type texel struct{ level, layer, z, y, x uint32 }

// texels lists a box in packed order.
func texels(b resource.Box) (all []texel) {
	for layer := range b.Layers.LayerCount {
		for z := range b.Extent.Depth {
			for y := range b.Extent.Height {
				for x := range b.Extent.Width {
					all = append(all, texel{
						b.Layers.MipLevel, b.Layers.BaseArrayLayer + layer,
						uint32(b.Offset.Z) + z, uint32(b.Offset.Y) + y, uint32(b.Offset.X) + x,
					})
				}
			}
		}
	}
	return all
}

func share(a, b []texel) bool {
	return slices.ContainsFunc(a, func(t texel) bool { return slices.Contains(b, t) })
}

func TestPiecesTileTheBoxInPackedOrder(t *testing.T) {
	for name, shape := range map[string]struct {
		height, depth, layers, blockHeight uint32
		bytes                              uint64
	}{
		"2D":               {7, 1, 1, 1, 112},
		"array":            {3, 1, 5, 1, 240},
		"3D":               {3, 5, 1, 1, 240},
		"compressed":       {10, 1, 1, 4, 48},
		"compressed array": {10, 1, 3, 4, 144},
	} {
		box := resource.Box{
			Layers:      vk.ImageSubresourceLayers{MipLevel: 1, BaseArrayLayer: 2, LayerCount: shape.layers},
			Offset:      vk.Offset3D{X: 4, Y: 8, Z: 1},
			Extent:      vk.Extent3D{Width: 4, Height: shape.height, Depth: shape.depth},
			BlockHeight: shape.blockHeight,
			RowBytes:    16,
		}
		require.Equal(t, shape.bytes, box.Bytes(), name)
		for _, most := range []uint64{0, 1, 16, 31, 32, 48, 50, 96, 100, 200, 240, 1 << 36, math.MaxUint64} {
			var covered []texel
			var bytes uint64
			for piece := range box.Pieces(most) {
				assert.NotZero(t, piece.Bytes(), name)
				assert.LessOrEqual(t, piece.Bytes(), max(most, box.RowBytes), name)
				assert.Zero(t, uint32(piece.Offset.Y)%box.BlockHeight, name)
				covered = append(covered, texels(piece)...)
				bytes += piece.Bytes()
			}
			assert.Equal(t, texels(box), covered, "%s in pieces of %d", name, most)
			assert.Equal(t, box.Bytes(), bytes, "%s in pieces of %d", name, most)
		}
	}
}

func TestBoxesOverlapIfTheyShareATexel(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	size := func() uint32 { return 1 + random.Uint32N(3) }
	anyBox := func() resource.Box {
		return resource.Box{
			Layers: vk.ImageSubresourceLayers{MipLevel: random.Uint32N(2), BaseArrayLayer: size(), LayerCount: size()},
			Offset: vk.Offset3D{X: random.Int32N(3), Y: random.Int32N(3), Z: random.Int32N(3)},
			Extent: vk.Extent3D{Width: size(), Height: size(), Depth: size()},
		}
	}
	for range 2000 {
		a, b := anyBox(), anyBox()
		require.Equal(t, share(texels(a), texels(b)), a.Overlaps(&b), "%+v and %+v", a, b)
	}
}

func TestPartsOverlapIfTheyShareASubresource(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	anyPart := func() (part resource.Part, subresources []texel) {
		part.Image = vk.Image(1 + random.IntN(2))
		r := &part.Range
		r.BaseMipLevel, r.LevelCount = random.Uint32N(4), 1+random.Uint32N(3)
		r.BaseArrayLayer, r.LayerCount = random.Uint32N(4), 1+random.Uint32N(3)
		for level := range r.LevelCount {
			for layer := range r.LayerCount {
				at := texel{level: r.BaseMipLevel + level, layer: r.BaseArrayLayer + layer}
				subresources = append(subresources, at)
			}
		}
		return part, subresources
	}
	for range 2000 {
		a, inA := anyPart()
		b, inB := anyPart()
		require.Equal(t, a.Image == b.Image && share(inA, inB), a.Overlaps(b), "%+v and %+v", a, b)
	}
}

func TestBlitHalvesEachSideDownToOne(t *testing.T) {
	chain := resource.MipChain{Extent: vk.Extent3D{Width: 13, Height: 2, Depth: 1}}
	blit := chain.Blit(&vk.ImageSubresourceRange{AspectMask: vk.ImageAspectColor, BaseMipLevel: 3, LayerCount: 1}, 2)
	assert.Equal(t, vk.Offset3D{X: 6, Y: 1, Z: 1}, blit.SrcOffsets[1])
	assert.Equal(t, vk.Offset3D{X: 3, Y: 1, Z: 1}, blit.DstOffsets[1])
	assert.EqualValues(t, 4, blit.SrcSubresource.MipLevel)
	assert.EqualValues(t, 5, blit.DstSubresource.MipLevel)
}
