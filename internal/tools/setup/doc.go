// Package setup holds the scripts behind the Makefile, and their tests.
// It starts at setup.sh; docs/setup.md is the manual.
package setup
