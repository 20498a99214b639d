package device

import "github.com/scoria-vk/scoria/vk"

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
