package bindgroup

import (
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/core"
	"github.com/scoria-vk/scoria/vk"
)

const fillerLabel = "placeholder for cleared descriptors"

// makeFiller gives the device something for cleared descriptors of a type to
// point at. It lives until the device closes.
func makeFiller(dev *device.Device, kind vk.DescriptorType) error {
	d := core.DeviceOf(dev)
	d.Fillers.Making.Lock()
	defer d.Fillers.Making.Unlock()
	if _, made := d.Fillers.ByType[kind]; made {
		return nil
	}
	filler, err := newFiller(dev, kind)
	if err != nil {
		return err
	}
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if d.Fillers.ByType == nil {
		d.Fillers.ByType = map[vk.DescriptorType]Resource{}
	}
	d.Fillers.ByType[kind] = filler
	return nil
}

func newFiller(dev *device.Device, kind vk.DescriptorType) (Resource, error) {
	switch {
	case kind == vk.DescriptorTypeAccelerationStructureKHR:
		return newAccelerationFiller(dev)
	case kind == vk.DescriptorTypeSampler:
		sampler, err := dev.NewSampler(device.SamplerOptions{Label: fillerLabel})
		return Sampler(sampler), err
	case core.Images.Has(kind):
		texture, err := dev.NewTexture(device.TextureOptions{
			Label: fillerLabel, Width: 1, Height: 1,
			Usage: vk.ImageUsageSampled | vk.ImageUsageStorage | vk.ImageUsageInputAttachment,
		})
		if err != nil || kind != vk.DescriptorTypeCombinedImageSampler {
			return Texture(texture), err
		}
		sampler, err := dev.NewSampler(device.SamplerOptions{Label: fillerLabel})
		if err != nil {
			texture.Close()
		}
		return TextureSampler(texture, sampler), err
	}
	buffer, err := dev.NewBuffer(device.BufferOptions{
		Label: fillerLabel, Size: 256,
		Usage: vk.BufferUsageUniformBuffer | vk.BufferUsageStorageBuffer | vk.BufferUsageUniformTexelBuffer | vk.BufferUsageStorageTexelBuffer,
	})
	if err != nil || !core.TexelBuffers.Has(kind) {
		return Buffer(buffer), err
	}
	defer buffer.Close()
	view, err := buffer.NewView(device.BufferViewOptions{Label: fillerLabel, Format: vk.FormatR32Uint})
	return Texels(view), err
}

func newAccelerationFiller(dev *device.Device) (Resource, error) {
	const size = 4096
	buffer, err := dev.NewBuffer(device.BufferOptions{
		Label: fillerLabel, Size: size, Usage: vk.BufferUsageAccelerationStructureStorageKHR | vk.BufferUsageShaderDeviceAddress,
	})
	if err != nil {
		return Resource{}, err
	}
	name := core.Name{Kind: "acceleration structure", Label: fillerLabel}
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
	d.Track(new(core.Object), name, func() { d.VK.DestroyAccelerationStructureKHR(handle) })
	return AccelerationStructure(handle), nil
}
