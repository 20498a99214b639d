package stream

// #include "stream.h"
import "C"

import "github.com/scoria-vk/scoria/vk"

// Indirect is what an indirect draw draws.
type Indirect uint8

// The kinds of indirect draw.
const (
	Vertices Indirect = iota
	Indices
	MeshTasks
)

var indirectDraws = [...]struct{ op, countOp, stride uint32 }{
	Vertices:  {C.OP_DRAW_INDIRECT, C.OP_DRAW_COUNT, 16},
	Indices:   {C.OP_DRAW_INDEXED_INDIRECT, C.OP_DRAW_INDEXED_COUNT, 20},
	MeshTasks: {C.OP_DRAW_MESH_INDIRECT, C.OP_DRAW_MESH_COUNT, 12},
}

// Stride returns the size of one draw's parameters.
func (i Indirect) Stride() uint64 { return uint64(indirectDraws[i].stride) }

// DrawIndirect adds vkCmdDrawIndirect, or its twin for indices or mesh tasks.
func (s *Commands) DrawIndirect(what Indirect, buffer vk.Buffer, offset uint64, count uint32) {
	s.addBuffer(indirectDraws[what].op, count, indirectDraws[what].stride, uint64(buffer), offset)
}

// DrawIndirectCount adds vkCmdDrawIndirectCount, or its twin for indices or mesh tasks.
func (s *Commands) DrawIndirectCount(
	what Indirect, buffer vk.Buffer, offset uint64, count vk.Buffer, countOffset uint64, most uint32,
) {
	c := (*C.count_op)(s.grow(C.sizeof_count_op))
	c.op, c.stride = C.uint32_t(indirectDraws[what].countOp), C.uint32_t(indirectDraws[what].stride)
	c.handle, c.offset = C.uint64_t(buffer), C.uint64_t(offset)
	c.count, c.count_offset, c.most = C.uint64_t(count), C.uint64_t(countOffset), C.uint32_t(most)
}
