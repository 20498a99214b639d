// This file makes a driver's memory look scarce, or particular.

#include "inject.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { OUT_OF_DEVICE_MEMORY = -2, HOST_VISIBLE_AND_COHERENT = 6 };
enum { DEDICATED_REQUIREMENTS = 1000127000, DEDICATED_ALLOCATE_INFO = 1000127001, BUDGET_PROPERTIES = 1000237000 };

// The Vulkan structs that are read or changed here.
typedef struct {
	int32_t type;
	void *next;
} header;
typedef struct {
	header header;
	uint64_t size;
	uint32_t type;
} allocate_info;
typedef struct {
	header header;
	uint64_t size, alignment;
	uint32_t types;
} requirements;
typedef struct {
	header header;
	uint32_t prefers, required;
} dedicated_requirements;
typedef struct {
	header header;
	uint64_t budget[16], usage[16];
} budget_properties;
typedef struct {
	uint32_t type_count;
	struct { uint32_t flags, heap; } types[32];
	uint32_t heap_count;
	struct { uint64_t size; uint32_t flags; } heaps[16];
} memory_properties;

typedef struct allocation {
	uint64_t memory, size;
	struct allocation *next;
} allocation;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static allocation *allocations; // those that count towards the limit
static _Atomic uint64_t limit, used;
static _Atomic int enforced, has_spare, prefers, dedicated;
static _Atomic uint32_t spare_type, stand_in; // the made-up memory type, and the real one behind it

static void (*_Atomic get_properties)(void *, memory_properties *);
static void (*_Atomic get_properties2)(void *, header *);
static void (*_Atomic get_for_buffer)(void *, void *, requirements *);
static void (*_Atomic get_for_image)(void *, void *, requirements *);

static void *find(const header *h, int32_t type) {
	while (h && h->type != type)
		h = h->next;
	return (void *)h;
}

static int take(uint64_t size) {
	pthread_mutex_lock(&mutex);
	int fits = !enforced || used + size <= limit;
	if (fits)
		used += size;
	pthread_mutex_unlock(&mutex);
	return fits;
}

int32_t heap_allocate(void *real, void *device, const void *asked, void *callbacks, uint64_t *memory) {
	int32_t (*allocate)(void *, const void *, void *, uint64_t *) = real;
	allocate_info info = *(const allocate_info *)asked;
	if (has_spare && info.type == spare_type) {
		info.type = stand_in;
		return allocate(device, &info, callbacks, memory);
	}
	if (!take(info.size))
		return OUT_OF_DEVICE_MEMORY;
	int32_t result = allocate(device, asked, callbacks, memory);
	if (result != 0) {
		used -= info.size;
		return result;
	}
	dedicated += find(asked, DEDICATED_ALLOCATE_INFO) != 0;
	allocation *made = malloc(sizeof *made);
	pthread_mutex_lock(&mutex);
	*made = (allocation){*memory, info.size, allocations};
	allocations = made;
	pthread_mutex_unlock(&mutex);
	return 0;
}

void heap_free(void *real, void *device, uint64_t memory, void *callbacks) {
	pthread_mutex_lock(&mutex);
	allocation **link = &allocations;
	while (*link && (*link)->memory != memory)
		link = &(*link)->next;
	allocation *freed = *link;
	if (freed) {
		*link = freed->next;
		used -= freed->size;
		free(freed);
	}
	pthread_mutex_unlock(&mutex);
	((void (*)(void *, uint64_t, void *))real)(device, memory, callbacks);
}

static void wrap_properties(void *physical, memory_properties *p) {
	get_properties(physical, p);
	if (!has_spare)
		return;
	uint32_t real = 0;
	while ((p->types[real].flags & HOST_VISIBLE_AND_COHERENT) != HOST_VISIBLE_AND_COHERENT)
		real++;
	stand_in = real;
	spare_type = p->type_count++;
	p->types[spare_type].flags = HOST_VISIBLE_AND_COHERENT;
	p->types[spare_type].heap = p->heap_count;
	p->heaps[p->heap_count].size = p->heaps[p->types[real].heap].size;
	p->heaps[p->heap_count++].flags = 0;
}

static void wrap_properties2(void *physical, header *p) {
	get_properties2(physical, p);
	budget_properties *b = find(p, BUDGET_PROPERTIES);
	for (int heap = 0; b && limit && heap < 16 && b->budget[heap]; heap++) {
		b->budget[heap] = limit;
		b->usage[heap] = used;
	}
}

static void adjust(requirements *r) {
	if (has_spare && r->types >> stand_in & 1)
		r->types |= 1u << spare_type;
	dedicated_requirements *d = find(&r->header, DEDICATED_REQUIREMENTS);
	if (d && prefers)
		d->prefers = 1;
}

static void wrap_for_buffer(void *device, void *info, requirements *r) {
	get_for_buffer(device, info, r);
	adjust(r);
}

static void wrap_for_image(void *device, void *info, requirements *r) {
	get_for_image(device, info, r);
	adjust(r);
}

#define WRAP(command, real, wrapper) \
	if (strcmp(name, command) == 0 || strcmp(name, command "KHR") == 0) { \
		real = found; \
		return wrapper; \
	}

void *heap_wrap(const char *name, void *found) {
	WRAP("vkGetPhysicalDeviceMemoryProperties", get_properties, wrap_properties)
	WRAP("vkGetPhysicalDeviceMemoryProperties2", get_properties2, wrap_properties2)
	WRAP("vkGetBufferMemoryRequirements2", get_for_buffer, wrap_for_buffer)
	WRAP("vkGetImageMemoryRequirements2", get_for_image, wrap_for_image)
	return found;
}

void heap_reset(void) {
	pthread_mutex_lock(&mutex);
	while (allocations) {
		allocation *left = allocations;
		allocations = left->next;
		free(left);
	}
	limit = used = 0;
	enforced = has_spare = prefers = dedicated = 0;
	pthread_mutex_unlock(&mutex);
}

void heap_limit(uint64_t bytes, int enforce) {
	limit = bytes;
	enforced = enforce;
}

void heap_add_spare(void) { has_spare = 1; }

void heap_prefer_dedicated(void) { prefers = 1; }

int heap_dedicated(void) { return dedicated; }
