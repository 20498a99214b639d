package life_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// model says in plain terms what keeps each object alive.
type model struct {
	dev           *device
	objects       []*modelObject
	open, pending []*work
	completed     uint64
}

type modelObject struct {
	*object
	closed   bool
	retained int
	holders  []*work
}

func TestLifetimesFollowTheModel(t *testing.T) {
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 0))
		m := &model{dev: new(device)}
		for step := range 500 {
			m.changeObject(t, random)
			m.changeWork(random)
			m.objects = slices.DeleteFunc(m.objects, func(o *modelObject) bool {
				dead := o.closed && o.retained == 0 && len(o.holders) == 0
				require.Equal(t, dead, o.destroyed.Load() == 1, "seed %d, step %d", seed, step)
				return dead
			})
			require.Equal(t, len(m.objects), m.dev.LiveObjects(), "seed %d, step %d", seed, step)
		}
	}
}

func (m *model) changeObject(t *testing.T, random *rand.Rand) {
	if len(m.objects) < 12 {
		m.objects = append(m.objects, &modelObject{object: m.dev.newObject()})
	}
	o := m.objects[random.IntN(len(m.objects))]
	switch action := random.IntN(6); {
	case action == 0:
		o.Close()
		o.closed = true
	case action == 1:
		require.Equal(t, o.closed, o.Retain(&m.dev.Device, user) != nil)
		if !o.closed {
			o.retained++
		}
	case action == 2 && o.retained > 0:
		o.Release()
		o.retained--
	case len(m.open) > 0:
		w := m.open[random.IntN(len(m.open))]
		require.Equal(t, !o.closed, w.Hold(&o.Object))
		if !o.closed {
			o.holders = append(o.holders, w)
		}
	}
}

func (m *model) changeWork(random *rand.Rand) {
	switch action := random.IntN(12); {
	case action < 2:
		m.open = append(m.open, m.dev.begin())
	case action == 2 && len(m.open) > 0:
		w := m.takeOpen(random)
		m.dev.locked(w.EndLocked)
		m.forget(w)
	case action == 3 && len(m.open) > 0:
		w := m.takeOpen(random)
		m.dev.submit(w)
		m.pending = append(m.pending, w)
	case action == 4:
		n := random.IntN(len(m.pending) + 1)
		m.completed += uint64(n)
		m.dev.Retire(m.completed)
		for _, w := range m.pending[:n] {
			m.forget(w)
		}
		m.pending = m.pending[n:]
	}
}

func (m *model) takeOpen(random *rand.Rand) *work {
	i := random.IntN(len(m.open))
	w := m.open[i]
	m.open = slices.Delete(m.open, i, i+1)
	return w
}

func (m *model) forget(ended *work) {
	for _, o := range m.objects {
		o.holders = slices.DeleteFunc(o.holders, func(w *work) bool { return w == ended })
	}
}
