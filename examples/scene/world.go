package main

import (
	"context"
	"embed"
	"errors"
	"image"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// Every pipeline numbers its sets alike.
const (
	tableSet = iota // the materials' textures
	worldSet        // the view, the objects and the materials
	passSet         // whatever one pass needs
)

// world is what the passes share on the GPU.
type world struct {
	dev               *device.Device
	table             *bindgroup.Table
	layout            *bindgroup.Layout
	group             *bindgroup.Group
	views             *device.Buffer // a ring, since they change in every frame
	vertices, indices *device.Buffer
	objects           []object
}

// frameState is a frame that is being recorded.
type frameState struct {
	app.Frame
	ctx    context.Context
	cursor image.Point
}

func newWorld(dev *device.Device, heroPicture image.Image) (w *world, err error) {
	w = &world{dev: dev}
	w.table, err = bindgroup.NewTable(dev, bindgroup.TableOptions{
		Textures: materialCount, Samplers: 1, TextureArrays: 1, Cubes: 1, StorageImages: 1, Buffers: 1,
	})
	if err != nil {
		return nil, err
	}
	materials, err := addMaterials(dev, w.table, heroPicture)
	if err != nil {
		return nil, err
	}
	var shapes meshes
	w.objects = placeObjects(&shapes)

	buffer := func(options device.BufferOptions) *device.Buffer {
		made, problem := dev.NewBuffer(options)
		err = errors.Join(err, problem)
		return made
	}
	w.vertices = buffer(device.BufferOptions{Usage: vk.BufferUsageVertexBuffer, Data: device.Bytes(shapes.vertices)})
	w.indices = buffer(device.BufferOptions{Usage: vk.BufferUsageIndexBuffer, Data: device.Bytes(shapes.indices)})
	w.views = buffer(device.BufferOptions{Usage: vk.BufferUsageUniformBuffer, Ring: true, Size: 64 << 10})
	objectBuffer := buffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes(w.objects)})
	materialBuffer := buffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes(materials)})
	if err != nil {
		return nil, err
	}

	const stages = vk.ShaderStageVertex | vk.ShaderStageFragment | vk.ShaderStageCompute
	w.layout, err = bindgroup.NewLayout(dev, bindgroup.LayoutOptions{Label: "world", Bindings: []bindgroup.Binding{
		{Binding: 0, Type: vk.DescriptorTypeUniformBufferDynamic, Count: 1, Stages: stages},
		{Binding: 1, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: stages},
		{Binding: 2, Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: stages},
	}})
	if err != nil {
		return nil, err
	}
	oneView := bindgroup.BufferRange(w.views, 0, uint64(len(device.Bytes([]view{{}}))))
	w.group, err = newGroup(w.layout, oneView, bindgroup.Buffer(objectBuffer), bindgroup.Buffer(materialBuffer))
	return w, err
}

// bind makes the world the subject of later draws and dispatches, as seen from a view.
func (w *world) bind(f frameState, from view) {
	f.BindGroup(tableSet, w.table)
	f.BindGroup(worldSet, w.group, device.Put(f.ctx, f.Recorder, w.views, from))
	f.BindVertexBuffer(0, w.vertices, 0)
	f.BindIndexBuffer(w.indices, 0, vk.IndexTypeUint32)
}

// layoutsFor reflects what some shaders need beside the two sets that all share.
func (w *world) layoutsFor(modules ...*shaders.Module) (*bindgroup.Layouts, error) {
	return bindgroup.FromShaders(w.dev, bindgroup.ShaderOptions{
		Shaders: modules,
		Given:   map[uint32]*bindgroup.Layout{tableSet: w.table.Layout(), worldSet: w.layout},
	})
}

// newPipeline completes the options with their shaders' layouts, and returns those too.
func (w *world) newPipeline(o device.GraphicsPipelineOptions) (*device.Pipeline, *bindgroup.Layouts, error) {
	modules := []*shaders.Module{o.Vertex}
	if o.Fragment != nil {
		modules = append(modules, o.Fragment)
	}
	layouts, err := w.layoutsFor(modules...)
	if err != nil {
		return nil, nil, err
	}
	o.Layout = layouts.PipelineLayout()
	pipeline, err := w.dev.NewGraphicsPipeline(o)
	return pipeline, layouts, err
}

// newGroup fills bindings 0, 1 and so on.
func newGroup(layout *bindgroup.Layout, resources ...bindgroup.Resource) (*bindgroup.Group, error) {
	group, err := bindgroup.New(layout, bindgroup.Options{})
	for i := 0; err == nil && i < len(resources); i++ {
		err = group.Write(uint32(i), 0, resources[i])
	}
	return group, err
}

//go:embed shaders/*.spv
var compiled embed.FS

func shader(name string) *shaders.Module {
	code, err := compiled.ReadFile("shaders/" + name + ".spv")
	if err != nil {
		panic(err)
	}
	return shaders.MustLoad(code)
}
