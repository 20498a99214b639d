//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import "sync"

// heldArenas keeps the collector from an arena whose Device was dropped: the
// driver may still read it, and the runtime panics if a pin is collected.
var heldArenas sync.Map

// holdFor keeps a command's arguments, which a deferred operation reads after the command has returned.
func (t *table) holdFor(operation DeferredOperationKHR, a *arena) {
	a.untidy, a.held = true, true
	heldArenas.Store(a, nil)
	t.mu.Lock()
	defer t.mu.Unlock()
	// An operation can only be used again once it is complete.
	t.deferred[operation].letGo()
	store(&t.deferred, operation, a)
}

func (a *arena) letGo() {
	if a != nil {
		heldArenas.Delete(a)
		a.held = false
		a.release()
	}
}

// DestroyDeferredOperationKHR calls vkDestroyDeferredOperationKHR.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkDestroyDeferredOperationKHR.html
func (h Device) DestroyDeferredOperationKHR(operation DeferredOperationKHR) {
	if h.t != nil {
		h.t.mu.Lock()
		defer h.t.deferred[operation].letGo()
		delete(h.t.deferred, operation)
		h.t.mu.Unlock()
	}
	h.destroyDeferredOperationKHR(operation)
}
