package exampletest

import (
	"context"
	"image"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// patience only turns a hang into a failure that has the program's output.
const patience = 2 * time.Minute

// mesaNoise matches what Mesa's shims say of the kernel calls that they lack, and its GPU drivers of Xvfb.
var mesaNoise = regexp.MustCompile(`(?m)^(DRM_\w+: unhandled |.*No DRI3 support|Note: you can probably enable DRI3).*\n`)

// Program is an executable, and the variables to run it with.
type Program struct {
	path string
	env  []string
	ours bool // it is built from this module, and so needs the runner of `make test-hardware`
}

// Self is the test binary, for a TestMain that acts as a program when it sees a variable.
func Self(t testing.TB) Program {
	t.Helper()
	// os.Executable would give the C library's loader, where that started us.
	path, err := filepath.Abs(os.Args[0])
	require.NoError(t, err)
	return Program{path: path, ours: true}
}

// Process is a running program.
type Process struct {
	*os.Process
	// Wait returns once the program has ended.
	Wait func() Result
	done chan struct{}
}

// Result is what a program did.
type Result struct {
	Stdout, Stderr string
	Status         int    // -1 if a signal ended it
	Folder         string // where it ran, which is also its TMPDIR
}

// Start runs the program in a new, empty folder. It is killed when the test ends.
func (p Program) Start(t testing.TB, args ...string) *Process {
	t.Helper()
	var stdout, stderr strings.Builder
	folder := t.TempDir()
	ctx, cancel := context.WithTimeout(t.Context(), patience)
	t.Cleanup(cancel)
	command := exec.CommandContext(ctx, p.path, args...)
	if p.ours {
		command = testkit.Command(ctx, p.path, args...)
	}
	command.Dir, command.Env, command.Stdout, command.Stderr = folder, p.environment(folder), &stdout, &stderr
	command.Cancel = func() error {
		if p.ours && ctx.Err() == context.DeadlineExceeded {
			return command.Process.Signal(syscall.SIGQUIT) // It then says where it hangs.
		}
		return command.Process.Kill()
	}
	require.NoError(t, command.Start())
	process := &Process{Process: command.Process, done: make(chan struct{})}
	process.Wait = sync.OnceValue(func() Result {
		defer close(process.done)
		_ = command.Wait() // The status tells.
		return Result{stdout.String(), mesaNoise.ReplaceAllString(stderr.String(), ""), command.ProcessState.ExitCode(), folder}
	})
	go process.Wait()
	t.Cleanup(func() { process.Wait() })
	return process
}

// Until repeats check until it returns nil, and fails the test if the program ends first.
func (p *Process) Until(t testing.TB, check func() error) {
	t.Helper()
	for err := check(); err != nil; err = check() {
		select {
		case <-p.done:
			t.Fatalf("the program ended, and still: %v\n%+v", err, p.Wait())
		case <-time.After(20 * time.Millisecond):
		}
	}
}

// Run is Start and Wait.
func (p Program) Run(t testing.TB, args ...string) Result {
	t.Helper()
	return p.Start(t, args...).Wait()
}

// Render runs headless under the validation layer, which must stay silent, and returns the last frame.
func (p Program) Render(t testing.TB, args ...string) (*image.NRGBA, Result) {
	t.Helper()
	if testkit.ChecksShaders() {
		args = append(args, "-check")
	}
	result := p.Run(t, append([]string{"-headless", "-validate", "-out", "last.png"}, args...)...).Succeeded(t)
	return ReadPicture(t, filepath.Join(result.Folder, "last.png")), result
}

// Succeeded asserts a zero status, and nothing on stderr.
func (r Result) Succeeded(t testing.TB) Result {
	t.Helper()
	require.Empty(t, r.Stderr)
	require.Zero(t, r.Status, r.Stdout)
	return r
}

// Refused asserts a status of 1, and one short line on stderr that has all the parts.
func (r Result) Refused(t testing.TB, parts ...string) {
	t.Helper()
	require.Equal(t, 1, r.Status, r.Stderr)
	require.Equal(t, 1, strings.Count(r.Stderr, "\n"), r.Stderr)
	require.Less(t, len(r.Stderr), 600, r.Stderr)
	for _, part := range parts {
		require.Contains(t, r.Stderr, part)
	}
}
