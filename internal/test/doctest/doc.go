// Package doctest holds the tests of the README and the manual.
package doctest
