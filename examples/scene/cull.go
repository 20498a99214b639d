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
	layout   *bindgroup.Layout
}

// drawList is a count, and then a vk.DrawIndexedIndirectCommand for each object that a view can see.
type drawList struct {
	buffer *device.Buffer
	group  *bindgroup.Group
	// counted says that the device can take the number of draws from the buffer.
	counted bool
}

const countBytes, commandBytes = 4, 20

func newCullPass(w *world) (*cullPass, error) {
	if !w.dev.Enabled("drawIndirectFirstInstance") {
		return nil, errors.New("the device lacks drawIndirectFirstInstance, by which a draw names its object")
	}
	module := shader("cull.comp")
	layouts, err := w.layoutsFor(module)
	if err != nil {
		return nil, err
	}
	pipeline, err := w.dev.NewComputePipeline(device.ComputePipelineOptions{
		Label: "cull", Shader: module, Layout: layouts.PipelineLayout(),
	})
	return &cullPass{w, pipeline, layouts.Sets[passSet]}, err
}

// newList makes a list. Each view has its own, so that the dispatches do not wait for each other.
func (p *cullPass) newList(label string) (*drawList, error) {
	buffer, err := p.world.dev.NewBuffer(device.BufferOptions{
		Label: label, Size: countBytes + objectCount*commandBytes,
		Usage: vk.BufferUsageStorageBuffer | vk.BufferUsageIndirectBuffer,
	})
	if err != nil {
		return nil, err
	}
	group, err := newGroup(p.layout, bindgroup.Buffer(buffer))
	return &drawList{buffer, group, p.world.dev.Enabled("drawIndirectCount")}, err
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
	for _, c := range all {
		p.world.bind(f, c.from)
		f.BindGroup(passSet, c.list.group)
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
