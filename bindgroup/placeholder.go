package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

const placeholderLabel = "placeholder for cleared descriptors"

// withPlaceholders makes a call, and makes it again with each placeholder that it turns out to need.
func (g *Group) withPlaceholders(call func() error) error {
	if g.dev == nil {
		return diag.Unmade("group")
	}
	for {
		err := call()
		need, retry := err.(descriptor.NeedPlaceholder)
		if !retry {
			return err
		}
		kind := vk.DescriptorType(need)
		create := func() (Resource, error) { return newPlaceholder(g.dev, kind) }
		if err := bridge.DeviceOf(g.dev).ProvidePlaceholder(kind, create); err != nil {
			return err
		}
	}
}

func newPlaceholder(dev *device.Device, kind vk.DescriptorType) (Resource, error) {
	switch {
	case kind == vk.DescriptorTypeAccelerationStructureKHR:
		return newAccelerationPlaceholder(dev)
	case kind == vk.DescriptorTypeSampler:
		sampler, err := dev.NewSampler(device.SamplerOptions{Label: placeholderLabel})
		return Sampler(sampler), err
	case resource.Images.Has(kind):
		texture, err := dev.NewTexture(device.TextureOptions{
			Label: placeholderLabel, Width: 1, Height: 1,
			Usage: vk.ImageUsageSampled | vk.ImageUsageStorage | vk.ImageUsageInputAttachment,
		})
		if err != nil || kind != vk.DescriptorTypeCombinedImageSampler {
			return Texture(texture), err
		}
		sampler, err := dev.NewSampler(device.SamplerOptions{Label: placeholderLabel})
		if err != nil {
			texture.Close()
		}
		return TextureSampler(texture, sampler), err
	}
	buffer, err := dev.NewBuffer(device.BufferOptions{
		Label: placeholderLabel, Size: 256,
		Usage: vk.BufferUsageUniformBuffer | vk.BufferUsageStorageBuffer |
			vk.BufferUsageUniformTexelBuffer | vk.BufferUsageStorageTexelBuffer,
	})
	if err != nil || !resource.TexelBuffers.Has(kind) {
		return Buffer(buffer), err
	}
	defer buffer.Close()
	view, err := buffer.NewView(device.BufferViewOptions{Label: placeholderLabel, Format: vk.FormatR32Uint})
	return Texels(view), err
}

func newAccelerationPlaceholder(dev *device.Device) (Resource, error) {
	const size = 4096
	buffer, err := dev.NewBuffer(device.BufferOptions{
		Label: placeholderLabel, Size: size,
		Usage: vk.BufferUsageAccelerationStructureStorageKHR | vk.BufferUsageShaderDeviceAddress,
	})
	if err != nil {
		return Resource{}, err
	}
	name := diag.Name{Kind: "acceleration structure", Label: placeholderLabel}
	d, err := enter(dev, name)
	if err != nil {
		return Resource{}, err
	}
	defer d.Leave()
	handle, err := d.VK.CreateAccelerationStructureKHR(&vk.AccelerationStructureCreateInfoKHR{
		Buffer: buffer.Handle(), Size: size, Type: vk.AccelerationStructureTypeTopLevelKHR,
	})
	if err != nil {
		buffer.Close()
		return Resource{}, d.Fail(name, err)
	}
	d.Track(new(life.Object), name, func() { d.VK.DestroyAccelerationStructureKHR(handle) })
	return AccelerationStructure(handle), nil
}
