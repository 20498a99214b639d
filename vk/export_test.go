package vk

// RegisteredCallbacks returns the number of Go functions that C can reach.
func RegisteredCallbacks() int {
	handlers.RLock()
	defer handlers.RUnlock()
	return len(handlers.byID)
}
