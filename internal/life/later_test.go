package life_test

import (
	"context"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestLaterCallsRunInOrderAndMayCallBack(t *testing.T) {
	var d device
	var order []int
	d.locked(func() {
		d.CallLaterLocked(nil)
		d.CallLaterLocked(runtime.Goexit)
		for i := range 3 {
			d.CallLaterLocked(func() {
				d.newObject().Close()
				assert.True(t, d.InCall())
				assert.NoError(t, d.AwaitCalls(t.Context()))
				order = append(order, i)
			})
		}
	})
	require.False(t, d.InCall())
	require.NoError(t, d.AwaitCalls(t.Context()))
	require.Equal(t, []int{0, 1, 2}, order)
}

func TestLaterCallsCannotHoldUpACancelledWait(t *testing.T) {
	var d device
	gate := make(chan struct{})
	defer close(gate)
	d.locked(func() { d.CallLaterLocked(func() { <-gate }) })
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	require.ErrorIs(t, d.AwaitCalls(ctx), context.Canceled)
}
