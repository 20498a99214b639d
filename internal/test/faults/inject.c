#include "inject.h"

#include <pthread.h>
#include <string.h>

enum { OUT_OF_DEVICE_MEMORY = -2, DEVICE_LOST = -4 };

// Every command here can run out of host memory. These say what else is true of one.
enum {
	HOST_ONLY = 1, // it cannot run out of device memory
	LOSES = 2,     // it can report a lost device
	DRAINS = 4,    // it runs even then, since the real device is still at work
	VOID = 8,      // it cannot fail at all, and is here to be counted or blocked
};

// The commands that Scoria calls and that can fail, without "vk". A KHR alias shares its entry.
#define COMMANDS(X) \
	X(CreateInstance, 0) \
	X(EnumerateInstanceVersion, HOST_ONLY) \
	X(EnumerateInstanceExtensionProperties, 0) \
	X(EnumerateInstanceLayerProperties, 0) \
	X(EnumeratePhysicalDevices, 0) \
	X(EnumerateDeviceExtensionProperties, 0) \
	X(GetPhysicalDeviceImageFormatProperties, 0) \
	X(CreateDebugUtilsMessengerEXT, HOST_ONLY) \
	X(SetDebugUtilsObjectNameEXT, 0) \
	X(CreateDevice, 0) \
	X(AllocateMemory, 0) \
	X(FreeMemory, VOID) \
	X(MapMemory, 0) \
	X(FlushMappedMemoryRanges, 0) \
	X(InvalidateMappedMemoryRanges, 0) \
	X(CreateBuffer, 0) \
	X(BindBufferMemory, 0) \
	X(CreateBufferView, 0) \
	X(CreateImage, 0) \
	X(BindImageMemory, 0) \
	X(CreateImageView, 0) \
	X(CreateSampler, 0) \
	X(CreateAccelerationStructureKHR, HOST_ONLY) \
	X(CreateDescriptorSetLayout, 0) \
	X(CreateDescriptorPool, 0) \
	X(AllocateDescriptorSets, 0) \
	X(CreateShaderModule, 0) \
	X(CreatePipelineLayout, 0) \
	X(CreateComputePipelines, 0) \
	X(CreateGraphicsPipelines, 0) \
	X(CreateCommandPool, 0) \
	X(ResetCommandPool, 0) \
	X(AllocateCommandBuffers, 0) \
	X(BeginCommandBuffer, 0) \
	X(EndCommandBuffer, 0) \
	X(CreateSemaphore, 0) \
	X(SignalSemaphore, 0) \
	X(GetSemaphoreCounterValue, LOSES) \
	X(WaitSemaphores, LOSES) \
	X(CreateFence, 0) \
	X(ResetFences, 0) \
	X(GetFenceStatus, LOSES) \
	X(WaitForFences, LOSES) \
	X(QueueSubmit, LOSES) \
	X(QueueSubmit2, LOSES) \
	X(QueueWaitIdle, LOSES | DRAINS) \
	X(DeviceWaitIdle, LOSES | DRAINS) \
	X(GetPhysicalDeviceSurfaceSupportKHR, 0) \
	X(GetPhysicalDeviceSurfaceCapabilitiesKHR, 0) \
	X(GetPhysicalDeviceSurfaceFormatsKHR, 0) \
	X(GetPhysicalDeviceSurfacePresentModesKHR, 0) \
	X(CreateSwapchainKHR, LOSES) \
	X(GetSwapchainImagesKHR, 0) \
	X(AcquireNextImageKHR, LOSES) \
	X(QueuePresentKHR, LOSES)

#define NUMBER(name, traits) name,
enum { COMMANDS(NUMBER) COUNT };

// None takes a float or more than seven arguments, so on 64-bit ABIs one signature forwards them all.
#define PARAMETERS uint64_t a, uint64_t b, uint64_t c, uint64_t d, uint64_t e, uint64_t f, uint64_t g
typedef int32_t (*any_command)(PARAMETERS);
typedef void *(*look_up)(void *, const char *);

static int32_t intercept(int command, PARAMETERS);

#define WRAPPER(name, traits) \
	static int32_t wrap##name(PARAMETERS) { return intercept(name, a, b, c, d, e, f, g); }
COMMANDS(WRAPPER)

#define ROW(name, traits) {"vk" #name, traits, wrap##name},
static const struct {
	const char *name;
	int traits;
	any_command wrapper;
} commands[COUNT] = {COMMANDS(ROW)};

static _Atomic(any_command) real[COUNT];
static _Atomic(look_up) for_instance, for_device;
static void (*_Atomic destroy_instance)(void *, void *);
static _Atomic int instances;

typedef struct {
	int32_t result;
	int when, times; // negative times never run out
} fault;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static struct {
	fault named[COUNT], nth;
	int calls[COUNT];
	int skip;   // calls to let through before nth
	int failed; // the first command that nth hit
	int lost;
	int gates[COUNT];
} state;

// A gate stops the next call of its command.
enum { OPEN, SHUT, HOLDING };
static pthread_cond_t gate_opened = PTHREAD_COND_INITIALIZER;

#define LOCKED(statements) \
	pthread_mutex_lock(&mutex); \
	statements; \
	pthread_mutex_unlock(&mutex)

static fault spend(fault *f) {
	if (f->times > 0)
		f->times--;
	return *f;
}

static int can_return(int traits, int32_t result) {
	if (traits & VOID)
		return 0;
	if (result == DEVICE_LOST)
		return traits & LOSES;
	return result != OUT_OF_DEVICE_MEMORY || !(traits & HOST_ONLY);
}

static fault decide(int command) {
	int traits = commands[command].traits;
	fault f = {0};
	state.calls[command]++;
	if (state.named[command].times) {
		f = spend(&state.named[command]);
	} else if (state.nth.times && can_return(traits, state.nth.result) && state.skip-- <= 0) {
		f = spend(&state.nth);
		if (state.failed < 0)
			state.failed = command;
	}
	state.lost |= f.result == DEVICE_LOST;
	if (state.lost && traits & LOSES)
		return (fault){DEVICE_LOST, traits & DRAINS || f.when == FAULTS_AFTER ? FAULTS_AFTER : FAULTS_INSTEAD, 0};
	return f;
}

static void pass_gate(int command) {
	if (state.gates[command] != SHUT)
		return;
	state.gates[command] = HOLDING;
	while (state.gates[command] == HOLDING)
		pthread_cond_wait(&gate_opened, &mutex);
}

static int32_t intercept(int command, PARAMETERS) {
	LOCKED(pass_gate(command); fault chosen = decide(command));
	if (chosen.when == FAULTS_INSTEAD)
		return chosen.result;
	int32_t result = 0;
	if (command == AllocateMemory)
		result = heap_allocate(real[command], (void *)a, (void *)b, (void *)c, (void *)d);
	else if (command == FreeMemory)
		heap_free(real[command], (void *)a, b, (void *)c);
	else
		result = real[command](a, b, c, d, e, f, g);
	if (command == CreateInstance && result == 0)
		instances++;
	return chosen.when == FAULTS_AFTER ? chosen.result : result;
}

static void wrap_destroy_instance(void *instance, void *allocator) {
	destroy_instance(instance, allocator);
	instances--;
}

static void *device_look_up(void *device, const char *name);

static void *wrap(const char *name, void *found) {
	if (!found)
		return 0;
	if (strcmp(name, "vkGetDeviceProcAddr") == 0) {
		for_device = found;
		return device_look_up;
	}
	if (strcmp(name, "vkDestroyInstance") == 0) {
		destroy_instance = found;
		return wrap_destroy_instance;
	}
	int command = faults_find(name);
	if (command < 0)
		return heap_wrap(name, found);
	real[command] = found;
	return commands[command].wrapper;
}

static void *device_look_up(void *device, const char *name) { return wrap(name, for_device(device, name)); }

static void *instance_look_up(void *instance, const char *name) { return wrap(name, for_instance(instance, name)); }

void *faults_start(void *get_instance_proc_addr) {
	for_instance = get_instance_proc_addr;
	instances = 0;
	heap_reset();
	faults_heal();
	return instance_look_up;
}

void faults_heal(void) {
	LOCKED(memset(&state, 0, sizeof state); state.failed = -1; pthread_cond_broadcast(&gate_opened));
}

void faults_block(int command) { LOCKED(state.gates[command] = SHUT); }

void faults_release(int command) { LOCKED(state.gates[command] = OPEN; pthread_cond_broadcast(&gate_opened)); }

int faults_blocked(int command) {
	LOCKED(int gate = state.gates[command]);
	return gate == HOLDING;
}

int faults_find(const char *name) {
	for (int i = 0; i < COUNT; i++) {
		size_t n = strlen(commands[i].name);
		if (strncmp(name, commands[i].name, n) == 0 && (name[n] == 0 || strcmp(name + n, "KHR") == 0))
			return i;
	}
	return -1;
}

const char *faults_name(int command) { return command < 0 ? "" : commands[command].name; }

void faults_arm(int command, int32_t result, int when, int times) { LOCKED(state.named[command] = ((fault){result, when, times})); }

int faults_armed(int command) {
	LOCKED(int times = state.named[command].times);
	return times != 0;
}

int faults_calls(int command) {
	LOCKED(int calls = state.calls[command]);
	return calls;
}

void faults_fail_nth(int n, int32_t result, int times) {
	LOCKED(state.nth = ((fault){result, FAULTS_INSTEAD, times}); state.skip = n - 1; state.failed = -1);
}

int faults_failed(void) {
	LOCKED(int command = state.failed);
	return command;
}

void faults_lose(void) { LOCKED(state.lost = 1); }

int faults_instances(void) { return instances; }
