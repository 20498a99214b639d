#include <stdint.h>

// How the driver behaves.
typedef struct {
	uint32_t version;
	uint32_t layers, late_layers; // the late ones appear after they were first counted
	int32_t result;
	int quiet; // record no arguments
} fake_script;

// The last command that was called.
typedef struct {
	const char *name;
	uint64_t args[10];
} fake_call;

extern fake_script fake_behaviour;
extern fake_call fake_last;

void *fake_entry(void);
void fake_raise(const char *text);
void fake_raise_on_new_thread(const char *text);
