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
