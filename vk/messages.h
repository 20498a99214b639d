// Callbacks are copied into messages here and handed to Go afterwards, since a
// command that may call back into Go would need its arguments on the heap.
#ifndef SCORIA_MESSAGES_H
#define SCORIA_MESSAGES_H

#include <stddef.h>
#include <stdint.h>

typedef struct scoria_message {
	struct scoria_message *next; // the one raised before it
	struct scoria_block *blocks; // the memory that it owns
	uintptr_t callback;
	uint32_t flags, types;
	void *data; // a copy of the callback's struct, or a scoria_report
} scoria_message;

// The arguments of a VK_EXT_debug_report callback.
typedef struct {
	int32_t object_type, code;
	uint64_t object, location;
	const char *prefix, *text;
} scoria_report;

// What a trampoline gives back. It is an argument and has no pointer type in
// it, because cgo charges for a result and for a struct that it must search.
typedef struct {
	uint64_t value;
	uintptr_t messages; // the newest scoria_message that the command raised
} scoria_outcome;

// A thread has an outcome while it is inside a trampoline. Without one, its
// messages go to the shared queue.
#ifdef _WIN32
// MinGW emulates __thread with a library that programs would have to ship.
void scoria_set_outcome(scoria_outcome *out);
#else
extern __thread scoria_outcome *scoria_current;
static inline void scoria_set_outcome(scoria_outcome *out) { scoria_current = out; }
#endif

extern uint32_t scoria_queued; // nonzero while the shared queue holds a message

void scoria_start(void);
uintptr_t scoria_thread(void);
scoria_message *scoria_take(void);
void scoria_free(scoria_message *m);

// scoria_wait blocks until a message is queued, and returns 0 once the epoch is over.
int scoria_wait(uint64_t epoch);
void scoria_set_epoch(uint64_t epoch);

// For callbacks.c.
void scoria_post(scoria_message *m);

uint32_t scoria_debug_utils(uint32_t severity, uint32_t types, const void *data, void *user);
uint32_t scoria_debug_report(uint32_t flags, int32_t object_type, uint64_t object, size_t location, int32_t code,
	const char *prefix, const char *text, void *user);
void scoria_memory_report(const void *data, void *user);

#endif
