package main_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func pictureFile(t *testing.T, data []byte) string {
	path := filepath.Join(t.TempDir(), "déjà vu.png")
	require.NoError(t, os.WriteFile(path, data, 0o666))
	return path
}

func TestPhotographIsShownUpright(t *testing.T) {
	t.Parallel()
	var data bytes.Buffer
	require.NoError(t, jpeg.Encode(&data, pattern(height, width), nil))
	const turnRight = "\xff\xe1\x00\x22Exif\x00\x00MM\x00*\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00\x06\x00\x00\x00\x00\x00\x00"
	path := pictureFile(t, slices.Concat(data.Bytes()[:2], []byte(turnRight), data.Bytes()[2:]))
	stored := textured(testkit.Must(jpeg.Decode(&data))(t), 1)
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		got, printed := render(t, info, 1001, "-texture", path)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), func(x, y int, w [3]float64) [3]float64 { return stored(y, width-1-x, w) }))
		assert.NotContains(t, printed, "scaling")
	})
}

func TestTransparentPixelsHideTheirColour(t *testing.T) {
	t.Parallel()
	// Every pixel of the frame is half invisible red, and half blue.
	stripes := image.NewNRGBA(image.Rect(0, 0, 2*width, height))
	stripes.Pix = bytes.Repeat([]byte{255, 0, 0, 0, 0, 0, 255, 255}, width*height)
	path := exampletest.WritePicture(t, stripes)
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		got, _ := render(t, info, 1001, "-texture", path)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), func(int, int, [3]float64) [3]float64 { return [3]float64{38, 38, 166} }))
	})
}

func TestPictureOfOnePixel(t *testing.T) {
	t.Parallel()
	path := exampletest.WritePicture(t, pattern(1, 1))
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		got, _ := render(t, info, 1001, "-texture", path)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), func(int, int, [3]float64) [3]float64 { return [3]float64{0, 0, 60} }))
	})
}

func TestPictureBeyondTheDeviceIsScaledDown(t *testing.T) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		limit := int(info.Limits.MaxImageDimension2D)
		ramp := image.NewGray(image.Rect(0, 0, 2*limit, 2))
		for x := range 2 * limit {
			ramp.SetGray(x, 0, color.Gray{uint8(100 * x / limit)})
		}
		path := exampletest.WritePicture(t, ramp)
		notice := fmt.Sprintf("%s is %dx2, and the device allows %dx%[3]d; scaling it down to %[3]dx1\n", path, 2*limit, limit)

		got, printed := render(t, info, 1001, "-texture", path)
		assert.Equal(t, 1, strings.Count(printed, notice), printed)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), func(x, _ int, _ [3]float64) [3]float64 {
			return [3]float64{float64(x), float64(x), float64(x)}
		}))

		_, result := exampletest.Build(t, "../bindless").Render(t, "-device", info.Name, "-frames", "1", "-size", size, "-texture", path)
		assert.Contains(t, result.Stdout, notice)
	})
}

func TestBadPicturesAreNamed(t *testing.T) {
	t.Parallel()
	whole := testkit.Must(os.ReadFile(exampletest.WritePicture(t, pattern(width, height))))(t)
	for cause, path := range map[string]string{
		"is empty":       pictureFile(t, nil),
		"cut short":      pictureFile(t, whole[:len(whole)/2]),
		"250 megapixels": pictureFile(t, []byte("GIF89a\xff\xff\xff\xff\x00\x00\x00")),
		"directory":      t.TempDir(),
	} {
		result := exampletest.Build(t, ".").Run(t, "-texture", path)
		result.Refused(t, "-texture", path, cause)
		assert.Empty(t, result.Stdout, "it should stop before it looks for a display or a device")
	}
}

func TestLibraryImportsNoDecoder(t *testing.T) {
	t.Parallel()
	for _, pkg := range []string{"vk", "shaders", "device", "bindgroup", "device/window"} {
		for _, dependency := range exampletest.Dependencies(t, "../../"+pkg) {
			assert.NotRegexp(t, `^image/(png|jpeg|gif)$|^golang.org/x/image`, dependency, pkg)
		}
	}
}
