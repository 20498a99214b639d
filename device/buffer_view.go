package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// BufferViewOptions describes a [BufferView].
type BufferViewOptions struct {
	Label  string
	Format vk.Format
	Offset uint64
	Size   uint64 // in bytes; zero or vk.WholeSize means the rest of the buffer
}

// BufferView shows a buffer as texels. It keeps the buffer alive, and is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkBufferView.html
type BufferView struct{ res resource.Resource }

// NewView makes a view of a buffer that has a texel buffer usage.
func (b *Buffer) NewView(options BufferViewOptions) (*BufferView, error) {
	if b.dev == nil {
		return nil, diag.Unmade("buffer")
	}
	c := &b.dev.state
	name := diag.Name{Kind: "buffer view", Label: options.Label}
	if err := c.Enter(); err != nil {
		return nil, err
	}
	defer c.Leave()
	view := &BufferView{res: resource.Resource{Class: resource.ClassTexels, Format: options.Format}}
	if err := b.checkView(name, &options, &view.res); err != nil {
		return nil, err
	}
	if err := b.res.Retain(c, name); err != nil {
		return nil, err
	}
	handle, err := c.VK.CreateBufferView(&vk.BufferViewCreateInfo{
		Buffer: b.Handle(), Format: options.Format, Offset: options.Offset, Range: options.Size,
	})
	if err != nil {
		b.res.Release()
		return nil, c.Fail(name, err)
	}
	view.res.Handle = uint64(handle)
	view.res.Traits = trait.OfTexelBuffer(b.dev.bufferTexels(options.Format))
	view.res.Memory, view.res.Kinds = b.res.Memory, b.res.Kinds
	c.Track(&view.res.Object, name, func() {
		c.VK.DestroyBufferView(handle)
		b.res.ReleaseLocked()
	})
	c.SetDebugName(vk.ObjectTypeBufferView, uint64(handle), name.Label)
	return view, nil
}

// checkView also fills in the default size, and the length of the view and the descriptor types that it fits.
func (b *Buffer) checkView(name diag.Name, o *BufferViewOptions, view *resource.Resource) *Error {
	format, err := describeFormat(name, o.Format)
	if err != nil {
		return err
	}
	features := b.dev.adapter.handle.GetPhysicalDeviceFormatProperties(o.Format).BufferFeatures
	for _, use := range []struct {
		usage   vk.BufferUsageFlags
		feature vk.FormatFeatureFlags
		kind    vk.DescriptorType
		rule    string
	}{
		{vk.BufferUsageUniformTexelBuffer, vk.FormatFeatureUniformTexelBuffer, vk.DescriptorTypeUniformTexelBuffer,
			"VUID-VkBufferViewCreateInfo-format-08778"},
		{vk.BufferUsageStorageTexelBuffer, vk.FormatFeatureStorageTexelBuffer, vk.DescriptorTypeStorageTexelBuffer,
			"VUID-VkBufferViewCreateInfo-format-08779"},
	} {
		if b.usage&use.usage == 0 {
			continue
		}
		if features&use.feature == 0 {
			return name.Errorf("the device does not have %v for %v", use.feature, o.Format).
				Remedy("use another format").
				Rule(use.rule)
		}
		view.Fits |= resource.Types(use.kind)
	}
	texel := uint64(format.bytes)
	limits := &b.dev.state.Limits
	if (o.Size == 0 || o.Size == vk.WholeSize) && o.Offset < b.Size() {
		o.Size = (b.Size() - o.Offset) / texel * texel
	}
	view.Texels = uint32(o.Size / texel)
	switch {
	case view.Fits == 0:
		return name.Errorf("%s has no texel buffer usage", b.res.Name).
			Remedy("make it with vk.BufferUsageUniformTexelBuffer or vk.BufferUsageStorageTexelBuffer").
			Rule("VUID-VkBufferViewCreateInfo-buffer-00932")
	case o.Size == 0 || b.checkRange(o.Offset, o.Size) != nil:
		return name.Errorf("%d bytes from offset %d are not texels within %s, which has %d",
			o.Size, o.Offset, b.res.Name, b.Size()).
			Remedy("use a range inside it").Rule("VUID-VkBufferViewCreateInfo-offset-00931")
	case o.Offset%limits.MinTexelBufferOffsetAlignment != 0:
		return name.Errorf("offset %d is not a multiple of minTexelBufferOffsetAlignment, which is %d",
			o.Offset, limits.MinTexelBufferOffsetAlignment).
			Remedy("round it up").Rule("VUID-VkBufferViewCreateInfo-offset-02749")
	case o.Size%texel != 0:
		return name.Errorf("%d bytes are not whole texels of %d", o.Size, texel).
			Remedy("round the size").
			Rule("VUID-VkBufferViewCreateInfo-range-00929")
	case o.Size/texel > uint64(limits.MaxTexelBufferElements):
		return name.Errorf("it has %d texels, and maxTexelBufferElements allows %d",
			o.Size/texel, limits.MaxTexelBufferElements).
			Remedy("use a smaller range").Rule("VUID-VkBufferViewCreateInfo-range-00930")
	}
	return nil
}

// Handle returns the Vulkan buffer view.
func (v *BufferView) Handle() vk.BufferView { return vk.BufferView(v.res.Handle) }

// Close gives up the view.
func (v *BufferView) Close() error {
	if v != nil {
		v.res.Close()
	}
	return nil
}
