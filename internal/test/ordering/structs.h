// The few Vulkan structs that the spy reads, so that it builds without the real headers.

#include <stdint.h>

#define HEADER uint32_t type; const void *next

typedef struct { uint64_t src_stages, src_access, dst_stages, dst_access; } masks;
typedef struct { uint32_t aspect, level, levels, layer, layers; } image_range;
typedef struct { uint32_t aspect, level, layer, layers; } image_layers;
typedef struct { uint32_t x, y, z; } triple;

typedef struct { HEADER; masks masks; } memory_barrier;
typedef struct { HEADER; masks masks; uint32_t families[2]; uint64_t buffer, offset, size; } buffer_barrier;
typedef struct {
	HEADER;
	masks masks;
	uint32_t old_layout, new_layout, families[2];
	uint64_t image;
	image_range range;
} image_barrier;
typedef struct {
	HEADER;
	uint32_t flags, memory_count;
	const memory_barrier *memory;
	uint32_t buffer_count;
	const buffer_barrier *buffers;
	uint32_t image_count;
	const image_barrier *images;
} dependency_info;

typedef struct { uint64_t from, to, size; } buffer_copy;
typedef struct { uint64_t offset; uint32_t row, rows; image_layers part; triple at, size; } buffer_image_copy;
typedef struct { image_layers from; triple from_at; image_layers to; triple to_at, size; } image_copy;
typedef struct { image_layers from; triple from_box[2]; image_layers to; triple to_box[2]; } image_blit;

typedef struct {
	HEADER;
	uint64_t view;
	uint32_t layout, resolve_mode;
	uint64_t resolve_view;
	uint32_t resolve_layout, load, store, clear[4];
} attachment_info;
typedef struct {
	HEADER;
	uint32_t flags, area[4], layers, view_mask, color_count;
	const attachment_info *colors, *depth;
} rendering_info;

typedef struct { HEADER; uint64_t semaphore, value, stages; uint32_t device; } semaphore_info;
typedef struct { HEADER; void *commands; uint32_t devices; } command_buffer_info;
typedef struct {
	HEADER;
	uint32_t flags, wait_count;
	const semaphore_info *waits;
	uint32_t buffer_count;
	const command_buffer_info *buffers;
	uint32_t signal_count;
	const semaphore_info *signals;
} submit_info;

typedef struct {
	HEADER;
	uint32_t flags;
	uint64_t image;
	uint32_t kind, format, swizzle[4];
	image_range range;
} view_info;
typedef struct {
	HEADER;
	uint64_t set;
	uint32_t binding, element, count, descriptor_type;
	const void *images;
	const uint64_t *buffers; // each info starts with its buffer
	const void *texels;
} descriptor_write;
