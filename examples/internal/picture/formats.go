package picture

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/draw"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"strings"

	"golang.org/x/image/tiff"
	"golang.org/x/image/webp"
)

const giveAPicture = "give a GIF, BMP, TIFF, WebP, PNG or JPEG file"

type format struct {
	name   string
	magic  string // how a file starts; ? is any byte
	config func(io.Reader) (image.Config, error)
	decode func([]byte) (image.Image, error)
	exif   func([]byte) []byte
}

var formats = []format{
	{"PNG", "\x89PNG", png.DecodeConfig, plain(png.Decode), pngEXIF},
	{"JPEG", "\xff\xd8", jpeg.DecodeConfig, plain(jpeg.Decode), jpegEXIF},
	{"GIF", "GIF8", gif.DecodeConfig, decodeGIF, noEXIF},
	{"BMP", "BM????\x00\x00\x00\x00", bmpConfig, decodeBMP, noEXIF},
	{"TIFF", "II*\x00", tiff.DecodeConfig, decodeTIFF, tiffEXIF},
	{"TIFF", "MM\x00*", tiff.DecodeConfig, decodeTIFF, tiffEXIF},
	{"WebP", "RIFF????WEBP", webp.DecodeConfig, decodeWebP, webpEXIF},
}

func formatOf(start []byte) (format, bool) {
	for _, f := range formats {
		matches := len(start) >= len(f.magic)
		for i := 0; matches && i < len(f.magic); i++ {
			matches = f.magic[i] == '?' || f.magic[i] == start[i]
		}
		if matches {
			return f, true
		}
	}
	return format{}, false
}

// explain tells a good file that the decoder cannot read from a bad file.
func (f format) explain(err error) error {
	// Each decoder has its own error type for this, and all use this word.
	if strings.Contains(err.Error(), "unsupported") {
		return fmt.Errorf("this kind of %s cannot be decoded (%w); save it as a PNG", f.name, err)
	}
	return fmt.Errorf("the %s is cut short or damaged (%w); get a good copy", f.name, err)
}

func plain(decode func(io.Reader) (image.Image, error)) func([]byte) (image.Image, error) {
	return func(data []byte) (image.Image, error) { return decode(bytes.NewReader(data)) }
}

// decodeGIF puts the first frame in its place on the canvas, which it need not fill.
func decodeGIF(data []byte) (image.Image, error) {
	size, err := gif.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	frame, err := gif.Decode(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	canvas := image.NewRGBA(image.Rect(0, 0, size.Width, size.Height))
	draw.Draw(canvas, frame.Bounds(), frame, frame.Bounds().Min, draw.Src)
	return canvas, nil
}

func decodeTIFF(data []byte) (image.Image, error) {
	// The decoder does not look at this tag, and would take the planes for damage.
	if tiffTag(data, planarTag) == 2 && tiffTag(data, samplesTag) > 1 {
		return nil, tiff.UnsupportedError("separate colour planes")
	}
	return tiff.Decode(bytes.NewReader(data))
}

func decodeWebP(data []byte) (image.Image, error) {
	if webpChunk(data, "ANIM") != nil {
		return nil, errors.New("animation is unsupported")
	}
	picture, err := webp.Decode(bytes.NewReader(data))
	switch p := picture.(type) {
	case *image.YCbCr:
		toFullRange(p)
	case *image.NYCbCrA:
		toFullRange(&p.YCbCr)
	}
	return picture, err
}

// toFullRange mends a lossy WebP, which would look washed out: its luma runs from 16 to 235
// and its chroma from 16 to 240, and image.YCbCr takes both to run from 0 to 255.
func toFullRange(p *image.YCbCr) {
	stretch := func(plane []uint8, from, span, to float64) {
		var table [256]uint8
		for i := range table {
			table[i] = uint8(min(max((float64(i)-from)*255/span+to+0.5, 0), 255))
		}
		for i, value := range plane {
			plane[i] = table[value]
		}
	}
	stretch(p.Y, 16, 219, 0)
	stretch(p.Cb, 128, 224, 128)
	stretch(p.Cr, 128, 224, 128)
}
