// Package shaderproof has the tests that hold shaders against their descriptors, on real drivers.
package shaderproof
