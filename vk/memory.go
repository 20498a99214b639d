//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"math"
	"unsafe"
)

// AllocateMemory calls vkAllocateMemory.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkAllocateMemory.html
func (h Device) AllocateMemory(allocateInfo *MemoryAllocateInfo) (DeviceMemory, error) {
	a := newArena()
	defer a.release()
	memory, err := h.allocateMemory(a, allocateInfo)
	if err != nil {
		return 0, err
	}
	h.t.mu.Lock()
	defer h.t.mu.Unlock()
	store(&h.t.memorySizes, memory, allocateInfo.AllocationSize)
	return memory, nil
}

// FreeMemory calls vkFreeMemory.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkFreeMemory.html
func (h Device) FreeMemory(memory DeviceMemory) {
	// Forget it first: once freed, another goroutine may be given the same handle.
	if h.t != nil {
		h.t.mu.Lock()
		delete(h.t.memorySizes, memory)
		h.t.mu.Unlock()
	}
	h.freeMemory(memory)
}

// MapMemory calls vkMapMemory. The slice is valid until the memory is unmapped or
// freed. [WholeSize] is refused for memory that h did not allocate, whose size it cannot know.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkMapMemory.html
func (h Device) MapMemory(memory DeviceMemory, offset, size DeviceSize, flags MemoryMapFlags) ([]byte, error) {
	length, err := h.t.mappedLength(cmdMapMemory, memory, offset, size)
	if err != nil {
		return nil, err
	}
	p, err := h.mapMemory(memory, offset, size, flags)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(p), length), nil
}

// MapMemory2 calls vkMapMemory2. Its slice is like that of [Device.MapMemory].
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkMapMemory2.html
func (h Device) MapMemory2(info *MemoryMapInfo) ([]byte, error) {
	if info == nil {
		return nil, refusal(cmdMapMemory2, "info is nil")
	}
	length, err := h.t.mappedLength(cmdMapMemory2, info.Memory, info.Offset, info.Size)
	if err != nil {
		return nil, err
	}
	a := newArena()
	defer a.release()
	p, err := h.mapMemory2(a, info)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(p), length), nil
}

// MapMemory2KHR is vkMapMemory2KHR, another name for [Device.MapMemory2].
func (h Device) MapMemory2KHR(info *MemoryMapInfo) ([]byte, error) { return h.MapMemory2(info) }

func (t *table) mappedLength(c command, memory DeviceMemory, offset, size DeviceSize) (DeviceSize, error) {
	if t.proc(c) == 0 {
		return 0, t.missing(c)
	}
	t.mu.Lock()
	total, known := t.memorySizes[memory]
	t.mu.Unlock()
	switch {
	case !known && size > math.MaxInt:
		return 0, refusal(c, "the memory was not allocated through this Device, so its size must be given")
	case !known:
		return size, nil
	case offset >= total || size != WholeSize && size > total-offset:
		return 0, refusal(c, "the range ends past the allocation")
	}
	return min(size, total-offset), nil
}
