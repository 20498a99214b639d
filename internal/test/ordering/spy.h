#include <stddef.h>
#include <stdint.h>

// The kinds of record, with their values. A detail belongs to the latest command of its command buffer.
enum {
	SPY_BEGIN,
	SPY_BARRIER, // its number
	SPY_COPY,
	SPY_BLIT,
	SPY_CLEAR,
	SPY_PASS,
	SPY_DRAW,
	SPY_DISPATCH,

	SPY_DEPENDENCY,   // four masks, buffer or image, old and new layout, first level, levels
	SPY_BUFFER_RANGE, // buffer, written, offset, size
	SPY_IMAGE_BOX,    // image, written, layout, first level, levels, x, y, width, height
	SPY_ATTACHMENT,   // view, is depth, layout, load and store operations

	SPY_WAIT,       // stages
	SPY_EXECUTE,    // of the record's command buffer
	SPY_VIEW,       // view, image, first level
	SPY_DESCRIPTOR, // set, binding, storage buffer
};

typedef struct {
	uint64_t kind, commands, values[9];
} spy_record;

void *spy_start(void *get_instance_proc_addr);
size_t spy_take(spy_record *to, size_t room);
void spy_drop(uint64_t nth);
