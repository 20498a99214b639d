package structure

import (
	"go/parser"
	"path"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// order is every shipped package. Each may import only those before it.
var order = []string{
	"vk",
	"internal/invariant",
	"internal/lock",
	"internal/raw",
	"internal/spirv",
	"shaders",
	"internal/diag",
	"internal/trait",
	"internal/quirk",
	"internal/features",
	"internal/caps",
	"internal/surfaces",
	"internal/stream",
	"internal/life",
	"internal/resource",
	"internal/guard",
	"internal/alloc",
	"internal/memory",
	"internal/query",
	"internal/watch",
	"internal/descriptor",
	"internal/table/handles",
	"internal/table",
	"internal/track",
	"internal/bridge",
	"device",
	"device/window",
	"bindgroup",
}

func TestCallsGoOnlyDownward(t *testing.T) {
	var packages []string
	for _, file := range shippedSources(t, parser.ImportsOnly) {
		dir := path.Dir(file.path)
		if !slices.Contains(packages, dir) {
			packages = append(packages, dir)
		}
		for _, spec := range file.Imports {
			imported, ours := strings.CutPrefix(stringOf(spec.Path), module)
			if !ours {
				continue
			}
			switch place := slices.Index(order, imported); {
			case place < 0:
				t.Errorf("%s imports %s, which is not among the shipped packages", file.path, imported)
			case place >= slices.Index(order, dir):
				t.Errorf("%s imports %s, which does not come before it", file.path, imported)
			}
		}
	}
	assert.ElementsMatch(t, order, packages, "the order must list each shipped package once")
}
