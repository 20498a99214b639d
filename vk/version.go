//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import "strconv"

// Version is a version number as VK_MAKE_API_VERSION packs it. Versions of one
// variant are ordered like their numbers.
type Version uint32

// The versions of Vulkan.
const (
	Version10 Version = 1<<22 | iota<<12
	Version11
	Version12
	Version13
	Version14
)

// MakeVersion packs a version of variant 0, which is Vulkan proper.
func MakeVersion(major, minor, patch uint32) Version {
	return Version(major&0x7f<<22 | minor&0x3ff<<12 | patch&0xfff)
}

// Major returns the first number.
func (v Version) Major() uint32 { return uint32(v) >> 22 & 0x7f }

// Minor returns the second number.
func (v Version) Minor() uint32 { return uint32(v) >> 12 & 0x3ff }

// Patch returns the third number.
func (v Version) Patch() uint32 { return uint32(v) & 0xfff }

// String returns the version in the form "1.3.239".
func (v Version) String() string {
	return strconv.Itoa(int(v.Major())) + "." + strconv.Itoa(int(v.Minor())) + "." + strconv.Itoa(int(v.Patch()))
}
