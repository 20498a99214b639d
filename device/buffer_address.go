package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/vk"
)

// outlastAddressUsers keeps a buffer that is being closed for the submitted work that may reach it without naming it.
func (b *Buffer) outlastAddressUsers() {
	if b.usage&vk.BufferUsageShaderDeviceAddress == 0 {
		return
	}
	b.dev.state.Mu.Lock()
	defer b.dev.state.Mu.Unlock()
	if !b.res.Closed() {
		b.res.OutlastSubmissionsLocked()
	}
}

// Address returns where shaders find the buffer. It needs vk.BufferUsageShaderDeviceAddress, and so
// the feature bufferDeviceAddress. The address keeps nothing alive: see [Recorder.Reach].
func (b *Buffer) Address() (vk.DeviceAddress, error) {
	if b == nil || b.dev == nil {
		return 0, diag.Unmade("buffer")
	}
	c := &b.dev.state
	if err := c.Enter(); err != nil {
		return 0, err
	}
	defer c.Leave()
	if b.usage&vk.BufferUsageShaderDeviceAddress == 0 {
		return 0, b.res.Errorf("it has no address").
			Remedy("add vk.BufferUsageShaderDeviceAddress to BufferOptions.Usage").
			Rule("VUID-VkBufferDeviceAddressInfo-buffer-02601")
	}
	if err := b.res.Retain(c, b.res.Name); err != nil {
		return 0, err
	}
	defer b.res.Release()
	return c.VK.GetBufferDeviceAddress(&vk.BufferDeviceAddressInfo{Buffer: b.handle}), nil
}

// reach is what shaders may get at by address.
type reach struct {
	listed        bool
	read, written []*Buffer
}

// forget keeps the memory.
func (r *reach) forget() {
	clear(r.read)
	clear(r.written)
	*r = reach{read: r.read[:0], written: r.written[:0]}
}

// Reach says which buffers later draws and dispatches read, and which they write, through addresses. It keeps
// them alive for the recording, and barriers are for them alone. It lasts until the next Reach or Raw.
//
// Without it, or after a Reach of no buffers, shaders may reach any buffer that has an address.
// Each is then ordered, but must stay open until the recording is submitted.
func (r *Recorder) Reach(read, written []*Buffer) {
	for _, buffers := range [...][]*Buffer{read, written} {
		for _, b := range buffers {
			if !r.ready() || !r.check(r.holdBuffer("Reach", b, vk.BufferUsageShaderDeviceAddress, 0, 0)) {
				return
			}
		}
	}
	r.reach.forget()
	r.reach.read, r.reach.written = append(r.reach.read, read...), append(r.reach.written, written...)
	r.reach.listed = len(read)+len(written) > 0
	r.recheck()
}

// useAddresses adds what the pipeline does through addresses, to the dispatch or pass at hand.
func (r *Recorder) useAddresses() {
	readers, writers := r.pipeline.addressReaders, r.pipeline.addressWriters
	if !r.reach.listed {
		r.rec.UseAddresses(readers, writers)
		return
	}
	for _, b := range r.reach.read {
		r.rec.UseInShaders(b.resource(), readers|writers, 0)
	}
	for _, b := range r.reach.written {
		r.rec.UseInShaders(b.resource(), readers, writers)
	}
}
