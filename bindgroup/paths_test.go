package bindgroup_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// Write has a fast path for buffers, and Update has none. Two groups get the same
// random writes, one through each, and must agree in every way that can be seen.
func TestWriteAndUpdateAgree(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		random := rand.New(rand.NewPCG(11, 12))
		written := k.reader("storage", of(binding(1, storage, 4, partial)), 0)
		updated := written.another(0)
		k.ok(written.Clear(1, 0, 1)) // Makes the placeholder.
		k.ok(k.Wait(t.Context()))
		rec, accepted := k.Recorder(t), 0
		for range 300 {
			values := make([]uint32, 128)
			values[0], values[64] = random.Uint32(), random.Uint32()
			first, seed, busy := random.Uint32N(5), random.Uint64(), random.IntN(8) == 0
			// outcome makes the same choices each time, with a buffer that only the group then holds.
			outcome := func(r *reader, write func([]bindgroup.Resource) error) string {
				before := k.Stats().Objects
				buffer := k.buffer(values...)
				if busy {
					rec.BindGroup(0, r.Group)
				}
				err := write(randomBuffers(rand.New(rand.NewPCG(seed, 0)), buffer))
				rec.Discard()
				k.ok(buffer.Close())
				k.ok(k.Wait(t.Context()))
				if err == nil {
					accepted++
				}
				return fmt.Sprint(err, r.FilledCount(1), k.Stats().Objects-before)
			}
			fast := outcome(written, func(list []bindgroup.Resource) error { return written.Write(1, first, list...) })
			general := outcome(updated, func(list []bindgroup.Resource) error {
				return updated.Update(bindgroup.Write{Binding: 1, Element: first, Resources: list})
			})
			require.Equal(t, general, fast)
			if element := random.Uint32N(4); written.Filled(1, element) {
				require.Equal(testkit.Results(t), updated.read(element), written.read(element))
			}
		}
		require.Greater(t, accepted, 200)
	})
}

func randomBuffers(random *rand.Rand, buffer *device.Buffer) (list []bindgroup.Resource) {
	for range random.IntN(4) {
		next := bindgroup.BufferRange(buffer, pick[uint64](random, 0, 256), pick[uint64](random, 4, 256, vk.WholeSize))
		if random.IntN(8) == 0 {
			next = pick(random, bindgroup.Empty(), bindgroup.Buffer(nil), bindgroup.BufferRange(buffer, 2, 4),
				bindgroup.BufferRange(buffer, 256, 260))
		}
		list = append(list, next)
	}
	return list
}
