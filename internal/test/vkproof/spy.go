package vkproof

/*
#include <stdio.h>
#include <string.h>

typedef void *(*spied)(void *, const char *);

static spied for_instance, for_device;
static char asked[1 << 16];

static void note(const char *name) {
	size_t used = strlen(asked);
	snprintf(asked + used, sizeof asked - used, "%s ", name);
}

static void *device_spy(void *device, const char *name) {
	note(name);
	return for_device(device, name);
}

static void *instance_spy(void *instance, const char *name) {
	note(name);
	if (strcmp(name, "vkGetDeviceProcAddr") != 0)
		return for_instance(instance, name);
	for_device = for_instance(instance, name);
	return device_spy;
}

static void *spy(void *real) {
	for_instance = real;
	asked[0] = 0;
	return instance_spy;
}

static const char *asked_names(void) { return asked; }
*/
import "C"

import (
	"strings"
	"unsafe"
)

// Spy returns a vkGetInstanceProcAddr that forwards to the given one, and a
// function that lists the names asked of it and of its vkGetDeviceProcAddr.
// There is one spy at a time.
func Spy(getInstanceProcAddr unsafe.Pointer) (spy unsafe.Pointer, asked func() []string) {
	return C.spy(getInstanceProcAddr), func() []string { return strings.Fields(C.GoString(C.asked_names())) }
}
