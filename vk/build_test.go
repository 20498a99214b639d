package vk_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// goBuild builds as a user would, whichever checks the suite itself runs under.
func goBuild(t *testing.T, folder, env string) (program, output string, err error) {
	// Go reuses a test's result unless a file that the test itself looked at has changed.
	for _, source := range []string{".", folder} {
		_, err := os.ReadDir(source)
		require.NoError(t, err)
	}
	program = filepath.Join(t.TempDir(), "program")
	build := exec.Command("go", "build", "-buildvcs=false", "-o", program, folder)
	build.Env = append(os.Environ(), strings.Fields("GOEXPERIMENT= GOFLAGS= GOGC= "+env)...)
	out, err := build.CombinedOutput()
	return program, string(out), err
}

func TestUnusedCommandsAreNotLinked(t *testing.T) {
	size := func(folder string) int64 {
		program, output, err := goBuild(t, folder, "")
		require.NoError(t, err, output)
		info, err := os.Stat(program)
		require.NoError(t, err)
		return info.Size()
	}
	growth := size("./testdata/instance") - size("./testdata/empty")
	t.Logf("an instance adds %d bytes", growth)
	assert.LessOrEqual(t, growth, int64(1_000_000))
}

func TestUnsupportedTargetsFailPlainly(t *testing.T) {
	for env, want := range map[string]string{
		"GOOS=linux GOARCH=386 CGO_ENABLED=1":   "vk needs a 64-bit target",
		"GOOS=linux GOARCH=arm CGO_ENABLED=1":   "vk needs a 64-bit target",
		"GOOS=windows GOARCH=386 CGO_ENABLED=0": "vk needs a 64-bit target",
		"CGO_ENABLED=0":                         "vk needs cgo",
	} {
		_, output, err := goBuild(t, ".", env)
		assert.Error(t, err, env)
		assert.Contains(t, output, want, env)
		assert.LessOrEqual(t, strings.Count(output, "\n"), 3, "other errors bury the message: %s", output)
	}
}
