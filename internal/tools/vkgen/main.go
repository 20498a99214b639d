// Vkgen writes the generated half of package vk, and the tables of internal/spirv and internal/features, from
// the Vulkan registry.
//
// Run it from the module root:
//
//	go run ./internal/tools/vkgen -registry vk.xml
//
// It works in stages. Package registry parses the XML, package model decides
// what each declaration means in Go, package names spells it, and package emit
// prints it. Each stage fails on a construct that it does not know.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"

	"github.com/scoria-vk/scoria/internal/tools/vkgen/emit"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/model"
	"github.com/scoria-vk/scoria/internal/tools/vkgen/registry"
)

func main() {
	path := flag.String("registry", "", "`path` of vk.xml")
	out := flag.String("out", ".", "`directory` below which vk/, internal/ and docs/ are written")
	flag.Parse()
	if err := run(*path, *out); err != nil {
		fmt.Fprintln(os.Stderr, "vkgen:", err)
		os.Exit(1)
	}
}

func run(path, out string) error {
	if path == "" {
		return errors.New("give the path of vk.xml with -registry")
	}
	f, err := os.Open(path)
	if err != nil {
		return err
	}
	defer f.Close()
	reg, err := registry.Parse(f)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	api, err := model.Build(reg)
	if err != nil {
		return err
	}
	files, err := emit.Files(api)
	if err != nil {
		return err
	}
	return write(out, files)
}

// write stores files below dir and removes the z files of earlier runs.
func write(dir string, files map[string][]byte) error {
	for name, text := range files {
		path := filepath.Join(dir, filepath.FromSlash(name))
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			return err
		}
		if err := os.WriteFile(path, text, 0o666); err != nil {
			return err
		}
	}
	entries, err := os.ReadDir(filepath.Join(dir, "vk"))
	if err != nil {
		return err
	}
	for _, e := range entries {
		generated, _ := filepath.Match("z*.[ch]", e.Name())
		generatedGo, _ := filepath.Match("z*.go", e.Name())
		if (generated || generatedGo) && files["vk/"+e.Name()] == nil {
			if err := os.Remove(filepath.Join(dir, "vk", e.Name())); err != nil {
				return err
			}
		}
	}
	return nil
}
