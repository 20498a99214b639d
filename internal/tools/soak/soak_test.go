package main

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// The long run has no layer, whose own memory would be measured.
func TestSceneUnderTheLayer(t *testing.T) {
	testkit.Each(t, device.Options{Require: bindgroup.TableFeatures}, func(t *testing.T, gpu *testkit.GPU) {
		testkit.NeedExecution(t, "the pixels and faults that the scene checks")
		s := testkit.Must(newScene(gpu.Device))(t)
		defer s.loaders.stop()
		require.NoError(t, s.runTo(t.Context(), 80))
		require.Greater(t, testkit.Must(measure(gpu.Device))(t)[objects], tiles)

		s.colors[5].R++
		require.ErrorContains(t, s.check(t.Context()), "tile 5")
	})
}

func TestGrowthFails(t *testing.T) {
	for q, a := range allowed {
		taken := make([]sample, samples)
		taken[1][q], taken[samples/2][q] = 100, 100+a.slack
		require.NoError(t, checkFlat(taken))
		taken[samples/2][q]++
		require.ErrorContains(t, checkFlat(taken), a.name)
	}
}
