package device

import "github.com/scoria-vk/scoria/vk"

// Attachments are the textures that a pass renders to, all of one size. A pass
// uses the first level and layer of each; [Texture.NewView] picks another.
type Attachments struct {
	Color []ColorAttachment // by output location
	Depth *DepthAttachment
	// Stencil has the same texture as Depth, if there are both.
	Stencil *StencilAttachment

	// Area, unless it is zero, is all that the pass clears, draws to and resolves.
	Area vk.Rect2D
	// Layers above 1 renders to so many layers of each attachment, among which shaders choose by gl_Layer.
	Layers int
	// ViewMask, unless it is zero, repeats each draw in the layers whose bits it has, with that gl_ViewIndex.
	// With either, shaders may sample no layer of an attachment. Attach a view of fewer to sample the rest.
	ViewMask uint32
}

// ColorAttachment is cleared at the start of a pass, unless Load is set.
type ColorAttachment struct {
	Texture *Texture
	Clear   [4]float64 // wide enough for any 32-bit integer
	Load    bool
	Resolve *Texture // receives the result of a multisampled Texture
	// Discard leaves Texture undefined after the pass, which saves a tiled GPU
	// from writing it to memory. A transient texture is always discarded.
	Discard bool
}

// DepthAttachment is cleared at the start of a pass, unless Load or ReadOnly is set.
type DepthAttachment struct {
	Texture     *Texture
	Clear       float32 // zero means 1, unless ClearToZero is set
	ClearToZero bool    // for reversed depth, whose pipelines need vk.CompareOpGreater
	Load        bool
	Discard     bool // as for a ColorAttachment
	// ReadOnly loads the depth and leaves it alone, so that the pass's shaders may sample it too.
	// Its pipelines need DepthTarget.ReadOnly.
	ReadOnly bool
	// Resolve receives one value for each pixel of a multisampled Texture.
	Resolve     *Texture
	ResolveMode vk.ResolveModeFlags // zero means vk.ResolveModeSampleZero, which every device has
}

// StencilAttachment is cleared at the start of a pass, unless Load or ReadOnly is set.
type StencilAttachment struct {
	Texture *Texture
	Clear   uint8
	// These are as for a DepthAttachment.
	Load, Discard, ReadOnly bool
}
