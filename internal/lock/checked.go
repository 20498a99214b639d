//go:build race

package lock

import (
	"bytes"
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

// Mutex is a sync.Mutex with a place in the order.
type Mutex[R Rank] struct {
	mu    sync.Mutex
	owner atomic.Pointer[goroutine]
}

// goroutine is what one goroutine holds. Only that goroutine touches it.
type goroutine struct {
	id   string
	held [len(Leaf{}) + 1]int // by rank
}

// holders has a *goroutine for each that holds a mutex, by id.
var holders sync.Map

func current() *goroutine {
	var stack [32]byte
	id, _, _ := bytes.Cut(stack[:runtime.Stack(stack[:], false)], []byte(" ["))
	g, _ := holders.LoadOrStore(string(id), &goroutine{id: string(id)})
	return g.(*goroutine)
}

func (g *goroutine) forgetIfIdle() {
	if g.held == [len(g.held)]int{} {
		holders.Delete(g.id)
	}
}

// Lock panics if the goroutine holds a mutex that is not earlier in the order.
func (m *Mutex[R]) Lock() {
	g := current()
	m.checkOrder(g)
	m.mu.Lock()
	m.take(g)
}

// LockContext is Lock that gives up when ctx ends. It takes a free mutex even then.
// A wait with a deadline cannot deadlock, and is exempt from the order.
func (m *Mutex[R]) LockContext(ctx context.Context) error {
	g := current()
	if _, bounded := ctx.Deadline(); !bounded {
		m.checkOrder(g)
	}
	if err := lockContext(ctx, &m.mu); err != nil {
		g.forgetIfIdle()
		return err
	}
	m.take(g)
	return nil
}

func (*Mutex[R]) checkOrder(g *goroutine) {
	var rank R
	for later := len(rank); later < len(g.held); later++ {
		if g.held[later] > 0 {
			panic(fmt.Sprintf("scoria: %T is locked under rank %d; see internal/lock", rank, later))
		}
	}
}

// TryLock is sync.Mutex.TryLock.
func (m *Mutex[R]) TryLock() bool {
	if !m.mu.TryLock() {
		return false
	}
	m.take(current())
	return true
}

func (m *Mutex[R]) take(g *goroutine) {
	var rank R
	g.held[len(rank)]++
	m.owner.Store(g)
}

// Unlock must be called by the goroutine that locked the mutex.
func (m *Mutex[R]) Unlock() {
	var rank R
	g := m.owner.Swap(nil)
	g.held[len(rank)]--
	g.forgetIfIdle()
	m.mu.Unlock()
}

// AssertHeld panics, under the race detector, if the mutex is not locked.
func (m *Mutex[R]) AssertHeld() {
	if m.owner.Load() == nil {
		panic(fmt.Sprintf("scoria: %T is not locked", *new(R)))
	}
}

// Lend runs a user's function, which may use other devices whatever we hold.
func Lend(user func()) {
	g := current()
	holders.Delete(g.id)
	defer func() {
		holders.Store(g.id, g)
		g.forgetIfIdle()
	}()
	user()
}
