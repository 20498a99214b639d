// Package resource describes buffers, textures and samplers as plain data, for
// the packages that write descriptors to them, upload to them and order their use.
package resource

import (
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// Class is what a resource is.
type Class uint8

// The classes.
const (
	ClassBuffer Class = iota
	ClassTexels
	ClassTexture
	ClassSampler
	ClassAcceleration
	ClassEmpty // stands for no resource
)

// Resource is something that a descriptor can point at.
//
// What a write or a bind reads comes first, so that with the start of Object it fills one cache line.
type Resource struct {
	Handle     uint64         // of the buffer, buffer view, image view or sampler
	Size       uint64         // of a buffer
	Layout     vk.ImageLayout // that a texture rests in
	Fits       TypeSet        // the descriptor types that its usage allows
	Class      Class
	Attachable bool // a pass can render to it
	life.Object

	Traits trait.Set // of a texture, a buffer view or a sampler
	Texels uint32    // in a buffer view
	// RenderedFlag is where checked shaders see that a pass renders to a texture. Zero is never set.
	RenderedFlag uint32
	// Definition is equal for samplers that are defined alike.
	Definition string

	// Memory is the mark of the buffer or image, which all its views share.
	Memory life.Mark
	Kinds  Kinds

	// For textures.
	Part
	Aspect   vk.ImageAspectFlags // the one that shaders read; Range has all that the format has
	ViewType vk.ImageViewType
	Format   vk.Format
	Samples  vk.SampleCountFlags
	Extent   vk.Extent3D // of the view's first level
	// Sliceable marks a 3D image whose slices can be viewed as layers.
	Sliceable bool
}

// Buffer returns a buffer's handle.
func (r *Resource) Buffer() vk.Buffer { return vk.Buffer(r.Handle) }
