package bindgroup

import (
	"slices"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/vk"
)

// TableFeatures is what a [Table] and the shaders that use it need.
const TableFeatures = device.RuntimeDescriptorArray |
	device.DescriptorBindingPartiallyBound | device.DescriptorBindingUpdateUnusedWhilePending |
	device.DescriptorBindingSampledImageUpdateAfterBind | device.ShaderSampledImageArrayNonUniformIndexing |
	device.DescriptorBindingStorageImageUpdateAfterBind | device.ShaderStorageImageArrayNonUniformIndexing |
	device.DescriptorBindingStorageBufferUpdateAfterBind | device.ShaderStorageBufferArrayNonUniformIndexing

// TableOptions describes a [Table].
type TableOptions struct {
	Label string
	// How many of each kind it can hold, up to 262,142. Zero means 4,096
	// textures, 1,024 buffers, and 256 of each other kind.
	Textures, TextureArrays, Cubes, StorageImages, Samplers, Buffers int
	// NoReports takes the reporting of faults out of the pipelines that are made
	// with the table's layout. Reads stay safe, and a fragment shader keeps its
	// early depth test, which it loses on real GPUs if it may write to a buffer.
	NoReports bool

	// How many of each further kind it can hold, up to 16,382. Zero means 64, or none
	// if the device lacks the kind or the table would then pass half of a limit on descriptors.
	Textures3D, CubeArrays, Multisampled                         int
	UintTextures, IntTextures, UintMultisampled, IntMultisampled int
	Depths, DepthArrays, DepthCubes, CompareSamplers             int
	StorageImages3D, StorageImageArrays                          int
}

// Table is one group of large arrays, which shaders index by handle: see
// [shaders.BindlessGLSL]. Bind it with [device.Recorder.BindGroup]. It keeps its
// resources alive, never waits for the GPU, and is safe for concurrent use.
type Table struct {
	group  Group
	layout *Layout
	state  table.Table
}

// NewTable makes an empty table. The device needs [TableFeatures].
func NewTable(dev *device.Device, o TableOptions) (*Table, error) {
	name := diag.Name{Kind: "table", Label: o.Label}
	d, err := enter(dev, name)
	if err != nil {
		return nil, err
	}
	defer d.Leave()
	capacities, err := o.capacities(dev, name)
	if err != nil {
		return nil, err
	}
	t := new(Table)
	t.layout, err = newLayout(dev, name, LayoutOptions{Bindings: capacities.bindings(tableStages(&d.Caps))})
	if err != nil {
		return nil, err
	}
	t.layout.state.Reports = &descriptor.Reports{Binding: table.FaultsBinding, Off: o.NoReports}
	t.state.Set = &t.group.set
	t.state.NoReports = o.NoReports
	t.group.set.OnDestroy = t.state.DestroyLocked
	err = t.group.init(t.layout, name, 0)
	if err == nil {
		t.group.set.Kind = descriptor.KindTable
		err = t.fill(capacities)
	}
	if err != nil {
		t.Close()
		return nil, err
	}
	return t, nil
}

// tableStages returns the stages that the device has, of those that package device makes pipelines of.
func tableStages(c *caps.Caps) (stages vk.ShaderStageFlags) {
	for _, stage := range c.Stages() {
		stages |= stage
	}
	return stages & (vk.ShaderStageAllGraphics | vk.ShaderStageCompute | vk.ShaderStageTaskEXT | vk.ShaderStageMeshEXT)
}

// fill points every slot at a placeholder, so that even a wrong raw index reads something.
func (t *Table) fill(capacities *capacities) (err error) {
	for _, kind := range table.Kinds {
		capacity := capacities[kind]
		if capacity == 0 {
			continue
		}
		placeholder, owner, err := newTablePlaceholder(t.group.dev, kind)
		if err != nil {
			return err
		}
		err = t.group.Write(uint32(kind), 0, slices.Repeat([]Resource{placeholder}, capacity+table.ReservedSlots)...)
		owner.Close() // Slot 0 keeps it.
		if err != nil {
			return err
		}
		t.state.InitArray(kind, capacity)
	}
	t.state.Records, err = t.addOwnBuffer("table records", table.RecordsBinding, t.state.RecordBytes())
	if err == nil {
		t.state.Faults, err = t.addOwnBuffer("table faults", table.FaultsBinding, table.FaultBytes)
	}
	return err
}

func (t *Table) addOwnBuffer(label string, binding uint32, size uint64) (*resource.Resource, error) {
	buffer, err := t.group.dev.NewBuffer(device.BufferOptions{
		Label: label, Size: size, Usage: vk.BufferUsageStorageBuffer,
	})
	if err == nil {
		err = t.group.Write(binding, 0, Buffer(buffer))
	}
	return bridge.BufferOf(buffer), err
}

// Layout returns the table's layout, for pipelines. The table closes it.
func (t *Table) Layout() *Layout { return t.layout }

// Handle returns the Vulkan descriptor set. A recording that binds it through vk
// must name the table in [device.Recorder.Keep], or its handles will not be up to date.
func (t *Table) Handle() vk.DescriptorSet { return t.group.Handle() }

// Close gives up the table. It lets go of its resources once the recordings and submissions that use it are done.
func (t *Table) Close() error {
	if t != nil {
		t.group.Close()
		t.layout.Close()
	}
	return nil
}
