// Package testkit runs tests on real Vulkan drivers, under the validation layer.
package testkit

import (
	"errors"
	"log/slog"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

var list = sync.OnceValues(func() ([]device.Info, error) {
	drivers.Use()
	return device.List(device.Options{})
})

// Devices returns every device that has descriptorBindingPartiallyBound. It
// fails the test if there is none, or if SCORIA_REQUIRE_DRIVERS is set and
// lavapipe or SwiftShader is not among them.
func Devices(t testing.TB) []device.Info {
	t.Helper()
	all, err := list()
	require.NoError(t, err, "run make test, which fetches software drivers")
	suitable := slices.DeleteFunc(slices.Clone(all), func(info device.Info) bool {
		return !info.Features.Has(device.DescriptorBindingPartiallyBound)
	})
	require.NotEmpty(t, suitable, "no device has descriptorBindingPartiallyBound; run make test, which fetches software drivers")
	if os.Getenv("SCORIA_REQUIRE_DRIVERS") != "" {
		for _, driver := range []string{"llvmpipe", "SwiftShader"} {
			require.True(t, slices.ContainsFunc(suitable, func(info device.Info) bool { return ShortName(info) == driver }),
				"SCORIA_REQUIRE_DRIVERS is set, and no suitable %s device is visible", driver)
		}
	}
	return suitable
}

// ShortName names a device in a subtest.
func ShortName(info device.Info) string {
	name, _, _ := strings.Cut(info.Name, " (")
	return strings.TrimSpace(strings.TrimSuffix(name, " Device"))
}

// GPU is a device under the validation layer. A message that the test does not take from Log fails it.
type GPU struct {
	*device.Device
	Log *Log
}

// Each is EachInfo for the devices that meet the options. Each subtest opens a device of its own.
func Each(t *testing.T, options device.Options, test func(t *testing.T, gpu *GPU)) {
	t.Helper()
	EachInfo(t, func(t *testing.T, info device.Info) { test(t, Open(t, info, options)) })
}

// EachInfo runs a subtest for every suitable device. Between them the two software
// drivers can run every test, so where both are promised, it fails if all devices skip.
func EachInfo(t *testing.T, test func(t *testing.T, info device.Info)) {
	t.Helper()
	devices, skipped := Devices(t), 0
	for _, info := range devices {
		t.Run(ShortName(info), func(t *testing.T) {
			defer func() {
				if t.Skipped() {
					skipped++
				}
			}()
			noteDevice(t, info)
			test(t, info)
		})
	}
	if os.Getenv("SCORIA_REQUIRE_DRIVERS") != "" {
		require.Less(t, skipped, len(devices), "no device could run this test")
	}
}

// Open opens one device until the test ends. It skips the test if the device does not meet the options.
func Open(t testing.TB, info device.Info, options device.Options) *GPU {
	t.Helper()
	gpu, err := TryOpen(info, options)
	if errors.Is(err, device.ErrNoDevice) {
		t.Skip(err)
	}
	require.NoError(t, err)
	t.Cleanup(func() {
		gpu.Close()
		if !drivers.Executes(info.Type) {
			gpu.Log.TakeFaults() // They were read from old memory.
		}
		require.Empty(t, gpu.Log.Take(), "messages from the validation layer")
	})
	return gpu
}

// ChecksShaders reports that every device is opened with CheckShaders, as it is by `make test-checked`.
func ChecksShaders() bool { return os.Getenv("SCORIA_CHECK_SHADERS") != "" }

// NeedNoChecks skips a test of exact figures that CheckShaders changes, where every device has that option.
func NeedNoChecks(t testing.TB, figures string) {
	t.Helper()
	if ChecksShaders() {
		t.Skipf("CheckShaders changes %s", figures)
	}
}

// TryOpen is Open for a caller that closes the device and checks the log itself.
func TryOpen(info device.Info, options device.Options) (*GPU, error) {
	gpu := &GPU{Log: new(Log)}
	options.Name, options.Validate, options.Logger = info.Name, true, slog.New(gpu.Log)
	options.CheckShaders = options.CheckShaders || ChecksShaders()
	// Two versions of one driver can show the same name.
	options.Require |= info.Features &^ options.Disable
	var err error
	gpu.Device, err = device.Open(options)
	return gpu, err
}

// Must returns a function that gives value, or fails the test with err: Must(f())(t).
func Must[T any](value T, err error) func(require.TestingT) T {
	return func(t require.TestingT) T {
		if t, ok := t.(interface{ Helper() }); ok {
			t.Helper()
		}
		require.NoError(t, err)
		return value
	}
}

// Refused asserts that err is a device.Error with a remedy, whose text has all the given parts.
func Refused(t testing.TB, err error, parts ...string) {
	t.Helper()
	var refusal *device.Error
	require.ErrorAs(t, err, &refusal)
	require.NotEmpty(t, refusal.Fix, "no remedy in %q", err)
	for _, part := range parts {
		require.ErrorContains(t, err, part)
	}
}
