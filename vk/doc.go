// Package vk is a thin binding to Vulkan, generated from the Khronos registry.
// Building it takes a C compiler and a 64-bit target. The Vulkan loader is
// opened at run time.
//
// # Names and values
//
// Names are the C names less vk, Vk, VK_ and _BIT. Commands are methods of the
// handle that they take first. Strings, slices and bools are Go's own, sType and
// counts are filled in, and outputs are returned. An output struct that has a
// pNext is passed by pointer and filled, together with the links in its Next.
//
// A count remains a field where it means something without its array. Left zero,
// it is the length of the slice.
//
// An [unsafe.Pointer] stands for memory whose extent Vulkan does not state. Go
// memory is pinned during the command, so memory that Vulkan goes on using must
// come from C or be pinned by the caller.
//
// # Errors
//
// A VkResult that is negative, or that the command lists as a failure, is an
// error that names the command and that [errors.Is] matches to the [Result].
// Commands with other successes than [Success] return the Result too. A command
// that cannot be called gives [ErrMissingCommand] or [ErrInvalidArgument], and
// panics with that error if it has no error result.
// Beyond that, valid usage is the caller's duty, as in C.
//
// # Concurrency
//
// Handles may be copied and shared. Vulkan's rules for external synchronization
// apply unchanged.
//
// # Callbacks
//
// C never calls Go from inside a command: messages are copied and handed over
// afterwards. One that a command raises reaches its function on the goroutine
// that called the command, before the command returns. One from any other thread
// arrives on a goroutine of this package, or in [FlushDebugMessages]. So the
// functions may run concurrently, may call commands, and may keep their
// arguments. A panic in one is recovered and reported on standard error.
package vk
