package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// A generator keeps .spv files in step with their sources.
type generator struct {
	root  string // the module's, absolute
	check bool   // report what is stale instead of mending it
	log   io.Writer
}

// update goes on past a bad shader, so that one run reports them all.
func (g generator) update(folders []string) error {
	sources, binaries, err := scan(folders)
	if err != nil {
		return err
	}
	errs := []error{g.refreshNumbers()}
	owners := map[string]string{}
	for _, source := range sources {
		binary := binaryOf(source)
		if other, taken := owners[binary]; taken && other != source {
			errs = append(errs, fmt.Errorf("%s and %s both make %s: rename one", g.name(other), g.name(source), g.name(binary)))
			continue
		}
		owners[binary] = source
		errs = append(errs, g.refresh(source, binary))
	}
	for _, binary := range binaries {
		if owners[binary] == "" {
			errs = append(errs, g.dropOrphan(binary))
		}
	}
	return errors.Join(errs...)
}

func (g generator) refresh(source, binary string) error {
	code, err := compile(g.root, source)
	if err != nil {
		return fmt.Errorf("%s: %w", g.name(source), err)
	}
	return g.keep(binary, code)
}

// keep sees that a generated file has this content.
func (g generator) keep(path string, content []byte) error {
	if old, err := os.ReadFile(path); err == nil && bytes.Equal(old, content) {
		return nil
	}
	if g.check {
		return fmt.Errorf("%s is stale: run make generate", g.name(path))
	}
	fmt.Fprintln(g.log, "writing", g.name(path))
	return os.WriteFile(path, content, 0o666)
}

func (g generator) dropOrphan(binary string) error {
	if g.check {
		return fmt.Errorf("%s is stale, since it has no source: run make generate", g.name(binary))
	}
	fmt.Fprintln(g.log, "removing", g.name(binary))
	return os.Remove(binary)
}

// name shortens a path for a message.
func (g generator) name(path string) string {
	return strings.TrimPrefix(path, g.root+string(filepath.Separator))
}

// scan lists the shader sources and .spv files below folders, by absolute path.
func scan(folders []string) (sources, binaries []string, err error) {
	for _, folder := range folders {
		top, err := filepath.Abs(folder)
		if err != nil {
			return nil, nil, err
		}
		if info, err := os.Stat(top); err != nil || !info.IsDir() {
			return nil, nil, fmt.Errorf("%s is not a folder", folder)
		}
		// The separator makes the walk follow a top folder that is a link.
		top += string(filepath.Separator)
		err = filepath.WalkDir(top, func(path string, d fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return err
			case path != top && strings.HasPrefix(d.Name(), "."):
				if d.IsDir() {
					return fs.SkipDir
				}
			case d.IsDir():
			case filepath.Ext(path) == ".spv":
				binaries = append(binaries, path)
			case languageOf(path) != none:
				sources = append(sources, path)
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
	}
	return sources, binaries, nil
}
