package picture_test

import (
	"image"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/picture"
)

func TestEarlierFileStaysUntilTheNewOneIsWhole(t *testing.T) {
	folder := t.TempDir()
	path := filepath.Join(folder, "f.png")
	require.NoError(t, os.WriteFile(path, []byte("earlier"), 0o666))

	require.NoError(t, picture.CheckWritable(path))
	require.Error(t, picture.Save(path, &image.NRGBA{}), "PNG has no empty picture")
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "earlier", string(content))

	require.NoError(t, picture.Save(path, image.NewNRGBA(image.Rect(0, 0, 3, 2))))
	saved, err := picture.Load(path)
	require.NoError(t, err)
	assert.Equal(t, image.Pt(3, 2), saved.Bounds().Size())

	files, err := os.ReadDir(folder)
	require.NoError(t, err)
	assert.Len(t, files, 1, "temporary files were left")
}
