#include "stream.h"

#include <string.h>

typedef uint32_t u32;
typedef uint64_t u64;

// VkDebugUtilsLabelEXT.
typedef struct {
	u32 type;
	const void *next;
	const char *name;
	float color[4];
} label;

enum { BOTH_FACES = 3, ALL_COMMANDS = 0x10000, LABEL = 1000128002 };

#define CALL(op, ...) ((void (*)(address, __VA_ARGS__))entry[op])
#define PADDED(n) (((size_t)(n) + 7) & ~(size_t)7)

void scoria_replay(const address *entry, address cb, const unsigned char *at, size_t size, unsigned char *pushed) {
	for (const unsigned char *end = at + size; at < end;) {
		const words_op *w = (const void *)at;
		const buffer_op *b = (const void *)at;
		u32 op = w->op;
		if (op == OP_PUSH) {
			const push_op *p = (const void *)at;
			at += sizeof *p + PADDED(p->size);
			CALL(OP_PUSH, u64, u32, u32, u32, const void *)(cb, p->layout, p->stages, p->offset, p->size, p + 1);
			if (pushed) {
				memcpy(pushed + p->offset, p + 1, p->size);
			}
			continue;
		}
		if (op == OP_DRAW) {
			at += sizeof *w;
			CALL(OP_DRAW, u32, u32, u32, u32)(cb, w->a, w->b, w->c, w->d);
			continue;
		}
		switch (op) {
		case OP_BIND_SET: {
			const set_op *s = (const void *)at;
			at += sizeof *s + PADDED(4 * s->offsets);
			CALL(op, u32, u64, u32, u32, const u64 *, u32, const void *)(cb, s->point, s->layout, s->index, 1, &s->set, s->offsets, s->offsets ? s + 1 : NULL);
			break;
		}
		case OP_DRAW_INDEXED:
			at += sizeof *w;
			CALL(op, u32, u32, u32, int32_t, u32)(cb, w->a, w->b, w->c, (int32_t)w->d, w->e);
			break;
		case OP_DISPATCH:
		case OP_DRAW_MESH:
			at += sizeof *w;
			CALL(op, u32, u32, u32)(cb, w->a, w->b, w->c);
			break;
		case OP_SCISSOR:
			at += sizeof *w;
			CALL(op, u32, u32, const void *)(cb, 0, 1, &w->a);
			break;
		case OP_VIEWPORT: {
			const viewport_op *v = (const void *)at;
			at += sizeof *v;
			CALL(op, u32, u32, const void *)(cb, 0, 1, v->viewport);
			break;
		}
		case OP_BIND_PIPELINE:
			at += sizeof *b;
			CALL(op, u32, u64)(cb, b->a, b->handle);
			break;
		case OP_BIND_VERTEX:
			at += sizeof *b;
			CALL(op, u32, u32, const u64 *, const u64 *)(cb, b->a, 1, &b->handle, &b->offset);
			break;
		case OP_BIND_INDEX:
			at += sizeof *b;
			CALL(op, u64, u64, u32)(cb, b->handle, b->offset, b->a);
			break;
		case OP_DRAW_INDIRECT:
		case OP_DRAW_INDEXED_INDIRECT:
		case OP_DRAW_MESH_INDIRECT:
			at += sizeof *b;
			CALL(op, u64, u64, u32, u32)(cb, b->handle, b->offset, b->a, b->b);
			break;
		case OP_PUSH_DESCRIPTORS:
			at = scoria_push_descriptors(entry[op], cb, at, end);
			break;
		case OP_DISPATCH_INDIRECT:
			at += sizeof *b;
			CALL(op, u64, u64)(cb, b->handle, b->offset);
			break;
		case OP_DRAW_COUNT:
		case OP_DRAW_INDEXED_COUNT:
		case OP_DRAW_MESH_COUNT: {
			const count_op *c = (const void *)at;
			at += sizeof *c;
			CALL(op, u64, u64, u64, u64, u32, u32)(cb, c->handle, c->offset, c->count, c->count_offset, c->most, c->stride);
			break;
		}
		case OP_STENCIL_REFERENCE:
			at += sizeof *w;
			CALL(op, u32, u32)(cb, BOTH_FACES, w->a);
			break;
		case OP_BLEND_CONSTANTS:
			at += sizeof *w;
			CALL(op, const void *)(cb, &w->a);
			break;
		case OP_TIMESTAMP:
			at += sizeof *b;
			CALL(op, u64, u64, u32)(cb, ALL_COMMANDS, b->handle, b->a);
			break;
		case OP_BEGIN_QUERY:
			at += sizeof *b;
			CALL(op, u64, u32, u32)(cb, b->handle, b->a, b->b);
			break;
		case OP_END_QUERY:
			at += sizeof *b;
			CALL(op, u64, u32)(cb, b->handle, b->a);
			break;
		case OP_BEGIN_LABEL: {
			const label_op *l = (const void *)at;
			at += sizeof *l + PADDED(l->size);
			CALL(op, const label *)(cb, &(label){LABEL, NULL, (const char *)(l + 1)});
			break;
		}
		case OP_END_LABEL:
			at += sizeof *w;
			((void (*)(address))entry[op])(cb);
			break;
		}
	}
}
