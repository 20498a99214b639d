package exampletest

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// Display is a private X server of 640 by 480 pixels, with no window manager.
type Display struct {
	// Variable is the DISPLAY=… to give to [Program.With].
	Variable string
	// Stop ends the server before the test does.
	Stop func()
}

// StartDisplay runs Xvfb until the test ends.
func StartDisplay(t testing.TB) Display {
	t.Helper()
	if runtime.GOOS != "linux" {
		t.Skip("windows are tested only on X11")
	}
	for _, tool := range []string{"Xvfb", "xdotool", "xwd"} {
		if _, err := exec.LookPath(tool); err != nil {
			unavailable(t, tool)
		}
	}
	// The server picks a free number, and prints it when it is ready.
	server := exec.Command("Xvfb", "-displayfd", "1", "-screen", "0", "640x480x24", "-nolisten", "tcp", "-noreset")
	var stderr strings.Builder
	server.Stderr = &stderr
	stdout, err := server.StdoutPipe()
	require.NoError(t, err)
	require.NoError(t, server.Start())
	stop := sync.OnceFunc(func() {
		_ = server.Process.Signal(syscall.SIGTERM) // Lets it remove its socket.
		_ = server.Wait()
	})
	t.Cleanup(stop)
	number, err := bufio.NewReader(stdout).ReadString('\n')
	if err != nil {
		stop()
		t.Fatalf("Xvfb did not start: %s", &stderr)
	}
	return Display{"DISPLAY=:" + strings.TrimSpace(number), stop}
}

// Window waits for the program to show a window whose title matches a regular expression.
func (d Display) Window(t testing.TB, of *Process, title string) Window {
	t.Helper()
	return d.search(t, of, "--name", title)
}

// WindowOfClass is Window for a program, such as weston, whose title xdotool cannot read.
func (d Display) WindowOfClass(t testing.TB, of *Process, class string) Window {
	t.Helper()
	return d.search(t, of, "--class", class)
}

func (d Display) search(t testing.TB, of *Process, property, pattern string) Window {
	t.Helper()
	var id string
	of.Until(t, func() (err error) {
		id, err = d.tool("xdotool", "search", "--onlyvisible", "--limit", "1", property, pattern)
		return err
	})
	return Window{d, strings.TrimSpace(id)}
}

func (d Display) tool(name string, args ...string) (string, error) {
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	var stderr strings.Builder
	command := exec.CommandContext(ctx, name, args...)
	command.Env, command.Stderr = append(os.Environ(), d.Variable), &stderr
	out, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%v: %w: %s", command, err, &stderr)
	}
	return string(out), nil
}
