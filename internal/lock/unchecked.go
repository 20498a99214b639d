//go:build !race

package lock

import "sync"

// Mutex is a sync.Mutex with a place in the order.
type Mutex[R Rank] struct{ sync.Mutex }

// AssertHeld panics, under the race detector, if the mutex is not locked.
func (*Mutex[R]) AssertHeld() {}

// Lend runs a user's function, which may use other devices whatever we hold.
func Lend(user func()) { user() }
