package descriptor

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
)

// newDriverlessDevice returns a device that counts as open. Nothing may be submitted to it.
func newDriverlessDevice() *Device {
	d := &Device{Device: new(life.Device)}
	d.Timeline = 1
	d.Limits.MinUniformBufferOffsetAlignment = 64
	d.Limits.MinStorageBufferOffsetAlignment = 16
	d.Limits.MaxUniformBufferRange = 128
	d.Limits.MaxStorageBufferRange = 256
	return d
}

// newDriverlessSet returns a set of a push layout, which has no Vulkan set behind
// it. The layout's rules are not applied, so its bindings may have any flags.
func newDriverlessSet(t *testing.T, d *Device, bindings ...Binding) *Set {
	l := &Layout{Shape: Shape{Bindings: bindings, Push: true}, Device: d}
	l.Key, l.Driver = l.key(), l.Shape
	for i, b := range bindings {
		l.bindings = append(l.bindings, newBinding(&d.Caps, b, i, false))
	}
	d.Track(&l.Object, diag.Name{Kind: "layout"}, func() {})
	s := new(Set)
	require.NoError(t, s.Init(l, diag.Name{Kind: "group"}, 0))
	return s
}

func tracked(d *Device, r *resource.Resource) *resource.Resource {
	d.Track(&r.Object, diag.Name{Kind: "resource"}, func() {})
	return r
}

// testRecording binds and uses sets as a recorder does.
type testRecording struct {
	Uses
	dev *Device
}

func beginRecording(d *Device) *testRecording {
	r := &testRecording{Uses{Holder: new(life.Holder), Command: diag.Draw, Pipeline: new(diag.Name)}, d}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	r.Holder.BeginLocked(d.Device, r)
	return r
}

func (r *testRecording) EndedLocked(bool) { r.ResetLocked() }

func (r *testRecording) bind(t *testing.T, s *Set) {
	require.True(t, r.Holder.Hold(&s.Object))
	s.Settle()
}

func (r *testRecording) checkAtSubmit() error {
	r.dev.Mu.Lock()
	defer r.dev.Mu.Unlock()
	return r.CheckAtSubmitLocked()
}

func (r *testRecording) end() {
	r.dev.Mu.Lock()
	defer r.dev.Mu.Unlock()
	r.Holder.EndLocked()
}

// needOf returns the need of a pipeline that uses the bindings at some places.
func needOf(s *Set, used ...int) *Need {
	need := NewNeed(s.Layout, 0)
	for _, index := range used {
		need.Add(index, math.MaxUint32)
	}
	return &need
}

// brokenRule returns the VUID of a refusal, or "" for nil.
func brokenRule(t *testing.T, err error) string {
	if err == nil {
		return ""
	}
	var refusal *diag.Error
	require.ErrorAs(t, err, &refusal)
	require.NotEmpty(t, refusal.VUID)
	return refusal.VUID
}

func oneOf[T any](random *rand.Rand, values ...T) T { return values[random.IntN(len(values))] }
