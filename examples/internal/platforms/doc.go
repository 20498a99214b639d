// Package platforms tests the examples on Windows under Wine, on linux/arm64 under qemu, and on Wayland.
// Its tests need the build tag platforms and the tools that `make test-platforms` sets up.
package platforms
