// Package diag is how Scoria says what is wrong: its error type, the names of
// objects, and the valid-usage rules.
//
// A rule is always written whole, as "VUID-…" in one string, so that a search of
// the source finds it. A test holds docs/rules.md to those strings.
package diag

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// ErrClosed matches the use of something after its Close.
var ErrClosed = errors.New("used after Close")

// Unmade refuses the zero value of a type, such as "buffer".
func Unmade(kind string) error {
	return Name{Kind: kind}.Errorf("it is nil or a zero value").Remedy("use one that Open or a New function returned")
}

// ErrInUse is bindgroup.ErrInUse.
var ErrInUse = errors.New("the descriptor is in use")

const rulePrefix = "VUID-"

// Error is device.Error, which documents it.
type Error struct {
	Object  string
	Problem string
	Fix     string
	VUID    string
	Err     error
}

func (e *Error) Error() string {
	text := e.Object + ": " + e.Problem
	if e.Fix != "" {
		text += "; " + e.Fix
	}
	if e.VUID != "" {
		text += " (" + e.VUID + ")"
	}
	return text
}

func (e *Error) Unwrap() error { return e.Err }

// Remedy sets what would fix the error.
func (e *Error) Remedy(format string, args ...any) *Error {
	e.Fix = fmt.Sprintf(format, args...)
	return e
}

// Rule sets the valid-usage rule that was broken, given with "VUID-" or without.
func (e *Error) Rule(id string) *Error {
	if id != "" {
		e.VUID = rulePrefix + strings.TrimPrefix(id, rulePrefix)
	}
	return e
}

// Because sets the error that errors.Is matches.
func (e *Error) Because(err error) *Error {
	e.Err = err
	return e
}

// Name is how errors call an object.
type Name struct{ Kind, Label string }

func (n Name) String() string {
	if n.Label == "" {
		return n.Kind
	}
	return n.Kind + " " + strconv.Quote(n.Label)
}

// Errorf starts an error about the named object.
func (n Name) Errorf(format string, args ...any) *Error {
	return &Error{Object: n.String(), Problem: fmt.Sprintf(format, args...)}
}

// Wrap turns the failure of something that the object called into an error about the object.
func (n Name) Wrap(err error) *Error {
	return &Error{Object: n.String(), Problem: err.Error(), Err: err}
}
