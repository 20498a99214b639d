package testkit

/*
#include <stdint.h>

static uint32_t stop(uint32_t severity, uint32_t types, const void *data, void *user) { return 1; }

static uint64_t add_stopper(void *create, void *instance) {
	enum { MESSENGER_CREATE_INFO = 1000128004, ERROR = 0x1000, VALIDATION = 2 };
	struct { uint32_t type; void *next; uint32_t flags, severity, types; void *callback, *user; } info =
		{MESSENGER_CREATE_INFO, 0, 0, ERROR, VALIDATION, stop, 0};
	uint64_t messenger = 0;
	((int (*)(void *, void *, void *, uint64_t *))create)(instance, &info, 0, &messenger);
	return messenger;
}
*/
import "C"

import "github.com/scoria-vk/scoria/vk"

// ShieldDriver has the layer fail each call that it objects to, until the
// returned function is called. Invalid layouts corrupt lavapipe's heap, and only
// a callback in C can stop a call.
func (g *GPU) ShieldDriver() (end func()) {
	instance := g.Instance()
	messenger := C.add_stopper(instance.ProcAddr("vkCreateDebugUtilsMessengerEXT"), instance.Raw())
	return func() { instance.DestroyDebugUtilsMessengerEXT(vk.DebugUtilsMessengerEXT(messenger)) }
}
