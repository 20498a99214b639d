package installtest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

const (
	root   = "../../.."
	module = "github.com/scoria-vk/scoria"
	// Every route gives this version, so that with -trimpath they all share compiled packages.
	version = "v0.0.1"
)

// tree is the content of files, by their paths with slashes.
type tree map[string][]byte

// workTree has the files as they are now, committed or not.
func workTree(t *testing.T) tree {
	files, source := tree{}, os.DirFS(root)
	require.NoError(t, fs.WalkDir(source, ".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
		case entry.Name() == ".git" || path == "vendor":
			if entry.IsDir() {
				return fs.SkipDir
			}
		case entry.Type().IsRegular():
			files[path], err = fs.ReadFile(source, path)
		}
		return err
	}))
	return files
}

// write puts the files in a new folder.
func (files tree) write(t *testing.T) (folder string) {
	folder = t.TempDir()
	for path, content := range files {
		path = filepath.Join(folder, path)
		require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
		require.NoError(t, os.WriteFile(path, content, 0o666))
	}
	return folder
}

func fileURL(folder string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(folder), "/")}).String()
}

// zipProxy returns a GOPROXY that has only Scoria.
func zipProxy(t *testing.T, files tree) string {
	var zipped bytes.Buffer
	archive := zip.NewWriter(&zipped)
	for path, content := range files {
		entry := testkit.Must(archive.CreateHeader(&zip.FileHeader{Name: module + "@" + version + "/" + path}))(t)
		testkit.Must(entry.Write(content))(t)
	}
	require.NoError(t, archive.Close())
	const at = module + "/@v/"
	return fileURL(tree{
		at + "list":            []byte(version + "\n"),
		at + version + ".info": fmt.Appendf(nil, `{"Version":%q}`, version),
		at + version + ".mod":  files["go.mod"],
		at + version + ".zip":  zipped.Bytes(),
	}.write(t))
}

// gitURL returns a new repository whose branch main has the files.
func gitURL(t *testing.T, files tree) string {
	author := newUser(t, "off")
	author.folder = files.write(t)
	author.run(t, "git", "init", "--initial-branch=main")
	author.run(t, "git", "add", "--force", ".")
	author.run(t, "git", "-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--message=Release")
	author.run(t, "git", "tag", version)
	return fileURL(author.folder)
}

// dependencyProxy returns a GOPROXY with the modules of go.sum, from the real module cache.
// It has no others, so that the tests cannot come to need what a fresh machine lacks.
func dependencyProxy(t *testing.T, files tree) string {
	// Under go test ./... they are there already. Run alone, this fetches them as that would.
	developer := user{folder: root}
	developer.run(t, "go", "list", "-e", "-deps", "-test", "./...")
	cache := filepath.Join(goEnv(t, "GOMODCACHE"), "cache", "download")

	proxy := tree{}
	for _, line := range regexp.MustCompile(`(?m)^(\S+) (\S+)/go\.mod `).FindAllStringSubmatch(string(files["go.sum"]), -1) {
		at := regexp.MustCompile(`[A-Z]`).ReplaceAllStringFunc(line[1]+"/@v/"+line[2], func(capital string) string {
			return "!" + strings.ToLower(capital)
		})
		proxy[at+".info"] = fmt.Appendf(nil, `{"Version":%q}`, line[2])
		for _, suffix := range []string{".mod", ".zip"} {
			// What no build here has needed, such as GLFW under -tags nowindow, may be absent.
			if content, err := os.ReadFile(filepath.Join(cache, at+suffix)); err == nil {
				proxy[at+suffix] = content
			}
		}
	}
	return fileURL(proxy.write(t))
}
