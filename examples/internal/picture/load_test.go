package picture_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/png"
	"io"
	"os"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/scoria-vk/scoria/examples/internal/picture"
)

func encodeGIF(w io.Writer, p image.Image) error  { return gif.Encode(w, p, nil) }
func encodeTIFF(w io.Writer, p image.Image) error { return tiff.Encode(w, p, nil) }

var encoders = map[string]func(io.Writer, image.Image) error{
	"PNG": png.Encode, "JPEG": encodeJPEG, "GIF": encodeGIF, "BMP": bmp.Encode, "TIFF": encodeTIFF,
}

func paletted(colors [4]color.NRGBA) image.Image {
	return paint(image.NewPaletted(whole, color.Palette{colors[0], colors[1], colors[2], colors[3]}), colors)
}

func TestFormats(t *testing.T) {
	half := each(func(c color.NRGBA) color.NRGBA { c.A = 128; return c })
	grey := each(func(c color.NRGBA) color.NRGBA { return color.NRGBA{c.G, c.G, c.G, 255} })
	type sample struct {
		data      []byte
		want      [4]color.NRGBA
		tolerance float64
	}
	samples := map[string]sample{
		"PNG":                    {encoded(t, png.Encode, pattern()), quarters, 0},
		"PNG palette":            {encoded(t, png.Encode, paletted(quarters)), quarters, 0},
		"PNG palette with alpha": {encoded(t, png.Encode, paletted(half)), half, 0},
		"PNG grey":               {encoded(t, png.Encode, paint(image.NewGray(whole), grey)), grey, 0},
		"PNG 16-bit grey":        {encoded(t, png.Encode, paint(image.NewGray16(whole), grey)), grey, 0},
		"PNG 16-bit":             {encoded(t, png.Encode, paint(image.NewRGBA64(whole), quarters)), quarters, 0},
		"PNG 16-bit with alpha":  {encoded(t, png.Encode, paint(image.NewNRGBA64(whole), half)), half, 1},
		"PNG with alpha":         {encoded(t, png.Encode, paint(image.NewNRGBA(whole), half)), half, 0},
		"PNG interlaced":         {fixture(t, "interlaced.png"), quarters, 0},
		"JPEG grey":              {encoded(t, encodeJPEG, paint(image.NewGray(whole), grey)), grey, 2},
		"JPEG progressive":       {fixture(t, "progressive.jpg"), quarters, 3},
		"JPEG RGB":               {fixture(t, "rgb.jpg"), quarters, 3},
		"JPEG CMYK":              {fixture(t, "cmyk.jpg"), quarters, 3},
		"GIF":                    {encoded(t, encodeGIF, paletted(quarters)), quarters, 0},
		"BMP":                    {encoded(t, bmp.Encode, pattern()), quarters, 0},
		"BMP palette":            {encoded(t, bmp.Encode, paletted(quarters)), quarters, 0},
		"TIFF with alpha":        {encoded(t, encodeTIFF, paint(image.NewNRGBA(whole), half)), half, 0},
		"TIFF big-endian LZW":    {fixture(t, "big-endian-lzw.tiff"), quarters, 0},
		"WebP lossless":          {fixture(t, "lossless.webp"), quarters, 0},
		"WebP lossless, alpha":   {fixture(t, "half-lossless.webp"), half, 0},
		"WebP lossy":             {fixture(t, "lossy.webp"), quarters, 4},
		"WebP lossy, alpha":      {fixture(t, "half-lossy.webp"), half, 4},
	}
	for _, sampling := range []string{"1x1", "2x1", "1x2", "2x2", "4x1", "4x2"} {
		samples["JPEG sampled "+sampling] = sample{fixture(t, "sampled-"+sampling+".jpg"), quarters, 6}
	}
	for name, s := range samples {
		t.Run(name, func(t *testing.T) {
			requireCorners(t, load(t, s.data), whole.Size(), s.want, s.tolerance)
			for _, length := range []int{16, len(s.data) / 2, len(s.data) * 3 / 4} {
				requireRefused(t, s.data[:length], "cut short")
			}
		})
	}
}

func TestOnePixel(t *testing.T) {
	dot := image.NewPaletted(image.Rect(0, 0, 1, 1), color.Palette{quarters[0]})
	for name, encode := range encoders {
		t.Run(name, func(t *testing.T) {
			requireCorners(t, load(t, encoded(t, encode, dot)), image.Pt(1, 1), each(func(color.NRGBA) color.NRGBA { return quarters[0] }), 2)
		})
	}
}

func TestGIFShowsItsFirstFrameOnItsCanvas(t *testing.T) {
	var data bytes.Buffer
	require.NoError(t, gif.EncodeAll(&data, &gif.GIF{
		Image: []*image.Paletted{
			image.NewPaletted(image.Rect(3, 2, 5, 4), color.Palette{quarters[0]}),
			image.NewPaletted(image.Rect(0, 0, 5, 4), color.Palette{quarters[1]}),
		},
		Delay: []int{1, 1}, Config: image.Config{Width: 5, Height: 4},
	}))
	requireCorners(t, load(t, data.Bytes()), image.Pt(5, 4), [4]color.NRGBA{3: quarters[0]}, 0)
}

func TestBMPAlphaOfZeroThroughoutIsPadding(t *testing.T) {
	for stored, shown := range map[byte]uint8{0: 255, 128: 128} {
		const offset = 14 + 108 // a version 4 header
		data := make([]byte, offset)
		copy(data, "BM")
		data[10], data[14], data[18], data[22], data[26], data[28] = offset, 108, 1, 1, 1, 32
		assert.Equal(t, color.NRGBA{3, 2, 1, shown}, at(load(t, append(data, 1, 2, 3, stored)), 0, 0))
	}
}

func TestKindsThatCannotBeDecoded(t *testing.T) {
	for name, format := range map[string]string{
		"arithmetic.jpg": "JPEG", "3x1.jpg": "JPEG", "rle.bmp": "BMP", "cmyk.tiff": "TIFF", "planes.tiff": "TIFF", "animated.webp": "WebP",
	} {
		t.Run(name, func(t *testing.T) {
			requireRefused(t, fixture(t, "unsupported-"+name), "this kind of "+format, "save it as a PNG")
		})
	}
}

func TestWhatIsNoPicture(t *testing.T) {
	requireRefused(t, nil, "is empty")
	requireRefused(t, []byte("BMW makes cars"), "unknown format", "WebP")
	requireRefused(t, []byte("GIF89a\x00\x00\x00\x00\x00\x00\x00;"), "no pixels")
	folder := t.TempDir()
	_, err := picture.Load(folder)
	assert.ErrorContains(t, err, folder)
	assert.ErrorContains(t, err, "give a GIF")
}

func TestPipes(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("a pipe has no path")
	}
	pipe := func(data []byte) (path string, writer *os.File) {
		reader, writer, err := os.Pipe()
		require.NoError(t, err)
		t.Cleanup(func() { reader.Close(); writer.Close() })
		_, err = writer.Write(data)
		require.NoError(t, err)
		return fmt.Sprint("/dev/fd/", reader.Fd()), writer
	}
	path, writer := pipe(fixture(t, "big-endian-lzw.tiff"))
	writer.Close()
	p, err := picture.Load(path)
	require.NoError(t, err)
	requireCorners(t, p, whole.Size(), quarters, 0)

	path, _ = pipe(make([]byte, 100))
	_, err = picture.Load(path)
	assert.ErrorContains(t, err, "unknown format", "it does not wait for the end")
}

func TestPixelLimitComesBeforeDecoding(t *testing.T) {
	be, le := binary.BigEndian, binary.LittleEndian
	claims := map[string]func(data []byte, side uint16){
		"PNG": func(data []byte, side uint16) {
			be.PutUint16(data[18:], side)
			be.PutUint16(data[22:], side)
			be.PutUint32(data[29:], crc32.ChecksumIEEE(data[12:29]))
		},
		"JPEG": func(data []byte, side uint16) {
			frame := data[bytes.Index(data, []byte{0xff, 0xc0}):]
			be.PutUint16(frame[5:], side)
			be.PutUint16(frame[7:], side)
		},
		"GIF": func(data []byte, side uint16) { le.PutUint16(data[6:], side); le.PutUint16(data[8:], side) },
		"BMP": func(data []byte, side uint16) { le.PutUint16(data[18:], side); le.PutUint16(data[22:], side) },
		"TIFF": func(data []byte, side uint16) {
			entries := data[le.Uint32(data[4:])+2:]
			le.PutUint16(entries[8:], side)
			le.PutUint16(entries[20:], side)
		},
		"WebP": func(data []byte, side uint16) { le.PutUint16(data[24:], side-1); le.PutUint16(data[27:], side-1) },
	}
	for name, claim := range claims {
		t.Run(name, func(t *testing.T) {
			data := fixture(t, "half-lossy.webp")
			if encode := encoders[name]; encode != nil {
				data = encoded(t, encode, pattern())
			}
			claim(data, 15812) // the smallest square above the limit
			var before, after runtime.MemStats
			runtime.ReadMemStats(&before)
			requireRefused(t, data, "15812x15812", "250 megapixels")
			runtime.ReadMemStats(&after)
			assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(10<<20))
		})
	}
}
