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

// aspect is the one that shaders and buffers get, unless a view picks another.
func (f *format) aspect() vk.ImageAspectFlags { return f.aspects & -f.aspects }

var formats sync.Map // vk.Format to *format

func describeFormat(name diag.Name, value vk.Format) (*format, *Error) {
	if known, ok := formats.Load(value); ok {
		return known.(*format), nil
	}
	f := parseFormat(strings.TrimPrefix(value.String(), "VK_FORMAT_"))
	if f == nil {
		return nil, name.Errorf("%v is not a format that device handles", value).
			Remedy("use a colour, depth, stencil, BC, ETC or ASTC format of core Vulkan")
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
	} else if name == "S8_UINT" {
		f.aspects, f.bytes = vk.ImageAspectStencil, 1
	} else {
		return nil
	}
	return f
}

// channels returns the part of a format's name that gives its layout, such as R8G8B8A8 or BC1_RGB.
func channels(value vk.Format) string {
	name := strings.TrimPrefix(value.String(), "VK_FORMAT_")
	name, _, _ = strings.Cut(name, "_U") // UNORM, UINT and the like
	name, _, _ = strings.Cut(name, "_S") // SRGB, SFLOAT and the like
	return name
}

// componentBits returns the sizes of a format's components, as text.
func componentBits(value vk.Format) string {
	return strings.Join(strings.FieldsFunc(channels(value), func(r rune) bool { return r > '9' }), " ")
}

// sizeCompatible reports that the blocks of one format can be copied to the other.
func sizeCompatible(a vk.Format, fa *format, b vk.Format, fb *format) bool {
	ordinary := fa.aspects|fb.aspects == vk.ImageAspectColor && a != vk.FormatA8Unorm && b != vk.FormatA8Unorm
	return a == b || ordinary && fa.bytes == fb.bytes
}

// viewCompatible reports that two formats are in one of the specification's compatibility classes.
func viewCompatible(a vk.Format, fa *format, b vk.Format, fb *format) bool {
	if fa.compressed() || fb.compressed() {
		return channels(a) == channels(b)
	}
	return sizeCompatible(a, fa, b, fb)
}
