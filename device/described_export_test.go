package device

import "github.com/scoria-vk/scoria/internal/caps"

// Redescribe changes what a device is thought to be able to do, for rules that no driver at hand needs.
func Redescribe(d *Device, change func(*caps.Caps)) { change(&d.state.Caps) }
