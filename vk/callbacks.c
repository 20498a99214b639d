//go:build cgo && !386 && !arm && !mips && !mipsle

// The functions that Vulkan calls. Each copies what it is given, which is only
// valid during the call. Whatever there is no memory for is left out.

#include <stdlib.h>
#include <string.h>

#include "messages.h"

typedef struct {
	int32_t type;
	const void *next;
} header;

typedef struct { // VkDebugUtilsLabelEXT
	header head;
	const char *name;
	float color[4];
} label;

typedef struct { // VkDebugUtilsObjectNameInfoEXT
	header head;
	int32_t type;
	uint64_t handle;
	const char *name;
} object;

typedef struct { // VkDebugUtilsMessengerCallbackDataEXT
	header head;
	uint32_t flags;
	const char *id_name;
	int32_t id_number;
	const char *text;
	uint32_t queue_label_count;
	label *queue_labels;
	uint32_t command_label_count;
	label *command_labels;
	uint32_t object_count;
	object *objects;
} utils_data;

enum { ADDRESS_BINDING_TYPE = 1000354001 };

typedef struct { // VkDeviceAddressBindingCallbackDataEXT
	header head;
	uint32_t flags;
	uint64_t base, size;
	int32_t binding_type;
} address_binding;

typedef struct { // VkDeviceMemoryReportCallbackDataEXT
	header head;
	uint32_t flags;
	int32_t type;
	uint64_t id, size;
	int32_t object_type;
	uint64_t object;
	uint32_t heap;
} memory_data;

struct scoria_block {
	struct scoria_block *next;
	uint64_t bytes[];
};

static void *copy(scoria_message *m, const void *source, size_t size) {
	struct scoria_block *b = source && size ? malloc(sizeof *b + size) : NULL;
	if (!b) {
		return NULL;
	}
	b->next = m->blocks;
	m->blocks = b;
	return memcpy(b->bytes, source, size);
}

static const char *copy_string(scoria_message *m, const char *s) {
	return s ? copy(m, s, strlen(s) + 1) : NULL;
}

static label *copy_labels(scoria_message *m, const label *source, uint32_t count) {
	label *labels = copy(m, source, count * sizeof *source);
	for (uint32_t i = 0; labels && i < count; i++) {
		labels[i].head.next = NULL;
		labels[i].name = copy_string(m, labels[i].name);
	}
	return labels;
}

static scoria_message *new_message(void *user, const void *data, size_t size) {
	scoria_message *m = calloc(1, sizeof *m);
	if (!m || !(m->data = copy(m, data, size))) {
		free(m);
		return NULL;
	}
	m->callback = (uintptr_t)user;
	return m;
}

void scoria_free(scoria_message *m) {
	while (m->blocks) {
		struct scoria_block *b = m->blocks;
		m->blocks = b->next;
		free(b);
	}
	free(m);
}

uint32_t scoria_debug_utils(uint32_t severity, uint32_t types, const void *data, void *user) {
	scoria_message *m = new_message(user, data, sizeof(utils_data));
	if (!m) {
		return 0;
	}
	m->flags = severity;
	m->types = types;
	utils_data *d = m->data;
	const header *link = d->head.next;
	while (link && link->type != ADDRESS_BINDING_TYPE) {
		link = link->next;
	}
	d->head.next = copy(m, link, sizeof(address_binding));
	d->id_name = copy_string(m, d->id_name);
	d->text = copy_string(m, d->text);
	d->queue_labels = copy_labels(m, d->queue_labels, d->queue_label_count);
	d->command_labels = copy_labels(m, d->command_labels, d->command_label_count);
	d->objects = copy(m, d->objects, d->object_count * sizeof(object));
	for (uint32_t i = 0; d->objects && i < d->object_count; i++) {
		d->objects[i].head.next = NULL;
		d->objects[i].name = copy_string(m, d->objects[i].name);
	}
	scoria_post(m);
	return 0;
}

uint32_t scoria_debug_report(uint32_t flags, int32_t object_type, uint64_t object, size_t location, int32_t code,
	const char *prefix, const char *text, void *user) {
	scoria_message *m = new_message(user, &(scoria_report){object_type, code, object, location}, sizeof(scoria_report));
	if (m) {
		scoria_report *r = m->data;
		m->flags = flags;
		r->prefix = copy_string(m, prefix);
		r->text = copy_string(m, text);
		scoria_post(m);
	}
	return 0;
}

void scoria_memory_report(const void *data, void *user) {
	scoria_message *m = new_message(user, data, sizeof(memory_data));
	if (m) {
		scoria_post(m);
	}
}
