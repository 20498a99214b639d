package testkit

import (
	"context"
	"os"
	"os/exec"
	"path"
	"slices"
	"sync"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

// T is the part of testing.T that property tests have too.
type T interface {
	require.TestingT
	Name() string
}

// onDevice holds a *tally for each test that [EachInfo] is running, by name.
var onDevice sync.Map

// tally is the kind of device that a test is on, and the assertions that it has dropped.
type tally struct {
	executes bool
	dropped  atomic.Int64
}

// noteDevice lets [Results] know which kind of device a test and its subtests are on.
func noteDevice(t *testing.T, info device.Info) {
	own := &tally{executes: drivers.Executes(info.Type)}
	onDevice.Store(t.Name(), own)
	t.Cleanup(func() {
		onDevice.Delete(t.Name())
		if n := own.dropped.Load(); n > 0 {
			t.Logf("%s executes nothing here, so %d results were not checked", info.Name, n)
		}
	})
}

func tallyOf(t T) *tally {
	for name := t.Name(); name != "."; name = path.Dir(name) {
		if own, ok := onDevice.Load(name); ok {
			return own.(*tally)
		}
	}
	// A test that names no device gets the best, which is a GPU if there is one.
	all, _ := list()
	onShim := slices.ContainsFunc(all, func(info device.Info) bool { return !drivers.Executes(info.Type) })
	return &tally{executes: !onShim}
}

// Executes reports whether the test's device runs the work that it is given.
func Executes(t T) bool { return tallyOf(t).executes }

// Results is the t for an assertion on what the GPU has computed. On a device
// that executes, it is t. On a shim, the assertion is dropped and the test goes
// on, so that it still meets every error and layer message.
func Results(t T) require.TestingT {
	own := tallyOf(t)
	if own.executes {
		return t
	}
	own.dropped.Add(1)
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
