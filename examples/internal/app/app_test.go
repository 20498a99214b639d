package app_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// programs are what the test binary can run as, by the value of BE_AN_EXAMPLE. None returns.
var programs = map[string]func(){"1": func() {
	app.Main(app.Options{Name: "mistaken", Require: device.DescriptorBindingPartiallyBound}, mistaken)
}}

func TestMain(m *testing.M) {
	if program := programs[os.Getenv("BE_AN_EXAMPLE")]; program != nil {
		program()
	}
	exampletest.Main(m)
}

// mistaken breaks a rule that no driver minds: it leaks a semaphore.
func mistaken(a *app.App) error {
	_, err := a.Device.Handle().CreateSemaphore(&vk.SemaphoreCreateInfo{})
	return err
}

func TestLayerErrorFailsTheRun(t *testing.T) {
	example := exampletest.Self(t).With("BE_AN_EXAMPLE=1")
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		example.Run(t, "-headless", "-device", info.Name).Succeeded(t)

		result := example.Run(t, "-headless", "-device", info.Name, "-validate")
		assert.Equal(t, 1, result.Status)
		assert.Contains(t, result.Stderr, "VUID-vkDestroyDevice-device-")
		assert.Contains(t, result.Stderr, "mistaken: the validation layer reported")
	})
}

func TestHelpListsTheFlags(t *testing.T) {
	help := exampletest.Self(t).With("BE_AN_EXAMPLE=1").Run(t, "-help").Succeeded(t).Stdout
	for _, flag := range []string{"headless", "frames", "out", "size", "device", "validate", "texture", "disable", "vulkan"} {
		assert.Contains(t, help, "\n  -"+flag)
	}
}
