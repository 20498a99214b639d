#include "fake.h"

#include <pthread.h>
#include <stdio.h>
#include <string.h>

fake_script fake_behaviour;
fake_call fake_last;

#define RECORD(...) \
	if (!fake_behaviour.quiet) fake_last = (fake_call){__func__, {__VA_ARGS__}}

enum { INCOMPLETE = 5, MESSENGER_CREATE_INFO = 1000128004, OPERATION_DEFERRED = 1000268002 };

typedef struct header {
	int32_t type;
	const struct header *next;
} header;

typedef struct {
	header head;
	int32_t type;
	uint64_t handle;
	const char *name;
} object_name;

typedef struct {
	header head;
	uint32_t flags;
	const char *id_name;
	int32_t id_number;
	const char *text;
	struct {
		uint32_t count;
		const void *items;
	} queue_labels, command_labels, objects;
} message;

typedef struct {
	header head;
	uint32_t flags, severity, types;
	uint32_t (*callback)(uint32_t, uint32_t, const message *, void *);
	void *user;
} messenger_info;

static char dispatchable[4], memory[4096];
static messenger_info messenger;

void fake_raise(const char *text) {
	char name[] = "subject";
	object_name object = {.type = 9, .handle = 77, .name = name};
	message m = {.id_name = "fake", .id_number = -3, .text = text, .objects = {1, &object}};
	if (messenger.callback) {
		messenger.callback(0x1000, 2, &m, messenger.user);
	}
	// Vulkan's data is only valid during the callback.
	*(volatile char *)name = '?';
}

static void *raise_and_exit(void *text) {
	fake_raise(text);
	return NULL;
}

void fake_raise_on_new_thread(const char *text) {
	pthread_t thread;
	pthread_create(&thread, NULL, raise_and_exit, (void *)text);
	pthread_join(thread, NULL);
}

static int32_t vkCreateInstance(const header *info, void *allocator, void **instance) {
	messenger = (messenger_info){0};
	if (info->next && info->next->type == MESSENGER_CREATE_INFO) {
		messenger = *(const messenger_info *)info->next;
	}
	fake_raise("creating");
	*instance = &dispatchable[0];
	return fake_behaviour.result;
}

static void vkDestroyInstance(void *instance, void *allocator) { fake_raise("destroying"); }

static int32_t vkCreateDebugUtilsMessengerEXT(void *instance, const messenger_info *info, void *allocator, uint64_t *out) {
	messenger = *info;
	*out = 1;
	return 0;
}

// It keeps the callback, so that tests can see that a late message is dropped.
static void vkDestroyDebugUtilsMessengerEXT(void *instance, uint64_t handle, void *allocator) {}

static void vkSubmitDebugUtilsMessageEXT(void *instance, uint32_t severity, uint32_t types, const message *m) {
	messenger.callback(severity, types, m, messenger.user);
}

static int32_t vkEnumerateInstanceLayerProperties(uint32_t *count, char (*layers)[520]) {
	if (!layers) {
		*count = fake_behaviour.layers;
		fake_behaviour.layers += fake_behaviour.late_layers;
		fake_behaviour.late_layers = 0;
		return 0;
	}
	for (uint32_t i = 0; i < *count; i++) {
		snprintf(layers[i], 256, "layer %u", i);
	}
	return *count < fake_behaviour.layers ? INCOMPLETE : fake_behaviour.result;
}

static int32_t vkEnumeratePhysicalDevices(void *instance, uint32_t *count, void **out) {
	*count = 1;
	if (out) {
		*out = &dispatchable[1];
	}
	return 0;
}

static void vkGetPhysicalDeviceProperties(void *physical, uint32_t *version) { *version = fake_behaviour.version; }

static int32_t vkEnumerateDeviceExtensionProperties(void *physical, const char *layer, uint32_t *count, void *out) {
	*count = 0;
	return 0;
}

static int32_t vkCreateDevice(void *physical, void *info, void *allocator, void **device) {
	*device = &dispatchable[2];
	return 0;
}

static void vkDestroyDevice(void *device, void *allocator) { RECORD(0); }

static int32_t vkAllocateMemory(void *device, void *info, void *allocator, uint64_t *out) {
	*out = 1;
	return 0;
}

static void vkFreeMemory(void *device, uint64_t handle, void *allocator) {}

static int32_t vkMapMemory(void *device, uint64_t handle, uint64_t offset, uint64_t size, uint32_t flags, void **out) {
	*out = memory + offset;
	return 0;
}

static int32_t vkCreateComputePipelines(void *device, uint64_t cache, uint32_t count, void *infos, void *allocator, uint64_t *out) {
	out[0] = 5;
	return fake_behaviour.result;
}

static int32_t vkCopyMicromapEXT(void *device, uint64_t operation, const void *info) {
	RECORD((uintptr_t)info);
	return fake_behaviour.result;
}

static void vkDestroyDeferredOperationKHR(void *device, uint64_t operation, void *allocator) {}

static int32_t vkQueuePresentKHR(void *queue, int32_t *const *info) {
	int32_t *results = info[7];
	if (results) {
		results[0] = fake_behaviour.result;
	}
	return fake_behaviour.result;
}

static int32_t vkWaitSemaphores(void *device, void *info, uint64_t timeout) { return fake_behaviour.result; }

static int32_t vkGetSemaphoreCounterValue(void *device, uint64_t semaphore, uint64_t *value) {
	*value = semaphore << 32;
	return fake_behaviour.result;
}

static int32_t vkQueueSubmit2(void *queue, uint32_t count, void *submits, uint64_t fence) { return fake_behaviour.result; }

typedef struct {
	header head;
	uint64_t set;
	uint32_t binding, element, count;
	int32_t type;
	const uint64_t *images, *buffers, *views;
} descriptor_write;

static void vkUpdateDescriptorSets(void *device, uint32_t writes, const descriptor_write *w, uint32_t copies, void *c) {
	RECORD(writes, copies, writes ? w->set : 0, writes && w->buffers ? w->buffers[0] : 0);
}

static int32_t vkGetPipelineCacheData(void *device, uint64_t cache, size_t *size, char *data) {
	// The first answer is only an upper bound.
	*size = data ? 5 : 64;
	if (data) {
		memcpy(data, "ca\0he", 5);
	}
	return 0;
}

static void vkCmdPushConstants(void *cb, uint64_t layout, uint32_t stages, uint32_t offset, uint32_t size, const uint8_t *v) {
	RECORD(offset, size, v[0], v[size - 1]);
}

static void vkCmdSetBlendConstants(void *cb, const float c[4]) { RECORD(c[0], c[1], c[2], c[3]); }

static void vkCmdSetSampleMaskEXT(void *cb, uint32_t samples, const uint32_t *mask) { RECORD(samples, mask[(samples - 1) / 32]); }

static void vkCmdBindVertexBuffers2(void *cb, uint32_t first, uint32_t count, void *buffers, void *offsets, void *sizes, uint64_t *strides) {
	RECORD(count, sizes != NULL, strides ? strides[count - 1] : 0);
}

static void vkCmdBuildAccelerationStructuresKHR(void *cb, uint32_t count, void *infos, const uint32_t (*const *ranges)[4]) {
	RECORD(count, ranges[0][0][0], ranges[1][0][0], ranges[1][1][0]);
}

static int32_t vkCreateXlibSurfaceKHR(void *instance, const uint64_t *info, void *allocator, uint64_t *out) {
	RECORD(info[3], info[4]);
	*out = 1;
	return 0;
}

static void vkCmdDraw(void *cb, uint32_t a, uint32_t b, uint32_t c, uint32_t d) { RECORD(a, b, c, d); }

static void vkCmdSetDepthBias(void *cb, float a, float b, float c) { RECORD(100 * a, 100 * b, 100 * c); }

static void vkCmdWaitEvents(void *cb, uint32_t events, uint64_t *e, uint32_t src, uint32_t dst,
	uint32_t memories, void *m, uint32_t buffers, void *b, uint32_t images, void *i) {
	RECORD(events, e[0], src, dst, memories, m != NULL, buffers, b != NULL, images, i != NULL);
}

static void vkCmdBindVertexBuffers(void *cb, uint32_t first, uint32_t count, void *buffers, void *offsets) { RECORD(count); }
static void vkCmdPipelineBarrier2(void *cb, void *info) { RECORD(0); }
static void vkCmdBeginRendering(void *cb, void *info) { RECORD(0); }
static void vkCmdEndRendering(void *cb) { RECORD(0); }
static void vkCmdEndRenderingKHR(void *cb) { RECORD(0); }

typedef struct {
	uint8_t *address;
	size_t size;
} host_range;

// Range i gets four bytes of i+1, however long it is.
static int32_t write_ranges(void *device, uint32_t count, const void *sources, const host_range *ranges) {
	RECORD((uintptr_t)ranges[0].address, ranges[0].size);
	for (uint32_t i = 0; i < count; i++) {
		memset(ranges[i].address, i + 1, 4);
	}
	return fake_behaviour.result;
}

typedef struct {
	header head;
	uint32_t flags, stage, next_stage, code_type;
	size_t size;
	const uint8_t *code;
	uint64_t rest[6];
} shader_info;

// Each handle tells of its code: the size, the last byte, and the address modulo 16.
static int32_t vkCreateShadersEXT(void *device, uint32_t count, const shader_info *infos, void *allocator,
	uint64_t *out) {
	for (uint32_t i = 0; i < count; i++) {
		const shader_info *s = &infos[i];
		out[i] = s->size << 16 | s->code[s->size - 1] << 8 | (uintptr_t)s->code % 16;
	}
	return 0;
}

// A shader's handle is the size of its binary.
static int32_t vkGetShaderBinaryDataEXT(void *device, uint64_t shader, size_t *size, char *data) {
	*size = shader;
	if (data) {
		RECORD((uintptr_t)data % 16);
		memset(data, 7, shader);
	}
	return 0;
}

static int32_t vkGetQueryPoolResults(void *device, uint64_t pool, uint32_t first, uint32_t count,
	size_t size, char *data, uint64_t stride, uint32_t flags) {
	RECORD((uintptr_t)data % 8, size);
	for (uint32_t i = 0; i < count; i++) {
		memset(data + i * stride, first + i, 8);
	}
	return fake_behaviour.result;
}

static int32_t vkGetPipelineKeyKHR(void *device, const header *info, void *key) {
	const header *first = info ? info->next : NULL;
	RECORD(first ? first->type : 0, first && first->next ? first->next->type : 0);
	return 0;
}

static int32_t vkCreatePipelineBinariesKHR(void *device, const header *const *info, void *allocator, void *out) {
	return vkGetPipelineKeyKHR(device, info[4], NULL);
}

static int32_t vkAcquireProfilingLockKHR(void *device, const void *info) { return fake_behaviour.result; }

typedef struct {
	uint32_t flags;
	uint64_t duration;
} feedback;

typedef struct {
	header head;
	feedback *pipeline;
	uint32_t stage_count;
	feedback *stages;
} feedback_info;

// The work that vkDeferredOperationJoinKHR does.
static struct {
	const header *info;
	uint64_t *out;
} deferred;

static int32_t vkCreateRayTracingPipelinesKHR(void *device, uint64_t operation, uint64_t cache, uint32_t count,
	const header *infos, void *allocator, uint64_t *out) {
	deferred.info = infos;
	deferred.out = out;
	return OPERATION_DEFERRED;
}

static int32_t vkDeferredOperationJoinKHR(void *device, uint64_t operation) {
	const feedback_info *f = (const feedback_info *)deferred.info->next;
	*f->pipeline = (feedback){1, 100};
	for (uint32_t i = 0; i < f->stage_count; i++) {
		f->stages[i] = (feedback){1, i + 1};
	}
	*deferred.out = 5;
	return 0;
}

// Like the real loader, it answers whatever the version and the enabled extensions.
static void *vkGetDeviceProcAddr(void *handle, const char *name) {
#define OFFER(f) \
	if (strcmp(name, #f) == 0) return (void *)f
	OFFER(vkAcquireProfilingLockKHR);
	OFFER(vkAllocateMemory);
	OFFER(vkCmdBeginRendering);
	OFFER(vkCmdBindVertexBuffers);
	OFFER(vkCmdBindVertexBuffers2);
	OFFER(vkCmdBuildAccelerationStructuresKHR);
	OFFER(vkCmdDraw);
	OFFER(vkCmdEndRendering);
	OFFER(vkCmdEndRenderingKHR);
	OFFER(vkCmdPipelineBarrier2);
	OFFER(vkCmdPushConstants);
	OFFER(vkCmdSetBlendConstants);
	OFFER(vkCmdSetDepthBias);
	OFFER(vkCmdSetSampleMaskEXT);
	OFFER(vkCmdWaitEvents);
	OFFER(vkCopyMicromapEXT);
	OFFER(vkCreateComputePipelines);
	OFFER(vkCreateDebugUtilsMessengerEXT);
	OFFER(vkCreateDevice);
	OFFER(vkCreateInstance);
	OFFER(vkCreatePipelineBinariesKHR);
	OFFER(vkCreateRayTracingPipelinesKHR);
	OFFER(vkCreateShadersEXT);
	OFFER(vkCreateXlibSurfaceKHR);
	OFFER(vkDeferredOperationJoinKHR);
	OFFER(vkDestroyDebugUtilsMessengerEXT);
	OFFER(vkDestroyDeferredOperationKHR);
	OFFER(vkDestroyDevice);
	OFFER(vkDestroyInstance);
	OFFER(vkEnumerateDeviceExtensionProperties);
	OFFER(vkEnumerateInstanceLayerProperties);
	OFFER(vkEnumeratePhysicalDevices);
	OFFER(vkFreeMemory);
	OFFER(vkGetDeviceProcAddr);
	OFFER(vkGetPhysicalDeviceProperties);
	OFFER(vkGetPipelineCacheData);
	OFFER(vkGetPipelineKeyKHR);
	OFFER(vkGetQueryPoolResults);
	OFFER(vkGetSemaphoreCounterValue);
	OFFER(vkGetShaderBinaryDataEXT);
	OFFER(vkMapMemory);
	OFFER(vkQueuePresentKHR);
	OFFER(vkQueueSubmit2);
	OFFER(vkSubmitDebugUtilsMessageEXT);
	OFFER(vkUpdateDescriptorSets);
	OFFER(vkWaitSemaphores);
#define OFFER_AS(f, command) \
	if (strcmp(name, #command) == 0) return (void *)f
	OFFER_AS(write_ranges, vkGetImageOpaqueCaptureDataEXT);
	OFFER_AS(write_ranges, vkGetTensorOpaqueCaptureDataARM);
	OFFER_AS(write_ranges, vkWriteResourceDescriptorsEXT);
	OFFER_AS(write_ranges, vkWriteSamplerDescriptorsEXT);
	return NULL;
}

void *fake_entry(void) { return (void *)vkGetDeviceProcAddr; }
