// Package stream gathers commands and descriptor writes in Go memory, so that
// one cgo call hands many of them to the driver.
//
// The hot paths store field by field. A composite literal is built on the stack
// and copied with wide loads, which stall on the narrow stores before them.
package stream

/*
#cgo CFLAGS: -O2 -fno-strict-aliasing
#cgo noescape scoria_replay
#cgo nocallback scoria_replay
#include "stream.h"
*/
import "C"

import (
	"fmt"
	"math"
	"unsafe"

	"github.com/scoria-vk/scoria/vk"
)

const (
	// pieceSize keeps what Go wrote in the first-level cache until C reads it.
	pieceSize = 16 << 10
	// MaxData is the most bytes of push constants or dynamic offsets in one command.
	MaxData = 256
	// slack is the room that a stream which is not Full has left: a few of the largest commands.
	slack = 1 << 10
)

// address passes C its own memory as an integer, which spares the call cgo's search for Go pointers.
func address(inC unsafe.Pointer) C.address { return C.address(uintptr(inC)) }

// Entries are the entry points of one device.
type Entries struct {
	commands [C.OP_COUNT]C.address
}

// Resolve looks up the commands that a stream can hold.
func Resolve(dev vk.Device) (*Entries, error) {
	var e Entries
	for op, name := range [C.OP_COUNT]string{
		C.OP_BIND_PIPELINE:         "vkCmdBindPipeline",
		C.OP_BIND_SET:              "vkCmdBindDescriptorSets",
		C.OP_PUSH:                  "vkCmdPushConstants",
		C.OP_BIND_VERTEX:           "vkCmdBindVertexBuffers",
		C.OP_BIND_INDEX:            "vkCmdBindIndexBuffer",
		C.OP_VIEWPORT:              "vkCmdSetViewport",
		C.OP_SCISSOR:               "vkCmdSetScissor",
		C.OP_DRAW:                  "vkCmdDraw",
		C.OP_DRAW_INDEXED:          "vkCmdDrawIndexed",
		C.OP_DRAW_INDIRECT:         "vkCmdDrawIndirect",
		C.OP_DRAW_INDEXED_INDIRECT: "vkCmdDrawIndexedIndirect",
		C.OP_DISPATCH:              "vkCmdDispatch",
		C.OP_DISPATCH_INDIRECT:     "vkCmdDispatchIndirect",
		C.OP_STENCIL_REFERENCE:     "vkCmdSetStencilReference",
		C.OP_BLEND_CONSTANTS:       "vkCmdSetBlendConstants",
		C.OP_TIMESTAMP:             "vkCmdWriteTimestamp2",
		C.OP_BEGIN_QUERY:           "vkCmdBeginQuery",
		C.OP_END_QUERY:             "vkCmdEndQuery",
		C.OP_PUSH_DESCRIPTORS:      "vkCmdPushDescriptorSet",
		C.OP_DRAW_MESH:             "vkCmdDrawMeshTasksEXT",
		C.OP_DRAW_MESH_INDIRECT:    "vkCmdDrawMeshTasksIndirectEXT",
		C.OP_DRAW_COUNT:            "vkCmdDrawIndirectCount",
		C.OP_DRAW_INDEXED_COUNT:    "vkCmdDrawIndexedIndirectCount",
		C.OP_DRAW_MESH_COUNT:       "vkCmdDrawMeshTasksIndirectCountEXT",
		C.OP_BEGIN_LABEL:           "vkCmdBeginDebugUtilsLabelEXT",
		C.OP_END_LABEL:             "vkCmdEndDebugUtilsLabelEXT",
	} {
		e.commands[op] = address(dev.ProcAddr(name))
		if e.commands[op] == 0 && op < C.OP_PUSH_DESCRIPTORS {
			return nil, fmt.Errorf("the driver lacks %s", name)
		}
	}
	return &e, nil
}

// Commands is a stream of commands. The caller replays it whenever it is Full.
type Commands struct {
	// Pushed, unless it is nil, gets the push constants that are replayed. It has room for all that the device allows.
	Pushed []byte
	held   []uint64 // commands that come before those in words

	size  uint
	limit uint // zero while the stream is closed
	words [(pieceSize + slack) / 8]uint64
}

// Full reports that nothing may be added: the stream is closed, or must be replayed first.
func (s *Commands) Full() bool { return s.size >= s.limit }

// Open lets commands be added.
func (s *Commands) Open() { s.limit = pieceSize }

// Close drops the commands, and takes no more. The zero stream is closed.
func (s *Commands) Close() { s.size, s.limit, s.held = 0, 0, s.held[:0] }

// Hold makes room as Replay does, but keeps the commands for the next Replay.
func (s *Commands) Hold() {
	s.held = append(s.held, s.words[:s.size/8]...)
	s.size = 0
}

// Replay records the commands into cb, and empties the stream.
func (s *Commands) Replay(e *Entries, cb vk.CommandBuffer) {
	if len(s.held) > 0 {
		s.replay(e, cb, s.held)
		s.held = s.held[:0]
	}
	if s.size > 0 {
		s.replay(e, cb, s.words[:s.size/8])
		s.size = 0
	}
}

func (s *Commands) replay(e *Entries, cb vk.CommandBuffer, words []uint64) {
	first, pushed := (*C.uchar)(unsafe.Pointer(&words[0])), (*C.uchar)(unsafe.SliceData(s.Pushed))
	C.scoria_replay(&e.commands[0], address(cb.Raw()), first, C.size_t(8*len(words)), pushed)
	vk.FlushDebugMessages()
}

// grow returns room for a command. Its bounds check makes a forgotten Replay a
// panic: no command is larger than the part of the slack that the check spares.
func (s *Commands) grow(n uint) unsafe.Pointer {
	at := s.size
	s.size = at + n
	return unsafe.Pointer(&(*[len(s.words)*8 - 2*MaxData]byte)(unsafe.Pointer(&s.words))[at])
}

func (s *Commands) addWords(op, a, b, c, d, e uint32) {
	w := (*[C.sizeof_words_op / 4]uint32)(s.grow(C.sizeof_words_op))
	w[0], w[1], w[2], w[3], w[4], w[5] = op, a, b, c, d, e
}

func (s *Commands) addBuffer(op, a, b uint32, handle, offset uint64) {
	w := (*C.buffer_op)(s.grow(C.sizeof_buffer_op))
	w.op, w.a, w.b = C.uint32_t(op), C.uint32_t(a), C.uint32_t(b)
	w.handle, w.offset = C.uint64_t(handle), C.uint64_t(offset)
}

// Push adds vkCmdPushConstants, and returns room for size bytes, at most MaxData.
func (s *Commands) Push(layout vk.PipelineLayout, stages vk.ShaderStageFlags, offset uint32, size uint) *[MaxData]byte {
	p := (*struct {
		op   C.push_op
		data [MaxData]byte
	})(s.grow(C.sizeof_push_op + (size+7)&^7))
	p.op.op, p.op.size, p.op.stages, p.op.offset, p.op.layout = C.OP_PUSH, C.uint32_t(size), C.uint32_t(stages), C.uint32_t(offset), C.uint64_t(layout)
	return &p.data
}

// BindSet adds vkCmdBindDescriptorSets.
func (s *Commands) BindSet(point vk.PipelineBindPoint, layout vk.PipelineLayout, index uint32, set vk.DescriptorSet) *C.set_op {
	op := (*C.set_op)(s.grow(C.sizeof_set_op))
	op.op, op.point, op.layout, op.set, op.index, op.offsets = C.OP_BIND_SET, C.uint32_t(point), C.uint64_t(layout), C.uint64_t(set), C.uint32_t(index), 0
	return op
}

// AddOffsets gives the bind that was just added at most MaxData bytes of dynamic offsets.
func (s *Commands) AddOffsets(bind *C.set_op, offsets []uint32) {
	bind.offsets = C.uint32_t(len(offsets))
	room := (*[MaxData / 4]uint32)(s.grow((4*uint(len(offsets)) + 7) &^ 7))
	if len(offsets) == 1 {
		room[0] = offsets[0] // The usual case, for which copy is a call.
	} else {
		copy(room[:], offsets)
	}
}

// PushDescriptors adds a run for vkCmdPushDescriptorSet, and returns its infos to fill, of at most MaxData bytes.
func (s *Commands) PushDescriptors(
	point vk.PipelineBindPoint, layout vk.PipelineLayout, index, binding, element uint32,
	kind vk.DescriptorType, count int,
) []Info {
	p := (*struct {
		op    C.push_descriptors_op
		infos [MaxData / InfoBytes]Info
	})(s.grow(C.sizeof_push_descriptors_op + InfoBytes*uint(count)))
	p.op.op, p.op.point, p.op.layout = C.OP_PUSH_DESCRIPTORS, C.uint32_t(point), C.uint64_t(layout)
	p.op.index, p.op.binding, p.op.element = C.uint32_t(index), C.uint32_t(binding), C.uint32_t(element)
	p.op.count, p.op.kind = C.uint32_t(count), C.uint32_t(kind)
	return p.infos[:count]
}

// BindPipeline adds vkCmdBindPipeline.
func (s *Commands) BindPipeline(point vk.PipelineBindPoint, pipeline vk.Pipeline) {
	s.addBuffer(C.OP_BIND_PIPELINE, uint32(point), 0, uint64(pipeline), 0)
}

// BindVertexBuffer adds vkCmdBindVertexBuffers.
func (s *Commands) BindVertexBuffer(binding uint32, buffer vk.Buffer, offset uint64) {
	s.addBuffer(C.OP_BIND_VERTEX, binding, 0, uint64(buffer), offset)
}

// BindIndexBuffer adds vkCmdBindIndexBuffer.
func (s *Commands) BindIndexBuffer(buffer vk.Buffer, offset uint64, kind vk.IndexType) {
	s.addBuffer(C.OP_BIND_INDEX, uint32(kind), 0, uint64(buffer), offset)
}

// SetViewport adds vkCmdSetViewport.
func (s *Commands) SetViewport(v vk.Viewport) {
	*(*C.viewport_op)(s.grow(C.sizeof_viewport_op)) = C.viewport_op{op: C.OP_VIEWPORT, viewport: [6]C.float{
		C.float(v.X), C.float(v.Y), C.float(v.Width), C.float(v.Height), C.float(v.MinDepth), C.float(v.MaxDepth),
	}}
}

// SetScissor adds vkCmdSetScissor.
func (s *Commands) SetScissor(r vk.Rect2D) {
	s.addWords(C.OP_SCISSOR, uint32(r.Offset.X), uint32(r.Offset.Y), r.Extent.Width, r.Extent.Height, 0)
}

// Draw adds vkCmdDraw.
func (s *Commands) Draw(vertices, instances, firstVertex, firstInstance uint32) {
	s.addWords(C.OP_DRAW, vertices, instances, firstVertex, firstInstance, 0)
}

// DrawIndexed adds vkCmdDrawIndexed.
func (s *Commands) DrawIndexed(indices, instances, firstIndex uint32, vertexOffset int32, firstInstance uint32) {
	s.addWords(C.OP_DRAW_INDEXED, indices, instances, firstIndex, uint32(vertexOffset), firstInstance)
}

// DrawMeshTasks adds vkCmdDrawMeshTasksEXT.
func (s *Commands) DrawMeshTasks(x, y, z uint32) { s.addWords(C.OP_DRAW_MESH, x, y, z, 0, 0) }

// SetStencilReference adds vkCmdSetStencilReference, for both faces.
func (s *Commands) SetStencilReference(reference uint8) {
	s.addWords(C.OP_STENCIL_REFERENCE, uint32(reference), 0, 0, 0, 0)
}

// SetBlendConstants adds vkCmdSetBlendConstants.
func (s *Commands) SetBlendConstants(c [4]float32) {
	bits := math.Float32bits
	s.addWords(C.OP_BLEND_CONSTANTS, bits(c[0]), bits(c[1]), bits(c[2]), bits(c[3]), 0)
}

// Dispatch adds vkCmdDispatch.
func (s *Commands) Dispatch(x, y, z uint32) { s.addWords(C.OP_DISPATCH, x, y, z, 0, 0) }

// DispatchIndirect adds vkCmdDispatchIndirect.
func (s *Commands) DispatchIndirect(buffer vk.Buffer, offset uint64) {
	s.addBuffer(C.OP_DISPATCH_INDIRECT, 0, 0, uint64(buffer), offset)
}
