package device_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// answer waits for a query.
func answer[T time.Duration | uint64](t *testing.T, q *device.Query[T]) T {
	t.Helper()
	value, err := q.Wait(t.Context())
	require.NoError(t, err)
	return value
}

func TestOcclusionCountsSamples(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := rectPipeline(t, g, func(o *graphicsOptions) { o.Depth.Format = g.DepthFormat() })
		a, r := onto(canvas(t, g, 4, 1)), g.Recorder(t)
		a.Depth = &device.DepthAttachment{Texture: depthTexture(t, g, g.DepthFormat(), 0)}
		precise := g.Enabled("occlusionQueryPrecise")
		// Enough for several pools, each of which then serves again.
		for round := range 3 {
			var queries []*device.Query[uint64]
			r.BeginRendering(a)
			r.BindPipeline(pipeline)
			for i := range 300 {
				queries = append(queries, r.BeginOcclusion(precise))
				band(r, -1, float32((i+round)%5)/2-1, 1-float32(i+1)/512, red)
				r.EndOcclusion()
			}
			hidden := r.BeginOcclusion(false)
			band(r, -1, 1, 0.99, red)
			r.EndOcclusion()
			r.EndRendering()
			testkit.Must(r.Submit())(t)
			for i, q := range queries {
				got, want := answer(t, q), uint64((i+round)%5)
				require.True(testkit.Results(t), got == want || !precise && got > 0 && want > 0, "%d for %d", got, want)
			}
			assert.Zero(testkit.Results(t), answer(t, hidden))
		}
	})
}

func TestQueriesSpanTheViewsOfAPass(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline := needing(t, g, "occlusionQueryPrecise", rectWith(t, func(o *graphicsOptions) { o.ViewMask = 0b11 }))
		var samples *device.Query[uint64]
		var inner, outer *device.Query[time.Duration]
		g.Run(t, func(r *device.Recorder) {
			outer = r.BeginTimer()
			r.BeginRendering(device.Attachments{ViewMask: 0b11, Color: onto(layeredCanvas(t, g, 2)).Color})
			r.BindPipeline(pipeline)
			inner, samples = r.BeginTimer(), r.BeginOcclusion(true)
			band(r, -1, 0.5, 0, red)
			r.EndOcclusion()
			r.EndTimer(inner)
			r.EndRendering()
			r.EndTimer(outer)
		})
		assert.EqualValues(testkit.Results(t), 6, answer(t, samples))
		assert.LessOrEqual(testkit.Results(t), answer(t, inner), answer(t, outer))
	})
}

func TestTimersNestAndDoNotWaitForLaterWork(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		pipeline, color, r := rectPipeline(t, g), canvas(t, g, 256, 256), g.Recorder(t)
		whole := r.BeginTimer()
		var parts []*device.Query[time.Duration]
		for range 2 {
			parts = append(parts, r.BeginTimer())
			r.BeginRendering(onto(color))
			r.BindPipeline(pipeline)
			band(r, -1, 1, 0, red)
			r.EndRendering()
			r.EndTimer(parts[len(parts)-1])
		}
		r.EndTimer(whole)
		assert.False(t, whole.Done())
		testkit.Refused(t, errOf(whole.Wait(t.Context())), "not yet submitted")

		start := time.Now()
		testkit.Must(r.Submit())(t)
		release := g.Hold(t, func(*device.Recorder) {})
		first, second, all := answer(t, parts[0]), answer(t, parts[1]), answer(t, whole)
		onTheCPU := time.Since(start)
		assert.True(t, whole.Done())
		release()
		assert.Positive(testkit.Results(t), min(first, second))
		assert.LessOrEqual(testkit.Results(t), first+second, all)
		assert.LessOrEqual(testkit.Results(t), all, onTheCPU, "the unit is nanoseconds")
	})
}

func TestQueryRefusals(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		a := onto(canvas(t, g, 4, 1))
		other := g.Recorder(t)
		foreign := other.BeginTimer()
		for want, misuse := range map[string]func(*device.Recorder){
			"timer is still running": func(r *device.Recorder) { r.BeginTimer() },
			"not running":            func(r *device.Recorder) { r.EndTimer(nil) },
			"in this recording":      func(r *device.Recorder) { r.EndTimer(foreign) },
			"once":                   func(r *device.Recorder) { q := r.BeginTimer(); r.EndTimer(q); r.EndTimer(q) },
			"outside any pass":       func(r *device.Recorder) { r.BeginOcclusion(false) },
			"01923":                  func(r *device.Recorder) { r.BeginRendering(a); r.EndOcclusion() },
			"01922":                  func(r *device.Recorder) { r.BeginRendering(a); r.BeginOcclusion(false); r.BeginOcclusion(false) },
			"06999":                  func(r *device.Recorder) { r.BeginRendering(a); r.BeginOcclusion(false); r.EndRendering() },
			"01912":                  func(r *device.Recorder) { r.EndLabel() },
			"label is still open":    func(r *device.Recorder) { r.BeginLabel("open") },
		} {
			testkit.Refused(t, g.Try(t, misuse), want)
		}
		other.Discard()
		assert.True(t, foreign.Done())
		testkit.Refused(t, errOf(foreign.Wait(t.Context())), "never ran")
		refused := other.BeginOcclusion(false)
		assert.True(t, refused.Done())
		testkit.Refused(t, errOf(refused.Wait(t.Context())), "outside any pass")
	})
}

// The layer names the labels round a hazard, as a debugger would show them.
func TestLabelsReachTheLayer(t *testing.T) {
	each(t, func(t *testing.T, g *gpu) {
		word := g.Buffer(t, 0, 0)
		g.Run(t, func(r *device.Recorder) {
			r.BeginLabel("frame")
			r.BeginLabel(strings.Repeat("é", 200))
			r.EndLabel()
			r.BeginLabel("fills")
			r.Raw(func(commands vk.CommandBuffer) {
				commands.CmdFillBuffer(word.Handle(), 0, 4, 1)
				commands.CmdFillBuffer(word.Handle(), 0, 4, 2)
			})
			r.EndLabel()
			r.EndLabel()
		})
		messages := g.Log.Take()
		require.Len(t, messages, 1)
		assert.Contains(t, messages[0].Text, "frame::fills")
	})
}
