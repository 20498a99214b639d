package structure

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const module = "github.com/scoria-vk/scoria/"

var repository = os.DirFS("../../..")

// unshipped are the trees that no user's program links.
var unshipped = []string{"examples", "internal/test", "internal/tools", "vk/internal/fake"}

// source is a file of a shipped package.
type source struct {
	*ast.File
	path string
}

// shippedSources parses every such file, whatever its build tags, but for tests.
func shippedSources(t *testing.T, mode parser.Mode) (sources []source) {
	err := fs.WalkDir(repository, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil {
			return err
		}
		if entry.IsDir() {
			hidden := name != "." && strings.HasPrefix(entry.Name(), ".")
			if hidden || entry.Name() == "testdata" || slices.Contains(unshipped, name) {
				return fs.SkipDir
			}
			return nil
		}
		if path.Ext(name) != ".go" || strings.HasSuffix(name, "_test.go") {
			return nil
		}
		text, err := fs.ReadFile(repository, name)
		if err != nil {
			return err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, mode|parser.SkipObjectResolution)
		sources = append(sources, source{file, name})
		return err
	})
	require.NoError(t, err)
	return sources
}

// stringOf returns the value of a string literal, or "" for any other node.
func stringOf(node ast.Node) string {
	literal, ok := node.(*ast.BasicLit)
	if !ok || literal.Kind != token.STRING {
		return ""
	}
	text, _ := strconv.Unquote(literal.Value) // It has been parsed.
	return text
}
