package app

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// settings are the flags that every example which draws has.
type settings struct {
	headless, validate, check bool
	frames                    int // 0 for no limit
	width, height             int
	out, device, texture      string
	disable                   device.Features
	version                   vk.Version
}

func (s *settings) register(flags *flag.FlagSet) {
	s.width, s.height = 800, 600
	flags.BoolVar(&s.headless, "headless", false, "open no window, and step time by 1/60 s a frame")
	flags.Func("frames", "render frames 0 to `N`-1, then exit", s.setFrames)
	flags.StringVar(&s.out, "out", "", "save the last frame as this PNG `file`")
	flags.Func("size", "render at `WxH` pixels (default 800x600)", s.setSize)
	flags.StringVar(&s.device, "device", "", "use the device whose name contains this `text`, in any letter case")
	flags.BoolVar(&s.validate, "validate", false, "turn on the validation layer; an error from it makes the exit status non-zero")
	flags.BoolVar(&s.check, "check", false, "check every access in the shaders; a fault makes the exit status non-zero")
	flags.StringVar(&s.texture, "texture", "", "use this PNG, JPEG, GIF, BMP, TIFF or WebP `file` in place of the built-in picture")
	flags.Func("disable", "leave off these descriptor-indexing `features`, separated by commas", s.setDisable)
	flags.Func("vulkan", "use at most this Vulkan `version`, 1.1 to 1.4", s.setVersion)
}

func (s *settings) setFrames(text string) (err error) {
	if s.frames, err = strconv.Atoi(text); err != nil || s.frames < 1 {
		return errors.New("give a whole number, 1 or more")
	}
	return nil
}

func (s *settings) setSize(text string) error {
	w, h, _ := strings.Cut(strings.ToLower(text), "x")
	width, errW := strconv.ParseUint(w, 10, 16)
	height, errH := strconv.ParseUint(h, 10, 16)
	if errW != nil || errH != nil || width == 0 || height == 0 {
		return errors.New("give a width and a height of 1 to 65535, such as 800x600")
	}
	s.width, s.height = int(width), int(height)
	return nil
}

func (s *settings) setDisable(text string) error {
	for name := range strings.SplitSeq(text, ",") {
		var found device.Features
		for feature := range device.AllFeatures.All() {
			if strings.EqualFold(feature.String(), strings.TrimSpace(name)) {
				found = feature
			}
		}
		if found == 0 {
			return fmt.Errorf("%q is not a descriptor-indexing feature; examples/deviceinfo lists them", name)
		}
		s.disable |= found
	}
	return nil
}

func (s *settings) setVersion(text string) error {
	s.version = map[string]vk.Version{"1.1": vk.Version11, "1.2": vk.Version12, "1.3": vk.Version13, "1.4": vk.Version14}[text]
	if s.version == 0 {
		return errors.New("give 1.1, 1.2, 1.3 or 1.4")
	}
	return nil
}
