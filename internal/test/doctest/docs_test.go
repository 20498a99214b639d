package doctest

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

const root = "../../.."

var fenced = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")

type block struct{ language, code string }

func read(t *testing.T, path string) string { return string(testkit.Must(os.ReadFile(path))(t)) }

func pages(t *testing.T) []string {
	return append(testkit.Must(filepath.Glob(root+"/docs/*.md"))(t), root+"/README.md")
}

func blocks(t *testing.T, page string) (found []block) {
	for _, m := range fenced.FindAllStringSubmatch(read(t, page), -1) {
		found = append(found, block{m[1], m[2]})
	}
	return found
}

func (b block) isProgram() bool {
	return b.language == "go" && strings.HasPrefix(b.code, "package main")
}

// A whole program is followed by a text block with what it prints.
func TestProgramsPrintWhatTheySay(t *testing.T) {
	testkit.Devices(t)
	ran := 0
	for _, page := range pages(t) {
		all := blocks(t, page)
		for i, b := range all {
			if !b.isProgram() {
				continue
			}
			source := filepath.Join(t.TempDir(), "main.go")
			require.NoError(t, os.WriteFile(source, []byte(b.code), 0o644))
			program := source + ".exe"
			output, err := exec.Command("go", "build", "-ldflags=-w", "-o", program, source).CombinedOutput()
			require.NoError(t, err, "%s: %s", page, output)
			output, err = testkit.Command(t.Context(), program).CombinedOutput()
			require.NoError(t, err, "%s: %s", page, output)
			require.Less(t, i+1, len(all), "%s: no output follows the program", page)
			assert.Equal(testkit.Results(t), block{"text", string(output)}, all[i+1], page)
			ran++
		}
	}
	assert.Positive(t, ran)
}

// Any other Go or GLSL block is an excerpt of a file that is compiled. A line "// …" marks a gap.
func TestExcerptsComeFromCompiledFiles(t *testing.T) {
	squeeze := func(code string) string { return strings.Join(strings.Fields(code), " ") }
	sources := map[string][]string{}
	require.NoError(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if _, compiled := os.Stat(path + ".spv"); compiled == nil || strings.HasSuffix(path, ".glsl") {
			sources["glsl"] = append(sources["glsl"], squeeze(read(t, path)))
		} else if strings.HasSuffix(path, ".go") {
			sources["go"] = append(sources["go"], squeeze(read(t, path)))
		}
		return err
	}))
	require.Len(t, sources, 2)
	for _, page := range pages(t) {
		for _, b := range blocks(t, page) {
			if sources[b.language] == nil || b.isProgram() {
				continue
			}
			for part := range strings.SplitSeq(squeeze(b.code), "// …") {
				part = strings.TrimSpace(part)
				assert.True(t, slices.ContainsFunc(sources[b.language], func(s string) bool { return strings.Contains(s, part) }),
					"%s: no compiled file has %q", page, part)
			}
		}
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	for _, page := range pages(t) {
		for _, m := range regexp.MustCompile(`\]\(([\w./-]+)[#)]`).FindAllStringSubmatch(fenced.ReplaceAllString(read(t, page), ""), -1) {
			_, err := os.Stat(filepath.Join(filepath.Dir(page), m[1]))
			assert.NoError(t, err, page)
		}
	}
}
