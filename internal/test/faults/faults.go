// Package faults makes Vulkan commands fail, for tests. It sits above the
// loader, so the validation layer never sees a call that it replaces.
package faults

/*
#include <stdlib.h>

#include "inject.h"
*/
import "C"

import (
	"sync"
	"testing"
	"unsafe"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/drivers"
	"github.com/scoria-vk/scoria/vk"
)

// Injector chooses which calls fail. It is safe for concurrent use.
type Injector struct {
	// Loader goes in device.Options. The devices that are open through it at one time must be of one driver.
	Loader *vk.Loader
	t      testing.TB
}

// inUse is held by the one injector that the C side has room for.
var inUse sync.Mutex

// New returns an injector that lasts until the test ends, and that at first lets every call through.
func New(t testing.TB) *Injector {
	t.Helper()
	require.True(t, inUse.TryLock(), "another test has the injector")
	t.Cleanup(inUse.Unlock)
	drivers.Use()
	system, err := vk.Load()
	require.NoError(t, err)
	loader, err := vk.NewLoader(C.faults_start(system.GetInstanceProcAddr()))
	require.NoError(t, err)
	return &Injector{loader, t}
}

func (in *Injector) find(command string) C.int {
	name := C.CString(command)
	defer C.free(unsafe.Pointer(name))
	i := C.faults_find(name)
	require.GreaterOrEqual(in.t, int(i), 0, "inject.c does not list %s", command)
	return i
}

// Instead has the next call of a command, such as "vkAcquireNextImageKHR", return result and do nothing.
func (in *Injector) Instead(command string, result vk.Result) {
	C.faults_arm(in.find(command), C.int32_t(result), C.FAULTS_INSTEAD, 1)
}

// After has the next call of a command do its work, and then return result.
func (in *Injector) After(command string, result vk.Result) {
	C.faults_arm(in.find(command), C.int32_t(result), C.FAULTS_AFTER, 1)
}

// Repeat is Instead for so many calls, or until Heal if times is negative.
func (in *Injector) Repeat(command string, result vk.Result, times int) {
	C.faults_arm(in.find(command), C.int32_t(result), C.FAULTS_INSTEAD, C.int(times))
}

// Armed reports that a result chosen for the command is still to be returned.
func (in *Injector) Armed(command string) bool { return C.faults_armed(in.find(command)) != 0 }

// Calls counts the calls of a command since New or Heal.
func (in *Injector) Calls(command string) int { return int(C.faults_calls(in.find(command))) }

// FailNth fails the nth call from now, counting from 1 those that can return result.
func (in *Injector) FailNth(n int, result vk.Result) {
	C.faults_fail_nth(C.int(n), C.int32_t(result), 1)
}

// FailFrom is FailNth for that call and all later ones, until Heal.
func (in *Injector) FailFrom(n int, result vk.Result) {
	C.faults_fail_nth(C.int(n), C.int32_t(result), -1)
}

// Failed names the first command that FailNth or FailFrom has failed, or is empty.
func (in *Injector) Failed() string { return C.GoString(C.faults_name(C.faults_failed())) }

// Lose has every command that can report a lost device do so, until Heal.
// Returning vk.ErrorDeviceLost in any other way does the same.
func (in *Injector) Lose() { C.faults_lose() }

// Block has the next call of a command stop before it does anything, until Release or Heal. Later calls pass it.
func (in *Injector) Block(command string) { C.faults_block(in.find(command)) }

// Blocked reports that a call has stopped because of Block.
func (in *Injector) Blocked(command string) bool { return C.faults_blocked(in.find(command)) != 0 }

// Release undoes Block.
func (in *Injector) Release(command string) { C.faults_release(in.find(command)) }

// Budget has VK_EXT_memory_budget give this budget, which the driver's heaps share. Allocations may still pass it.
func (in *Injector) Budget(bytes uint64) { C.heap_limit(C.uint64_t(bytes), 0) }

// Limit is Budget that fails the allocations that would pass it. Heal leaves both alone.
func (in *Injector) Limit(bytes uint64) { C.heap_limit(C.uint64_t(bytes), 1) }

// AddSystemHeap gives the devices opened from now on a last heap that is not device-local, and has no limit.
func (in *Injector) AddSystemHeap() { C.heap_add_spare() }

// PreferDedicated has the driver prefer a dedicated allocation for every buffer and image.
func (in *Injector) PreferDedicated() { C.heap_prefer_dedicated() }

// Dedicated counts the dedicated allocations that have been made.
func (in *Injector) Dedicated() int { return int(C.heap_dedicated()) }

// Heal lets every call through again.
func (in *Injector) Heal() { C.faults_heal() }

// Instances counts the instances that are not yet destroyed, which no layer can report.
func (in *Injector) Instances() int { return int(C.faults_instances()) }
