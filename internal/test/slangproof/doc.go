// Package slangproof tests the Slang module on drivers, through shaders that the real compiler has built.
package slangproof
