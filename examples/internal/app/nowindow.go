//go:build nowindow

package app

import "errors"

var errNoDisplay = errors.New("no display: built with -tags nowindow")

func openDisplay(string, int, int) (display, error) { return nil, errNoDisplay }
