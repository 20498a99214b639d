package main

import (
	"context"
	"embed"
	"image"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/examples/internal/app"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// world is what the passes share on the GPU. The table is the only group: shaders find everything by handle.
type world struct {
	dev                          *device.Device
	table                        *bindgroup.Table
	objectHandle, materialHandle bindgroup.BufferHandle
	vertices, indices            *device.Buffer
	objects                      []object
}

// constants is Constants in shaders/world.glsl.
type constants struct {
	ToClip                  mat4
	Eye                     vec3
	Objects, Materials, Sun bindgroup.BufferHandle
	OutlineWidth            float32
}

// frameState is a frame that is being recorded.
type frameState struct {
	app.Frame
	ctx    context.Context
	cursor image.Point
}

func newWorld(dev *device.Device, heroPicture image.Image) (w *world, err error) {
	w = &world{dev: dev}
	if w.table, err = bindgroup.NewTable(dev, bindgroup.TableOptions{}); err != nil {
		return nil, err
	}
	materials, err := addMaterials(dev, w.table, heroPicture)
	if err != nil {
		return nil, err
	}
	var shapes meshes
	w.objects = placeObjects(&shapes)

	if w.objectHandle, err = w.addData("objects", device.Bytes(w.objects)); err != nil {
		return nil, err
	}
	if w.materialHandle, err = w.addData("materials", device.Bytes(materials)); err != nil {
		return nil, err
	}
	w.vertices, err = dev.NewBuffer(device.BufferOptions{
		Usage: vk.BufferUsageVertexBuffer, Data: device.Bytes(shapes.vertices),
	})
	if err != nil {
		return nil, err
	}
	w.indices, err = dev.NewBuffer(device.BufferOptions{
		Usage: vk.BufferUsageIndexBuffer, Data: device.Bytes(shapes.indices),
	})
	return w, err
}

// addData puts a buffer in the table.
func (w *world) addData(label string, data []byte) (bindgroup.BufferHandle, error) {
	buffer, err := w.dev.NewBuffer(device.BufferOptions{Label: label, Usage: vk.BufferUsageStorageBuffer, Data: data})
	if err != nil {
		return 0, err
	}
	defer buffer.Close() // The table keeps it.
	return w.table.AddBuffer(buffer)
}

// seenFrom returns the constants for a view. A pass may add to them.
func (w *world) seenFrom(v view) constants {
	return constants{ToClip: v.ToClip, Eye: v.Eye, Objects: w.objectHandle, Materials: w.materialHandle}
}

// bind makes the world the subject of later draws.
func (w *world) bind(f frameState, pipeline *device.Pipeline, c constants) {
	f.BindPipeline(pipeline)
	f.BindGroup(0, w.table)
	f.BindVertexBuffer(0, w.vertices, 0)
	f.BindIndexBuffer(w.indices, 0, vk.IndexTypeUint32)
	device.Push(f.Recorder, c)
}

// layoutFor returns a layout with the table, and the push constants of some shaders.
func (w *world) layoutFor(modules ...*shaders.Module) (device.PipelineLayout, error) {
	layouts, err := bindgroup.FromShaders(w.dev, bindgroup.ShaderOptions{
		Shaders: modules, Given: map[uint32]*bindgroup.Layout{0: w.table.Layout()},
	})
	if err != nil {
		return device.PipelineLayout{}, err
	}
	return layouts.PipelineLayout(), nil
}

// newPipeline completes the options with their shaders' layout.
func (w *world) newPipeline(o device.GraphicsPipelineOptions) (pipeline *device.Pipeline, err error) {
	modules := []*shaders.Module{o.Vertex}
	if o.Fragment != nil {
		modules = append(modules, o.Fragment)
	}
	if o.Layout, err = w.layoutFor(modules...); err != nil {
		return nil, err
	}
	return w.dev.NewGraphicsPipeline(o)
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
