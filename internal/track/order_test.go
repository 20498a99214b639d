package track

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
)

// use is an access as a plain list keeps it. It names a resource, or else a kind.
type use struct {
	resource *resource.Resource
	kind     resource.Kinds
	stage    stage
	access   access
	// The stages that barriers have put after it, and those that also see its write.
	awaitedBy, visibleTo stages
}

func (u *use) reaches(r *resource.Resource) bool { return u.resource == r || u.kind&r.Kinds != 0 }

func (u *use) unordered(later *use, resources []*resource.Resource) bool {
	ordered := u.visibleTo.has(later.stage)
	if u.access == read {
		ordered = later.access == read || u.awaitedBy.has(later.stage)
	}
	for _, r := range resources {
		if !ordered && u.reaches(r) && later.reaches(r) {
			return true
		}
	}
	return false
}

// The resources have every pair of related kinds, so even unnamed accesses are held to an exact answer.
func TestOrderAsksForExactlyTheConflictsOfAPlainList(t *testing.T) {
	var resources []*resource.Resource
	for i, kinds := range []resource.Kinds{
		0, resource.KindSampled, resource.ImageKinds, resource.KindVertices, resource.KindStorageBuffer, resource.BufferKinds,
	} {
		resources = append(resources, &resource.Resource{Memory: life.Mark(7 * i), Kinds: kinds})
	}
	var o order
	barriers := 0
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		o.reset()
		var earlier []*use
		for command := range 30 {
			var uses []*use
			for range 1 + random.IntN(3) {
				u := &use{stage: stage(random.IntN(int(stageCount))), access: random.IntN(4) == 0}
				if random.IntN(5) == 0 {
					u.kind = 1 << random.IntN(resource.KindCount)
					o.useAny(u.kind, u.stage, u.access)
				} else {
					u.resource = resources[random.IntN(len(resources))]
					o.use(u.resource, u.stage, u.access)
				}
				uses = append(uses, u)
			}
			want := plainDue(earlier, uses, resources)
			require.Equal(t, want, o.due, "seed %d, command %d", seed, command)
			if o.anyDue {
				barriers++
				o.settle()
				plainSettle(earlier, want)
			}
			o.endCommand()
			earlier = append(earlier, uses...)
		}
	}
	require.Greater(t, barriers, 1000)
}

func plainDue(earlier, uses []*use, resources []*resource.Resource) (due [stageCount]dependency) {
	for _, later := range uses {
		for _, u := range earlier {
			switch {
			case !u.unordered(later, resources):
			case u.access == write:
				due[later.stage].writers |= u.stage.set()
			default:
				due[later.stage].readers |= u.stage.set()
			}
		}
	}
	return due
}

func plainSettle(earlier []*use, due [stageCount]dependency) {
	for later, d := range due {
		for _, u := range earlier {
			if (d.readers | d.writers).has(u.stage) {
				u.awaitedBy |= stage(later).set()
			}
			if d.writers.has(u.stage) {
				u.visibleTo |= stage(later).set()
			}
		}
	}
}
