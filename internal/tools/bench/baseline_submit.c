// Beginning and submitting command buffers.
#include "baseline.h"

static int begin_commands(const recorder *r) {
	int result = r->vk->reset_pool(r->vk->device, r->pool, 0);
	if (result != 0) {
		return result;
	}
	return r->vk->begin(r->commands, &(begin_info){BEGIN_INFO, .flags = ONE_TIME_SUBMIT});
}

// A pass waits only for the last one's writes to the same attachments.
static const memory_barrier attachment_barriers[] = {
	{MEMORY_BARRIER, 0, STAGE_COLOR_OUTPUT, COLOR_WRITE, STAGE_COLOR_OUTPUT, COLOR_READ | COLOR_WRITE},
	{MEMORY_BARRIER, 0, STAGE_LATE_TESTS, DEPTH_WRITE, STAGE_EARLY_TESTS | STAGE_LATE_TESTS, DEPTH_READ | DEPTH_WRITE},
};

int begin_pass(const recorder *r, const attachments *a) {
	int result = begin_commands(r);
	if (result != 0) {
		return result;
	}
	const api *vk = r->vk;
	dependency_info dependency = {DEPENDENCY_INFO, .count = a->depth ? 2 : 1, .barriers = attachment_barriers};
	vk->barrier(r->commands, &dependency);

	attachment_info color = {
		ATTACHMENT_INFO, .view = a->color, .layout = COLOR_LAYOUT, .load = LOAD_CLEAR,
		.clear = {a->clear[0], a->clear[1], a->clear[2], a->clear[3]},
	};
	attachment_info depth = {
		ATTACHMENT_INFO, .view = a->depth, .layout = DEPTH_LAYOUT, .load = LOAD_CLEAR, .clear = {1},
	};
	rendering_info rendering = {
		RENDERING_INFO, .area = {0, 0, a->size, a->size}, .layers = 1,
		.color_count = 1, .color = &color, .depth = a->depth ? &depth : 0,
	};
	vk->begin_rendering(r->commands, &rendering);
	vk->viewport(r->commands, 0, 1, (float[]){0, 0, a->size, a->size, 0, 1});
	vk->scissor(r->commands, 0, 1, rendering.area);
	return 0;
}

void end_pass(const recorder *r) {
	r->vk->end_rendering(r->commands);
}

int submit_and_wait(recorder *r) {
	const api *vk = r->vk;
	int result = vk->end(r->commands);
	if (result != 0) {
		return result;
	}
	r->submitted++;
	commands_submit_info commands = {COMMANDS_SUBMIT_INFO, .commands = r->commands};
	semaphore_submit_info signal = {
		SEMAPHORE_SUBMIT_INFO, .semaphore = r->timeline, .value = r->submitted, .stages = STAGE_ALL_COMMANDS,
	};
	submit_info submit = {
		SUBMIT_INFO, .commands_count = 1, .commands = &commands, .signal_count = 1, .signals = &signal,
	};
	result = vk->submit(r->queue, 1, &submit, 0);
	if (result != 0) {
		return result;
	}
	wait_info wait = {WAIT_INFO, .count = 1, .semaphores = &r->timeline, .values = &r->submitted};
	return vk->wait(vk->device, &wait, UINT64_MAX);
}

int draw_frame(recorder *r, const frame *f, const void *constants) {
	int result = begin_pass(r, &f->target);
	if (result != 0) {
		return result;
	}
	const api *vk = r->vk;
	void *commands = r->commands;
	vk->bind_pipeline(commands, GRAPHICS, f->pipeline);
	vk->push(commands, f->layout, VERTEX, 0, 64, constants);
	vk->push(commands, f->layout, FRAGMENT, 64, 12, (const char *)constants + 64);
	vk->bind_vertices(commands, 0, 1, &f->triangle.vertices, &(u64){0});
	vk->bind_indices(commands, f->triangle.indices, 0, INDEX_UINT16);
	vk->bind_sets(commands, GRAPHICS, f->layout, 0, 1, &f->set, 0, 0);
	vk->draw_indexed(commands, 3, 1, 0, 0, 0);
	vk->end_rendering(commands);
	return submit_and_wait(r);
}

int run_job(recorder *r, const compute_job *job) {
	int result = begin_commands(r);
	if (result != 0) {
		return result;
	}
	const api *vk = r->vk;
	// The last job wrote the same buffer.
	memory_barrier barrier = {
		MEMORY_BARRIER, 0, STAGE_COMPUTE, SHADER_WRITE, STAGE_COMPUTE, SHADER_READ | SHADER_WRITE,
	};
	vk->barrier(r->commands, &(dependency_info){DEPENDENCY_INFO, .count = 1, .barriers = &barrier});
	vk->bind_pipeline(r->commands, COMPUTE, job->pipeline);
	vk->bind_sets(r->commands, COMPUTE, job->layout, 0, 2, job->sets, 0, 0);
	vk->dispatch(r->commands, 1, 1, 1);
	return submit_and_wait(r);
}
