package installtest

import (
	"image/png"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// readme returns the README's first block in a language that has the text.
func readme(t *testing.T, files tree, language, text string) string {
	for _, block := range regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$").FindAllStringSubmatch(string(files["README.md"]), -1) {
		if block[1] == language && strings.Contains(block[2], text) {
			return block[2]
		}
	}
	require.FailNow(t, "the README lacks a block", "%s with %q", language, text)
	return ""
}

// newProject is a module with the README's program, which does not require Scoria yet.
func newProject(t *testing.T, files tree, proxy string) user {
	u := newUser(t, proxy)
	u.folder = tree{"main.go": []byte(readme(t, files, "go", "package main"))}.write(t)
	u.run(t, "go", "mod", "init", "example.com/first")
	return u
}

func checkProgram(t *testing.T, files tree, u user) {
	assert.Equal(t, readme(t, files, "text", ""), u.run(t, "go", "run", "."))
}

func checkDemo(t *testing.T, u user) {
	u.folder = t.TempDir()
	printed := u.run(t, filepath.Join(u.bin, "partially_bound"), "-headless", "-validate", "-frames", "1002", "-size", "40x30", "-out", "last.png")
	assert.Contains(t, printed, "wrote the descriptor")
	frame := testkit.Must(png.Decode(strings.NewReader(u.read(t, "last.png"))))(t)
	assert.NotEqual(t, frame.At(0, 0), frame.At(20, 15), "the triangle is missing")
}

// The steps run in turn, so that the first compiles what the others reuse.
func TestInstallation(t *testing.T) {
	testkit.Devices(t) // The programs inherit the drivers that this finds.
	files := workTree(t)
	dependencies := dependencyProxy(t, files)
	zipped := newProject(t, files, zipProxy(t, files)+","+dependencies)
	zipped.run(t, "go", "mod", "tidy")

	t.Run("from a module zip", func(t *testing.T) {
		checkProgram(t, files, zipped)
		assert.Equal(t, 1, strings.Count(zipped.read(t, "go.mod"), " v"), "the library needs no other module")
		zipped.run(t, "go", "install", module+"/examples/partially_bound@latest")
		checkDemo(t, zipped)
	})

	t.Run("from a git URL", func(t *testing.T) {
		u := newProject(t, files, dependencies)
		u.with("SCORIA_GIT_URL="+gitURL(t, files)).run(t, "sh", "-ec", readme(t, files, "sh", "SCORIA_GIT_URL"))
		checkProgram(t, files, u)
		checkDemo(t, u)
		u.run(t, "go", "mod", "tidy")
		assert.Equal(t, zipped.read(t, "go.sum"), u.read(t, "go.sum"), "both routes give the same module")
	})

	t.Run("without cgo", func(t *testing.T) {
		_, message, err := zipped.with("CGO_ENABLED=0").try(t, "go", "build", ".")
		require.Error(t, err)
		assert.Contains(t, message, "needs cgo")
		assert.LessOrEqual(t, strings.Count(message, "\n"), 2, "other errors bury the message: %s", message)
	})

	zipped.run(t, "go", "mod", "vendor")
	vendored := zipped.with("GOPROXY=off", "GOMODCACHE="+t.TempDir())

	t.Run("vendored", func(t *testing.T) {
		checkProgram(t, files, vendored)
		packages := strings.Fields(vendored.run(t, "go", "list", "-deps", "."))
		var kept []string
		for name, content := range files {
			if regexp.MustCompile(`\.(c|h|glsl)$`).MatchString(name) && slices.Contains(packages, path.Join(module, path.Dir(name))) {
				assert.Equal(t, string(content), vendored.read(t, path.Join("vendor", module, name)), name)
				kept = append(kept, name)
			}
		}
		assert.Subset(t, kept, []string{"vk/callbacks.c", "vk/messages.h", "shaders/scoria_bindless.glsl"})

		// As the manual says to compile a shader.
		include := strings.TrimSpace(vendored.run(t, "go", "list", "-f", "{{.Dir}}", module+"/shaders"))
		shader := filepath.Join(t.TempDir(), "tiles.frag")
		require.NoError(t, os.WriteFile(shader, files["examples/bindless/tiles.frag"], 0o666))
		vendored.run(t, "glslangValidator", "-V", "-I"+include, "-o", shader+".spv", shader)
	})

	t.Run("with no X11 or Vulkan header", func(t *testing.T) {
		headers := headersOf(t, vendored)
		assert.Contains(t, headers, "stdlib.h")
		assert.Contains(t, headers, "ztrampolines.h")
		assert.NotRegexp(t, `(?i)/(X11|xcb|GL|GLFW|vulkan|vk_video)/|wayland-`, headers)
		links := vendored.run(t, "go", "list", "-deps", "-f", "{{if not .Standard}}{{.CgoLDFLAGS}}{{range .CgoPkgConfig}}pkg-config{{end}}{{end}}", ".")
		assert.NotRegexp(t, `(?i)-l(X|GL|vulkan)|pkg-config`, links)
	})
}
