//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// #include "messages.h"
import "C"

import (
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"unsafe"
)

type message = C.scoria_message

// A callbackID travels as pUserData. None is used twice, so a late message
// cannot reach the wrong function.
type callbackID uintptr

var handlers struct {
	sync.RWMutex
	byID  map[callbackID]func(*message)
	last  callbackID
	epoch C.uint64_t // of the goroutine that watches the shared queue
}

var started sync.Once

func startMessages() { started.Do(func() { C.scoria_start() }) }

// register makes handle reachable from C until a is released, unless a table adopts it first.
func (a *arena) register(handle func(*message)) cptr {
	handlers.Lock()
	defer handlers.Unlock()
	if len(handlers.byID) == 0 {
		go watch(handlers.epoch)
	}
	handlers.last++
	store(&handlers.byID, handlers.last, handle)
	a.untidy, a.callbacks = true, append(a.callbacks, handlers.last)
	return cptr(handlers.last)
}

func unregister(ids []callbackID) {
	if len(ids) == 0 {
		return
	}
	handlers.Lock()
	defer handlers.Unlock()
	for _, id := range ids {
		delete(handlers.byID, id)
	}
	if len(handlers.byID) == 0 {
		handlers.epoch++
		C.scoria_set_epoch(handlers.epoch)
	}
}

// watch delivers the messages of foreign threads for as long as there are handlers.
func watch(epoch C.uint64_t) {
	for C.scoria_wait(epoch) != 0 {
		// A goroutine of its own, since a handler may end it with runtime.Goexit.
		done := make(chan struct{})
		go func() {
			defer close(done)
			FlushDebugMessages()
		}()
		<-done
	}
}

var flushing struct {
	sync.Mutex
	thread atomic.Uintptr // of the goroutine that holds the lock
}

// FlushDebugMessages returns once every message that was raised outside this
// package's commands has reached its function. Call it after calling entry points
// from C. It costs two loads when there is nothing to do. Commands that wait for
// the device, or that destroy a callback's owner, call it themselves.
func FlushDebugMessages() {
	// In this order: a flusher shows itself before it empties the queue.
	if atomic.LoadUint32((*uint32)(unsafe.Pointer(&C.scoria_queued))) == 0 && flushing.thread.Load() == 0 {
		return
	}
	// The thread identifies the goroutine, so that a handler can flush too.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	if thread := uintptr(C.scoria_thread()); flushing.thread.Load() != thread {
		flushing.Lock()
		defer flushing.Unlock()
		flushing.thread.Store(thread)
		defer flushing.thread.Store(0)
	}
	deliver(C.scoria_take())
}

// An outcome is what a command returned, and the messages that it raised.
type outcome C.scoria_outcome

func (out *outcome) deliver() {
	if out.messages != 0 {
		out.deliverAll()
	}
}

// deliverAll stays a call, which leaves deliver small enough to inline.
//
//go:noinline
func (out *outcome) deliverAll() {
	newest := (*message)(cptr(out.messages).ptr())
	out.messages = 0
	deliver(newest)
}

// deliver hands over and frees a list of messages, which starts with the newest.
func deliver(newest *message) {
	var list []*message
	for m := newest; m != nil; m = m.next {
		list = append(list, m)
	}
	slices.Reverse(list)
	deliverInOrder(list)
}

func deliverInOrder(list []*message) {
	// Something is left only if a handler calls runtime.Goexit, as t.Fatal does.
	defer func() {
		if len(list) > 0 {
			deliverInOrder(list)
		}
	}()
	for len(list) > 0 {
		m := list[0]
		list = list[1:]
		deliverOne(m)
	}
}

func deliverOne(m *message) {
	defer C.scoria_free(m)
	defer reportPanic()
	handlers.RLock()
	handle := handlers.byID[callbackID(m.callback)]
	handlers.RUnlock()
	if handle != nil {
		handle(m)
	}
}

// reportPanic stops a handler's panic. Letting it through would lose what the
// command created, or kill the program from a goroutine that it does not own.
func reportPanic() {
	var text string
	switch v := recover().(type) {
	case nil:
		return
	case string:
		text = v
	case error:
		text = v.Error()
	default:
		text = "a value that is neither a string nor an error"
	}
	stack := make([]byte, 16<<10)
	print("vk: recovered a panic in a callback: ", text, "\n", string(stack[:runtime.Stack(stack, false)]))
}
