#include <stdint.h>

enum { FAULTS_INSTEAD = 1, FAULTS_AFTER };

void *faults_start(void *get_instance_proc_addr);
void faults_heal(void);
int faults_find(const char *name);
const char *faults_name(int command);
void faults_arm(int command, int32_t result, int when, int times);
int faults_armed(int command);
int faults_calls(int command);
void faults_fail_nth(int n, int32_t result, int times);
int faults_failed(void);
void faults_lose(void);
int faults_instances(void);
void faults_block(int command);
void faults_release(int command);
int faults_blocked(int command);

// heap.c
void heap_reset(void);
void *heap_wrap(const char *name, void *found);
int32_t heap_allocate(void *real, void *device, const void *info, void *callbacks, uint64_t *memory);
void heap_free(void *real, void *device, uint64_t memory, void *callbacks);
void heap_limit(uint64_t bytes, int enforced);
void heap_add_spare(void);
void heap_prefer_dedicated(void);
int heap_dedicated(void);
