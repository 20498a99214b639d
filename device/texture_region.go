package device

import (
	"cmp"
	"math"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// Region is a box in one mip level of a texture. A zero Width, Height or Layers
// means the rest, so the zero Region is the whole first level.
type Region struct {
	MipLevel              int
	X, Y, Layer           int
	Width, Height, Layers int

	// RowPitch is the bytes from one row to the next, and RowsPerLayer the rows from one layer to the next, in the
	// data of [Texture.Write] or the buffer of a copy. A compressed format's rows are rows of blocks.
	// Zero packs them tightly. Commands between two textures ignore both.
	RowPitch, RowsPerLayer int
}

// blockBytes is the size of a texel block in a buffer.
func (s *textureShape) blockBytes() int {
	if s.aspect() == vk.ImageAspectStencil {
		return 1
	}
	return s.format.bytes
}

// locateTexels applies a region's defaults, and does not mind if it cuts through blocks.
func (t *Texture) locateTexels(r Region) (resource.Box, error) {
	if !within(r.MipLevel, 1, t.MipLevels()) {
		return resource.Box{}, t.res.Errorf("it has %d mip levels, and no level %d", t.MipLevels(), r.MipLevel).
			Remedy("count levels from 0")
	}
	width, height, layers := t.levelSize(r.MipLevel)
	layers *= int(t.res.Range.LayerCount)
	r.Width, r.Height = cmp.Or(r.Width, width-r.X), cmp.Or(r.Height, height-r.Y)
	r.Layers = cmp.Or(r.Layers, layers-r.Layer)
	if !within(r.X, r.Width, width) || !within(r.Y, r.Height, height) || !within(r.Layer, r.Layers, layers) {
		return resource.Box{}, t.res.Errorf("the region %+v is outside that level, which is %dx%d with %d layers",
			r, width, height, layers).
			Remedy("use a smaller region")
	}
	b := resource.Box{
		Layers: vk.ImageSubresourceLayers{
			AspectMask: t.aspect(), MipLevel: t.res.Range.BaseMipLevel + uint32(r.MipLevel),
			BaseArrayLayer: t.res.Range.BaseArrayLayer, LayerCount: 1,
		},
		Offset:      vk.Offset3D{X: int32(r.X), Y: int32(r.Y)},
		Extent:      vk.Extent3D{Width: uint32(r.Width), Height: uint32(r.Height), Depth: 1},
		BlockHeight: uint32(t.format.height),
		RowBytes:    uint64(blocks(r.Width, t.format.width) * t.blockBytes()),
	}
	if t.made.imageType == vk.ImageType3D {
		b.Offset.Z, b.Extent.Depth = int32(t.firstSlice+r.Layer), uint32(r.Layers)
	} else {
		b.Layers.BaseArrayLayer += uint32(r.Layer)
		b.Layers.LayerCount = uint32(r.Layers)
	}
	return b, nil
}

// blocks returns how many blocks of a size cover so many texels.
func blocks(texels, size int) int { return (texels + size - 1) / size }

// locate finds a region of whole blocks.
func (t *Texture) locate(r Region) (resource.Box, error) {
	b, err := t.locateTexels(r)
	if err != nil {
		return b, err
	}
	whole := func(start int, length uint32, block, edge int) bool {
		end := start + int(length)
		return start%block == 0 && (end%block == 0 || end == edge)
	}
	f := t.format
	width, height, _ := t.levelSize(r.MipLevel)
	if !whole(r.X, b.Extent.Width, f.width, width) || !whole(r.Y, b.Extent.Height, f.height, height) {
		return b, t.res.Errorf("the region %+v cuts through its %dx%d blocks", r, f.width, f.height).
			Remedy("align it to them")
	}
	return b, nil
}

// spacing is how the texels of a box lie in a buffer or a slice.
type spacing struct {
	row, layer uint64 // the bytes from one to the next
	reach      uint64 // from the first byte to the end of the last row
}

// locateForCopy is locate for a copy to or from a buffer.
func (t *Texture) locateForCopy(r Region) (b resource.Box, s spacing, err error) {
	if t.res.Samples != vk.SampleCount1 {
		return b, s, t.res.Errorf("it is multisampled").Remedy("resolve it in a pass, and copy the result")
	}
	if b, err = t.locate(r); err != nil {
		return b, s, err
	}
	pitch, rows := cmp.Or(r.RowPitch, int(b.RowBytes)), cmp.Or(r.RowsPerLayer, int(b.Rows()))
	switch {
	case pitch < int(b.RowBytes):
		return b, s, t.res.Errorf("RowPitch is %d, and a row of the region has %d bytes", pitch, b.RowBytes).
			Remedy("give the pitch in bytes, or leave it out").
			Rule("VUID-VkBufferImageCopy-bufferRowLength-09101")
	case rows < int(b.Rows()):
		return b, s, t.res.Errorf("RowsPerLayer is %d, and the region has %d rows", rows, b.Rows()).
			Remedy("raise it, or leave it out").
			Rule("VUID-VkBufferImageCopy-bufferImageHeight-09102")
	}
	s.row, s.layer = uint64(pitch), uint64(pitch)*uint64(rows)
	overflow, before := bits.Mul64(s.layer, uint64(b.Slices()-1))
	if pitch > math.MaxInt32 || rows > math.MaxInt32/t.format.height || overflow != 0 || before > math.MaxInt64 {
		return b, s, t.res.Errorf("RowPitch %d and RowsPerLayer %d are more than a copy can take", pitch, rows).
			Remedy("keep a row under 2 GB, and a layer under 2^31 rows of texels")
	}
	s.reach = before + s.row*uint64(b.Rows()-1) + b.RowBytes
	return b, s, nil
}

// locateForRead is locateForCopy for texels that come back to the CPU.
func (t *Texture) locateForRead(r Region) (resource.Box, error) {
	b, s, err := t.locateForCopy(r)
	if err == nil && s.reach != b.Bytes() {
		err = t.res.Errorf("a read is tightly packed, and its region is not").
			Remedy("leave RowPitch and RowsPerLayer out, or use CopyTextureToBuffer")
	}
	return b, err
}

// pack returns the texels of a box without the gaps between its rows.
func (s spacing) pack(b *resource.Box, data []byte) []byte {
	if s.reach == b.Bytes() {
		return data[:s.reach]
	}
	packed := make([]byte, 0, b.Bytes())
	for layer := range uint64(b.Slices()) {
		for row := range uint64(b.Rows()) {
			packed = append(packed, data[layer*s.layer+row*s.row:][:b.RowBytes]...)
		}
	}
	return packed
}
