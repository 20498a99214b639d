//go:build linux

package setup_test

import (
	"crypto/sha256"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/require"
)

// A mirror serves a small unsigned Debian archive at /debian, and at /vendor
// an empty one that also has a suite named bookworm.
type mirror struct {
	url  string
	arch string
	t    *testing.T

	mu        sync.Mutex
	files     map[string][]byte
	downloads int
	stall     chan struct{} // if set, a package stops half-way and this is signalled
}

func newMirror(t *testing.T, arch, triplet string) *mirror {
	m := &mirror{t: t, arch: arch, files: map[string][]byte{}}
	lavapipe := "usr/lib/" + triplet + "/libvulkan_lvp.so"
	m.suite("vendor", "Vendor", "bookworm")
	m.suite("debian", "Debian", "bookworm",
		m.deb("mesa-vulkan-drivers", "22", lavapipe),
		m.deb("chromium-common", "150", "usr/lib/chromium/libvk_swiftshader.so", "usr/lib/chromium/libVkLayer_khronos_validation.so"))
	m.suite("debian", "Debian Backports", "bookworm-backports", m.deb("mesa-vulkan-drivers", "25", lavapipe))
	server := httptest.NewServer(m)
	t.Cleanup(server.Close)
	m.url = server.URL
	return m
}

func (m *mirror) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	isPackage := path.Ext(r.URL.Path) == ".deb"
	m.mu.Lock()
	data, ok := m.files[r.URL.Path]
	stall := m.stall
	if isPackage {
		m.downloads++
	}
	m.mu.Unlock()
	switch {
	case !ok:
		http.Error(w, "not found", http.StatusNotFound)
	case isPackage && stall != nil:
		w.Header().Set("Content-Length", fmt.Sprint(len(data)))
		w.Write(data[:len(data)/2])
		w.(http.Flusher).Flush()
		stall <- struct{}{}
		<-r.Context().Done()
	default:
		w.Write(data)
	}
}

func (m *mirror) serve(path string, data []byte) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.files[path] = data
}

func (m *mirror) setStall(stall chan struct{}) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.stall = stall
}

func (m *mirror) packageDownloads() int {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.downloads
}

// deb adds a package whose files hold "NAME VERSION", and returns its index entry.
func (m *mirror) deb(name, version string, files ...string) string {
	dir := m.t.TempDir()
	control := fmt.Sprintf("Package: %s\nVersion: %s\nArchitecture: %s\nMaintainer: test\nDescription: test\n", name, version, m.arch)
	write(m.t, filepath.Join(dir, "tree/DEBIAN/control"), control)
	require.NoError(m.t, os.Chmod(filepath.Join(dir, "tree/DEBIAN"), 0o755))
	for _, file := range files {
		write(m.t, filepath.Join(dir, "tree", file), name+" "+version)
	}
	out, err := exec.Command("dpkg-deb", "-Znone", "-b", filepath.Join(dir, "tree")).CombinedOutput()
	require.NoError(m.t, err, "%s", out)
	data := []byte(read(m.t, filepath.Join(dir, "tree.deb")))
	file := "pool/" + name + "_" + version + ".deb"
	m.serve("/debian/"+file, data)
	return fmt.Sprintf("%sFilename: %s\nSize: %d\nSHA256: %x\n", control, file, len(data), sha256.Sum256(data))
}

func (m *mirror) suite(archive, origin, name string, entries ...string) {
	dir := "/" + archive + "/dists/" + name + "/"
	index := "main/binary-" + m.arch + "/Packages"
	packages := []byte(strings.Join(entries, "\n"))
	m.serve(dir+index, packages)
	m.serve(dir+"Release", fmt.Appendf(nil,
		"Origin: %s\nCodename: %s\nDate: Sat, 10 Jun 2023 00:00:00 UTC\nArchitectures: %s\nComponents: main\nSHA256:\n %x %d %s\n",
		origin, name, m.arch, sha256.Sum256(packages), len(packages), index))
}
