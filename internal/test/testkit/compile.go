package testkit

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/shaders"
)

func compiler(args ...string) *exec.Cmd {
	command := exec.Command("glslangValidator", args...)
	command.Env = []string{} // It is the system's, and must not load the libraries of a driver under test.
	return command
}

var compilerVersion = sync.OnceValues(func() ([]byte, error) {
	version, err := compiler("--version").Output()
	return slices.Clip(version), err
})

// Compile turns a source file into a module, for Vulkan 1.2 unless the flags say otherwise.
// It keeps what it makes in the user's cache, since glslang would take most of a test's time.
func Compile(t testing.TB, name, source string, flags ...string) *shaders.Module {
	t.Helper()
	version, err := compilerVersion()
	require.NoError(t, err, "make test installs glslangValidator")
	folder := filepath.Join(Must(os.UserCacheDir())(t), "scoria-test-shaders")
	kept := filepath.Join(folder, fmt.Sprintf("%x.spv", sha256.Sum256(fmt.Append(version, name, source, flags))))
	if code, err := os.ReadFile(kept); err == nil {
		return Must(shaders.Load(code))(t)
	}
	require.NoError(t, os.MkdirAll(folder, 0o700))
	work := Must(os.MkdirTemp(folder, "work"))(t)
	defer os.RemoveAll(work)
	require.NoError(t, os.WriteFile(filepath.Join(work, name), []byte(source), 0o600))
	command := compiler(append([]string{"-V", "--target-env", "vulkan1.2", "-o", "out.spv", name}, flags...)...)
	command.Dir = work
	output, err := command.CombinedOutput()
	require.NoError(t, err, "%s\n%s", output, source)
	require.NoError(t, os.Rename(filepath.Join(work, "out.spv"), kept))
	return Must(shaders.Load(Must(os.ReadFile(kept))(t)))(t)
}
