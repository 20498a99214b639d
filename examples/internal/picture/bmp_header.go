package picture

import (
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
)

// The lengths of a BMP's headers. One of the others follows the file header.
const (
	bmpFileHeader     = 14
	bmpCoreHeader     = 12 // OS/2 1.x: 16-bit sides, and 3 bytes for a colour of the palette
	bmpShortOS2Header = 16
	bmpInfoHeader     = 40
	bmpV2Header       = 52 // adds the colour masks
	bmpV3Header       = 56 // adds the alpha mask
	bmpOS2Header      = 64 // has no masks, and its own numbers for compression
	bmpV4Header       = 108
	bmpV5Header       = 124
)

// The values of biCompression that leave pixels uncompressed.
const (
	biRGB            = 0
	biBitFields      = 3
	biAlphaBitFields = 6
)

// bmpHeader is what the headers of all versions come down to.
type bmpHeader struct {
	length        int // of the header after the file header
	offset        int // of the pixels, in the file
	width, height int
	topDown       bool
	depth         int // bits per pixel
	compression   uint32
	colors        int // in the palette; 0 means all that the depth allows
}

func bmpConfig(r io.Reader) (image.Config, error) {
	start, err := io.ReadAll(io.LimitReader(r, bmpFileHeader+bmpV5Header))
	if err != nil {
		return image.Config{}, err
	}
	h, err := readBMPHeader(start)
	return image.Config{Width: h.width, Height: h.height}, err
}

func readBMPHeader(data []byte) (h bmpHeader, err error) {
	le := binary.LittleEndian
	if len(data) < bmpFileHeader+4 {
		return h, io.ErrUnexpectedEOF
	}
	h.offset, h.length = int(le.Uint32(data[10:])), int(le.Uint32(data[bmpFileHeader:]))
	if !h.isOS2() && h.length != bmpInfoHeader && !h.hasMasks() {
		return h, fmt.Errorf("a header of %d bytes is unsupported", h.length)
	}
	if len(data) < bmpFileHeader+h.length {
		return h, io.ErrUnexpectedEOF
	}
	// A field that a short header lacks counts as zero.
	info := make([]byte, bmpInfoHeader)
	copy(info, data[bmpFileHeader:][:h.length])
	if h.length == bmpCoreHeader {
		h.width, h.height = int(le.Uint16(info[4:])), int(le.Uint16(info[6:]))
		h.depth = int(le.Uint16(info[10:]))
	} else {
		h.width, h.height = int(int32(le.Uint32(info[4:]))), int(int32(le.Uint32(info[8:])))
		h.depth = int(le.Uint16(info[14:]))
	}
	h.compression, h.colors = le.Uint32(info[16:]), int(le.Uint32(info[32:]))
	if h.height < 0 {
		h.height, h.topDown = -h.height, true
	}
	return h, h.check()
}

func (h bmpHeader) isOS2() bool {
	return h.length == bmpCoreHeader || h.length == bmpShortOS2Header || h.length == bmpOS2Header
}

func (h bmpHeader) hasMasks() bool {
	return slices.Contains([]int{bmpV2Header, bmpV3Header, bmpV4Header, bmpV5Header}, h.length)
}

func (h bmpHeader) check() error {
	masked := h.compression == biBitFields || h.compression == biAlphaBitFields
	switch {
	case h.compression != biRGB && (!masked || h.isOS2() || h.depth <= 8):
		return fmt.Errorf("compression %d is unsupported", h.compression)
	case !slices.Contains([]int{1, 2, 4, 8, 16, 24, 32}, h.depth):
		return fmt.Errorf("a depth of %d bits is unsupported", h.depth)
	case h.offset < bmpFileHeader+h.length:
		return errors.New("the pixels start inside the header")
	}
	return nil
}

// palette reads the colours of a depth up to 8. headers is all that comes before the pixels.
func (h bmpHeader) palette(headers []byte) color.Palette {
	size := 4
	if h.length == bmpCoreHeader {
		size = 3
	}
	table := headers[bmpFileHeader+h.length:]
	count := min(1<<h.depth, len(table)/size)
	if h.colors > 0 {
		count = min(count, h.colors)
	}
	palette := make(color.Palette, count)
	for i := range palette {
		entry := table[i*size:]
		palette[i] = color.RGBA{entry[2], entry[1], entry[0], 255}
	}
	return palette
}

// masks returns the bits of red, green, blue and alpha in a pixel of a depth above 8.
func (h bmpHeader) masks(headers []byte) [4]uint32 {
	switch {
	case h.compression != biRGB:
		return h.storedMasks(headers)
	case h.depth == 16:
		return [4]uint32{0x7c00, 0x03e0, 0x001f, 0}
	case h.depth == 32 && h.hasMasks() && h.length >= bmpV3Header:
		return [4]uint32{0xff0000, 0xff00, 0xff, 0xff000000}
	}
	return [4]uint32{0xff0000, 0xff00, 0xff, 0}
}

func (h bmpHeader) storedMasks(headers []byte) [4]uint32 {
	count := 3
	if h.compression == biAlphaBitFields || h.length >= bmpV3Header {
		count = 4
	}
	// They are in the same place, whether the header holds them or ends before them.
	masks := readMasks(headers[bmpFileHeader+bmpInfoHeader:], count)
	if masks[0]|masks[1]|masks[2] == 0 {
		// A writer may instead put them after a header of any length.
		after := readMasks(headers[bmpFileHeader+h.length:], 3)
		copy(masks[:3], after[:3])
	}
	return masks
}

func readMasks(data []byte, count int) (masks [4]uint32) {
	for i := range min(count, len(data)/4) {
		masks[i] = binary.LittleEndian.Uint32(data[4*i:])
	}
	return masks
}
