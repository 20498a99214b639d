package table

import (
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

func includesNumbers() map[string]int {
	numbers := map[string]int{}
	for _, m := range regexp.MustCompile(`(?m)^#define SCORIA_(\w+) (\d+)$`).FindAllStringSubmatch(shaders.BindlessGLSL(), -1) {
		numbers[m[1]], _ = strconv.Atoi(m[2])
	}
	return numbers
}

func TestEveryNumberIsTheIncludes(t *testing.T) {
	want := map[string]int{
		"SET": 0, "RECORDS": RecordsBinding, "FAULTS": FaultsBinding, "PLACEHOLDER_BYTES": PlaceholderBytes,
		"INDEX_BITS": handles.IndexBits, "FIRST_EXTENDED": handles.FirstExtended,
		"EXTENDED_INDEX_BITS": handles.ExtendedIndexBits, "SIZES_REGION": handles.SizesRegion,
		"PLAIN_REGION": handles.PlainRegion, "EXTENDED_REGION": handles.ExtendedRegion,
		"DETAILS_REGION": handles.DetailsRegion, "DETAIL_WORDS": detailWords, "DETAIL_LEVELS": detailLevels,
		"DETAIL_SAMPLES": detailSamples, "DETAIL_FORMAT": detailFormat, "DETAIL_FILTER": detailFilter,
		"FAULT_WORDS": faultWords, "FAULT_BLOCKS": faultBlocks, "ZERO_HANDLE": zeroHandle,
		"WRONG_FORMAT": wrongFormat, "WRONG_FILTER": wrongFilter,
	}
	for name, kind := range map[string]Kind{
		"TEXTURES": KindTexture, "TEXTURE_ARRAYS": KindTextureArray, "CUBES": KindCube, "IMAGES": KindStorageImage,
		"SAMPLERS": KindSampler, "BUFFERS": KindBuffer, "PLAIN_SAMPLERS": plainSamplers,
		"TEXTURES_3D": KindTexture3D, "CUBE_ARRAYS": KindCubeArray, "MULTISAMPLED": KindMultisampled,
		"UINT_TEXTURES": KindUintTexture, "INT_TEXTURES": KindIntTexture,
		"UINT_MULTISAMPLED": KindUintMultisampled, "INT_MULTISAMPLED": KindIntMultisampled,
		"DEPTHS": KindDepth, "DEPTH_ARRAYS": KindDepthArray, "DEPTH_CUBES": KindDepthCube,
		"COMPARE_SAMPLERS": KindCompareSampler, "IMAGES_3D": KindStorageImage3D, "IMAGE_ARRAYS": KindStorageImageArray,
	} {
		want[name] = int(kind)
	}
	for format := range vk.FormatE5B9G9R9UfloatPack32 {
		if code := trait.ImageFormatOf(format); code != 0 {
			want["FORMAT_"+qualifier(format)] = int(code)
		}
	}
	assert.Equal(t, want, includesNumbers())
}

// qualifier spells a format as GLSL does.
func qualifier(format vk.Format) string {
	parts := strings.Split(strings.ToLower(format.String()), "_")
	components, number := parts[2], parts[3]
	suffix := map[string]string{"sfloat": "f", "snorm": "_snorm", "sint": "i", "uint": "ui"}[number]
	switch components {
	case "b10g11r11":
		return "r11f_g11f_b10f"
	case "a2b10g10r10":
		return "rgb10_a2" + suffix
	}
	digits := regexp.MustCompile(`\d+`)
	return digits.ReplaceAllString(components, "") + digits.FindString(components) + suffix
}
