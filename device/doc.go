// Package device opens a Vulkan device, and makes and runs work on it.
//
// [Open] picks a device and enables its descriptor-indexing [Features]. The
// [Device] makes buffers, textures, samplers and pipelines. A [Recorder] takes
// commands and submits them; a [Target] gives one for each frame, offscreen or
// in a window. Descriptor sets are in package bindgroup.
//
// # Errors
//
// Misuse that the CPU can see is refused before the driver is called, with an
// [Error] that says what to do about it. A Recorder keeps its first error for
// Submit to return. What only a running shader can get wrong is caught by
// [Options.CheckShaders], and reported by [Device.Faults].
//
// # Lifetime
//
// Close gives up the caller's reference, and may be called twice or on nil. The
// Vulkan object lives until no group, recording or pending submission refers to
// it. Closing the Device frees whatever is left. Only the Close of a Device or a
// Semaphore can fail, when memory is short, and may then be called again.
//
// # Order
//
// All work goes to one queue. Each pass, dispatch and copy sees the results of
// everything before it. A write to a buffer or texture takes effect after all
// earlier submissions and before the next one. Between commands a texture rests
// in the layout that [Texture.Layout] gives. The package makes every barrier.
//
// # Mixing with vk
//
// Handle methods give the Vulkan objects. [Recorder.Raw] lends out the command
// buffer, and [Device.WithQueue] the queue. [Adopt], [Device.AdoptBuffer] and
// the like wrap what was made through vk.
package device
