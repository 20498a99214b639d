package bindgroup

import (
	"bytes"
	"cmp"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/internal/trait"
	"github.com/scoria-vk/scoria/vk"
)

// capacities says how many of each kind a table holds. A kind with none has no binding.
type capacities [table.LastKind + 1]int

const defaultExtended = 64

func (o *TableOptions) capacities(dev *device.Device, name diag.Name) (*capacities, error) {
	asked := capacities{
		KindTexture:           cmp.Or(o.Textures, 4096),
		KindTextureArray:      cmp.Or(o.TextureArrays, 256),
		KindCube:              cmp.Or(o.Cubes, 256),
		KindStorageImage:      cmp.Or(o.StorageImages, 256),
		KindSampler:           cmp.Or(o.Samplers, 256),
		KindBuffer:            cmp.Or(o.Buffers, 1024),
		KindTexture3D:         o.Textures3D,
		KindCubeArray:         o.CubeArrays,
		KindMultisampled:      o.Multisampled,
		KindUintTexture:       o.UintTextures,
		KindIntTexture:        o.IntTextures,
		KindUintMultisampled:  o.UintMultisampled,
		KindIntMultisampled:   o.IntMultisampled,
		KindDepth:             o.Depths,
		KindDepthArray:        o.DepthArrays,
		KindDepthCube:         o.DepthCubes,
		KindCompareSampler:    o.CompareSamplers,
		KindStorageImage3D:    o.StorageImages3D,
		KindStorageImageArray: o.StorageImageArrays,
	}
	filled := asked
	for _, kind := range table.Kinds {
		n, lacking := asked[kind], lackFor(dev, kind)
		switch {
		case n < 0 || n > kind.MaxCapacity():
			return nil, name.Errorf("it is to hold %d of kind %v", n, kind).Remedy("ask for 1 to %d", kind.MaxCapacity())
		case n > 0 && lacking != "":
			return nil, name.Errorf("it is to hold kind %v, and the device lacks %s", kind, lacking).
				Remedy("leave TableOptions.%s at zero", kind.Info().Option)
		case n == 0 && lacking == "":
			filled[kind] = defaultExtended
		}
	}
	if filled.crowds(&bridge.DeviceOf(dev).Caps) {
		return &asked, nil
	}
	return &filled, nil
}

// lackFor names what the device would need to have textures of a kind, if anything.
func lackFor(dev *device.Device, kind table.Kind) string {
	if kind == table.KindCubeArray && !bridge.DeviceOf(dev).Features["imageCubeArray"] {
		return "the feature imageCubeArray"
	}
	if info := kind.Info(); info.Traits&trait.Multisampled != 0 && placeholderSamples(dev, info) == 0 {
		return "multisampled textures of such formats"
	}
	return ""
}

// crowds reports that the table takes over half of some limit. A program that comes so
// near one may have counted its descriptors, so it gets none that it did not ask for.
func (c *capacities) crowds(device *caps.Caps) bool {
	var all uint32
	count := map[vk.DescriptorType]uint32{}
	for _, b := range c.bindings(0) {
		count[b.Type] += b.Count
		all += b.Count
	}
	x := &device.Indexing
	overHalf := func(n, perStage, overall uint32) bool { return n > min(perStage, overall)/2 }
	return overHalf(all, x.MaxPerStageUpdateAfterBindResources, x.MaxUpdateAfterBindDescriptorsInAllPools) ||
		overHalf(count[vk.DescriptorTypeSampledImage],
			x.MaxPerStageDescriptorUpdateAfterBindSampledImages, x.MaxDescriptorSetUpdateAfterBindSampledImages) ||
		overHalf(count[vk.DescriptorTypeStorageImage],
			x.MaxPerStageDescriptorUpdateAfterBindStorageImages, x.MaxDescriptorSetUpdateAfterBindStorageImages) ||
		overHalf(count[vk.DescriptorTypeSampler],
			x.MaxPerStageDescriptorUpdateAfterBindSamplers, x.MaxDescriptorSetUpdateAfterBindSamplers)
}

// bindings returns an array for each kind, and the table's own two buffers.
func (c *capacities) bindings(stages vk.ShaderStageFlags) (bindings []Binding) {
	for _, kind := range table.Kinds {
		if c[kind] > 0 {
			bindings = append(bindings, Binding{
				Binding: uint32(kind), Type: kind.Info().Type, Count: uint32(c[kind] + table.ReservedSlots), Stages: stages,
				Flags: UpdateAfterBind | UpdateUnusedWhilePending | PartiallyBound,
			})
		}
	}
	for _, number := range []uint32{table.RecordsBinding, table.FaultsBinding} {
		bindings = append(bindings, Binding{Binding: number, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: stages})
	}
	return bindings
}

func placeholderFormat(info *table.KindInfo) vk.Format {
	switch {
	case info.Depth:
		return vk.FormatD16Unorm
	case info.Traits&trait.Uint != 0:
		return vk.FormatR8G8B8A8Uint
	case info.Traits&trait.Sint != 0:
		return vk.FormatR8G8B8A8Sint
	}
	return vk.FormatR8G8B8A8Unorm
}

// A multisampled image is only sure to exist as an attachment.
const multisampledUsage = vk.ImageUsageSampled | vk.ImageUsageColorAttachment

// placeholderSamples returns the least count above one that the device has, or 0.
func placeholderSamples(dev *device.Device, info *table.KindInfo) vk.SampleCountFlags {
	counts := dev.FormatSupport(placeholderFormat(info), multisampledUsage).Samples &^ vk.SampleCount1
	return counts & -counts
}

var textureKinds = map[vk.ImageViewType]device.TextureKind{
	vk.ImageViewType2D:        device.Texture2D,
	vk.ImageViewType2DArray:   device.Texture2DArray,
	vk.ImageViewType3D:        device.Texture3D,
	vk.ImageViewTypeCube:      device.TextureCube,
	vk.ImageViewTypeCubeArray: device.TextureCubeArray,
}

// newTablePlaceholder makes something that suits every instruction which the include has for a kind.
func newTablePlaceholder(dev *device.Device, kind table.Kind) (Resource, interface{ Close() error }, error) {
	const label = "table placeholder"
	info := kind.Info()
	switch info.Type {
	case vk.DescriptorTypeSampler:
		options := device.SamplerOptions{Label: label}
		if kind == table.KindCompareSampler {
			options.Compare = device.CompareNever
		}
		sampler, err := dev.NewSampler(options)
		return Sampler(sampler), sampler, err
	case vk.DescriptorTypeStorageBuffer:
		buffer, err := dev.NewBuffer(device.BufferOptions{
			Label: label, Size: table.PlaceholderBytes, Usage: vk.BufferUsageStorageBuffer,
		})
		return Buffer(buffer), buffer, err
	}
	options := device.TextureOptions{
		Label: label, Kind: textureKinds[info.View], Width: 1, Height: 1, Layers: 1, Format: placeholderFormat(info),
	}
	if options.Kind == device.TextureCube || options.Kind == device.TextureCubeArray {
		options.Layers = 6
	}
	if info.Type == vk.DescriptorTypeStorageImage {
		options.Usage = vk.ImageUsageStorage
	}
	if info.Traits&trait.Multisampled != 0 {
		options.Samples, options.Usage = placeholderSamples(dev, info), multisampledUsage
	} else if options.Format == vk.FormatR8G8B8A8Unorm {
		options.Data = bytes.Repeat([]byte{255, 0, 255, 255}, options.Layers)
	}
	texture, err := dev.NewTexture(options)
	return Texture(texture), texture, err
}
