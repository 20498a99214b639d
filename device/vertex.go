package device

import (
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// VertexBuffer describes the contents of one vertex buffer binding.
type VertexBuffer struct {
	Stride      uint32 // zero means that a vertex ends where its last attribute does
	PerInstance bool
	Attributes  []VertexAttribute
}

// VertexAttribute feeds one input of a vertex shader.
type VertexAttribute struct {
	Location uint32
	Format   vk.Format
	Offset   uint32
}

// vertexUse is how a pipeline reads a vertex buffer.
type vertexUse struct {
	stride, reach uint64 // reach is where the last attribute ends
	alignment     uint64 // that the stride and the buffer's offset must have
	perInstance   bool
	binding       int
}

// boundVertices is the bound part of a vertex buffer. It has no bytes if there is none.
type boundVertices struct {
	buffer        *Buffer
	offset, bytes uint64
}

// holds reports whether so many bytes have the vertex or instance with an index.
func (v *vertexUse) holds(bytes, index uint64) bool {
	overflow, start := bits.Mul64(index, v.stride)
	return overflow == 0 && start < bytes && v.reach <= bytes-start
}

// capacity returns how many vertices or instances so many bytes hold.
func (v *vertexUse) capacity(bytes uint64) uint64 {
	if bytes < v.reach {
		return 0
	}
	return (bytes-v.reach)/v.stride + 1
}

// vertexInput checks the vertex buffers, and notes them in p.
func (d *Device) vertexInput(name diag.Name, p *Pipeline, buffers []VertexBuffer) (*vk.PipelineVertexInputStateCreateInfo, *Error) {
	limits := &d.state.Limits
	if len(buffers) > int(limits.MaxVertexInputBindings) {
		return nil, name.Errorf("it has %d vertex buffers, and maxVertexInputBindings allows %d",
			len(buffers), limits.MaxVertexInputBindings).
			Remedy("use fewer")
	}
	var info vk.PipelineVertexInputStateCreateInfo
	for binding, buffer := range buffers {
		use := vertexUse{binding: binding, stride: uint64(buffer.Stride), alignment: 1, perInstance: buffer.PerInstance}
		var total uint64
		for _, a := range buffer.Attributes {
			f, err := describeFormat(name, a.Format)
			switch {
			case err != nil:
				return nil, err
			case d.adapter.handle.GetPhysicalDeviceFormatProperties(a.Format).BufferFeatures&vk.FormatFeatureVertexBuffer == 0:
				return nil, name.Errorf("location %d: the device cannot read %v from a vertex buffer",
					a.Location, a.Format).
					Remedy("use another format")
			case a.Location >= limits.MaxVertexInputAttributes || a.Offset > limits.MaxVertexInputAttributeOffset:
				return nil, name.Errorf("location %d at offset %d is beyond the device's %d locations or its largest offset, %d",
					a.Location, a.Offset, limits.MaxVertexInputAttributes, limits.MaxVertexInputAttributeOffset).
					Remedy("use lower ones")
			case a.Offset%uint32(f.component) != 0:
				return nil, name.Errorf("location %d: %v cannot start at offset %d", a.Location, a.Format, a.Offset).
					Remedy("use a multiple of %d", f.component)
			case slices.ContainsFunc(info.VertexAttributeDescriptions, func(o vk.VertexInputAttributeDescription) bool { return o.Location == a.Location }):
				return nil, name.Errorf("location %d has two attributes", a.Location).
					Remedy("give each its own").
					Rule("VUID-VkPipelineVertexInputStateCreateInfo-pVertexAttributeDescriptions-00617")
			}
			total += uint64(f.bytes)
			use.reach, use.alignment = max(use.reach, uint64(a.Offset)+uint64(f.bytes)), max(use.alignment, uint64(f.component))
			info.VertexAttributeDescriptions = append(info.VertexAttributeDescriptions,
				vk.VertexInputAttributeDescription{Location: a.Location, Binding: uint32(binding), Format: a.Format, Offset: a.Offset})
		}
		if use.stride == 0 {
			if use.reach < total {
				return nil, name.Errorf("the attributes of vertex buffer %d overlap", binding).
					Remedy("give each its Offset, or set Stride if they are meant to")
			}
			use.stride = use.reach
		}
		if use.stride%use.alignment != 0 {
			return nil, name.Errorf("vertex buffer %d has a stride of %d, which misaligns its attributes",
				binding, use.stride).
				Remedy("set Stride to a multiple of %d", use.alignment)
		}
		if use.stride > uint64(limits.MaxVertexInputBindingStride) {
			return nil, name.Errorf("vertex buffer %d has a stride of %d, and maxVertexInputBindingStride allows %d",
				binding, use.stride, limits.MaxVertexInputBindingStride).
				Remedy("split it")
		}
		if use.reach > 0 {
			p.vertex = append(p.vertex, use)
			p.readsInstances = p.readsInstances || use.perInstance
			p.vertexAlignMask |= use.alignment - 1
			description := vk.VertexInputBindingDescription{Binding: uint32(binding), Stride: uint32(use.stride)}
			if buffer.PerInstance {
				description.InputRate = vk.VertexInputRateInstance
			}
			info.VertexBindingDescriptions = append(info.VertexBindingDescriptions, description)
		}
	}
	p.attributes = info.VertexAttributeDescriptions
	return &info, nil
}
