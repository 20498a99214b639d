// Package exampletest runs the examples as their users do: built, from another
// folder, with a clean environment, and with or without a display.
package exampletest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

var built struct {
	sync.Mutex
	folder   string
	programs map[string]Program
}

// Main is the TestMain of a package that calls [Build]. It removes the programs afterwards.
func Main(m *testing.M) {
	var err error
	if built.folder, err = os.MkdirTemp("", "examples-"); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
	defer os.RemoveAll(built.folder)
	built.programs = map[string]Program{}
	m.Run()
}

// Build compiles a main package, such as ".", once for each set of tags.
func Build(t testing.TB, pkg string, tags ...string) Program {
	t.Helper()
	built.Lock()
	defer built.Unlock()
	require.NotEmpty(t, built.folder, "call exampletest.Main from TestMain")
	key := fmt.Sprint(pkg, tags)
	if program, ok := built.programs[key]; ok {
		return program
	}
	// Go reuses a test's result unless a file that the test itself looked at has changed.
	for _, folder := range goTool(t, "list", tags, "-deps", "-f", "{{with .Module}}{{if .Main}}{{$.Dir}}{{end}}{{end}}", pkg) {
		_, err := os.ReadDir(folder)
		require.NoError(t, err)
	}
	program := Program{path: filepath.Join(built.folder, fmt.Sprint(len(built.programs), ".exe")), ours: true}
	goTool(t, "build", tags, "-ldflags=-w", "-o", program.path, pkg)
	built.programs[key] = program
	return program
}

// Dependencies lists the import path of everything that a package needs.
func Dependencies(t testing.TB, pkg string, tags ...string) []string {
	t.Helper()
	return goTool(t, "list", tags, "-deps", pkg)
}

func goTool(t testing.TB, verb string, tags []string, args ...string) (lines []string) {
	t.Helper()
	if len(tags) > 0 {
		args = append([]string{"-tags", strings.Join(tags, ",")}, args...)
	}
	var stderr strings.Builder
	command := exec.Command("go", append([]string{verb, "-buildvcs=false"}, args...)...)
	command.Stderr = &stderr
	out, err := command.Output()
	require.NoError(t, err, stderr.String())
	return strings.FieldsFunc(string(out), func(r rune) bool { return r == '\n' })
}
