// Empty is the least that a cgo program can be.
package main

// static void nothing(void) {}
import "C"

func main() { C.nothing() }
