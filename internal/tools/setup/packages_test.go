//go:build linux

package setup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestInstallsOnlyWhatIsMissing(t *testing.T) {
	m := newMachine(t)
	m.withSlang()
	m.put("absent", "libc6-dev spirv-tools xvfb")
	assert.Equal(t, "setup: installing libc6-dev spirv-tools\n", m.succeeds("generate"))
	calls := m.calls()
	assert.Regexp(t, `^apt-get update\napt-get install .*=\d+ libc6-dev spirv-tools\n$`, calls)

	assert.Empty(t, m.succeeds("generate"))
	assert.Equal(t, calls, m.calls())
}

func TestOnlyCrossInstallsCrossCompilers(t *testing.T) {
	m := newMachine(t)
	m.withSlang()
	m.put("absent", "gcc-mingw-w64-x86-64-posix libx11-dev")
	assert.Empty(t, m.succeeds("generate"))
	assert.Equal(t, "setup: installing gcc-mingw-w64-x86-64-posix\nbuilt\n", m.succeeds("cross", "/bin/echo", "built"))
}

func TestSudoOnlyToInstall(t *testing.T) {
	m := newMachine(t)
	m.setenv("FAKE_UID=1000")
	m.succeeds("run")
	assert.Empty(t, m.calls())

	m.put("absent", "libvulkan1")
	m.succeeds("run")
	assert.Regexp(t, `sudo .*apt-get install .* libvulkan1\n`, m.calls())
}

func TestNoSudo(t *testing.T) {
	m := newMachine(t)
	m.setenv("FAKE_UID=1000")
	m.remove("bin/sudo")
	m.put("absent", "libxi-dev libvulkan1")
	assert.Contains(t, m.fails("run"), "As root, run: apt-get update && apt-get install libxi-dev libvulkan1\n")
}

func TestNoWindowNeedsNoX11Headers(t *testing.T) {
	m := newMachine(t)
	m.setenv("GOFLAGS=-tags=nowindow", "VK_DRIVER_FILES=mine.json")
	m.put("absent", "libx11-dev")
	assert.Empty(t, m.succeeds("run"))
}

func TestNoAptNamesWhatIsNeeded(t *testing.T) {
	m := newMachine(t)
	m.remove("bin/apt-get")
	m.put("bin/cc", "#!/bin/bash\n[[ $1 != -E ]] || ! grep -q Xcursor\n")
	out := m.fails("run")
	assert.Contains(t, out, "X11/Xcursor/Xcursor.h (Debian's libxcursor-dev)")
	assert.NotContains(t, out, "libx11-dev")

	m.put("bin/cc", "#!/bin/bash\n")
	assert.Contains(t, m.fails("run"), "no Vulkan driver here has descriptor indexing")

	out = m.succeeds("test", "env")
	assert.Contains(t, out, "Xvfb (Debian's xvfb)")
	assert.NotContains(t, out, "SCORIA_REQUIRE_DRIVERS")
}
