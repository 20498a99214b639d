package device

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// format is what copies and clears need to know of a vk.Format.
type format struct {
	bytes         int // of a texel block; of the depth alone, where there is a stencil too
	width, height int // of a texel block
	component     int // bytes in one, or in all if they are packed; zero for depth and compressed formats
	aspects       vk.ImageAspectFlags
	number        number
}

// number is how a shader sees a format's components.
type number uint8

const (
	numberFloat number = iota
	numberUint
	numberSint
)

func (f *format) compressed() bool { return f.width > 1 }

// aspect is the one that copies and shaders reach.
func (f *format) aspect() vk.ImageAspectFlags { return f.aspects & -f.aspects }

var formats sync.Map // vk.Format to *format

func describeFormat(name diag.Name, value vk.Format) (*format, *Error) {
	if known, ok := formats.Load(value); ok {
		return known.(*format), nil
	}
	f := parseFormat(strings.TrimPrefix(value.String(), "VK_FORMAT_"))
	if f == nil {
		return nil, name.Errorf("%v is not a format that device handles", value).
			Remedy("use a colour, depth, BC, ETC or ASTC format of core Vulkan")
	}
	formats.Store(value, f)
	return f, nil
}

var formatPatterns = sync.OnceValues(func() (plain, astc *regexp.Regexp) {
	plain = regexp.MustCompile(`^((?:[RGBAE]\d+)+)_[A-Z]+(?:_PACK\d+)?$`)
	astc = regexp.MustCompile(`^ASTC_(\d+)x(\d+)_[A-Z]+_BLOCK$`)
	return plain, astc
})

// parseFormat reads a format's name, which the specification builds from its layout.
func parseFormat(name string) *format {
	f := &format{width: 1, height: 1, aspects: vk.ImageAspectColor}
	if strings.Contains(name, "_UINT") {
		f.number = numberUint
	} else if strings.Contains(name, "_SINT") {
		f.number = numberSint
	}
	plain, astc := formatPatterns()
	hasPrefix := func(prefixes ...string) (found bool) {
		for _, prefix := range prefixes {
			found = found || strings.HasPrefix(name, prefix)
		}
		return found
	}
	if m := plain.FindStringSubmatch(name); m != nil {
		bits, n := 0, 0
		for digits := range strings.FieldsFuncSeq(m[1], func(r rune) bool { return r > '9' }) {
			n, _ = strconv.Atoi(digits)
			bits += n
		}
		f.bytes = bits / 8
		f.component = n / 8
		if strings.Contains(name, "_PACK") {
			f.component = f.bytes
		}
	} else if m := astc.FindStringSubmatch(name); m != nil {
		f.width, _ = strconv.Atoi(m[1])
		f.height, _ = strconv.Atoi(m[2])
		f.bytes = 16
	} else if hasPrefix("BC", "ETC2_", "EAC_") {
		f.width, f.height = 4, 4
		f.bytes = 16
		if hasPrefix("BC1_", "BC4_", "ETC2_R8G8B8_", "ETC2_R8G8B8A1_", "EAC_R11_") {
			f.bytes = 8
		}
	} else if hasPrefix("D16_", "D24_", "D32_", "X8_D24_") {
		f.number = numberFloat
		f.aspects = vk.ImageAspectDepth
		if strings.Contains(name, "_S8_") {
			f.aspects |= vk.ImageAspectStencil
		}
		f.bytes = 4
		if hasPrefix("D16_") {
			f.bytes = 2
		}
	} else {
		return nil
	}
	return f
}

// DepthFormat returns the most precise format that the device has for a depth attachment.
func (d *Device) DepthFormat() vk.Format {
	if d.state.Enter() != nil {
		return vk.FormatD16Unorm
	}
	defer d.state.Leave()
	return pickDepthFormat(d.formatFeatures)
}

func pickDepthFormat(features func(vk.Format) vk.FormatFeatureFlags) vk.Format {
	for _, f := range []vk.Format{vk.FormatD32Sfloat, vk.FormatX8D24UnormPack32} {
		if features(f)&vk.FormatFeatureDepthStencilAttachment != 0 {
			return f
		}
	}
	return vk.FormatD16Unorm // Every device has it.
}

func (d *Device) formatFeatures(f vk.Format) vk.FormatFeatureFlags {
	return d.adapter.handle.GetPhysicalDeviceFormatProperties(f).OptimalTilingFeatures
}
