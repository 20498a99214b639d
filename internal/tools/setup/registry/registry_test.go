package main

import (
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const registry = "<registry/>"

func serve(t *testing.T, handler http.HandlerFunc) *httptest.Server {
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server
}

func serveRegistry(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, registry) }

func TestFetchReplacesADamagedCopyAndKeepsAGoodOne(t *testing.T) {
	server := serve(t, serveRegistry)
	path := filepath.Join(t.TempDir(), "vk.xml")
	require.NoError(t, os.WriteFile(path, []byte("<reg"), 0o666))
	require.NoError(t, fetch(server.URL, digest([]byte(registry)), path))
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, registry, string(data))

	server.Close()
	assert.NoError(t, fetch(server.URL, digest([]byte(registry)), path))
}

func TestFailedFetchLeavesNothing(t *testing.T) {
	for want, handler := range map[string]http.HandlerFunc{
		"SHA-256": func(w http.ResponseWriter, _ *http.Request) { io.WriteString(w, "<other/>") },
		"404":     http.NotFound,
		"unexpected EOF": func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Length", "1000")
			io.WriteString(w, registry)
		},
	} {
		dir := t.TempDir()
		err := fetch(serve(t, handler).URL, digest([]byte(registry)), filepath.Join(dir, "vk.xml"))
		assert.ErrorContains(t, err, want)
		entries, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Empty(t, entries, want)
	}
}

func TestLocateOrder(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "checkout"), 0o777))
	t.Chdir(filepath.Join(dir, "checkout"))
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, dir)
	}
	t.Setenv("REGISTRY", "")
	t.Setenv("REGISTRY_URL", serve(t, serveRegistry).URL)
	_, err := locate()
	assert.ErrorContains(t, err, pinnedSHA256)

	t.Setenv("REGISTRY", "mine.xml")
	_, err = locate()
	assert.ErrorIs(t, err, os.ErrNotExist, "a mistyped REGISTRY must not fall back")

	require.NoError(t, os.WriteFile("mine.xml", nil, 0o666))
	path, err := locate()
	require.NoError(t, err)
	assert.Equal(t, "mine.xml", path)
}
