package picture_test

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// directory is a TIFF header, and a directory of pairs of a tag and its value.
func directory(order binary.AppendByteOrder, pairs ...uint16) []byte {
	data := []byte("II*\x00\x08\x00\x00\x00")
	if order == binary.BigEndian {
		data = []byte("MM\x00*\x00\x00\x00\x08")
	}
	data = order.AppendUint16(data, uint16(len(pairs)/2))
	for pair := range slices.Chunk(pairs, 2) {
		data = order.AppendUint32(order.AppendUint16(order.AppendUint16(data, pair[0]), 3), 1)
		data = append(order.AppendUint16(data, pair[1]), 0, 0)
	}
	return append(data, 0, 0, 0, 0)
}

func jpegWith(t *testing.T, exif []byte) []byte {
	app1 := func(content string) []byte {
		return append(binary.BigEndian.AppendUint16([]byte{0xff, 0xe1}, uint16(2+len(content))), content...)
	}
	data := encoded(t, encodeJPEG, pattern())
	return slices.Concat(data[:2], app1("XMP uses this marker too"), []byte{0xff}, app1("Exif\x00\x00"+string(exif)), data[2:])
}

func pngWith(t *testing.T, exif []byte) []byte {
	data, chunk, be := encoded(t, png.Encode, pattern()), append([]byte("eXIf"), exif...), binary.BigEndian
	return slices.Concat(data[:33], be.AppendUint32(nil, uint32(len(exif))), be.AppendUint32(chunk, crc32.ChecksumIEEE(chunk)), data[33:])
}

func webpWith(t *testing.T, exif []byte) []byte {
	chunk := func(name string, parts ...[]byte) []byte {
		content := slices.Concat(parts...)
		return append(binary.LittleEndian.AppendUint32([]byte(name), uint32(len(content))), content...)
	}
	header := []byte{8, 0, 0, 0, byte(whole.Dx() - 1), 0, 0, byte(whole.Dy() - 1), 0, 0}
	return chunk("RIFF", []byte("WEBP"), chunk("VP8X", header), fixture(t, "lossless.webp")[12:], chunk("EXIF", exif))
}

func tiffWith(order binary.AppendByteOrder, orientation uint16) []byte {
	const pixelsAt = 8 + 2 + 7*12 + 4
	width, height := uint16(whole.Dx()), uint16(whole.Dy())
	header := directory(order, 256, width, 257, height, 258, 8, 262, 1, 273, pixelsAt, 274, orientation, 279, width*height)
	return append(header, paint(image.NewGray(whole), quarters).(*image.Gray).Pix...)
}

func TestOrientations(t *testing.T) {
	grey := each(func(c color.NRGBA) color.NRGBA {
		return color.NRGBAModel.Convert(color.GrayModel.Convert(c)).(color.NRGBA)
	})
	// Which stored corner a viewer shows in each corner. 0 and 9 are not orientations.
	for orientation, corners := range []string{"0123", "0123", "1032", "3210", "2301", "0213", "2031", "3120", "1302", "0123"} {
		size := whole.Size()
		if orientation >= 5 && orientation <= 8 {
			size.X, size.Y = size.Y, size.X
		}
		for _, order := range []binary.AppendByteOrder{binary.LittleEndian, binary.BigEndian} {
			exif := directory(order, 256, 7, 274, uint16(orientation))
			for name, data := range map[string][]byte{
				"JPEG": jpegWith(t, exif), "PNG": pngWith(t, exif), "TIFF": tiffWith(order, uint16(orientation)),
				"WebP": webpWith(t, exif), "WebP with a prefix": webpWith(t, append([]byte("Exif\x00\x00"), exif...)),
			} {
				t.Run(fmt.Sprint(name, " ", order, " ", orientation), func(t *testing.T) {
					stored, want := quarters, quarters
					if name == "TIFF" {
						stored = grey
					}
					for i, corner := range corners {
						want[i] = stored[corner-'0']
					}
					requireCorners(t, load(t, data), size, want, 3)
				})
			}
		}
	}
}

func TestDamagedEXIFIsIgnored(t *testing.T) {
	exif := directory(binary.BigEndian, 274, 6)
	for length := range len(exif) - 4 {
		require.Equal(t, whole, load(t, jpegWith(t, exif[:length])).Bounds())
	}
	copy(exif[4:], "\xff\xff\xff\xff")
	require.Equal(t, whole, load(t, jpegWith(t, exif)).Bounds())
}
