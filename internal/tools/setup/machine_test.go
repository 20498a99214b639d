//go:build linux

package setup_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// Stand-ins for the commands that would read or change the real system.
// Downloads go through the real apt-get, which sees only the test's mirror.
var fakes = map[string]string{
	"id":   `echo "${FAKE_UID:-0}"`,
	"sudo": `echo "sudo $*" >>"$ROOT/calls"; exec "$@"`,
	"go":   `if [[ $1 == run ]]; then echo "${FAKE_DEVICES:?}"; fi`,
	"dpkg": `if [[ $1 == --print-architecture ]]; then echo "$ARCH"; fi`,
	"dpkg-query": `shift 3; absent=" $(<"$ROOT/absent") "
		for name; do [[ $absent == *" $name "* ]] || echo "$name:$ARCH installed"; done`,
	"apt-get": `[[ $1 != -c ]] || exec /usr/bin/apt-get "$@"
		echo "apt-get $*" >>"$ROOT/calls"
		if [[ $1 == install ]]; then : >"$ROOT/absent"; fi`,
}

// A machine is a Debian 12 with every package installed and an empty cache.
type machine struct {
	*mirror
	root  string
	cache string
	env   []string
}

func newMachine(t *testing.T) *machine { return newMachineFor(t, "amd64", "x86_64-linux-gnu") }

func newMachineFor(t *testing.T, arch, triplet string) *machine {
	if _, err := os.Stat("/usr/bin/apt-get"); err != nil {
		t.Skip("needs apt")
	}
	// The test cache notices a changed script only if this process has looked at it.
	scripts, err := filepath.Glob("*.sh")
	require.NoError(t, err)
	for _, script := range scripts {
		read(t, script)
	}

	root := t.TempDir()
	m := &machine{mirror: newMirror(t, arch, triplet), root: root, cache: filepath.Join(root, "my cache", "scoria")}
	m.env = []string{
		"PATH=" + root + "/bin", "ROOT=" + root, "ARCH=" + arch, "XDG_CACHE_HOME=" + filepath.Dir(m.cache),
		"APT_CONFIG=" + root + "/apt.conf", "SCORIA_OS_RELEASE=" + root + "/os-release",
	}
	for name, body := range fakes {
		m.put("bin/"+name, "#!/bin/bash\n"+body+"\n")
	}
	for name := range strings.FieldsSeq("cp dirname dpkg-deb env find flock grep mkdir mktemp mv rm sed tail tar true") {
		path, err := exec.LookPath(name)
		require.NoError(t, err)
		require.NoError(t, os.Symlink(path, filepath.Join(root, "bin", name)))
	}
	m.put("absent", "")
	m.put("calls", "")
	m.put("os-release", "VERSION_CODENAME=bookworm\n")
	m.put("var/lib/dpkg/status", "")
	m.put("etc/apt/apt.conf.d/empty", "")
	m.put("etc/apt/sources.list", fmt.Sprintf("deb %[1]s/vendor bookworm main\ndeb %[1]s/debian bookworm main\n", m.url))
	m.put("apt.conf", fmt.Sprintf(`Dir "%[1]s"; Dir::Bin::dpkg "%[1]s/bin/dpkg"; APT::Architecture "%[2]s";
		Acquire::AllowInsecureRepositories "true"; APT::Get::AllowUnauthenticated "true"; Acquire::Retries "0";
		APT::Update::Pre-Invoke { "echo hook >>%[1]s/calls"; };`+"\n", root, arch))
	return m
}

func (m *machine) put(name, text string) { write(m.t, filepath.Join(m.root, name), text) }

func (m *machine) remove(name string) { require.NoError(m.t, os.Remove(filepath.Join(m.root, name))) }

func (m *machine) setenv(pairs ...string) { m.env = append(m.env, pairs...) }

// calls returns the commands that would have changed the system.
func (m *machine) calls() string { return read(m.t, filepath.Join(m.root, "calls")) }

func (m *machine) command(args ...string) *exec.Cmd {
	cmd := exec.Command("bash", append([]string{"setup.sh"}, args...)...)
	cmd.Env = m.env
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	return cmd
}

func (m *machine) succeeds(args ...string) string {
	m.t.Helper()
	out, err := m.command(args...).CombinedOutput()
	require.NoError(m.t, err, "%s", out)
	return string(out)
}

func (m *machine) fails(args ...string) string {
	m.t.Helper()
	out, err := m.command(args...).CombinedOutput()
	require.Error(m.t, err, "%s", out)
	return string(out)
}

// entries lists the cache, hidden files included.
func (m *machine) entries() []string {
	list, _ := os.ReadDir(m.cache)
	var names []string
	for _, entry := range list {
		names = append(names, entry.Name())
	}
	return names
}

func write(t *testing.T, path, text string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o755))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o755))
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return string(data)
}
