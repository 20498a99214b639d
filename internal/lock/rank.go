// Package lock declares the order in which Scoria's mutexes are taken. Under the
// race detector, taking one out of order panics, whether or not it deadlocks that time.
package lock

// The ranks, outermost first. A goroutine may lock a mutex only if all that it
// holds come earlier in this list. TryLock cannot deadlock, and is exempt.
type (
	// Closing is held through the whole of a device's Close.
	Closing [1]struct{}
	// Placeholders is held while a placeholder for empty descriptors is made.
	Placeholders [2]struct{}
	// Queue guards a device's Vulkan queues.
	Queue [3]struct{}
	// Uploads guards the buffer and texture writes that wait for a submission.
	Uploads [4]struct{}
	// Objects guards a device's counts, timeline and descriptor state.
	Objects [5]struct{}
	// Leaf is for a mutex under which no other is taken: the allocator's, and the process-wide ones.
	Leaf [6]struct{}
)

// Rank is a place in the order, which is its length.
type Rank interface {
	Closing | Placeholders | Queue | Uploads | Objects | Leaf
}
