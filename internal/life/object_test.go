package life_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/invariant"
	"github.com/scoria-vk/scoria/internal/life"
)

var user = diag.Name{Kind: "group"}

func TestClosingTwiceGivesUpOneReference(t *testing.T) {
	d := new(device)
	o := d.newObject()
	require.NoError(t, o.Retain(&d.Device, user))
	o.Close()
	o.Close()
	assert.Zero(t, o.destroyed.Load())
	o.Release()
	assert.EqualValues(t, 1, o.destroyed.Load())
	assert.Zero(t, d.LiveObjects())
}

func TestOnlyAnOpenObjectOfTheDeviceIsTaken(t *testing.T) {
	d := new(device)
	w, closed := d.begin(), d.newObject()
	closed.Close()
	for problem, o := range map[string]*object{
		"is closed":      closed,
		"another device": new(device).newObject(),
		"zero value":     new(object),
	} {
		assert.ErrorContains(t, o.Retain(&d.Device, user), problem)
		assert.False(t, w.Hold(&o.Object), problem)
	}
	assert.ErrorIs(t, closed.Retain(&d.Device, user), diag.ErrClosed)
}

func TestMarksAreReusedOnceNothingHoldsThem(t *testing.T) {
	d := new(device)
	w, first := d.begin(), d.newObject()
	require.True(t, w.Hold(&first.Object))
	first.Close()
	assert.NotEqual(t, first.Mark(), d.newObject().Mark())
	d.locked(w.EndLocked)

	next := d.newObject()
	assert.Equal(t, first.Mark(), next.Mark())
	d.locked(func() { w.BeginLocked(&d.Device, w) })
	assert.False(t, w.Holds(&next.Object))
}

func TestCountsAreCheckedUnderTheRaceDetector(t *testing.T) {
	if !invariant.Enabled {
		t.Skip("needs -race")
	}
	const rule = "scoria: broken invariant: "
	const aboveZero = rule + "a count changes only while it is above zero"
	d := new(device)
	dead := d.newObject()
	dead.Close()
	assert.PanicsWithValue(t, aboveZero, dead.Release)
	assert.PanicsWithValue(t, aboveZero, func() { d.locked(dead.RetainLocked) })
	assert.PanicsWithValue(t, rule+"the maker's reference goes by Close", d.newObject().Release)
	assert.Panics(t, d.newObject().RetainLocked, "without the mutex")
}

func TestQueueKeepsItsOrderAsItWrapsAndGrows(t *testing.T) {
	var q life.Queue[int]
	popped := 0
	for pushed := range 200 {
		q.Push(pushed)
		if pushed%3 == 0 {
			require.Equal(t, popped, q.Pop())
			popped++
		}
		require.Equal(t, pushed+1-popped, q.Len())
		for i := range q.Len() {
			require.Equal(t, popped+i, *q.At(i))
		}
	}
}
