// Package cli is the command-line handling of every example, those that draw nothing included.
package cli

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
)

// Exit ends the process, with a message and a non-zero status if err is not nil.
func Exit(name string, err error) {
	if err == nil || errors.Is(err, flag.ErrHelp) {
		os.Exit(0)
	}
	fmt.Fprintf(os.Stderr, "%s: %v\n", name, err)
	os.Exit(1)
}

// Parse reads flags, and returns a one-line error for a bad one. It refuses more than so many other arguments.
func Parse(flags *flag.FlagSet, args []string, others int) error {
	flags.SetOutput(io.Discard)
	err := flags.Parse(args)
	if errors.Is(err, flag.ErrHelp) {
		flags.SetOutput(os.Stdout)
		flags.Usage()
	} else if err == nil && flags.NArg() > others {
		err = fmt.Errorf("unexpected argument %q", flags.Arg(others))
	}
	if err != nil {
		return fmt.Errorf("%w (-help lists the flags)", err)
	}
	return nil
}
