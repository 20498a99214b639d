package installtest

import (
	"encoding/json"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// headersOf has the C compiler name every header that the user's program reads, and fails if one is missing.
// A build would show less: this machine has the headers, and a cached package reads none.
func headersOf(t *testing.T, u user) (headers string) {
	compiler := strings.Fields(goEnv(t, "CC"))
	packages := json.NewDecoder(strings.NewReader(u.run(t, "go", "list", "-deps", "-json", ".")))
	for packages.More() {
		var p struct {
			Dir                                      string
			Standard                                 bool
			CFiles, CgoFiles, CgoCFLAGS, CgoCPPFLAGS []string
		}
		require.NoError(t, packages.Decode(&p))
		if p.Standard || len(p.CgoFiles) == 0 {
			continue
		}
		sources := p.CFiles
		for _, name := range p.CgoFiles {
			source := filepath.Join(t.TempDir(), "preamble.c")
			require.NoError(t, os.WriteFile(source, []byte(preamble(t, filepath.Join(p.Dir, name))), 0o666))
			sources = append(sources, source)
		}
		u.folder = p.Dir
		headers += u.run(t, compiler[0], slices.Concat(compiler[1:], p.CgoCPPFLAGS, p.CgoCFLAGS, []string{"-M", "-I."}, sources)...)
	}
	return headers
}

// preamble is the C code above a Go file's import "C".
func preamble(t *testing.T, path string) string {
	file := testkit.Must(parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly|parser.ParseComments))(t)
	var code string
	for _, declaration := range file.Decls {
		imports := declaration.(*ast.GenDecl)
		for _, spec := range imports.Specs {
			if spec := spec.(*ast.ImportSpec); spec.Path.Value == `"C"` {
				code += imports.Doc.Text() + spec.Doc.Text()
			}
		}
	}
	return regexp.MustCompile(`(?m)^\s*#cgo .*`).ReplaceAllString(code, "")
}
