// Reflect prints what a SPIR-V file declares. It needs no GPU.
//
//	go run ./examples/reflect [-json] FILE
package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/scoria-vk/scoria/examples/internal/cli"
	"github.com/scoria-vk/scoria/shaders"
)

func main() { cli.Exit("reflect", run()) }

func run() error {
	flags := flag.NewFlagSet("reflect [-json] FILE", flag.ContinueOnError)
	asJSON := flags.Bool("json", false, "print JSON in place of the table")
	if err := cli.Parse(flags, os.Args[1:], len(os.Args)); err != nil {
		return err
	}
	if flags.NArg() == 0 {
		return errors.New("name a SPIR-V file: reflect [-json] FILE")
	}
	path := flags.Arg(0)
	// Package flag stops at the file, and more flags may follow it.
	if err := cli.Parse(flags, flags.Args()[1:], 0); err != nil {
		return err
	}
	module, err := load(path)
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return fmt.Errorf("%q: %w", path, err)
	}
	out := bufio.NewWriter(os.Stdout)
	if *asJSON {
		encoder := json.NewEncoder(out)
		encoder.SetIndent("", "  ")
		err = encoder.Encode(describe(module))
	} else {
		printTables(out, describe(module))
	}
	if err != nil {
		return err
	}
	return out.Flush()
}

func load(path string) (*shaders.Module, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// One byte over the limit is enough for Load to refuse, and the file may never end.
	code, err := io.ReadAll(io.LimitReader(file, shaders.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return shaders.Load(code)
}
