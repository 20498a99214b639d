package exampletest

import (
	"image"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

// ReadPicture reads a PNG file.
func ReadPicture(t testing.TB, path string) *image.NRGBA {
	t.Helper()
	file, err := os.Open(path)
	require.NoError(t, err)
	defer file.Close()
	decoded, err := png.Decode(file)
	require.NoError(t, err)
	picture := image.NewNRGBA(decoded.Bounds())
	draw.Draw(picture, picture.Rect, decoded, image.Point{}, draw.Src)
	return picture
}

// WritePicture writes a PNG file that lasts as long as the test, and returns its path.
func WritePicture(t testing.TB, picture image.Image) string {
	t.Helper()
	file, err := os.Create(filepath.Join(t.TempDir(), "picture.png"))
	require.NoError(t, err)
	require.NoError(t, png.Encode(file, picture))
	require.NoError(t, file.Close())
	return file.Name()
}

// Keep saves a picture to look at. With go test -artifacts it outlasts the test.
func Keep(t testing.TB, name string, picture image.Image) {
	t.Helper()
	file, err := os.Create(filepath.Join(t.ArtifactDir(), name+".png"))
	require.NoError(t, err)
	require.NoError(t, png.Encode(file, picture))
	require.NoError(t, file.Close())
}
