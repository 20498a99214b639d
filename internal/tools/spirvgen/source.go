package main

import (
	"path/filepath"
	"slices"
	"strings"
)

type language int

const (
	none language = iota
	glsl
	hlsl
	slang
	assembly
)

// stages are the extensions from which glslang tells a shader's stage.
var stages = []string{
	".vert", ".tesc", ".tese", ".geom", ".frag", ".comp", ".task", ".mesh",
	".rgen", ".rint", ".rahit", ".rchit", ".rmiss", ".rcall",
}

func languageOf(path string) language {
	switch ext := filepath.Ext(path); {
	case ext == ".spvasm":
		return assembly
	case slices.Contains(stages, ext):
		return glsl
	case ext == ".hlsl" && slices.Contains(stages, filepath.Ext(strings.TrimSuffix(path, ext))):
		return hlsl
	case ext == ".slang" && slices.Contains(stages, filepath.Ext(strings.TrimSuffix(path, ext))):
		return slang
	}
	return none
}

func binaryOf(source string) string {
	return strings.TrimSuffix(source, ".spvasm") + ".spv"
}

// arguments returns the words after "TOOL:" in the comments that open a source.
// A #version line may come before them.
func arguments(text, tool string) []string {
	var args []string
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line == "" || strings.HasPrefix(line, "#version") {
			continue
		}
		comment := strings.TrimLeft(line, "/;")
		if comment == line {
			break
		}
		if rest, ok := strings.CutPrefix(strings.TrimSpace(comment), tool+":"); ok {
			args = append(args, strings.Fields(rest)...)
		}
	}
	return args
}
