//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// holdFor keeps a command's arguments, which a deferred operation reads after the command has returned.
func (t *table) holdFor(operation DeferredOperationKHR, a *arena) {
	a.untidy, a.held = true, true
	t.mu.Lock()
	defer t.mu.Unlock()
	// An operation can only be used again once it is complete.
	t.deferred[operation].letGo()
	store(&t.deferred, operation, a)
}

func (a *arena) letGo() {
	if a != nil {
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
