package device

import (
	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// TextureKind is how shaders see a texture.
type TextureKind int

// The kinds of texture. The layers of a cube are its faces: +X, -X, +Y, -Y, +Z, -Z.
const (
	Texture2D TextureKind = iota
	Texture2DArray
	TextureCube
	TextureCubeArray
	Texture3D
	Texture1D
)

var viewTypes = [...]vk.ImageViewType{
	vk.ImageViewType2D, vk.ImageViewType2DArray, vk.ImageViewTypeCube, vk.ImageViewTypeCubeArray,
	vk.ImageViewType3D, vk.ImageViewType1D,
}

func (k TextureKind) cube() bool { return k == TextureCube || k == TextureCubeArray }

// AllMipLevels as TextureOptions.MipLevels asks for every level down to 1x1.
const AllMipLevels = -1

// TextureOptions describes a [Texture].
type TextureOptions struct {
	Label         string
	Kind          TextureKind
	Width, Height int                 // a Texture1D needs no Height
	Layers        int                 // or the depth of a 3D texture; zero means 1, or 6 for a cube
	MipLevels     int                 // zero means 1, or as many as Levels has
	Samples       vk.SampleCountFlags // zero means 1
	Format        vk.Format           // zero means vk.FormatR8G8B8A8Unorm
	// Usage of zero means sampled. Copies are always allowed, except with vk.ImageUsageTransientAttachment.
	// Such a texture has contents only during a pass, and takes lazily allocated memory where there is any.
	Usage vk.ImageUsageFlags
	// Data is the first mip level, tightly packed, layer after layer; the other
	// levels are made from it. Without it, an uncompressed texture starts as zeros.
	Data []byte
	// Levels, in place of Data, has every mip level, from the largest down, each packed as Data is.
	Levels [][]byte
	// ViewFormats are the other formats that views may have, such as the sRGB twin of a UNORM format. Listing any
	// may cost the GPU its compression of the texture. Each usage must suit Format or one of these.
	ViewFormats []vk.Format
}

// Texture is an image with a view of it. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkImage.html
type Texture struct {
	res resource.Resource
	dev *Device
	textureShape
	image      *life.Object // what owns the image, which views share
	attachment vk.ImageView // of the first level and layer
	layered    vk.ImageView // of the first level and all layers, if there are several
	lent       bool         // it is a target's, to which Close is left
	frame      *Recorder    // for a swapchain's image, the only recorder that may use it
}

type textureShape struct {
	kind                 TextureKind
	width, height, depth int // of the first level in the view; depth counts the slices, in a view of some
	firstSlice           int
	format               *format
	features             vk.FormatFeatureFlags // of the view's format
	aspects              vk.ImageAspectFlags   // those that copies, blits and clears reach
	swizzle              vk.ComponentMapping
	usage                vk.ImageUsageFlags // the image's, less attachment usages that the view's format lacks
	made                 *imageTraits
}

// imageTraits is how an image was made, which all its views share.
type imageTraits struct {
	imageType   vk.ImageType
	flags       vk.ImageCreateFlags
	format      vk.Format
	usage       vk.ImageUsageFlags
	viewFormats []vk.Format // with format itself; empty if there is no other
}

// sliced reports a 2D view of a 3D image.
func (s *textureShape) sliced() bool {
	return s.made.imageType == vk.ImageType3D && s.kind != Texture3D
}

func (s *textureShape) transient() bool { return s.usage&vk.ImageUsageTransientAttachment != 0 }

// NewTexture makes a texture.
func (d *Device) NewTexture(options TextureOptions) (*Texture, error) {
	c, name := &d.state, diag.Name{Kind: "texture", Label: options.Label}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	t, info, err := d.planTexture(name, options)
	if err != nil {
		return nil, err
	}
	if t.res.Image, err = c.VK.CreateImage(info); err != nil {
		return nil, c.Fail(name, err)
	}
	image := t.res.Image
	var allocation alloc.Allocation
	t.image = new(life.Object)
	c.Track(t.image, name, func() {
		c.VK.DestroyImage(image)
		d.memory.Allocator.Free(allocation)
	})
	defer t.image.Close() // The texture takes a reference of its own.
	request := alloc.Request{Image: image}
	if t.transient() {
		request.Use = alloc.Transient
	}
	allocation, err = d.memory.Allocate(request)
	if err == nil {
		err = c.VK.BindImageMemory(image, allocation.Memory, allocation.Offset)
	}
	if err == nil {
		err = t.createViews(name)
	}
	if err == nil {
		err = t.fill(allocation.Size(), &options)
	}
	if err != nil {
		t.Close()
		return nil, c.Fail(name, err)
	}
	c.SetDebugName(vk.ObjectTypeImage, uint64(image), name.Label)
	return t, nil
}

func restingLayout(usage vk.ImageUsageFlags) vk.ImageLayout {
	switch {
	case usage&(vk.ImageUsageStorage|vk.ImageUsageInputAttachment) != 0:
		return vk.ImageLayoutGeneral
	case usage&vk.ImageUsageSampled != 0 && usage&vk.ImageUsageDepthStencilAttachment != 0:
		return vk.ImageLayoutDepthStencilReadOnlyOptimal // A pass can test against it while shaders sample it.
	case usage&vk.ImageUsageSampled != 0:
		return vk.ImageLayoutShaderReadOnlyOptimal
	case usage&vk.ImageUsageColorAttachment != 0:
		return vk.ImageLayoutColorAttachmentOptimal
	case usage&vk.ImageUsageDepthStencilAttachment != 0:
		return vk.ImageLayoutDepthStencilAttachmentOptimal
	}
	return vk.ImageLayoutGeneral
}

// Size returns the size of the first mip level.
func (t *Texture) Size() (width, height int) { return t.width, t.height }

// Layers returns the number of layers, or the depth of a 3D texture.
func (t *Texture) Layers() int { return int(t.res.Range.LayerCount) * t.depth }

// MipLevels returns the number of mip levels.
func (t *Texture) MipLevels() int { return int(t.res.Range.LevelCount) }

// Format returns the format.
func (t *Texture) Format() vk.Format { return t.res.Format }

// Layout returns the layout that the texture rests in between commands: general
// for storage images and input attachments, else read-only if it is sampled (depth-stencil
// read-only for a depth attachment), else its attachment layout. Commands made through vk must leave it so.
func (t *Texture) Layout() vk.ImageLayout { return t.res.Layout }

// Handle returns the Vulkan image.
func (t *Texture) Handle() vk.Image { return t.res.Image }

// ViewHandle returns the Vulkan image view. A texture that is only for copies has none.
func (t *Texture) ViewHandle() vk.ImageView { return vk.ImageView(t.res.Handle) }

// Close gives up the texture.
func (t *Texture) Close() error {
	if t != nil && !t.lent {
		t.release()
	}
	return nil
}

func (t *Texture) release() {
	if t != nil {
		t.res.Close()
	}
}
