package device_test

import (
	"log/slog"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/faults"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

var _, _, _, _ = map[device.AdoptOptions]bool{}, map[device.Info]bool{},
	map[device.SamplerOptions]bool{}, map[device.TargetOptions]bool{} // They are promised to be comparable.

func TestPipelineCacheIsLoadedOrIgnored(t *testing.T) {
	var fromOther []byte
	each(t, func(t *testing.T, g *gpu) {
		requireWorks(t, g)
		saved := testkit.Must(g.PipelineCache())(t)
		again := testkit.Open(t, g.Info(), device.Options{PipelineCache: saved})
		require.GreaterOrEqual(t, len(testkit.Must(again.PipelineCache())(t)), len(saved), "before it has made a pipeline")
		requireWorks(t, again)

		logOf := func(cache []byte) string {
			var log strings.Builder
			logger := slog.New(slog.NewTextHandler(&log, nil))
			dev := testkit.Must(device.Open(device.Options{Name: g.Info().Name, PipelineCache: cache, Logger: logger}))(t)
			requireWorks(t, &gpu{Device: dev})
			require.NoError(t, dev.Close())
			return log.String()
		}
		require.NotContains(t, logOf(saved), "pipeline cache")
		require.Contains(t, logOf(saved[:len(saved)-1]), "cut short")
		if fromOther != nil && string(fromOther[:56]) != string(saved[:56]) {
			require.Contains(t, logOf(fromOther), "another device")
		}
		fromOther = saved
	})
}

func TestPipelinesCompileAtOnce(t *testing.T) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		const command = "vkCreateGraphicsPipelines"
		inject := faults.New(t)
		g, options := testkit.Open(t, info, device.Options{Loader: inject.Loader}), rectOptions(t)
		compile := func() { assert.NoError(t, errOf(g.NewGraphicsPipeline(options))) }
		var stuck, others sync.WaitGroup
		defer stuck.Wait()
		defer inject.Heal()
		inject.Block(command)
		stuck.Go(compile)
		require.Eventually(t, func() bool { return inject.Blocked(command) }, time.Minute, time.Millisecond)
		for range 4 {
			others.Go(compile)
			others.Go(func() { assert.NoError(t, errOf(g.PipelineCache())) })
		}
		newStepper(t, g)
		others.Wait()
		require.True(t, inject.Blocked(command))
	})
}
