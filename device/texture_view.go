package device

import (
	"cmp"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

const (
	attachmentUsages = vk.ImageUsageColorAttachment | vk.ImageUsageDepthStencilAttachment
	transferUsages   = vk.ImageUsageTransferSrc | vk.ImageUsageTransferDst
	passUsages       = attachmentUsages | vk.ImageUsageInputAttachment
	shaderUsages     = vk.ImageUsageSampled | vk.ImageUsageStorage | vk.ImageUsageInputAttachment
)

// TextureViewOptions picks part of a texture, and how it is seen. A zero Format, Swizzle or Aspect keeps the texture's.
type TextureViewOptions struct {
	Label string
	// Kind may be Texture2D or Texture2DArray for a 3D texture that is a colour attachment. The view's
	// layers are then slices of one level, which passes and copies can use, and shaders cannot.
	Kind                TextureKind
	MipLevel, MipLevels int // zero levels means the rest, or 1 for slices
	Layer, Layers       int // zero layers means 1 for a Texture2D, 6 for a TextureCube, else the rest
	// Format is one of TextureOptions.ViewFormats. The view loses any usage that the format lacks.
	Format vk.Format
	// Swizzle rearranges the components that shaders sample. It rules out storage and input attachment use.
	Swizzle vk.ComponentMapping
	// Aspect picks vk.ImageAspectDepth or vk.ImageAspectStencil for all but passes. Without it, shaders and
	// buffers get the depth of a format that has both, while clears, blits and CopyTexture reach both.
	Aspect vk.ImageAspectFlags
}

// NewView returns a texture that shares some levels and layers with t, such as
// one face to render to. Each keeps the image alive, and is closed on its own.
func (t *Texture) NewView(o TextureViewOptions) (*Texture, error) {
	if t.dev == nil {
		return nil, diag.Unmade("texture")
	}
	c := &t.dev.state
	name := diag.Name{Kind: "texture", Label: cmp.Or(o.Label, t.res.Label)}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	view := &Texture{dev: t.dev, textureShape: t.textureShape, image: t.image, frame: t.frame}
	view.kind = o.Kind
	view.res.Part, view.res.Format = t.res.Part, t.res.Format
	view.res.Samples, view.res.Layout = t.res.Samples, t.res.Layout
	if err := cmp.Or(
		view.checkViewKind(name, t), view.pickPart(name, t, o),
		view.pickFormat(name, o.Format), view.pickSwizzle(name, o.Swizzle), view.pickAspect(name, o.Aspect),
	); err != nil {
		return nil, err
	}
	if err := t.res.Retain(c, t.res.Name); err != nil {
		return nil, err
	}
	defer t.res.Release()
	if err := view.createViews(name); err != nil {
		view.Close()
		return nil, c.Fail(name, err)
	}
	return view, nil
}

func (t *Texture) checkViewKind(name diag.Name, of *Texture) *Error {
	switch {
	case t.kind == Texture3D && of.kind != Texture3D,
		(t.kind == Texture1D) != (of.kind == Texture1D),
		t.kind.cube() && t.made.flags&vk.ImageCreateCubeCompatible == 0:
		return name.Errorf("it cannot be viewed as that kind").
			Remedy("view a 1D texture as 1D, only a 3D texture as 3D, and only a cube as a cube")
	case !t.sliced() || t.made.flags&vk.ImageCreate2DArrayCompatible != 0:
		return nil
	case t.dev.state.SubsetLacks("imageView2DOn3DImage"):
		return name.Errorf("a view of its slices needs the feature imageView2DOn3DImage").
			Remedy("write it as a storage image").
			Rule("VUID-VkImageCreateInfo-imageView2DOn3DImage-04459")
	}
	return name.Errorf("it is a 3D texture whose slices cannot be viewed as that kind").
		Remedy("set Kind to Texture3D, or make it with vk.ImageUsageColorAttachment " +
			"(an adopted one needs vk.ImageCreate2DArrayCompatible)").
		Rule("VUID-VkImageViewCreateInfo-image-06728")
}

// pickPart narrows a new view to some levels and layers of another.
func (t *Texture) pickPart(name diag.Name, of *Texture, o TextureViewOptions) *Error {
	part := &t.res.Range
	t.width, t.height, t.depth = of.levelSize(max(o.MipLevel, 0))
	layers := int(part.LayerCount)
	if t.sliced() {
		layers, o.MipLevels = t.depth, cmp.Or(o.MipLevels, 1)
	}
	o.MipLevels = cmp.Or(o.MipLevels, of.MipLevels()-o.MipLevel)
	o.Layers = cmp.Or(o.Layers, map[TextureKind]int{Texture2D: 1, TextureCube: 6}[o.Kind], layers-o.Layer)
	switch {
	case !within(o.MipLevel, o.MipLevels, of.MipLevels()) || !within(o.Layer, o.Layers, layers):
		return name.Errorf("%d levels from %d and %d layers from %d are not within its %d levels and %d layers",
			o.MipLevels, o.MipLevel, o.Layers, o.Layer, of.MipLevels(), layers).Remedy("view a smaller part")
	case t.sliced() && o.MipLevels > 1:
		return name.Errorf("a view of its slices has %d levels", o.MipLevels).
			Remedy("view one").
			Rule("VUID-VkImageViewCreateInfo-image-04970")
	case t.sliced():
		t.firstSlice, t.depth = t.firstSlice+o.Layer, o.Layers
	default:
		part.BaseArrayLayer, part.LayerCount = part.BaseArrayLayer+uint32(o.Layer), uint32(o.Layers)
	}
	part.BaseMipLevel, part.LevelCount = part.BaseMipLevel+uint32(o.MipLevel), uint32(o.MipLevels)
	return t.checkKind(name, o.Layers)
}

func (t *Texture) pickFormat(name diag.Name, f vk.Format) (err *Error) {
	switch {
	case f == vk.FormatUndefined || f == t.res.Format:
		return nil
	case len(t.made.viewFormats) == 0:
		return name.Errorf("it has no ViewFormats, and so cannot be viewed as %v", f).
			Remedy("list that format in TextureOptions.ViewFormats").
			Rule("VUID-VkImageViewCreateInfo-image-12397")
	case !slices.Contains(t.made.viewFormats, f):
		return name.Errorf("it can be viewed as %v, and not as %v", t.made.viewFormats, f).
			Remedy("list that format in TextureOptions.ViewFormats").
			Rule("VUID-VkImageViewCreateInfo-pNext-01585")
	case t.dev.state.SubsetLacks("imageViewFormatReinterpretation") && componentBits(f) != componentBits(t.made.format):
		return name.Errorf("a view of %v as %v needs the feature imageViewFormatReinterpretation", t.made.format, f).
			Remedy("use a format whose components have the same sizes").
			Rule("VUID-VkImageViewCreateInfo-imageViewFormatReinterpretation-04466")
	}
	t.res.Format = f
	t.format, err = describeFormat(name, f)
	return err
}

func (t *Texture) pickSwizzle(name diag.Name, m vk.ComponentMapping) *Error {
	if m == (vk.ComponentMapping{}) {
		return nil
	}
	for i, component := range []*vk.ComponentSwizzle{&m.R, &m.G, &m.B, &m.A} {
		if *component < vk.ComponentSwizzleIdentity || *component > vk.ComponentSwizzleA {
			return name.Errorf("its swizzle has %v", *component).
				Remedy("use the vk.ComponentSwizzle constants").
				Rule("VUID-VkImageViewCreateInfo-components-parameter")
		}
		if *component == vk.ComponentSwizzleR+vk.ComponentSwizzle(i) {
			*component = vk.ComponentSwizzleIdentity
		}
	}
	if m != (vk.ComponentMapping{}) && t.dev.state.SubsetLacks("imageViewFormatSwizzle") {
		return name.Errorf("a swizzle needs the feature imageViewFormatSwizzle").
			Remedy("rearrange the components in the shader").
			Rule("VUID-VkImageViewCreateInfo-imageViewFormatSwizzle-04465")
	}
	t.swizzle = m
	return nil
}

func (t *Texture) pickAspect(name diag.Name, aspects vk.ImageAspectFlags) *Error {
	if aspects&^t.format.aspects != 0 {
		return name.Errorf("%v has no %v", t.res.Format, aspects&^t.format.aspects).
			Remedy("leave Aspect out, or use a format that has it").
			Rule("VUID-VkImageViewCreateInfo-subresourceRange-09594")
	}
	t.aspects = cmp.Or(aspects, t.aspects)
	return nil
}

// aspect is the one that shaders and buffers get.
func (s *textureShape) aspect() vk.ImageAspectFlags { return s.aspects & -s.aspects }

// within reports that a run is not empty, and lies in 0 to total.
func within(first, count, total int) bool {
	return first >= 0 && first < total && count > 0 && count <= total-first
}

func (t *Texture) levelSize(level int) (width, height, depth int) {
	return max(t.width>>level, 1), max(t.height>>level, 1), max(t.depth>>level, 1)
}
