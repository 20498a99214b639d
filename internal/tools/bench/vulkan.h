// The few parts of Vulkan that the baselines use, so that the module builds without Vulkan's headers.
#pragma once
#include <stdint.h>

typedef uint32_t u32;
typedef uint64_t u64;

enum { // VkStructureType
	SET_ALLOCATE_INFO = 34,
	WRITE_DESCRIPTOR_SET = 35,
	BEGIN_INFO = 42,
	RENDERING_INFO = 1000044000,
	ATTACHMENT_INFO = 1000044001,
	WAIT_INFO = 1000207004,
	MEMORY_BARRIER = 1000314000,
	DEPENDENCY_INFO = 1000314003,
	SUBMIT_INFO = 1000314004,
	SEMAPHORE_SUBMIT_INFO = 1000314005,
	COMMANDS_SUBMIT_INFO = 1000314006,
};

enum { // VkPipelineStageFlagBits2
	STAGE_EARLY_TESTS = 0x100,
	STAGE_LATE_TESTS = 0x200,
	STAGE_COLOR_OUTPUT = 0x400,
	STAGE_COMPUTE = 0x800,
	STAGE_ALL_COMMANDS = 0x10000,
};

enum { // VkAccessFlagBits2
	SHADER_READ = 0x20,
	SHADER_WRITE = 0x40,
	COLOR_READ = 0x80,
	COLOR_WRITE = 0x100,
	DEPTH_READ = 0x200,
	DEPTH_WRITE = 0x400,
};

enum { GRAPHICS = 0, COMPUTE = 1 };
enum { VERTEX = 1, FRAGMENT = 16 };
enum { SAMPLED_IMAGE = 2, UNIFORM_BUFFER = 6, STORAGE_BUFFER = 7 };
enum { COLOR_LAYOUT = 2, DEPTH_LAYOUT = 3, READ_ONLY_LAYOUT = 5 };
enum { INDEX_UINT16 = 0, LOAD_CLEAR = 1, ONE_TIME_SUBMIT = 1 };

#define HEAD u32 type; const void *next

typedef struct {
	u64 buffer, offset, range;
} buffer_info;

typedef struct {
	u64 sampler, view;
	u32 layout;
} image_info;

typedef struct {
	HEAD;
	u64 set;
	u32 binding, element, count, kind;
	const image_info *images;
	const buffer_info *buffers;
	const u64 *views;
} descriptor_write;

typedef struct {
	HEAD;
	u64 pool;
	u32 count;
	const u64 *layouts;
} set_allocate_info;

typedef struct {
	HEAD;
	u64 src_stages, src_access, dst_stages, dst_access;
} memory_barrier;

typedef struct {
	HEAD;
	u32 flags, count;
	const memory_barrier *barriers;
	u64 buffers_and_images[4];
} dependency_info;

typedef struct {
	HEAD;
	u64 view;
	u32 layout, resolve;
	u64 resolve_view;
	u32 resolve_layout, load, store;
	float clear[4];
} attachment_info;

typedef struct {
	HEAD;
	u32 flags, area[4], layers, view_mask, color_count;
	const attachment_info *color, *depth, *stencil;
} rendering_info;

typedef struct {
	HEAD;
	u32 flags;
	const void *inheritance;
} begin_info;

typedef struct {
	HEAD;
	void *commands;
	u32 device_mask;
} commands_submit_info;

typedef struct {
	HEAD;
	u64 semaphore, value, stages;
	u32 device;
} semaphore_submit_info;

typedef struct {
	HEAD;
	u32 flags, wait_count;
	const semaphore_submit_info *waits;
	u32 commands_count;
	const commands_submit_info *commands;
	u32 signal_count;
	const semaphore_submit_info *signals;
} submit_info;

typedef struct {
	HEAD;
	u32 flags, count;
	const u64 *semaphores, *values;
} wait_info;
