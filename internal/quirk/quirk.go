// Package quirk lists the drivers' bugs that Scoria works round. Those that it
// cannot are in docs/errors.md.
package quirk

import "github.com/scoria-vk/scoria/vk"

// Set is some workarounds.
type Set uint32

const (
	// AllocateAtLeastOne gives a variable count of zero one element, which a placeholder fills.
	AllocateAtLeastOne Set = 1 << iota
	// ListVariableBindingFirst puts the variable binding at index 0 of a layout's
	// create info, and sees that there is a binding number 0, if need be an empty one.
	ListVariableBindingFirst
	// FillEmptyBuffers points the empty elements of partially bound buffers at a placeholder.
	FillEmptyBuffers
	// BoundArrayIndices turns a descriptor index that is outside its binding into 0. A variable
	// count gets one element more, which a placeholder fills, and idle lanes take a busy lane's index.
	BoundArrayIndices
	// FoldSampledImageCopies makes each copy of a sampled image a sampled image in its own right.
	FoldSampledImageCopies
	// MeasureBuffersByLane takes the length of a buffer with a non-uniform index for one lane at a time.
	MeasureBuffersByLane
)

// Has reports whether a workaround is in the set.
func (s Set) Has(workaround Set) bool { return s&workaround != 0 }

// bug is one driver's fault, and what is done about it.
type bug struct {
	driver     vk.DriverId
	fixedIn    vk.Version // of the driver; zero if no release is known to be right
	symptom    string
	workaround Set
	test       string // in package bindgroup; it fails on that driver without the workaround
}

var bugs = []bug{{
	driver:     vk.DriverIDMesaRadv,
	symptom:    "a variable count of 0 takes the layout's whole bound, and runs out of pool memory",
	workaround: AllocateAtLeastOne,
	test:       "TestVariableCountsWorkForAnyNumbering",
}, {
	driver:     vk.DriverIDMesaRadv,
	fixedIn:    vk.MakeVersion(26, 2, 0),
	symptom:    "binding flags are looked up by binding number, so a variable count goes unnoticed",
	workaround: ListVariableBindingFirst,
	test:       "TestVariableCountsWorkForAnyNumbering",
}, {
	driver:     vk.DriverIDGoogleSwiftshader,
	symptom:    "a branch that is not taken reads through an empty buffer descriptor, and crashes",
	workaround: FillEmptyBuffers,
	test:       "TestAnUntakenBranchMayNameAnEmptyElement",
}, {
	driver:     vk.DriverIDGoogleSwiftshader,
	symptom:    "an idle lane, as after a loop's last turn, reads a descriptor outside its array, and crashes",
	workaround: BoundArrayIndices,
	test:       "TestALoopMayEndPastAnArray",
}, {
	driver:     vk.DriverIDGoogleSwiftshader,
	symptom:    "NonUniform is lost through glslang's copy of a sampled image, so lanes share one texture",
	workaround: FoldSampledImageCopies,
	test:       "TestTenThousandHandlesInShuffledOrder",
}, {
	driver:     vk.DriverIDGoogleSwiftshader,
	symptom:    "the length of a buffer whose index is NonUniform crashes the compiler",
	workaround: MeasureBuffersByLane,
	test:       "TestEachLaneGetsTheLengthOfItsOwnBuffer",
}}

// For returns the workarounds that a driver needs. version is VkPhysicalDeviceProperties.driverVersion.
func For(driver vk.DriverId, version uint32) Set {
	var set Set
	for _, b := range bugs {
		if b.driver == driver && (b.fixedIn == 0 || vk.Version(version) < b.fixedIn) {
			set |= b.workaround
		}
	}
	return set
}
