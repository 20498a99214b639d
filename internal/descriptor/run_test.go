package descriptor

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

func TestTalliesAndTheFilledPrefixFollowEveryWrite(t *testing.T) {
	for seed := range uint64(40) {
		random, d := rand.New(rand.NewPCG(seed, 0)), newDriverlessDevice()
		choices := []Descriptor{Empty()}
		for _, traits := range []trait.Set{trait.Float, trait.Float | trait.NoLinear, trait.Uint} {
			texture := newTestTexture(d, 1, 0, false)
			texture.Traits = trait.Filled | traits
			choices = append(choices, Of(texture, nil))
		}
		count := oneOf[uint32](random, 1, 16, 17, 48, 100, 333)
		s := newDriverlessSet(t, d, Binding{Type: vk.DescriptorTypeSampledImage, Count: count})
		e := &s.bindings[0]
		for range 200 {
			first := random.Uint32N(count)
			written := make([]Descriptor, 1+random.Uint32N(min(count-first, oneOf[uint32](random, 1, 200))))
			choice := oneOf(random, choices[1], oneOf(random, choices...))
			for i := range written {
				written[i] = choice
			}
			require.NoError(t, s.Write(0, first, written, false))

			end := random.Uint32N(count + 2)
			require.Equal(t, e.scan(0, end), e.tallyOf(0, end), "seed %d", seed)
			element, empty := e.firstEmptyLocked(end)
			for i := range min(end, count) {
				if e.slots[i].main == nil {
					require.Equal(t, i, element)
					require.True(t, empty)
					break
				}
				require.False(t, empty && element == i)
			}
		}
	}
}
