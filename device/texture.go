package device

import (
	"cmp"
	"errors"
	"math/bits"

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
)

var viewTypes = [...]vk.ImageViewType{vk.ImageViewType2D, vk.ImageViewType2DArray, vk.ImageViewTypeCube, vk.ImageViewTypeCubeArray, vk.ImageViewType3D}

func (k TextureKind) cube() bool { return k == TextureCube || k == TextureCubeArray }

// AllMipLevels as TextureOptions.MipLevels asks for every level down to 1x1.
const AllMipLevels = -1

// TextureOptions describes a [Texture].
type TextureOptions struct {
	Label         string
	Kind          TextureKind
	Width, Height int
	Layers        int                 // or the depth of a 3D texture; zero means 1, or 6 for a cube
	MipLevels     int                 // zero means 1
	Samples       vk.SampleCountFlags // zero means 1
	Format        vk.Format           // zero means vk.FormatR8G8B8A8Unorm
	// Usage of zero means sampled. Copies are always allowed, except with vk.ImageUsageTransientAttachment.
	// Such a texture has contents only during a pass, and takes lazily allocated memory where there is any.
	Usage vk.ImageUsageFlags
	// Data is the first mip level, tightly packed, layer after layer; the other
	// levels are made from it. Without it, an uncompressed texture starts as zeros.
	Data []byte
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
	width, height, depth int // of the first level in the view
	format               *format
	usage                vk.ImageUsageFlags
	cubeCompatible       bool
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
		err = d.uploadToTexture(t.firstUpload(allocation.Size(), len(options.Data) > 0), options.Data)
	}
	if err != nil {
		t.Close()
		return nil, c.Fail(name, err)
	}
	c.SetDebugName(vk.ObjectTypeImage, uint64(image), name.Label)
	return t, nil
}

// planTexture applies the defaults and the rules.
func (d *Device) planTexture(name diag.Name, o TextureOptions) (*Texture, *vk.ImageCreateInfo, error) {
	o.Format, o.Samples = cmp.Or(o.Format, vk.FormatR8G8B8A8Unorm), cmp.Or(o.Samples, vk.SampleCount1)
	o.Usage = cmp.Or(o.Usage, vk.ImageUsageSampled)
	if o.Usage&vk.ImageUsageTransientAttachment == 0 {
		o.Usage |= transferUsages
	}
	if o.Layers == 0 && o.Kind.cube() {
		o.Layers = 6
	}
	layers, depth := cmp.Or(o.Layers, 1), 1
	info := &vk.ImageCreateInfo{ImageType: vk.ImageType2D, Format: o.Format, Samples: o.Samples, Usage: o.Usage}
	if o.Kind == Texture3D {
		info.ImageType, layers, depth = vk.ImageType3D, 1, layers
	}
	if o.Kind.cube() {
		info.Flags = vk.ImageCreateCubeCompatible
	}
	if o.Width < 1 || o.Height < 1 || o.Layers < 0 {
		return nil, nil, name.Errorf("it is %dx%d with %d layers", o.Width, o.Height, layers*depth).
			Remedy("make each at least 1")
	}
	f, problem := describeFormat(name, o.Format)
	if problem != nil {
		return nil, nil, problem
	}
	t := &Texture{dev: d, textureShape: textureShape{o.Kind, o.Width, o.Height, depth, f, o.Usage, o.Kind.cube()}}
	if err := t.checkKind(name, layers); err != nil {
		return nil, nil, err
	}
	if err := t.checkUsage(name, o.Samples, layers); err != nil {
		return nil, nil, err
	}
	allowed, err := d.adapter.handle.GetPhysicalDeviceImageFormatProperties(o.Format, info.ImageType, vk.ImageTilingOptimal, o.Usage, info.Flags)
	if errors.Is(err, vk.ErrorFormatNotSupported) {
		return nil, nil, name.Errorf("the device does not have %v for %v", o.Format, o.Usage).
			Remedy("use another format, or fewer usages").
			Because(err)
	} else if err != nil {
		return nil, nil, d.state.Fail(name, err)
	}
	allLevels := bits.Len(uint(max(o.Width, o.Height, depth)))
	levels := cmp.Or(o.MipLevels, 1)
	if levels == AllMipLevels {
		levels = allLevels
	}
	switch most := allowed.MaxExtent; {
	case o.Width > int(most.Width) || o.Height > int(most.Height):
		problem = name.Errorf("it is %dx%d, and the device allows %dx%d", o.Width, o.Height, most.Width, most.Height).
			Remedy("scale it down")
	case depth > int(most.Depth) || layers > int(allowed.MaxArrayLayers):
		problem = name.Errorf("it has %d layers, and the device allows %d",
			layers*depth, max(most.Depth, allowed.MaxArrayLayers)).
			Remedy("use fewer")
	case levels < 1 || levels > min(allLevels, int(allowed.MaxMipLevels)):
		problem = name.Errorf("it has %d mip levels, and can have 1 to %d",
			levels, min(allLevels, int(allowed.MaxMipLevels))).
			Remedy("use AllMipLevels")
	case o.Samples&allowed.SampleCounts == 0 || o.Samples&(o.Samples-1) != 0:
		problem = name.Errorf("it has %v, and the device allows one of %v", o.Samples, allowed.SampleCounts).
			Remedy("use one of those")
	case o.Samples != vk.SampleCount1 && (levels > 1 || o.Data != nil):
		problem = name.Errorf("it is multisampled, and so can have neither mip levels nor Data").
			Remedy("leave them out")
	case t.transient() && o.Data != nil:
		problem = name.Errorf("it is transient, and so can have no Data").Remedy("leave one of the two out")
	}
	if problem != nil {
		return nil, nil, problem
	}
	info.Extent = vk.Extent3D{Width: uint32(o.Width), Height: uint32(o.Height), Depth: uint32(depth)}
	info.MipLevels, info.ArrayLayers = uint32(levels), uint32(layers)
	t.res.Format, t.res.Samples, t.res.Layout = o.Format, o.Samples, restingLayout(o.Usage)
	t.res.Range = vk.ImageSubresourceRange{AspectMask: f.aspects, LevelCount: info.MipLevels, LayerCount: info.ArrayLayers}
	if o.Data == nil {
		return t, info, nil
	}
	whole, _ := t.locate(Region{})
	err = t.checkData(name, whole, len(o.Data))
	if err == nil && levels > 1 {
		err = t.checkBlit(name)
	}
	return t, info, err
}

func (t *Texture) checkKind(name diag.Name, layers int) *Error {
	switch {
	case t.kind < Texture2D || t.kind > Texture3D:
		return name.Errorf("its kind %d is unknown", t.kind).Remedy("use a TextureKind constant")
	case t.kind == Texture2D && layers != 1:
		return name.Errorf("it is a Texture2D with %d layers", layers).Remedy("set Kind to Texture2DArray")
	case t.kind.cube() && (t.width != t.height || layers%6 != 0 || t.kind == TextureCube && layers != 6):
		return name.Errorf("it is a cube of %dx%d with %d layers", t.width, t.height, layers).
			Remedy("make it square, with 6 layers for each cube")
	case t.kind == TextureCubeArray && !t.dev.state.Features["imageCubeArray"]:
		return name.Errorf("it needs the feature imageCubeArray").Remedy("use separate cubes")
	}
	return nil
}

// checkUsage has the rules that the device's answer for a format need not cover.
func (t *Texture) checkUsage(name diag.Name, samples vk.SampleCountFlags, layers int) *Error {
	c, multisampled := &t.dev.state, samples != vk.SampleCount1
	switch width, height := int(c.Limits.MaxFramebufferWidth), int(c.Limits.MaxFramebufferHeight); {
	case t.transient() && t.usage&^(vk.ImageUsageTransientAttachment|passUsages) != 0:
		return name.Errorf("it is transient, and its usage is %v", t.usage).
			Remedy("use it only as a colour, depth or input attachment").
			Rule("VUID-VkImageCreateInfo-usage-00963")
	case t.transient() && t.usage&passUsages == 0:
		return name.Errorf("it is transient, and is no kind of attachment").
			Remedy("add vk.ImageUsageColorAttachment or vk.ImageUsageDepthStencilAttachment").
			Rule("VUID-VkImageCreateInfo-usage-00966")
	case t.usage&passUsages != 0 && (t.width > width || t.height > height):
		return name.Errorf("it is %dx%d, and the device allows attachments of %dx%d", t.width, t.height, width, height).
			Remedy("scale it down")
	case multisampled && t.usage&vk.ImageUsageStorage != 0 && !c.Features["shaderStorageImageMultisample"]:
		return name.Errorf("it needs the feature shaderStorageImageMultisample").
			Remedy("use one sample").
			Rule("VUID-VkImageCreateInfo-usage-00968")
	case multisampled && layers > 1 && c.Extensions[vk.KHRPortabilitySubsetExtensionName] && !c.Features["multisampleArrayImage"]:
		return name.Errorf("it needs the feature multisampleArrayImage").
			Remedy("use separate textures").
			Rule("VUID-VkImageCreateInfo-multisampleArrayImage-04460")
	}
	return nil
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
