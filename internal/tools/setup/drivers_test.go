//go:build linux

package setup_test

import (
	"os"
	"path/filepath"
	"regexp"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/tools/drivers"
)

var allEntries = []string{"lavapipe", "swiftshader", "unsuitable", "validation"}

// library returns what the manifest of a cache entry points at.
func (m *machine) library(name string) string {
	dir := filepath.Join(m.cache, name)
	match := regexp.MustCompile(`"library_path": "(.+?)"`).FindStringSubmatch(read(m.t, filepath.Join(dir, name+".json")))
	require.NotNil(m.t, match)
	return read(m.t, filepath.Join(dir, match[1]))
}

func TestFillsTheCache(t *testing.T) {
	m := newMachine(t)
	assert.Contains(t, m.succeeds("test", "env"), "SCORIA_REQUIRE_DRIVERS=1\n")
	assert.Equal(t, allEntries, m.entries())
	assert.Equal(t, "mesa-vulkan-drivers 25", m.library("lavapipe"))
	assert.Equal(t, "mesa-vulkan-drivers 22", m.library("unsuitable"))
	assert.Equal(t, "chromium-common 150", m.library("swiftshader"))
	assert.Equal(t, "chromium-common 150", m.library("validation"))
	assert.Empty(t, m.calls(), "nothing is installed, and no update hook runs")

	assert.Empty(t, m.succeeds("test"))
	assert.Equal(t, 3, m.packageDownloads())

	t.Setenv("XDG_CACHE_HOME", filepath.Dir(m.cache))
	for _, name := range drivers.Variables() {
		t.Setenv(name, "")
	}
	drivers.Use()
	assert.Len(t, filepath.SplitList(os.Getenv("VK_ADD_DRIVER_FILES")), 2)
	assert.DirExists(t, os.Getenv("VK_LAYER_PATH"))
	_, ok := drivers.Unsuitable()
	assert.True(t, ok)
}

func TestVariablesMatchPackageDrivers(t *testing.T) {
	assert.Equal(t, drivers.Variables(), regexp.MustCompile(`VK_[A-Z_]+`).FindAllString(read(t, "drivers.sh"), -1))
}

func TestArm64WithDeb822Sources(t *testing.T) {
	m := newMachineFor(t, "arm64", "aarch64-linux-gnu")
	m.remove("etc/apt/sources.list")
	m.put("etc/apt/sources.list.d/debian.sources", "Types: deb\nURIs: "+m.url+"/debian\nSuites: bookworm\nComponents: main\n")
	m.succeeds("run")
	assert.Equal(t, "mesa-vulkan-drivers 25", m.library("lavapipe"))
}

func TestRunFetchesOnlyWhatItNeeds(t *testing.T) {
	const (
		suitable   = `FAKE_DEVICES=[{"features": {"descriptorBindingPartiallyBound": true}}]`
		unsuitable = `FAKE_DEVICES=[{"features": {"descriptorBindingPartiallyBound": false, "other": true}}]`
	)
	for name, c := range map[string]struct {
		env  []string
		flag string
		want []string
	}{
		"suitable driver":   {[]string{suitable}, "-headless", nil},
		"unsuitable driver": {[]string{unsuitable}, "-headless", []string{"lavapipe"}},
		"driver variable":   {[]string{"VK_ICD_FILENAMES=mine.json"}, "-headless", nil},
		"validate":          {[]string{suitable}, "-validate", []string{"validation"}},
		"layer variable":    {[]string{suitable, "VK_LAYER_PATH=mine"}, "-validate", nil},
	} {
		t.Run(name, func(t *testing.T) {
			m := newMachine(t)
			m.setenv(c.env...)
			m.succeeds("run", "true", c.flag)
			assert.Equal(t, c.want, m.entries())
		})
	}
}

func TestRunFallsBackOnSwiftShader(t *testing.T) {
	m := newMachine(t)
	m.suite("debian", "Debian Backports", "bookworm-backports")
	assert.Contains(t, m.succeeds("run"), "could not download mesa-vulkan-drivers")
	assert.Equal(t, []string{"swiftshader"}, m.entries())
}

func TestDriverVariableLiftsTheRequirement(t *testing.T) {
	m := newMachine(t)
	m.setenv("VK_DRIVER_FILES=mine.json")
	assert.NotContains(t, m.succeeds("test", "env"), "SCORIA_REQUIRE_DRIVERS")
	assert.Equal(t, []string{"validation"}, m.entries())
}

func TestOtherReleasesGetNoDebian12Files(t *testing.T) {
	m := newMachine(t)
	m.put("os-release", "VERSION_CODENAME=noble\n")
	assert.Contains(t, m.succeeds("test"), "testing on the drivers at hand")
	assert.Empty(t, m.entries())
}

func TestFileGoneFromPackage(t *testing.T) {
	m := newMachine(t)
	m.suite("debian", "Debian", "bookworm", m.deb("chromium-common", "200", "usr/lib/chromium/libvk_swiftshader.so"))
	m.setenv("SCORIA_REQUIRE_DRIVERS=1")
	assert.Contains(t, m.fails("test"), "chromium-common no longer holds libVkLayer_khronos_validation.so")
	assert.Equal(t, []string{"lavapipe", "swiftshader"}, m.entries())
}

func TestInterruptedDownload(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		t.Run(signal.String(), func(t *testing.T) {
			m := newMachine(t)
			stalled := make(chan struct{}, 1)
			m.setStall(stalled)
			cmd := m.command("run")
			require.NoError(t, cmd.Start())
			select {
			case <-stalled:
			case <-time.After(30 * time.Second):
				t.Error("the download never began")
			}
			require.NoError(t, syscall.Kill(-cmd.Process.Pid, signal))
			require.Error(t, cmd.Wait())
			assert.NotContains(t, m.entries(), "lavapipe")
			if signal != syscall.SIGKILL {
				assert.Empty(t, m.entries())
			}

			m.setStall(nil)
			m.succeeds("run")
			assert.Equal(t, []string{"lavapipe"}, m.entries())
		})
	}
}

func TestConcurrentRuns(t *testing.T) {
	m := newMachine(t)
	done := make(chan error)
	for range 3 {
		go func() { done <- m.command("test").Run() }()
	}
	for range 3 {
		assert.NoError(t, <-done)
	}
	assert.Equal(t, allEntries, m.entries())
	assert.Equal(t, 3, m.packageDownloads())
}

func TestUnusableCache(t *testing.T) {
	m := newMachine(t)
	for _, dir := range []string{"relative", m.root + "/a:b", m.root + "/os-release"} {
		m.setenv("XDG_CACHE_HOME=" + dir)
		assert.Contains(t, m.fails("test"), "Set XDG_CACHE_HOME")
	}
}
