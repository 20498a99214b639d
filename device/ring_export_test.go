package device

// MemoryTypeOf returns the index of a buffer's memory type.
func MemoryTypeOf(b *Buffer) uint32 { return b.res.MemoryType() }
