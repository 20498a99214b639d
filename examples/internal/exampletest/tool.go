package exampletest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// Tool is a command on PATH. The test fails if there is none.
func Tool(t testing.TB, name string) Program {
	t.Helper()
	path, err := exec.LookPath(name)
	require.NoError(t, err)
	return Program{path: path}
}

// Under returns the program as an emulator, such as Wine or qemu, runs it.
func (p Program) Under(t testing.TB, emulator string, args ...string) Program {
	t.Helper()
	script := "#!/bin/sh\nexec " + quote(Tool(t, emulator).path)
	for _, arg := range args {
		script += " " + quote(arg)
	}
	script += " " + quote(p.path) + ` "$@"` + "\n"
	p.path = filepath.Join(t.TempDir(), "run")
	require.NoError(t, os.WriteFile(p.path, []byte(script), 0o777))
	return p
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }
