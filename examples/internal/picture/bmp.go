package picture

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math/bits"
)

// decodeBMP reads any uncompressed BMP. golang.org/x/image/bmp refuses
// a gap before the pixels, and all but one set of masks.
func decodeBMP(data []byte) (image.Image, error) {
	h, err := readBMPHeader(data)
	if err != nil {
		return nil, err
	}
	// Rows are padded to 4 bytes, though some writers leave the last one short.
	used := (h.width*h.depth + 7) / 8
	stride := (used + 3) &^ 3
	if len(data) < h.offset+(h.height-1)*stride+used {
		return nil, io.ErrUnexpectedEOF
	}
	row := func(y int) []byte {
		if !h.topDown {
			y = h.height - 1 - y
		}
		return data[h.offset+y*stride:][:used]
	}
	if h.depth <= 8 {
		return h.decodeIndexed(row, h.palette(data[:h.offset]))
	}
	return h.decodeMasked(row, h.masks(data[:h.offset]))
}

func (h bmpHeader) decodeIndexed(row func(y int) []byte, palette color.Palette) (image.Image, error) {
	picture := image.NewPaletted(image.Rect(0, 0, h.width, h.height), palette)
	for y := range h.height {
		source := row(y)
		for x := range h.width {
			// The leftmost pixel is in the high bits.
			bit := x * h.depth
			index := source[bit/8] << (bit % 8) >> (8 - h.depth)
			if int(index) >= len(palette) {
				return nil, fmt.Errorf("a pixel has colour %d, and the palette has %d", index, len(palette))
			}
			picture.SetColorIndex(x, y, index)
		}
	}
	return picture, nil
}

func (h bmpHeader) decodeMasked(row func(y int) []byte, masks [4]uint32) (image.Image, error) {
	channels, err := bmpChannels(masks, h.depth)
	if err != nil {
		return nil, err
	}
	picture := image.NewNRGBA(image.Rect(0, 0, h.width, h.height))
	size := h.depth / 8
	for y := range h.height {
		source, target := row(y), picture.Pix[y*picture.Stride:]
		for x := range h.width {
			var pixel uint32
			for i := range size {
				pixel |= uint32(source[x*size+i]) << (8 * i)
			}
			for i, channel := range channels {
				target[4*x+i] = channel.of(pixel)
			}
		}
	}
	fillUnusedAlpha(picture)
	return picture, nil
}

// bmpChannel is a run of bits in a pixel.
type bmpChannel struct {
	shift   int
	largest uint64
}

func bmpChannels(masks [4]uint32, depth int) (channels [4]bmpChannel, err error) {
	if masks[0]|masks[1]|masks[2] == 0 {
		return channels, errors.New("the colour masks are missing")
	}
	for i, mask := range masks {
		shift := bits.TrailingZeros32(mask)
		largest := uint64(mask) & (1<<depth - 1) >> shift
		if largest&(largest+1) != 0 {
			return channels, fmt.Errorf("the mask %#x has a hole", mask)
		}
		channels[i] = bmpChannel{shift, largest}
	}
	return channels, nil
}

// of scales the channel's value to 8 bits.
func (c bmpChannel) of(pixel uint32) uint8 {
	value := uint64(pixel) >> c.shift & c.largest
	if c.largest == 0 || c.largest == 255 {
		return uint8(value)
	}
	return uint8((value*255 + c.largest/2) / c.largest)
}

// fillUnusedAlpha takes an alpha of zero throughout for padding, as viewers do.
func fillUnusedAlpha(p *image.NRGBA) {
	for i := 3; i < len(p.Pix); i += 4 {
		if p.Pix[i] != 0 {
			return
		}
	}
	for i := 3; i < len(p.Pix); i += 4 {
		p.Pix[i] = 255
	}
}
