package core

import (
	"testing"

	"github.com/stretchr/testify/require"
)

// Another goroutine may put a release off while the driver is refusing the submission.
func TestRefusedSubmissionHoldsNothingBack(t *testing.T) {
	var d Device
	var o Object
	d.Track(&o, Name{Kind: "buffer"}, func() {})
	_, err := d.BeginSubmitLocked(nil)
	require.NoError(t, err)
	d.releaseLaterLocked(&o)
	require.Equal(t, 1, d.LiveObjects())
	d.EndSubmitLocked(nil, false)
	require.Zero(t, d.LiveObjects())
}
