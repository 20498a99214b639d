package main

import (
	"errors"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// cullPass tests every object against a view, on the GPU. The CPU never learns which are drawn.
type cullPass struct {
	world    *world
	pipeline *device.Pipeline
}

// drawList is a count, and then a vk.DrawIndexedIndirectCommand for each object that a view can see.
type drawList struct {
	buffer *device.Buffer
	handle bindgroup.BufferHandle
	// counted says that the device can take the number of draws from the buffer.
	counted bool
}

const countBytes, commandBytes = 4, 20

func newCullPass(w *world) (*cullPass, error) {
	if !w.dev.Enabled("drawIndirectFirstInstance") {
		return nil, errors.New("the device lacks drawIndirectFirstInstance, by which a draw names its object")
	}
	module := shader("cull.comp.slang")
	layout, err := w.layoutFor(module)
	if err != nil {
		return nil, err
	}
	pipeline, err := w.dev.NewComputePipeline(device.ComputePipelineOptions{
		Label: "cull", Shader: module, Layout: layout,
	})
	return &cullPass{w, pipeline}, err
}

// newList makes a list for one view.
func (p *cullPass) newList(label string) (*drawList, error) {
	buffer, err := p.world.dev.NewBuffer(device.BufferOptions{
		Label: label, Size: countBytes + objectCount*commandBytes,
		Usage: vk.BufferUsageStorageBuffer | vk.BufferUsageIndirectBuffer,
	})
	if err != nil {
		return nil, err
	}
	handle, err := p.world.table.AddBuffer(buffer)
	return &drawList{buffer, handle, p.world.dev.Enabled("drawIndirectCount")}, err
}

// cullConstants is Constants in shaders/cull.comp.slang.
type cullConstants struct {
	ToClip        mat4
	Objects, List bindgroup.BufferHandle
}

// culling is a list, and the view to fill it for.
type culling struct {
	list *drawList
	from view
}

func (p *cullPass) record(f frameState, all ...culling) {
	for _, c := range all {
		c.list.clear(f)
	}
	f.BindPipeline(p.pipeline)
	f.BindGroup(0, p.world.table)
	for _, c := range all {
		device.Push(f.Recorder, cullConstants{c.from.ToClip, p.world.objectHandle, c.list.handle})
		f.Dispatch((objectCount+63)/64, 1, 1)
	}
}

func (l *drawList) clear(f frameState) {
	if l.counted {
		f.FillBuffer(l.buffer, 0, countBytes, 0)
	} else {
		f.FillBuffer(l.buffer, 0, vk.WholeSize, 0) // Every command is drawn, and one of zeros draws nothing.
	}
}

func (l *drawList) draw(f frameState) {
	if l.counted {
		f.DrawIndexedIndirectCount(l.buffer, countBytes, l.buffer, 0, objectCount)
	} else {
		f.DrawIndexedIndirect(l.buffer, countBytes, objectCount)
	}
}
