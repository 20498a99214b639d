// What a careful C programmer would write for each case. An int result is a VkResult.
#pragma once
#include "vulkan.h"

// Device-level entry points, in the order of entryNames in baseline.go.
typedef struct {
	void (*draw)(void *, u32, u32, u32, u32);
	void (*draw_indexed)(void *, u32, u32, u32, int32_t, u32);
	void (*dispatch)(void *, u32, u32, u32);
	void (*push)(void *, u64, u32, u32, u32, const void *);
	void (*push_set)(void *, u32, u64, u32, u32, const descriptor_write *);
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
	int (*allocate_sets)(void *, const void *, u64 *);
	int (*free_sets)(void *, u64, u32, const u64 *);
	void (*update)(void *, u32, const descriptor_write *, u32, const void *);
	void *device;
} api;

// A command pool, its one buffer, and a timeline that counts its submissions.
typedef struct {
	const api *vk;
	void *queue, *commands;
	u64 pool, timeline, submitted;
} recorder;

typedef struct {
	u64 color, depth; // views; depth may be null
	u32 size;
	float clear[4];
} attachments;

typedef struct {
	u64 vertices, indices;
} mesh;

typedef struct {
	attachments target;
	mesh triangle;
	u64 pipeline, layout, set;
} frame;

// The same as sceneDraw in scene.go.
typedef struct {
	u32 pipeline, group, mesh, offset;
	float transform[16];
} scene_draw;

typedef struct {
	u64 pipeline, layout, sets[2];
} compute_job;

// baseline_submit.c
int begin_pass(const recorder *, const attachments *);
void end_pass(const recorder *);
int submit_and_wait(recorder *);
int draw_frame(recorder *, const frame *, const void *constants);
int run_job(recorder *, const compute_job *);

// baseline_record.c. Functions that take C addresses as integers are spared cgo's pointer check.
void bind_pipeline(const recorder *, u64 pipeline);
void push_and_draw(const api *, void *commands, u64 layout, u32 n);
void bind_and_draw(const api *, void *commands, u64 layout, u64 even, u64 odd, u32 n);
void draw_one(uintptr_t api, uintptr_t commands);
void push_set_and_draw(const recorder *, u64 layout, const buffer_info even_and_odd[2], u32 n);
void draw_scene(const recorder *, u64 layout, const u64 *pipelines, const u64 *sets, u32 offset_count,
	const mesh *meshes, const scene_draw *draws, u32 n);

// baseline_write.c
void write_one(uintptr_t api, u64 set, u32 element, u64 buffer, u64 range);
void write_run(uintptr_t api, u64 set, const buffer_info *infos, u32 n);
void write_textures(const api *, u64 set, const u32 *elements, const u64 *views, u32 n);
int make_sets_and_draw(const recorder *, u64 layout, u64 pool, u64 set_layout, const buffer_info even_and_odd[2],
	u64 *sets, u32 n);
int free_sets(const api *, u64 pool, const u64 *sets, u32 n);
