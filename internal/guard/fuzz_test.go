package guard_test

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/spirv"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
)

// modules returns the paths of the project's own SPIR-V.
func modules(t testing.TB) (paths []string) {
	for _, folder := range []string{"bindgroup/testdata", "bindgroup/testdata/released", "device/testdata", "shaders/testdata", "examples/*", "examples/*/shaders"} {
		paths = append(paths, testkit.Must(filepath.Glob("../../"+folder+"/*.spv"))(t)...)
	}
	require.Greater(t, len(paths), 50)
	return slices.DeleteFunc(paths, func(path string) bool { return strings.Contains(path, ".rgen") }) // No pipeline has that stage.
}

// rewrite checks a module's first entry point, as a pipeline would. choices picks what sort each binding is.
func rewrite(module *shaders.Module, choices uint64) ([]byte, error) {
	m := spirv.Read(module.Code())
	m.FoldSampledImageCopies()
	o := guard.Options{
		Bindings: map[spirv.Place]guard.Binding{}, Reports: choices>>63 == 0,
		Robust: choices>>61&3 == 3, FillIdleLanes: choices>>60&1 == 1,
	}
	var entry spirv.Instruction
	for _, in := range m.Instructions {
		if in.Op() == spirv.OpEntryPoint && entry == nil {
			entry = in
		}
	}
	if entry != nil {
		for i, r := range module.EntryPoints()[0].Resources() {
			choice := choices >> (2 * (i % 31))
			o.Bindings[spirv.Place{Set: r.Set, Binding: r.Binding}] = guard.Binding{
				Type: r.Type, Count: max(r.Count, 4), Variable: choice&1 != 0, Proved: choice&2 != 0, Number: r.Binding, Hidden: 999,
			}
		}
	}
	x := spirv.NewIndex(m, nil)
	x.DescriptorUses(entry)
	if _, err := guard.Rewrite(x, entry, o); err != nil {
		return nil, err
	}
	return binary.Append(nil, binary.LittleEndian, m.Code())
}

func validate(t *testing.T, code []byte) string {
	command := exec.CommandContext(t.Context(), "spirv-val", "--target-env", "vulkan1.3", "--scalar-block-layout", "-")
	command.Stdin, command.Env = bytes.NewReader(code), []string{}
	output, err := command.CombinedOutput()
	if _, failed := err.(*exec.ExitError); !failed {
		require.NoError(t, err, "make test installs spirv-val")
		return ""
	}
	return "invalid: " + string(output)
}

func TestEveryModuleOfTheProjectStaysValid(t *testing.T) {
	for _, path := range modules(t) {
		code := testkit.Must(os.ReadFile(path))(t)
		for _, choices := range []uint64{0, 0x5555555555555555, 0xaaaaaaaaaaaaaaaa} {
			rewritten, err := rewrite(shaders.MustLoad(code), choices)
			require.NoError(t, err, path)
			// A few are made to be invalid, or to need what this spirv-val does not know.
			if problem := validate(t, rewritten); problem != "" {
				require.NotEmpty(t, validate(t, code), "%s: %s", path, problem)
			}
		}
	}
}

// scramble gives some instructions another's opcode or operand, which random bytes seldom do.
func scramble(code []byte, seed uint64, edits uint8) []byte {
	module, err := shaders.Load(code)
	if err != nil {
		return code
	}
	m, random := spirv.Read(module.Code()), rand.New(rand.NewPCG(seed, 0))
	for range edits {
		to, from := m.Instructions[random.IntN(len(m.Instructions))], m.Instructions[random.IntN(len(m.Instructions))]
		if word := random.IntN(len(to)); word == 0 {
			to[0] = to[0]&^0xffff | from.Op()
		} else {
			to[word] = from[random.IntN(len(from))] & 0xffff
		}
	}
	scrambled, _ := binary.Append(nil, binary.LittleEndian, m.Code())
	return scrambled
}

// FuzzRewrite holds that whatever package shaders accepts is rewritten or refused, with no panic and no hang.
func FuzzRewrite(f *testing.F) {
	for i, path := range modules(f) {
		if code := testkit.Must(os.ReadFile(path))(f); len(code) < 8<<10 {
			f.Add(code, uint64(i)*0x9e3779b97f4a7c15, uint8(i%4))
		}
	}
	f.Fuzz(func(t *testing.T, code []byte, choices uint64, edits uint8) {
		module, err := shaders.Load(scramble(code, choices, edits%8))
		if err != nil {
			return
		}
		rewritten, err := rewrite(module, choices)
		if err != nil {
			require.Contains(t, []string{"it", "at", "a", "an"}, strings.Fields(err.Error())[0], "the error goes on from the shader's name")
			return
		}
		require.Less(t, len(rewritten), 200*len(code)+8192, "the output is in proportion")
	})
}
