package names_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/names"
)

var vendors = names.Vendors{"KHR", "EXT", "MESA"}

func check(t *testing.T, spell func(string) string, cases map[string]string) {
	for c, want := range cases {
		assert.Equal(t, want, spell(c))
	}
}

func TestConstant(t *testing.T) {
	check(t, vendors.Constant, map[string]string{
		"VK_FORMAT_R8G8B8A8_UNORM":         "FormatR8G8B8A8Unorm",
		"VK_FORMAT_BC6H_UFLOAT_BLOCK":      "FormatBC6HUfloatBlock",
		"VK_FORMAT_ASTC_10x5_SRGB_BLOCK":   "FormatASTC10x5SrgbBlock",
		"VK_FORMAT_G8_B8R8_2PLANE_420":     "FormatG8B8R82Plane420",
		"VK_IMAGE_VIEW_TYPE_2D_ARRAY":      "ImageViewType2DArray",
		"VK_KHR_SWAPCHAIN_EXTENSION_NAME":  "KHRSwapchainExtensionName",
		"VK_ERROR_OUT_OF_DATE_KHR":         "ErrorOutOfDateKHR",
		"VK_DRIVER_ID_MESA_LLVMPIPE":       "DriverIDMesaLlvmpipe",
		"VK_INDEX_TYPE_UINT16":             "IndexTypeUint16",
		"VK_KHR_16BIT_STORAGE_SPEC_NUMBER": "KHR16BitStorageSpecNumber",
	})
}

func TestBit(t *testing.T) {
	check(t, vendors.Bit, map[string]string{
		"VK_SAMPLE_COUNT_1_BIT":         "SampleCount1",
		"VK_SHADER_STAGE_MESH_BIT_EXT":  "ShaderStageMeshEXT",
		"VK_ACCESS_2_NONE":              "Access2None",
		"VK_INDEXING_64_BIT_RANGES_BIT": "Indexing64BitRanges",
		"VK_DEPTH_8_BIT_ONLY":           "Depth8BitOnly",
	})
}

func TestFieldAndParam(t *testing.T) {
	check(t, names.Field, map[string]string{
		"pCode": "Code", "ppEnabledLayerNames": "EnabledLayerNames", "pfnUserCallback": "UserCallback",
		"pipeline": "Pipeline", "apiVersion": "APIVersion", "textureCompressionASTC_LDR": "TextureCompressionASTC_LDR",
	})
	check(t, names.Param, map[string]string{"pCreateInfo": "createInfo", "type": "typ", "pRange": "range_"})
}
