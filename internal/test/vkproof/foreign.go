package vkproof

/*
#cgo LDFLAGS: -pthread

#include <pthread.h>
#include <stdint.h>

typedef void *(*look_up)(void *, const char *);

// The types and the numbers below are those of the Vulkan specification.
typedef struct { int32_t type; const void *next; uint32_t flags; } info_head;

static void *create_instance(void *get, uint32_t version) {
	struct {
		int32_t type; const void *next; const char *name; uint32_t version;
		const char *engine; uint32_t engine_version, api;
	} application = {.type = 0, .api = version};
	struct {
		int32_t type; const void *next; uint32_t flags; const void *application;
		uint32_t layers; const void *layer_names; uint32_t extensions; const void *extension_names;
	} info = {.type = 1, .application = &application};
	void *instance = 0;
	int32_t (*create)(const void *, const void *, void **) = ((look_up)get)(0, "vkCreateInstance");
	return create(&info, 0, &instance) == 0 ? instance : 0;
}

static void *create_device(void *fn, void *physical, uint32_t family) {
	float priority = 1;
	struct {
		int32_t type; const void *next; uint32_t flags, family, count; const float *priorities;
	} queue = {.type = 2, .family = family, .count = 1, .priorities = &priority};
	struct {
		int32_t type; const void *next; uint32_t flags, queues; const void *queue_infos;
		uint32_t layers; const void *layer_names; uint32_t extensions; const void *extension_names, *features;
	} info = {.type = 3, .queues = 1, .queue_infos = &queue};
	void *device = 0;
	return ((int32_t (*)(void *, const void *, const void *, void **))fn)(physical, &info, 0, &device) == 0 ? device : 0;
}

static void fill_buffer(void *fn, void *commands, uint64_t buffer, uint32_t word) {
	((void (*)(void *, uint64_t, uint64_t, uint64_t, uint32_t))fn)(commands, buffer, 0, ~0ull, word);
}

typedef struct { void *create, *destroy, *device; uint32_t flags; } fence_job;

static void *make_fence(void *p) {
	fence_job *job = p;
	info_head info = {.type = 8, .flags = job->flags};
	uint64_t fence;
	if (((int32_t (*)(void *, const void *, const void *, uint64_t *))job->create)(job->device, &info, 0, &fence) == 0)
		((void (*)(void *, uint64_t, const void *))job->destroy)(job->device, fence, 0);
	return 0;
}

enum { thread_count = 4 };

static int make_fences(fence_job job) {
	pthread_t threads[thread_count];
	int started = 0;
	while (started < thread_count && pthread_create(&threads[started], 0, make_fence, &job) == 0)
		started++;
	for (int i = 0; i < started; i++)
		pthread_join(threads[i], 0);
	return started;
}
*/
import "C"

import "unsafe"

// CreateInstance makes an instance with no layers or extensions, or returns nil.
func CreateInstance(getInstanceProcAddr unsafe.Pointer, apiVersion uint32) unsafe.Pointer {
	return C.create_instance(getInstanceProcAddr, C.uint32_t(apiVersion))
}

// CreateDevice makes a device with one queue, or returns nil.
func CreateDevice(createDevice, physicalDevice unsafe.Pointer, family uint32) unsafe.Pointer {
	return C.create_device(createDevice, physicalDevice, C.uint32_t(family))
}

// FillBuffer records a fill of the whole buffer.
func FillBuffer(cmdFillBuffer, commandBuffer unsafe.Pointer, buffer uint64, word uint32) {
	C.fill_buffer(cmdFillBuffer, commandBuffer, C.uint64_t(buffer), C.uint32_t(word))
}

// MakeFences makes and destroys a fence on each of several threads that Go does not know, and returns their number.
func MakeFences(createFence, destroyFence, device unsafe.Pointer, flags uint32) int {
	return int(C.make_fences(C.fence_job{create: createFence, destroy: destroyFence, device: device, flags: C.uint32_t(flags)}))
}
