package descriptor

import "github.com/scoria-vk/scoria/vk"

// NeedPlaceholder is the error of a call that must be made again once the device
// has a placeholder of this type. Vulkan cannot empty a descriptor, and some
// drivers follow even an unused one, so a cleared element points at a placeholder.
type NeedPlaceholder vk.DescriptorType

func (NeedPlaceholder) Error() string { return "no placeholder for a cleared descriptor" }

// ProvidePlaceholder calls create, unless the device has the placeholder already. It lives until the device closes.
func (d *Device) ProvidePlaceholder(kind vk.DescriptorType, create func() (Descriptor, error)) error {
	d.making.Lock()
	defer d.making.Unlock()
	if _, made := d.placeholders[kind]; made {
		return nil
	}
	placeholder, err := create()
	if err != nil {
		return err
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if d.placeholders == nil {
		d.placeholders = map[vk.DescriptorType]*Descriptor{}
	}
	d.placeholders[kind] = &placeholder
	return nil
}

func (d *Device) checkPlaceholderLocked(kind vk.DescriptorType) error {
	if _, made := d.placeholders[kind]; !made {
		return NeedPlaceholder(kind)
	}
	return nil
}
