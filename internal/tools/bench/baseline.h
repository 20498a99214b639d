#include <stdint.h>

typedef uint32_t u32;
typedef uint64_t u64;
typedef struct { u64 buffer, offset, range; } buffer_info;

// Device-level entry points, in the order of entryNames in baseline.go.
typedef struct {
	void (*draw)(void *, u32, u32, u32, u32);
	void (*draw_indexed)(void *, u32, u32, u32, int32_t, u32);
	void (*push)(void *, u64, u32, u32, u32, const void *);
	void (*bind_sets)(void *, u32, u64, u32, u32, const u64 *, u32, const u32 *);
	void (*bind_pipeline)(void *, u32, u64);
	void (*bind_vertices)(void *, u32, u32, const u64 *, const u64 *);
	void (*bind_indices)(void *, u64, u64, u32);
	void (*viewport)(void *, u32, u32, const float *);
	void (*scissor)(void *, u32, u32, const u32 *);
	void (*barrier)(void *, const void *);
	void (*begin_rendering)(void *, const void *);
	void (*end_rendering)(void *);
	int (*reset_pool)(void *, u64, u32);
	int (*begin)(void *, const void *);
	int (*end)(void *);
	int (*submit)(void *, u32, const void *, u64);
	int (*wait)(void *, const void *, u64);
	void (*update)(void *, u32, const void *, u32, const void *);
	void *device;
} api;

typedef struct {
	void *queue, *commands;
	u64 pool, timeline, submitted, pipeline, layout, set, vertices, indices, color, depth;
	u32 size;
} frame;

void push_and_draw(const api *, void *commands, u64 layout, u32 n);
void bind_and_draw(const api *, void *commands, u64 layout, u64 even, u64 odd, u32 n);
// These take C addresses as integers, which spares them cgo's pointer check.
void draw_one(uintptr_t api, uintptr_t commands);
void write_one(uintptr_t api, u64 set, u32 element, u64 buffer, u64 range);
void write_run(uintptr_t api, u64 set, const buffer_info *infos, u32 n);
int draw_frame(const api *, frame *, const void *constants);
