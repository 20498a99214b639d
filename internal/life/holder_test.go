package life_test

import (
	"runtime"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/life"
)

func TestObjectIsDestroyedOnceWhenItsLastHolderEnds(t *testing.T) {
	d := new(device)
	o := d.newObject()
	submitted, open := d.begin(), d.begin()
	require.True(t, submitted.Hold(&o.Object))
	require.True(t, open.Hold(&o.Object))
	serial := d.submit(submitted)
	o.Close()
	assert.Zero(t, o.destroyed.Load())
	d.locked(open.EndLocked)
	assert.Zero(t, o.destroyed.Load())
	d.Retire(serial)
	assert.EqualValues(t, 1, o.destroyed.Load())
	assert.Equal(t, []bool{false}, open.ends)
	assert.Equal(t, []bool{true}, submitted.ends)
}

func TestHolderKeepsItsMarksAsItGrows(t *testing.T) {
	d := new(device)
	w := d.begin()
	for range 5000 {
		o := d.newObject()
		require.True(t, w.Hold(&o.Object))
		o.Close()
	}
	d.locked(func() {
		for mark := range life.Mark(5000) {
			require.True(t, w.Has(mark))
		}
	})
	assert.Equal(t, 5000, d.LiveObjects())
	d.locked(w.EndLocked)
	assert.Zero(t, d.LiveObjects())
}

func TestObjectOutlastsEarlierSubmissionsOnly(t *testing.T) {
	d := new(device)
	o := d.newObject()
	earlier := d.submit(d.begin())
	d.locked(o.OutlastSubmissionsLocked)
	d.submit(d.begin())
	o.Close()
	assert.Zero(t, o.destroyed.Load())
	d.Retire(earlier)
	assert.EqualValues(t, 1, o.destroyed.Load())
}

func TestRefusedSubmissionHoldsNothingBack(t *testing.T) {
	d := new(device)
	w, during, after := d.begin(), d.newObject(), d.newObject()
	holders := []*life.Holder{&w.Holder}
	d.locked(func() {
		d.BeginSubmitLocked(holders)
		during.OutlastSubmissionsLocked()
		after.OutlastSubmissionsLocked()
		during.CloseLocked()
		assert.Zero(t, during.destroyed.Load())
		d.EndSubmitLocked(holders, false)
		assert.False(t, w.SubmittedLocked())
	})
	after.Close()
	assert.Zero(t, d.LiveObjects())
	assert.Empty(t, w.ends)
	assert.EqualValues(t, 1, d.submit(w), "the refused number is used again")
}

func TestHoldRacesClose(t *testing.T) {
	d := new(device)
	for range 200 {
		objects := make([]*object, 16)
		for i := range objects {
			objects[i] = d.newObject()
		}
		var group sync.WaitGroup
		for range 3 {
			group.Go(func() { holdAll(t, d, objects) })
		}
		group.Go(func() {
			for _, o := range objects {
				o.Close()
				runtime.Gosched()
			}
		})
		group.Wait()
		for _, o := range objects {
			require.EqualValues(t, 1, o.destroyed.Load())
		}
	}
}

func holdAll(t *testing.T, d *device, objects []*object) {
	w := d.begin()
	defer d.locked(w.EndLocked)
	var held []*object
	for _, o := range objects {
		if w.Hold(&o.Object) {
			held = append(held, o)
		}
		runtime.Gosched()
	}
	for _, o := range held {
		assert.Zero(t, o.destroyed.Load(), "destroyed while held")
	}
}
