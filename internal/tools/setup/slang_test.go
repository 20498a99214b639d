//go:build linux

package setup_test

import (
	"os/exec"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

const slangFolder = "slang-2025.15"

// withNpm gives the machine an npm whose package has the right files, and so the wrong checksum.
func (m *machine) withNpm() {
	m.put("package/src/"+slangFolder+"-wasm/slang-wasm.js", "compiler")
	m.put("bin/npm", `#!/bin/bash
		echo "npm $*" >>"$ROOT/calls"
		tar -czf vite-slang-0.2.0.tgz -C "$ROOT" package`)
	for _, name := range []string{"gzip", "sha256sum"} {
		path, err := exec.LookPath(name)
		require.NoError(m.t, err)
		m.put("bin/"+name, "#!/bin/bash\nexec "+path+" \"$@\"\n")
	}
}

// withSlang puts the compiler in the cache.
func (m *machine) withSlang() { write(m.t, filepath.Join(m.cache, slangFolder, "slang-wasm.js"), "") }

func TestOnlyGenerateFetchesSlang(t *testing.T) {
	m := newMachine(t)
	m.withNpm()
	pinned := regexp.MustCompile(`[0-9a-f]{64}`).FindString(read(t, "slang.sh"))
	m.put("bin/sha256sum", "#!/bin/bash\necho "+pinned+" -\n")
	m.succeeds("test")
	assert.Empty(t, m.calls())

	assert.Contains(t, m.succeeds("generate"), "unpacking "+slangFolder)
	assert.Equal(t, "compiler", read(t, filepath.Join(m.cache, slangFolder, "slang-wasm.js")))
	assert.Empty(t, m.succeeds("generate"))
	assert.Regexp(t, `^npm pack .* vite-slang@0.2.0\n$`, m.calls())
}

func TestSlangThatCannotBeHadLeavesNothing(t *testing.T) {
	m := newMachine(t)
	m.withNpm()
	assert.Contains(t, m.fails("generate"), "vite-slang@0.2.0 has the SHA-256")
	assert.Empty(t, m.entries())

	m.put("bin/npm", "#!/bin/bash\nexit 1\n")
	assert.Contains(t, m.fails("generate"), "could not download vite-slang@0.2.0")
	assert.Empty(t, m.entries())
}
