package life_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDeferredObjectDoesNotWaitBehindALaterOne(t *testing.T) {
	d := new(device)
	early, late := d.newObject(), d.newObject()
	first := d.submit(d.begin())
	d.locked(early.OutlastSubmissionsLocked)
	d.submit(d.begin())
	d.locked(late.OutlastSubmissionsLocked)
	late.Close()
	early.Close()
	d.Retire(first)
	assert.EqualValues(t, 1, early.destroyed.Load())
}
