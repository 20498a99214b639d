package installtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// user runs commands in a folder, with variables on top of the test's own.
type user struct {
	folder, bin string
	env         []string
}

// newUser has an empty folder and module cache, and Go and git settings of its own. Only the build cache is shared.
func newUser(t *testing.T, proxy string) user {
	home := t.TempDir()
	flags := "-trimpath -modcacherw -buildvcs=false"
	if strings.Contains(goEnv(t, "GOFLAGS"), "nowindow") {
		flags += " -tags=nowindow"
	}
	bin := filepath.Join(home, "bin")
	return user{t.TempDir(), bin, []string{
		"GOENV=off", "GOWORK=off", "GOTOOLCHAIN=local", "GOFLAGS=" + flags, "GOEXPERIMENT=", "GOGC=",
		"GOCACHE=" + goEnv(t, "GOCACHE"), "CC=" + goEnv(t, "CC"),
		"GOPATH=" + home, "GOMODCACHE=" + filepath.Join(home, "modules"), "GOBIN=" + bin,
		"GOPROXY=" + proxy, "GOSUMDB=off", "GOPRIVATE=", "GONOPROXY=", "GOVCS=",
		"GIT_CONFIG_GLOBAL=" + filepath.Join(home, "gitconfig"), "GIT_CONFIG_NOSYSTEM=1", "GIT_ALLOW_PROTOCOL=file",
	}}
}

func (u user) with(env ...string) user {
	u.env = slices.Concat(u.env, env)
	return u
}

func (u user) try(t *testing.T, name string, args ...string) (stdout, stderr string, err error) {
	var out, problems strings.Builder
	command := exec.CommandContext(t.Context(), name, args...)
	command.Dir, command.Stdout, command.Stderr = u.folder, &out, &problems
	// In a git hook, GIT_DIR and its like would lead to the real repository.
	inherited := slices.DeleteFunc(command.Environ(), func(variable string) bool { return strings.HasPrefix(variable, "GIT_") })
	command.Env = append(inherited, u.env...)
	err = command.Run()
	return out.String(), problems.String(), err
}

func (u user) run(t *testing.T, name string, args ...string) (stdout string) {
	t.Helper()
	stdout, stderr, err := u.try(t, name, args...)
	require.NoError(t, err, "%s %q:\n%s", name, args, stderr)
	return stdout
}

func (u user) read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(u.folder, path))
	require.NoError(t, err)
	return string(content)
}

func goEnv(t *testing.T, name string) string {
	return strings.TrimSpace(user{}.run(t, "go", "env", name))
}
