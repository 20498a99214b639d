//go:build cgo && !386 && !arm && !mips && !mipsle

#include "messages.h"

#ifdef _WIN32
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static SRWLOCK mutex = SRWLOCK_INIT;
static CONDITION_VARIABLE changed = CONDITION_VARIABLE_INIT;
static DWORD outcome_slot;

static void lock(void) { AcquireSRWLockExclusive(&mutex); }
static void unlock(void) { ReleaseSRWLockExclusive(&mutex); }
static void await_change(void) { SleepConditionVariableSRW(&changed, &mutex, INFINITE, 0); }
static void announce_change(void) { WakeAllConditionVariable(&changed); }
static scoria_outcome *get_outcome(void) { return TlsGetValue(outcome_slot); }

void scoria_set_outcome(scoria_outcome *out) { TlsSetValue(outcome_slot, out); }
void scoria_start(void) { outcome_slot = TlsAlloc(); }
uintptr_t scoria_thread(void) { return GetCurrentThreadId(); }
#else
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t changed = PTHREAD_COND_INITIALIZER;
__thread scoria_outcome *scoria_current;

static void lock(void) { pthread_mutex_lock(&mutex); }
static void unlock(void) { pthread_mutex_unlock(&mutex); }
static void await_change(void) { pthread_cond_wait(&changed, &mutex); }
static void announce_change(void) { pthread_cond_broadcast(&changed); }
static scoria_outcome *get_outcome(void) { return scoria_current; }

void scoria_start(void) {}
uintptr_t scoria_thread(void) { return (uintptr_t)pthread_self(); }
#endif

uint32_t scoria_queued;
static scoria_message *queue;
static uint64_t current_epoch;

void scoria_post(scoria_message *m) {
	scoria_outcome *out = get_outcome();
	if (out) {
		m->next = (scoria_message *)out->messages;
		out->messages = (uintptr_t)m;
		return;
	}
	lock();
	m->next = queue;
	queue = m;
	__atomic_store_n(&scoria_queued, 1, __ATOMIC_SEQ_CST);
	announce_change();
	unlock();
}

scoria_message *scoria_take(void) {
	lock();
	scoria_message *m = queue;
	queue = NULL;
	__atomic_store_n(&scoria_queued, 0, __ATOMIC_SEQ_CST);
	unlock();
	return m;
}

int scoria_wait(uint64_t epoch) {
	lock();
	while (!queue && epoch == current_epoch) {
		await_change();
	}
	int current = epoch == current_epoch;
	unlock();
	return current;
}

void scoria_set_epoch(uint64_t epoch) {
	lock();
	current_epoch = epoch;
	announce_change();
	unlock();
}
