package picture_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"image"
	"image/color"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// bmpFile is a picture of one column, whose rows are given as they are stored.
type bmpFile struct {
	header, depth, compression, colors int
	topDown                            bool
	masks                              []uint32 // from byte 54, inside the header or not
	after                              []byte   // between those and the pixels
	rows                               []uint32
}

func words(values ...uint32) (data []byte) {
	for _, value := range values {
		data = binary.LittleEndian.AppendUint32(data, value)
	}
	return data
}

func (f bmpFile) bytes() []byte {
	height, planesAndDepth := uint32(len(f.rows)), uint32(1|f.depth<<16)
	if f.topDown {
		height = -height
	}
	info := words(uint32(f.header), 1, height, planesAndDepth, uint32(f.compression), 0, 0, 0, uint32(f.colors), 0)
	if f.header == 12 {
		info = words(12, 1|height<<16, planesAndDepth)
	}
	info = slices.Concat(info, words(f.masks...), make([]byte, 124))[:f.header]
	if held := max(f.header-40, 0) / 4; len(f.masks) > held {
		info = append(info, words(f.masks[held:]...)...)
	}
	offset := 14 + len(info) + len(f.after)
	return slices.Concat([]byte("BM"), words(0, 0, uint32(offset)), info, f.after, words(f.rows...))
}

func column(t *testing.T, f bmpFile) (colors []color.NRGBA) {
	t.Helper()
	p := load(t, f.bytes())
	require.Equal(t, image.Pt(1, len(f.rows)), p.Bounds().Size())
	for y := range f.rows {
		colors = append(colors, at(p, 0, y))
	}
	return colors
}

func gap(length int) []byte { return bytes.Repeat([]byte{0xa5}, length) }

func TestBMPAsPaintNETSavesIt(t *testing.T) {
	masks := []uint32{0xff0000, 0xff00, 0xff, 0xff000000}
	f := bmpFile{header: 124, depth: 32, compression: 3, masks: masks, after: words(masks[:3]...)}
	f.rows = []uint32{0x80010203, 0xff040506}
	require.EqualValues(t, 150, f.bytes()[10])
	want := []color.NRGBA{{4, 5, 6, 255}, {1, 2, 3, 128}}
	assert.Equal(t, want, column(t, f))

	f.masks = []uint32{0, 0, 0, 0xff000000}
	assert.Equal(t, want, column(t, f), "with the colour masks only after the header")
}

func TestBMPGapBeforeThePixels(t *testing.T) {
	red, blue := color.NRGBA{255, 0, 0, 255}, color.NRGBA{0, 0, 255, 255}
	redThenBlue := map[int][]uint32{
		1: {0, 0x80}, 2: {0, 0x40}, 4: {0, 0x10}, 8: {0, 1},
		16: {0x7c00, 0x1f}, 24: {0xff0000, 0xff}, 32: {0xffff0000, 0xff0000ff},
	}
	for _, header := range []int{12, 16, 40, 52, 56, 64, 108, 124} {
		palette := []byte{0, 0, 255, 0, 255, 0, 0, 0}
		if header == 12 {
			palette = []byte{0, 0, 255, 255, 0, 0}
		}
		for depth, rows := range redThenBlue {
			for _, length := range []int{0, 1, 12, 2000} {
				f := bmpFile{header: header, depth: depth, after: gap(length), rows: rows}
				if depth <= 8 {
					f.after = slices.Concat(palette, f.after)
				}
				name := fmt.Sprintf("header %d, depth %d, gap %d", header, depth, length)
				assert.Equal(t, []color.NRGBA{blue, red}, column(t, f), name)
				if header > 12 {
					f.topDown, f.colors = true, 2
					assert.Equal(t, []color.NRGBA{red, blue}, column(t, f), name)
				}
			}
		}
	}
}

func TestBMPMasks(t *testing.T) {
	for name, c := range map[string]struct {
		depth int
		masks []uint32
		pixel uint32
		want  color.NRGBA
	}{
		"565":     {16, []uint32{0xf800, 0x7e0, 0x1f, 0}, 31<<11 | 21<<5 | 1, color.NRGBA{255, 85, 8, 255}},
		"1555":    {16, []uint32{0x7c00, 0x3e0, 0x1f, 0x8000}, 0x83e0, color.NRGBA{0, 255, 0, 255}},
		"4444":    {16, []uint32{0xf00, 0xf0, 0xf, 0xf000}, 0x8123, color.NRGBA{17, 34, 51, 136}},
		"24 bits": {24, []uint32{0xff, 0xff00, 0xff0000, 0xff000000}, 0x77030201, color.NRGBA{1, 2, 3, 255}},
		"RGBX":    {32, []uint32{0xff000000, 0xff0000, 0xff00, 0}, 0x01020304, color.NRGBA{1, 2, 3, 255}},
		"RGBA":    {32, []uint32{0xff000000, 0xff0000, 0xff00, 0xff}, 0x01020304, color.NRGBA{1, 2, 3, 4}},
		"10 bits": {32, []uint32{1023 << 20, 1023 << 10, 1023, 3 << 30}, 0xbff55400, color.NRGBA{255, 85, 0, 170}},
		"all red": {32, []uint32{0xffffffff, 0, 0, 0}, 0x55555555, color.NRGBA{85, 0, 0, 255}},
	} {
		for _, header := range []int{40, 52, 56, 108, 124} {
			for _, length := range []int{0, 7} {
				f := bmpFile{header: header, depth: c.depth, after: gap(length), rows: []uint32{c.pixel}}
				f.compression, f.masks = 6, c.masks
				assert.Equal(t, c.want, column(t, f)[0], "%s with alpha bit fields, header %d", name, header)

				want := c.want
				f.compression = 3
				if header < 56 {
					f.masks, want.A = c.masks[:3], 255
				}
				assert.Equal(t, want, column(t, f)[0], "%s, header %d", name, header)
			}
		}
	}
}

func TestDamagedBMP(t *testing.T) {
	rows := []uint32{5}
	requireRefused(t, bmpFile{header: 40, depth: 32, compression: 3, rows: rows}.bytes(), "masks are missing")
	requireRefused(t, bmpFile{header: 40, depth: 8, after: gap(8), rows: rows}.bytes(), "colour 5", "palette has 2")
	requireRefused(t, bmpFile{header: 40, depth: 64, rows: rows}.bytes(), "64 bits", "save it as a PNG")
	holed := bmpFile{header: 56, depth: 16, compression: 3, masks: []uint32{0x505, 0x20, 0x10}, rows: rows}
	requireRefused(t, holed.bytes(), "0x505 has a hole")

	data := bmpFile{header: 40, depth: 24, rows: rows}.bytes()
	data[10] = 20
	requireRefused(t, data, "inside the header")
	data[10] = 200
	requireRefused(t, data, "cut short")
}
