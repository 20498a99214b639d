package main_test

import (
	"bytes"
	"image"
	"image/jpeg"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/examples/internal/picture"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

const (
	switched = "Frame 1001: wrote the descriptor"
	waited   = "waiting for them"
)

func TestMain(m *testing.M) { exampletest.Main(m) }

// render returns one frame, and what the demo printed on the way to it.
func render(t *testing.T, info device.Info, frame int, args ...string) (*image.NRGBA, string) {
	t.Helper()
	args = append([]string{"-device", info.Name, "-size", size, "-frames", strconv.Itoa(frame + 1)}, args...)
	got, result := exampletest.Build(t, ".").Render(t, args...)
	exampletest.Keep(t, "frame", got)
	require.Equal(t, image.Pt(width, height), got.Rect.Size())
	require.Contains(t, result.Stdout, "Drawing on "+info.Name)
	return got, result.Stdout
}

func TestVertexColorsUpToFrame1000(t *testing.T) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		for _, frame := range []int{0, 150, 1000} {
			got, printed := render(t, info, frame)
			assert.NoError(testkit.Results(t), compare(got, degreesAt(frame), vertexColors))
			assert.Error(testkit.Results(t), compare(got, degreesAt(frame)+0.5, vertexColors), "the comparison should notice half a degree")
			assert.NotContains(t, printed, switched)
		}
	})
}

func TestTextureFromFrame1001(t *testing.T) {
	t.Parallel()
	texture := pattern(width, height)
	path := exampletest.WritePicture(t, texture)
	others := strings.Join(featureNames(device.AllFeatures&^device.DescriptorBindingPartiallyBound), ",")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		first, printed := render(t, info, 1001, "-texture", path)
		require.NoError(testkit.Results(t), compare(first, degreesAt(1001), textured(texture, 1)))
		assert.Equal(t, 1, strings.Count(printed, switched))
		assert.Equal(t, !info.Features.Has(device.DescriptorBindingUpdateUnusedWhilePending), strings.Contains(printed, waited))

		for name, args := range map[string][]string{"again": nil, "Vulkan 1.1": {"-vulkan", "1.1"}, "Vulkan 1.2": {"-vulkan", "1.2"}} {
			t.Run(name, func(t *testing.T) {
				got, _ := render(t, info, 1001, append(args, "-texture", path)...)
				assert.True(testkit.Results(t), bytes.Equal(first.Pix, got.Pix), "the pixels differ")
			})
		}
		t.Run("only partially bound", func(t *testing.T) {
			got, printed := render(t, info, 1010, "-texture", path, "-disable", others)
			assert.NoError(testkit.Results(t), compare(got, degreesAt(1010), textured(texture, 1)))
			assert.Equal(t, 1, strings.Count(printed, waited))
		})
	})
}

func featureNames(features device.Features) (names []string) {
	for feature := range features.All() {
		names = append(names, feature.String())
	}
	return names
}

func TestBuiltInTexture(t *testing.T) {
	t.Parallel()
	builtin := picture.Builtin()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		got, _ := render(t, info, 1001)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), textured(builtin, builtin.Rect.Dx()/width)))
	})
}

func TestJPEGTexture(t *testing.T) {
	t.Parallel()
	var encoded bytes.Buffer
	require.NoError(t, jpeg.Encode(&encoded, pattern(width, height), nil))
	path := filepath.Join(t.TempDir(), "photo.jpg")
	require.NoError(t, os.WriteFile(path, encoded.Bytes(), 0o666))
	decoded := testkit.Must(jpeg.Decode(&encoded))(t)
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		got, _ := render(t, info, 1001, "-texture", path)
		assert.NoError(testkit.Results(t), compare(got, degreesAt(1001), textured(decoded, 1)))
	})
}

func TestHeadlessRunsPastTheSwitch(t *testing.T) {
	t.Parallel()
	result := exampletest.Build(t, ".").Run(t, "-headless", "-size", size).Succeeded(t)
	assert.Equal(t, 1, strings.Count(result.Stdout, "wrote the descriptor"))
	assert.NotContains(t, result.Stdout, "no display")
	assert.Empty(t, testkit.Must(filepath.Glob(filepath.Join(result.Folder, "*.png")))(t), "no picture was asked for")
}

func TestDefaultSize(t *testing.T) {
	t.Parallel()
	got, _ := exampletest.Build(t, ".").Render(t, "-frames", "1")
	require.Equal(t, image.Pt(800, 600), got.Rect.Size())
	assert.NoError(testkit.Results(t), compare(got, 0, vertexColors))
}

func TestDeviceInAnyLetterCase(t *testing.T) {
	t.Parallel()
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		for _, part := range []string{strings.ToUpper(info.Name[1:]), strings.ToLower(info.Name[1:])} {
			result := exampletest.Build(t, ".").Run(t, "-headless", "-frames", "1", "-size", size, "-device", part).Succeeded(t)
			assert.Contains(t, result.Stdout, "Drawing on "+info.Name)
		}
	})
}
