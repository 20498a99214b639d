package device

import (
	"cmp"
	"math/bits"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// VertexBuffer describes the contents of one vertex buffer binding.
// It need not be bound if the vertex shader reads none of its attributes.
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

// readVertices checks the vertex buffers, and notes in the pipeline those that its shader reads.
func (g *graphics) readVertices() *Error {
	if most := g.dev.state.Limits.MaxVertexInputBindings; len(g.VertexBuffers) > int(most) {
		return g.name.Errorf("it has %d vertex buffers, and maxVertexInputBindings allows %d", len(g.VertexBuffers),
			most).
			Remedy("use fewer").
			Rule("VUID-VkPipelineVertexInputStateCreateInfo-vertexBindingDescriptionCount-00613")
	}
	shader, taken := &g.stages[0], map[uint32]bool{}
	read := shader.dropUnreadInputs()
	g.info.VertexInputState = new(vk.PipelineVertexInputStateCreateInfo)
	for binding, buffer := range g.VertexBuffers {
		for _, a := range buffer.Attributes {
			if problem := g.checkAttribute(a, taken[a.Location]); problem != nil {
				return problem
			}
			taken[a.Location] = true
		}
		stride, problem := g.strideOf(binding, buffer)
		if problem == nil {
			use := vertexUse{binding: binding, stride: stride, perInstance: buffer.PerInstance}
			problem = g.addVertexBuffer(use, read)
		}
		if problem != nil {
			return problem
		}
	}
	return g.checkInputs(shader, g.info.VertexInputState.VertexAttributeDescriptions)
}

func (g *graphics) checkAttribute(a VertexAttribute, taken bool) *Error {
	limits := &g.dev.state.Limits
	f, problem := describeFormat(g.name, a.Format)
	if problem != nil {
		return problem
	}
	switch properties := g.dev.adapter.handle.GetPhysicalDeviceFormatProperties(a.Format); {
	case properties.BufferFeatures&vk.FormatFeatureVertexBuffer == 0 || f.component == 0:
		return g.name.Errorf("location %d: the device cannot read %v from a vertex buffer", a.Location, a.Format).
			Remedy("use another format").
			Rule("VUID-VkVertexInputAttributeDescription-format-00623")
	case a.Location >= limits.MaxVertexInputAttributes:
		return g.name.Errorf("location %d is beyond the device's %d locations", a.Location,
			limits.MaxVertexInputAttributes).
			Remedy("use a lower one").
			Rule("VUID-VkVertexInputAttributeDescription-location-00620")
	case a.Offset > limits.MaxVertexInputAttributeOffset:
		return g.name.Errorf("location %d at offset %d is beyond the device's largest offset, %d",
			a.Location, a.Offset, limits.MaxVertexInputAttributeOffset).
			Remedy("use a lower one").
			Rule("VUID-VkVertexInputAttributeDescription-offset-00622")
	case a.Offset%uint32(f.component) != 0:
		return g.name.Errorf("location %d: %v cannot start at offset %d", a.Location, a.Format, a.Offset).
			Remedy("use a multiple of %d", f.component).
			Rule(diag.Draw.VertexAlignment)
	case taken:
		return g.name.Errorf("location %d has two attributes", a.Location).
			Remedy("give each its own").
			Rule("VUID-VkPipelineVertexInputStateCreateInfo-pVertexAttributeDescriptions-00617")
	}
	return nil
}

// strideOf applies the default, for which every attribute counts, read or not.
func (g *graphics) strideOf(binding int, buffer VertexBuffer) (uint64, *Error) {
	var total, end uint64
	for _, a := range buffer.Attributes {
		f, _ := describeFormat(g.name, a.Format)
		total, end = total+uint64(f.bytes), max(end, uint64(a.Offset)+uint64(f.bytes))
	}
	stride := cmp.Or(uint64(buffer.Stride), end)
	switch most := g.dev.state.Limits.MaxVertexInputBindingStride; {
	case buffer.Stride == 0 && end < total:
		return 0, g.name.Errorf("the attributes of vertex buffer %d overlap", binding).
			Remedy("give each its Offset, or set Stride if they are meant to")
	case stride > uint64(most):
		return 0, g.name.Errorf("vertex buffer %d has a stride of %d, and maxVertexInputBindingStride allows %d",
			binding, stride, most).
			Remedy("split it").
			Rule("VUID-VkVertexInputBindingDescription-stride-00619")
	}
	return stride, nil
}

// addVertexBuffer gives the driver the attributes at the locations that are read. An Edit gets them all.
func (g *graphics) addVertexBuffer(use vertexUse, read map[uint64]bool) *Error {
	p, info := g.pipeline, g.info.VertexInputState
	var end uint64 // of those that the driver gets
	for _, a := range g.VertexBuffers[use.binding].Attributes {
		f, _ := describeFormat(g.name, a.Format)
		reach := uint64(a.Offset) + uint64(f.bytes)
		if read[uint64(a.Location)] || f.bytes > 16 && read[uint64(a.Location)+1] {
			use.reach, use.alignment = max(use.reach, reach), max(use.alignment, uint64(f.component))
		} else if g.Edit == nil {
			continue
		}
		end = max(end, reach)
		info.VertexAttributeDescriptions = append(info.VertexAttributeDescriptions, vk.VertexInputAttributeDescription{
			Location: a.Location, Binding: uint32(use.binding), Format: a.Format, Offset: a.Offset,
		})
	}
	if end == 0 {
		return nil
	}
	description := vk.VertexInputBindingDescription{Binding: uint32(use.binding), Stride: uint32(use.stride)}
	if use.perInstance {
		description.InputRate = vk.VertexInputRateInstance
	}
	info.VertexBindingDescriptions = append(info.VertexBindingDescriptions, description)
	if use.reach > 0 {
		p.vertex = append(p.vertex, use)
		p.boundsInstances = p.boundsInstances || use.perInstance
		p.vertexAlignMask |= use.alignment - 1
	}
	return g.checkStride(&use, end)
}

func (g *graphics) checkStride(use *vertexUse, end uint64) *Error {
	c := &g.dev.state
	switch portable := uint64(max(c.VertexStrideAlignment, 1)); {
	case use.stride%max(use.alignment, 1) != 0:
		return g.name.Errorf("vertex buffer %d has a stride of %d, which misaligns its attributes", use.binding,
			use.stride).
			Remedy("set Stride to a multiple of %d", use.alignment).
			Rule(diag.Draw.VertexAlignment)
	case use.stride%portable != 0:
		return g.name.Errorf("vertex buffer %d has a stride of %d, and minVertexInputBindingStrideAlignment is %d",
			use.binding, use.stride, portable).
			Remedy("pad each vertex, and set Stride to a multiple of that").
			Rule("VUID-VkVertexInputBindingDescription-stride-04456")
	case end > use.stride && c.SubsetLacks("vertexAttributeAccessBeyondStride"):
		return g.name.Errorf("vertex buffer %d has a stride of %d and an attribute that ends at %d, "+
			"which needs the feature vertexAttributeAccessBeyondStride", use.binding, use.stride, end).
			Remedy("give that attribute a vertex buffer of its own, bound at its offset").
			Rule("VUID-VkVertexInputAttributeDescription-vertexAttributeAccessBeyondStride-04457")
	}
	return nil
}
