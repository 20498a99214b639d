package main

import (
	_ "embed"
	"encoding/binary"
	"errors"
	"os"
	"path/filepath"
	"slices"
)

// slangFolder is where internal/tools/setup/slang.sh puts the compiler, in the cache.
const slangFolder = "slang-2025.15"

// slangTarget suits SPIR-V 1.5, which is all that this build of the compiler writes.
const slangTarget = "vulkan1.2"

//go:embed slangc.mjs
var slangScript []byte

// slangCommand is command for Slang. It writes the script that drives the compiler into temp.
func slangCommand(text, include, temp string) (tool string, args []string, err error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", nil, err
	}
	compiler := filepath.Join(cache, "scoria", slangFolder)
	if _, err := os.Stat(compiler); err != nil {
		return "", nil, errors.New("the Slang compiler is not in the cache: make generate fetches it")
	}
	script := filepath.Join(temp, "slangc.mjs")
	// A run is too short to repay the optimizing of the WebAssembly.
	args = []string{"--liftoff-only", script, compiler, "-I" + include}
	return "node", append(args, arguments(text, "slangc")...), os.WriteFile(script, slangScript, 0o666)
}

// withoutSlangSource returns a copy of code whose OpSource says Unknown in place of Slang. Debian 12's spirv-val is
// older than that number, and stops at it. The operand means nothing to a driver, so all else is still validated.
func withoutSlangSource(code []byte) []byte {
	const headerBytes, opSource, sourceSlang = 20, 3, 11
	code = slices.Clone(code)
	for at := headerBytes; at+8 <= len(code); {
		first, operand := binary.LittleEndian.Uint32(code[at:]), code[at+4:at+8]
		if first&0xffff == opSource && binary.LittleEndian.Uint32(operand) == sourceSlang {
			clear(operand)
		}
		at += 4 * max(int(first>>16), 1)
	}
	return code
}
