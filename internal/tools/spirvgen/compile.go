package main

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

const targetFlag = "--target-env"

// compile returns the validated SPIR-V of a source. The tools run in its folder
// and get relative paths, since debug information records the names it is given.
func compile(root, source string) ([]byte, error) {
	text, err := os.ReadFile(source)
	if err != nil {
		return nil, err
	}
	dir := filepath.Dir(source)
	include, err := filepath.Rel(dir, filepath.Join(root, "shaders"))
	if err != nil {
		return nil, err
	}
	temp, err := os.MkdirTemp("", "spirvgen")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(temp)
	out := filepath.Join(temp, "out.spv")

	lang := languageOf(source)
	tool, args := command(lang, string(text), filepath.ToSlash(include))
	target := validationTarget(args)
	if lang == slang {
		target = slangTarget
		if tool, args, err = slangCommand(string(text), include, temp); err != nil {
			return nil, err
		}
	}
	if err := runTool(dir, tool, append(args, "-o", out, filepath.Base(source))); err != nil {
		return nil, err
	}
	code, err := os.ReadFile(out)
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(out, withoutSlangSource(code), 0o666); err != nil {
		return nil, err
	}
	validate := arguments(string(text), "spirv-val")
	if !slices.Contains(validate, targetFlag) {
		validate = append(validate, targetFlag, target)
	}
	if err := runTool(dir, "spirv-val", append(validate, out)); err != nil {
		return nil, err
	}
	if holdsPath(code, root) || holdsPath(code, temp) {
		return nil, errors.New("the SPIR-V holds a path of this machine: use relative paths")
	}
	return code, nil
}

// command returns the tool for a source, and its arguments less the file names.
func command(lang language, text, include string) (tool string, args []string) {
	if lang == assembly {
		tool, args = "spirv-as", arguments(text, "spirv-as")
	} else {
		tool, args = "glslangValidator", append([]string{"-V", "-I" + include}, arguments(text, "glslang")...)
	}
	if lang == hlsl {
		args = append(args, "-D")
		if !slices.Contains(args, "-e") {
			args = append(args, "-e", "main")
		}
	}
	if !slices.Contains(args, targetFlag) {
		args = append(args, targetFlag, "vulkan1.1")
	}
	return tool, args
}

// validationTarget gives spirv-val's name for the target in a tool's arguments.
// glslang takes the Vulkan and SPIR-V versions apart, and spells the second "spirv".
func validationTarget(args []string) string {
	var vulkan, spirv string
	for i := 1; i < len(args); i++ {
		if args[i-1] != targetFlag {
			continue
		}
		if strings.HasPrefix(args[i], "vulkan") {
			vulkan = args[i]
		} else {
			spirv = strings.Replace(args[i], "spirv", "spv", 1)
		}
	}
	switch {
	case vulkan == "":
		return spirv
	case vulkan == "vulkan1.1" && spirv == "spv1.4":
		return vulkan + spirv
	}
	return vulkan
}

// holdsPath reports whether code names a file in dir. A relative path may end
// the same way, as ../src/x does in a checkout at /src.
func holdsPath(code []byte, dir string) bool {
	prefix := dir + string(filepath.Separator)
	return bytes.Count(code, []byte(prefix)) > bytes.Count(code, []byte("."+prefix))
}

func runTool(dir, tool string, args []string) error {
	cmd := exec.Command(tool, args...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if errors.Is(err, exec.ErrNotFound) {
		return fmt.Errorf("%s is not installed: make generate installs it", tool)
	}
	if err != nil {
		return fmt.Errorf("%s: %w\n%s", tool, err, bytes.TrimSpace(output))
	}
	return nil
}
