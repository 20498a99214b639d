package life

import (
	"bytes"
	"context"
	"runtime"
)

// later holds users' functions that wait to be called. The device's mutex guards it.
type later struct {
	queue   Queue[func()]
	running bool   // a goroutine is emptying the queue
	caller  string // its id, once it has started
}

// CallLaterLocked has a user's function called with none of our mutexes held, so that it may use
// Scoria and vk. The device's functions run one at a time and in order, on a goroutine that starts
// at once and ends when none is left. [Device.AwaitCalls] waits for them, as the public Wait does
// before it returns, and Close before it destroys the Vulkan device. A nil function is ignored.
func (d *Device) CallLaterLocked(f func()) {
	d.Mu.AssertHeld()
	if f == nil {
		return
	}
	d.later.queue.Push(f)
	if !d.later.running {
		d.later.running = true
		go d.callAll()
	}
}

func (d *Device) callAll() {
	id := goroutineID()
	d.Mu.Lock()
	d.later.caller = id
	d.Mu.Unlock()
	// Deferred, since a function may end its goroutine, as a test's FailNow does.
	defer func() {
		d.Mu.Lock()
		defer d.Mu.Unlock()
		d.later.caller = ""
		d.later.running = d.later.queue.Len() > 0
		if d.later.running {
			go d.callAll()
		}
	}()
	d.CallRest()
}

// CallRest calls the functions that are waiting. It is for a caller that is [Device.InCall].
func (d *Device) CallRest() {
	for f := d.nextCall(); f != nil; f = d.nextCall() {
		f()
	}
}

func (d *Device) nextCall() func() {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if d.later.queue.Len() == 0 {
		return nil
	}
	return d.later.queue.Pop()
}

// InCall reports that the caller is itself inside a function that was given to CallLaterLocked.
func (d *Device) InCall() bool {
	d.Mu.Lock()
	caller := d.later.caller
	d.Mu.Unlock()
	return caller != "" && caller == goroutineID()
}

// AwaitCalls returns when the functions given to CallLaterLocked so far have returned, or ctx ends.
// Inside one of them it returns at once. The caller holds no mutex that they might need.
func (d *Device) AwaitCalls(ctx context.Context) error {
	d.Mu.Lock()
	running := d.later.running
	d.Mu.Unlock()
	if !running || d.InCall() {
		return nil
	}
	done := make(chan struct{})
	d.Mu.Lock()
	d.CallLaterLocked(func() { close(done) })
	d.Mu.Unlock()
	select {
	case <-done:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// goroutineID is the only way to tell that a user's function has called back in, and must not wait for itself.
func goroutineID() string {
	var stack [32]byte
	id, _, _ := bytes.Cut(stack[:runtime.Stack(stack[:], false)], []byte(" ["))
	return string(id)
}
