package main

import (
	"context"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

// reader is a compute shader that reads words through the descriptors of set 0.
type reader struct {
	rig      *rig
	pipeline *device.Pipeline
	layouts  *bindgroup.Layouts
}

func (r *rig) reader(shader string, options bindgroup.ShaderOptions) reader {
	layouts, modules := r.layouts(options, shader)
	pipeline := must(r.NewComputePipeline(device.ComputePipelineOptions{
		Shader: modules[0], Layout: layouts.PipelineLayout(),
	}))
	return reader{r, pipeline, layouts}
}

// arrayReader is for a shader with an update-after-bind array at binding 1.
func (r *rig) arrayReader(shader string) reader {
	return r.reader(shader, bindgroup.ShaderOptions{Extras: []bindgroup.Extra{
		{Binding: 1, Count: arrayLength, Flags: bindgroup.UpdateAfterBind | bindgroup.PartiallyBound},
	}})
}

func (r reader) newGroup() *bindgroup.Group {
	return must(bindgroup.New(r.layouts.Sets[0], bindgroup.Options{}))
}

// probe has a reader read some places, which are elements or handles.
type probe struct {
	reader
	queries []query
	buffer  *device.Buffer
	group   *bindgroup.Group // set 1
}

type query struct{ Place, Word uint32 }

func (r reader) probe(places ...uint32) *probe {
	p := &probe{reader: r}
	for _, place := range places {
		p.queries = append(p.queries, query{Place: place})
	}
	p.buffer = r.rig.buffer(vk.BufferUsageStorageBuffer, device.Bytes(p.queries))
	p.group = groupOf(r.layouts.Sets[1], bindgroup.Buffer(p.buffer))
	return p
}

// record adds the dispatch to the rig's recording.
func (p *probe) record(from device.Group) {
	recorder := p.rig.recorder
	recorder.BindPipeline(p.pipeline)
	recorder.BindGroup(0, from)
	recorder.BindGroup(1, p.group)
	recorder.Dispatch(uint32(len(p.queries)), 1, 1)
}

// words returns what the last dispatch read.
func (p *probe) words() (words []uint32) {
	check(p.buffer.Read(context.Background(), 0, device.Bytes(p.queries)))
	for _, q := range p.queries {
		words = append(words, q.Word)
	}
	return words
}

// gather returns the word at each of the places.
func (r reader) gather(from device.Group, places ...uint32) []uint32 {
	p := r.probe(places...)
	p.record(from)
	must(r.rig.recorder.Submit())
	return p.words()
}

// expectRun checks that the elements hold the resources numbered from first on.
func (r reader) expectRun(from device.Group, elements []uint32, first int) {
	for i, word := range r.gather(from, elements...) {
		expect(r.rig, "a word read through its descriptor", word, uint32(first+i))
	}
}
