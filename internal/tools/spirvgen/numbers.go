package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

const (
	includeFile = "shaders/scoria_bindless.glsl"
	numbersFile = "shaders/zscoria_numbers.slang"
)

// A number is a macro with no parameters, whose value is arithmetic on literals and on other numbers.
var number = regexp.MustCompile(`(?m)^#define (SCORIA_\w+) ((?:SCORIA_\w+|\d\w*|[-+*|&<>() ])+?) *(?://.*)?$`)

// slangNumbers returns the numbers of the GLSL include as Slang.
func slangNumbers(include string) []byte {
	var out strings.Builder
	out.WriteString("// go run ./internal/tools/spirvgen\n")
	out.WriteString("// Code generated from scoria_bindless.glsl by the command above. DO NOT EDIT.\n\n")
	for _, match := range number.FindAllStringSubmatch(include, -1) {
		if match[1] != "SCORIA_SET" { // which is the user's to choose
			fmt.Fprintf(&out, "#define %s %s\n", match[1], match[2])
		}
	}
	return []byte(out.String())
}

// refreshNumbers comes before the shaders, some of which are built from its file.
func (g generator) refreshNumbers() error {
	include, err := os.ReadFile(filepath.Join(g.root, includeFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	return g.keep(filepath.Join(g.root, numbersFile), slangNumbers(string(include)))
}
