package bindgroup

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/caps"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/shaders"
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
}

// Table is one group of large arrays, which shaders index by handle: see
// [shaders.BindlessGLSL]. Bind it with [device.Recorder.BindGroup]. It keeps its
// resources alive, never waits for the GPU, and is safe for concurrent use.
type Table struct {
	group  Group
	layout *Layout
	state  table.Table
}

// define returns a number that the GLSL include defines, which is the one source of the binding numbers.
func define(name string) (value uint32) {
	_, rest, _ := strings.Cut(shaders.BindlessGLSL(), "#define SCORIA_"+name+" ")
	if _, err := fmt.Sscan(rest, &value); err != nil {
		panic("scoria_bindless.glsl does not define SCORIA_" + name)
	}
	return value
}

// NewTable makes an empty table. The device needs [TableFeatures].
func NewTable(dev *device.Device, o TableOptions) (*Table, error) {
	name := diag.Name{Kind: "table", Label: o.Label}
	d, err := enter(dev, name)
	if err != nil {
		return nil, err
	}
	defer d.Leave()
	bindings, err := o.bindings(name, tableStages(&d.Caps))
	if err != nil {
		return nil, err
	}
	t := new(Table)
	t.layout, err = newLayout(dev, name, LayoutOptions{Bindings: bindings})
	if err != nil {
		return nil, err
	}
	t.layout.state.Reports = &descriptor.Reports{Binding: define("FAULTS"), Off: o.NoReports}
	t.state.Set = &t.group.set
	t.state.NoReports = o.NoReports
	t.group.set.OnDestroy = t.state.DestroyLocked
	err = t.group.init(t.layout, name, 0)
	if err == nil {
		t.group.set.Kind = descriptor.KindTable
		err = t.fill(bindings)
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

// bindings returns an array for each kind, in their order, and then the two buffers.
func (o *TableOptions) bindings(name diag.Name, stages vk.ShaderStageFlags) (bindings []Binding, err error) {
	const most = 1<<handles.IndexBits - table.ReservedSlots
	for i, a := range [table.Kinds]struct {
		define   string
		kind     vk.DescriptorType
		capacity int
	}{
		{"TEXTURES", vk.DescriptorTypeSampledImage, cmp.Or(o.Textures, 4096)},
		{"TEXTURE_ARRAYS", vk.DescriptorTypeSampledImage, cmp.Or(o.TextureArrays, 256)},
		{"CUBES", vk.DescriptorTypeSampledImage, cmp.Or(o.Cubes, 256)},
		{"IMAGES", vk.DescriptorTypeStorageImage, cmp.Or(o.StorageImages, 256)},
		{"SAMPLERS", vk.DescriptorTypeSampler, cmp.Or(o.Samplers, 256)},
		{"BUFFERS", vk.DescriptorTypeStorageBuffer, cmp.Or(o.Buffers, 1024)},
	} {
		if a.capacity < 0 || a.capacity > most {
			return nil, name.Errorf("it is to hold %d of kind %v", a.capacity, Kind(i+1)).
				Remedy("ask for 1 to %d", most)
		}
		bindings = append(bindings, Binding{
			Binding: define(a.define), Type: a.kind, Count: uint32(a.capacity + table.ReservedSlots), Stages: stages,
			Flags: UpdateAfterBind | UpdateUnusedWhilePending | PartiallyBound,
		})
	}
	for _, buffer := range []string{"RECORDS", "FAULTS"} {
		bindings = append(bindings, Binding{
			Binding: define(buffer), Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: stages,
		})
	}
	return bindings, nil
}

// fill points every slot at a placeholder, so that even a wrong raw index reads something.
func (t *Table) fill(bindings []Binding) (err error) {
	for i, b := range bindings[:table.Kinds] {
		placeholder, owner, err := newTablePlaceholder(t.group.dev, Kind(i+1))
		if err != nil {
			return err
		}
		err = t.group.Write(b.Binding, 0, slices.Repeat([]Resource{placeholder}, int(b.Count))...)
		owner.Close() // Slot 0 keeps it.
		if err != nil {
			return err
		}
		t.state.InitArray(table.Kind(i+1), b.Binding, int(b.Count)-table.ReservedSlots)
	}
	t.state.Records, err = t.addOwnBuffer("RECORDS", 4*handles.Words)
	if err == nil {
		t.state.Faults, err = t.addOwnBuffer("FAULTS", table.FaultBytes)
	}
	return err
}

func (t *Table) addOwnBuffer(binding string, size uint64) (*resource.Resource, error) {
	buffer, err := t.group.dev.NewBuffer(device.BufferOptions{
		Label: "table " + strings.ToLower(binding), Size: size, Usage: vk.BufferUsageStorageBuffer,
	})
	if err == nil {
		err = t.group.Write(define(binding), 0, Buffer(buffer))
	}
	return bridge.BufferOf(buffer), err
}

func newTablePlaceholder(dev *device.Device, kind Kind) (Resource, interface{ Close() error }, error) {
	const label = "table placeholder"
	texture := device.TextureOptions{Label: label, Width: 1, Height: 1, Layers: 1}
	switch kind {
	case KindSampler:
		sampler, err := dev.NewSampler(device.SamplerOptions{Label: label})
		return Sampler(sampler), sampler, err
	case KindBuffer:
		buffer, err := dev.NewBuffer(device.BufferOptions{
			Label: label, Size: uint64(define("PLACEHOLDER_BYTES")), Usage: vk.BufferUsageStorageBuffer,
		})
		return Buffer(buffer), buffer, err
	case KindTextureArray:
		texture.Kind = device.Texture2DArray
	case KindCube:
		texture.Kind = device.TextureCube
		texture.Layers = 6
	case KindStorageImage:
		texture.Usage = vk.ImageUsageStorage
	}
	texture.Data = bytes.Repeat([]byte{255, 0, 255, 255}, texture.Layers)
	made, err := dev.NewTexture(texture)
	return Texture(made), made, err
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
