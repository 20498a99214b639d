//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import "unsafe"

// queryAlignment suits every kind of query result: VUID-vkGetQueryPoolResults-flags-02828,
// VUID-vkGetQueryPoolResults-flags-00815 and VUID-vkGetQueryPoolResults-queryType-03229.
const queryAlignment = 8

// padding returns how far b's address is from the next multiple of align, which is a power of two.
func padding(b []byte, align int) int {
	return int(-uintptr(sliceData(b)) & uintptr(align-1))
}

// alignedPart returns the n bytes of room that start at its first aligned address.
func alignedPart(room []byte, n, align int) []byte {
	return room[padding(room, align):][:n:n]
}

// alignedBytes is make for bytes that need an alignment, of which Go promises none.
func alignedBytes(n, align int) []byte {
	return alignedPart(make([]byte, n+align-1), n, align)
}

// alignedCopy returns a copy of b in the arena.
func (a *arena) alignedCopy(b []byte, align int) []byte {
	size := len(b) + align - 1
	room := unsafe.Slice((*byte)(a.alloc(uintptr(size))), size)
	aligned := alignedPart(room, len(b), align)
	copy(aligned, b)
	return aligned
}

// GetQueryPoolResults calls vkGetQueryPoolResults. The data may start at any address.
//
// https://docs.vulkan.org/refpages/latest/refpages/source/vkGetQueryPoolResults.html
func (h Device) GetQueryPoolResults(
	queryPool QueryPool, firstQuery, queryCount uint32, data []byte, stride DeviceSize, flags QueryResultFlags,
) (result Result, err error) {
	if padding(data, queryAlignment) == 0 {
		return h.getQueryPoolResults(queryPool, firstQuery, queryCount, data, stride, flags)
	}
	a := newArena()
	defer a.release()
	before := a.alignedCopy(data, queryAlignment)
	after := a.alignedCopy(before, queryAlignment)
	result, err = h.getQueryPoolResults(queryPool, firstQuery, queryCount, after, stride, flags)
	// The bytes between results are the caller's, and may have changed while the command waited.
	for i, b := range after {
		if b != before[i] {
			data[i] = b
		}
	}
	return result, err
}
