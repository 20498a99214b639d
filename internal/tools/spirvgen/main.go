// Spirvgen compiles every shader in the module to a .spv file beside it,
// and copies the numbers of the GLSL include for the Slang module.
//
//	go run ./internal/tools/spirvgen [-check] [folders]
//
// docs/setup.md gives the file names and the comments that pass arguments.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	check := flag.Bool("check", false, "change nothing, and fail if a .spv file is stale")
	flag.Parse()
	if err := run(flag.Args(), *check); err != nil {
		fmt.Fprintln(os.Stderr, "spirvgen:", err)
		os.Exit(1)
	}
}

func run(folders []string, check bool) error {
	root, err := moduleRoot()
	if err != nil {
		return err
	}
	if len(folders) == 0 {
		folders = []string{root}
	}
	g := generator{root: root, check: check, log: os.Stdout}
	return g.update(folders)
}

func moduleRoot() (string, error) {
	dir, err := os.Getwd()
	if err != nil {
		return "", err
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir, nil
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return "", errors.New("no go.mod here or above: run it inside the module")
		}
		dir = parent
	}
}
