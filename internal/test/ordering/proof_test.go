package ordering_test

import (
	"flag"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/vk"
)

var (
	firstSeed = flag.Uint64("seed", 1, "the seed of the first random program")
	programs  = flag.Uint64("programs", 100, "how many random programs to run on each device")
)

func TestRandomPrograms(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		pairs := 0
		for i := range *programs {
			seed := *firstSeed + i
			x := g.execute(fmt.Sprintf("run it alone with -seed %d -programs 1", seed), generate(seed))
			report := ordering.Check(x.log)
			if len(report.Problems) > 0 {
				p := report.Problems[0]
				x.Errorf("%d problems; the first is in commands %d and %d: %s", len(report.Problems), p.First, p.Second, p.Text)
			}
			if messages := g.Log.Take(); len(messages) > 0 {
				x.Errorf("%d messages from the layer; the first is %v", len(messages), messages[0])
			}
			if t.Failed() {
				return
			}
			pairs += report.Pairs
		}
		require.Positive(t, pairs)
		t.Logf("%d programs, %d conflicting pairs", *programs, pairs)
	})
}

func TestLayerSeesShaderAccesses(t *testing.T) {
	eachRig(t, func(t *testing.T, g *rig) {
		from, to := g.storageBuffer(), g.storageBuffer()
		g.Run(t, func(r *device.Recorder) {
			r.BindPipeline(g.pipeline(bufferToBuffer).Pipeline)
			r.BindGroup(0, g.group(bufferToBuffer, bindgroup.Buffer(from), bindgroup.Buffer(to)))
			device.Push(r, constants{})
			r.Raw(func(commands vk.CommandBuffer) {
				commands.CmdDispatch(1, 1, 1)
				commands.CmdDispatch(1, 1, 1)
			})
		})
		require.Contains(t, g.Log.TakeIDs(), "SYNC-HAZARD-WRITE-AFTER-WRITE")
	})
}

func TestDroppedBarrierIsReported(t *testing.T) {
	through := shader{stage: "comp", binding: table, from: storage, to: storage}
	for name, second := range map[string]op{
		"read after write":  {action: dispatch, shader: through, from: 1, to: 2},
		"write after write": {action: dispatch, shader: through, from: 2, to: 1},
		"write after read":  {action: dispatch, shader: through, from: 2, to: 0},
	} {
		p := &program{levels: [resources]int{1, 1, 1, 1}}
		p.bufferUsage = [resources]vk.BufferUsageFlags(slices.Repeat([]vk.BufferUsageFlags{vk.BufferUsageStorageBuffer}, 4))
		p.steps = []op{{action: submit, inner: []op{{action: dispatch, shader: through, from: 0, to: 1}, second}}}
		t.Run(name, func(t *testing.T) {
			eachRig(t, func(t *testing.T, g *rig) {
				isDispatch := func(c ordering.Command) bool { return c.Kind == ordering.Dispatch }
				g.spy.Drop(0)
				log := g.execute(name, p).log
				require.Empty(t, ordering.Check(log).Problems)
				require.Empty(t, g.Log.Take())
				between := log[slices.IndexFunc(log, isDispatch)+1]
				require.Equal(t, ordering.Barrier, between.Kind)

				g.spy.Drop(between.Number)
				p := *p
				p.undefined = true
				log = g.execute(name, &p).log
				g.Log.Take() // The layer may or may not notice.
				first := slices.IndexFunc(log, isDispatch)
				problems := ordering.Check(log).Problems
				require.NotEmpty(t, problems)
				for _, problem := range problems {
					require.Equal(t, [2]int{first, first + 1}, [2]int{problem.First, problem.Second}, problem.Text)
				}
			})
		})
	}
}
