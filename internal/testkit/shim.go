package testkit

import (
	"context"
	"os"
	"os/exec"
	"strings"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/drivers"
)

// T is the part of testing.T that property tests have too.
type T interface {
	require.TestingT
	Name() string
}

// unchecked maps the name of each test that runs on a shim to its count of dropped assertions.
var unchecked sync.Map

// noteDevice lets [Results] know which kind of device a test and its subtests are on.
func noteDevice(t testing.TB, info device.Info) {
	if drivers.Executes(info.Type) {
		return
	}
	dropped := new(atomic.Int64)
	if _, known := unchecked.LoadOrStore(t.Name(), dropped); known {
		return
	}
	t.Cleanup(func() {
		unchecked.Delete(t.Name())
		if n := dropped.Load(); n > 0 {
			t.Logf("%s executes nothing here, so %d results were not checked", info.Name, n)
		}
	})
}

func droppedBy(t T) *atomic.Int64 {
	for name := t.Name(); ; {
		if dropped, ok := unchecked.Load(name); ok {
			return dropped.(*atomic.Int64)
		}
		i := strings.LastIndex(name, "/")
		if i < 0 {
			return nil
		}
		name = name[:i]
	}
}

// Executes reports whether the test's device runs the work that it is given.
func Executes(t T) bool { return droppedBy(t) == nil }

// Results is the t for an assertion on what the GPU has computed. On a device
// that executes, it is t. On a shim, the assertion is dropped and the test goes
// on, so that it still meets every error and layer message.
func Results(t T) require.TestingT {
	dropped := droppedBy(t)
	if dropped == nil {
		return t
	}
	dropped.Add(1)
	return dropAssertion{}
}

type dropAssertion struct{}

func (dropAssertion) Errorf(string, ...any) {}

func (dropAssertion) FailNow() {}

// NeedExecution skips the rest of a test that a shim cannot take further.
func NeedExecution(t testing.TB, forWhat string) {
	t.Helper()
	if !Executes(t) {
		t.Skipf("the device executes nothing, and the test needs %s", forWhat)
	}
}

// Command is exec.CommandContext for a program that uses Vulkan. The drivers of
// `make test-hardware` load only into a program that their runner starts.
func Command(ctx context.Context, program string, args ...string) *exec.Cmd {
	command := exec.CommandContext(ctx, program, args...)
	runner := os.Getenv("SCORIA_RUNNER")
	if runner == "" || command.Err != nil {
		return command
	}
	return exec.CommandContext(ctx, runner, append([]string{os.Getenv("SCORIA_RIG"), command.Path}, args...)...)
}
