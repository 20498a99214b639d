//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

// callbackOwner is the object whose destruction frees a callback. The zero
// value is the table's own instance or device.
type callbackOwner struct {
	typ    ObjectType
	handle uint64
}

// adoptCallbacks keeps the callbacks that a command's arguments registered.
func (t *table) adoptCallbacks(owner callbackOwner, a *arena) {
	t.mu.Lock()
	defer t.mu.Unlock()
	store(&t.callbacks, owner, a.callbacks)
	a.callbacks = nil
}

// destroyOwner runs destroy, and frees the owner's callbacks once their last messages have arrived.
func (t *table) destroyOwner(owner callbackOwner, destroy func()) {
	var ids []callbackID
	// Take them first: once it is destroyed, another goroutine may be given the same handle.
	if t != nil {
		t.mu.Lock()
		ids = t.callbacks[owner]
		delete(t.callbacks, owner)
		t.mu.Unlock()
	}
	defer unregister(ids)
	destroy()
	FlushDebugMessages()
}

// CreateDebugUtilsMessengerEXT calls vkCreateDebugUtilsMessengerEXT.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkCreateDebugUtilsMessengerEXT.html
func (h Instance) CreateDebugUtilsMessengerEXT(createInfo *DebugUtilsMessengerCreateInfoEXT) (DebugUtilsMessengerEXT, error) {
	a := newArena()
	defer a.release()
	messenger, err := h.createDebugUtilsMessengerEXT(a, createInfo)
	if err == nil {
		h.t.adoptCallbacks(callbackOwner{ObjectTypeDebugUtilsMessengerEXT, uint64(messenger)}, a)
	}
	return messenger, err
}

// DestroyDebugUtilsMessengerEXT calls vkDestroyDebugUtilsMessengerEXT.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkDestroyDebugUtilsMessengerEXT.html
func (h Instance) DestroyDebugUtilsMessengerEXT(messenger DebugUtilsMessengerEXT) {
	h.t.destroyOwner(callbackOwner{ObjectTypeDebugUtilsMessengerEXT, uint64(messenger)}, func() { h.destroyDebugUtilsMessengerEXT(messenger) })
}

// CreateDebugReportCallbackEXT calls vkCreateDebugReportCallbackEXT.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkCreateDebugReportCallbackEXT.html
func (h Instance) CreateDebugReportCallbackEXT(createInfo *DebugReportCallbackCreateInfoEXT) (DebugReportCallbackEXT, error) {
	a := newArena()
	defer a.release()
	callback, err := h.createDebugReportCallbackEXT(a, createInfo)
	if err == nil {
		h.t.adoptCallbacks(callbackOwner{ObjectTypeDebugReportCallbackEXT, uint64(callback)}, a)
	}
	return callback, err
}

// DestroyDebugReportCallbackEXT calls vkDestroyDebugReportCallbackEXT.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkDestroyDebugReportCallbackEXT.html
func (h Instance) DestroyDebugReportCallbackEXT(callback DebugReportCallbackEXT) {
	h.t.destroyOwner(callbackOwner{ObjectTypeDebugReportCallbackEXT, uint64(callback)}, func() { h.destroyDebugReportCallbackEXT(callback) })
}
