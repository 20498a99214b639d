// Package bindgroup is Vulkan's descriptor sets, with all of descriptor
// indexing, checked before the driver sees anything.
//
// A [Layout] describes bindings, each with its [Flags]. A [Group] is one
// descriptor set of a layout: it starts empty, is filled by [Group.Write], and
// is bound with [device.Recorder.BindGroup]. Pools are managed for you, and a
// group keeps the resources in it alive.
//
// [FromShaders] makes layouts from SPIR-V. A [Table] is a ready-made bindless
// group of textures, storage images, samplers and buffers, whose stale, empty
// and mistyped handles are caught in the shader. For the bad accesses of any
// other shader, there is [device.Options.CheckShaders].
//
// A call that would break a rule of the specification returns a [device.Error]
// with the cause, a remedy and the rule's VUID, and changes nothing.
package bindgroup
