package memory

import (
	"context"
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

func TestMain(m *testing.M) {
	// The same cases on every run, unless the command line gives another seed.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

// ringModel is a ring on a device with no driver, and the parts that each recording has been given.
type ringModel struct {
	*Ring
	open, submitted, spare []*recording
}

type recording struct {
	life.Holder
	parts []part
}

type part struct{ from, to uint64 }

func (*recording) EndedLocked(bool) {}

func newRingModel(size, alignment uint64) *ringModel {
	return &ringModel{Ring: newRing(new(life.Device), diag.Name{Kind: "buffer"}, make([]byte, size), alignment)}
}

// begin reuses holders, as the tracker does.
func (m *ringModel) begin() *recording {
	r := new(recording)
	if len(m.spare) > 0 {
		r, m.spare = m.spare[0], m.spare[1:]
	}
	m.dev.Mu.Lock()
	defer m.dev.Mu.Unlock()
	r.BeginLocked(m.dev, r)
	m.open = append(m.open, r)
	return r
}

func (m *ringModel) submit(r *recording) {
	m.dev.Mu.Lock()
	defer m.dev.Mu.Unlock()
	m.dev.BeginSubmitLocked([]*life.Holder{&r.Holder})
	m.open, m.submitted = without(m.open, r), append(m.submitted, r)
}

func (m *ringModel) end(r *recording) {
	m.dev.Mu.Lock()
	defer m.dev.Mu.Unlock()
	r.EndLocked()
	r.parts = nil
	m.open, m.submitted, m.spare = without(m.open, r), without(m.submitted, r), append(m.spare, r)
}

func without(all []*recording, r *recording) []*recording {
	return slices.DeleteFunc(all, func(other *recording) bool { return other == r })
}

// reserve is Extend and Cut, with a GPU that finishes whatever it is asked to wait for.
func (m *ringModel) reserve(t require.TestingT, r *recording, size uint64) (offset uint64, err error) {
	c := m.claim(&r.Holder)
	for !c.Fits(size) {
		inTheWay, err := m.extend(c, size)
		if err != nil {
			return 0, err
		}
		if inTheWay != (life.Work{}) {
			i := slices.IndexFunc(m.submitted, func(s *recording) bool { return life.WorkOfLocked(&s.Holder) == inTheWay })
			require.GreaterOrEqual(t, i, 0, "it waits only for submitted work")
			for range i + 1 {
				m.end(m.submitted[0])
			}
		}
	}
	bytes, offset := c.Cut(size)
	require.Len(t, bytes, int(size))
	require.Same(t, &m.bytes[offset], &bytes[0])
	require.Zero(t, offset%m.alignment)
	for _, other := range slices.Concat(m.open, m.submitted) {
		for _, p := range other.parts {
			if offset < p.to && p.from < offset+size {
				require.FailNowf(t, "a live part was handed out", "%d bytes at %d overlap %v", size, offset, p)
			}
		}
	}
	r.parts = append(r.parts, part{offset, offset + size})
	return offset, nil
}

func TestNoLivePartIsHandedOutTwice(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := newRingModel(rapid.Uint64Range(512, 1<<14).Draw(t, "ring"), 16<<rapid.IntRange(0, 4).Draw(t, "alignment"))
		anyOpen := func(t *rapid.T) *recording {
			if i := rapid.IntRange(0, 3).Draw(t, "recording"); i < len(m.open) {
				return m.open[i]
			}
			return m.begin()
		}
		reserve := func(t *rapid.T, r *recording, most uint64) {
			if _, err := m.reserve(t, r, rapid.Uint64Range(1, most).Draw(t, "size")); err != nil {
				hasParts := func(r *recording) bool { return len(r.parts) > 0 }
				require.True(t, slices.ContainsFunc(m.open, hasParts), "only an open recording can make it full")
			}
		}
		t.Repeat(map[string]func(*rapid.T){
			"large": func(t *rapid.T) { reserve(t, anyOpen(t), m.size()) },
			"small": func(t *rapid.T) {
				r := anyOpen(t)
				for range rapid.IntRange(1, 20).Draw(t, "count") {
					reserve(t, r, 100)
				}
			},
			"submit":  func(t *rapid.T) { m.submit(anyOpen(t)) },
			"discard": func(t *rapid.T) { m.end(anyOpen(t)) },
			"finish": func(t *rapid.T) {
				if len(m.submitted) > 0 {
					m.end(m.submitted[0])
				}
			},
		})
		for _, r := range slices.Concat(m.open, m.submitted) {
			m.end(r)
		}
		_, err := m.reserve(t, m.begin(), m.size())
		require.NoError(t, err, "every byte comes back")
	})
}

// The documentation promises this size.
func TestTwiceAFrameIsAlwaysEnoughForOneRecorder(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		const frame, alignment = 4096, 64
		m := newRingModel(2*frame, alignment)
		for range 20 {
			r := m.begin()
			for left := uint64(frame); left > 0 && rapid.IntRange(0, 9).Draw(t, "more") > 0; {
				size := rapid.Uint64Range(1, left).Draw(t, "size")
				_, err := m.reserve(t, r, size)
				require.NoError(t, err)
				left -= alloc.AlignUp(size, alignment)
			}
			m.submit(r)
		}
	})
}

func TestOneRecordingCanHaveEveryByte(t *testing.T) {
	m := newRingModel(100*256+64, 256)
	r := m.begin()
	for i := range uint64(101) {
		offset, err := m.reserve(t, r, 64)
		require.NoError(t, err)
		require.Equal(t, i*256, offset)
	}
	_, err := m.reserve(t, r, 1)
	require.ErrorContains(t, err, "not yet submitted")
	_, err = m.Extend(context.Background(), &r.Holder, m.size()+1)
	require.ErrorContains(t, err, "can never fit")
}

func TestASlowRecordingStopsNoOther(t *testing.T) {
	m := newRingModel(1024, 16)
	_, err := m.reserve(t, m.begin(), 16)
	require.NoError(t, err)
	for range 100 {
		r := m.begin()
		_, err := m.reserve(t, r, 300)
		require.NoError(t, err)
		m.submit(r)
	}
	assert.LessOrEqual(t, len(*m.claims.Load()), 5, "claims are reused")
}

func TestRingAlignmentSuitsEveryUsage(t *testing.T) {
	limits := &vk.PhysicalDeviceLimits{
		MinUniformBufferOffsetAlignment: 256, MinStorageBufferOffsetAlignment: 32, MinTexelBufferOffsetAlignment: 64,
	}
	for usage, want := range map[vk.BufferUsageFlags]uint64{
		vk.BufferUsageVertexBuffer | vk.BufferUsageIndexBuffer:         16,
		vk.BufferUsageStorageBuffer | vk.BufferUsageIndirectBuffer:     32,
		vk.BufferUsageStorageBuffer | vk.BufferUsageUniformTexelBuffer: 64,
		vk.BufferUsageStorageBuffer | vk.BufferUsageUniformBuffer:      256,
	} {
		assert.Equal(t, want, ringAlignment(limits, usage), "%v", usage)
	}
}
