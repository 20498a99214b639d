//go:build !race

package lock

import (
	"context"
	"sync"
)

// Mutex is a sync.Mutex with a place in the order.
type Mutex[R Rank] struct{ sync.Mutex }

// LockContext is Lock that gives up when ctx ends. It takes a free mutex even then.
func (m *Mutex[R]) LockContext(ctx context.Context) error { return lockContext(ctx, &m.Mutex) }

// AssertHeld panics, under the race detector, if the mutex is not locked.
func (*Mutex[R]) AssertHeld() {}

// Lend runs a user's function, which may use other devices whatever we hold.
func Lend(user func()) { user() }
