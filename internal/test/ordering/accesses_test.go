package ordering_test

import (
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/ordering"
	"github.com/scoria-vk/scoria/vk"
)

var shaderStages = map[string]vk.PipelineStageFlags2{
	"comp": vk.PipelineStage2ComputeShader, "vert": vk.PipelineStage2VertexShader, "frag": vk.PipelineStage2FragmentShader,
}

var readTypes = map[class]vk.AccessFlags2{
	uniform: vk.Access2UniformRead, storage: vk.Access2ShaderStorageRead,
	sampled: vk.Access2ShaderSampledRead, image: vk.Access2ShaderStorageRead,
}

// accesses returns what a draw or dispatch really touches, however it is bound.
func (x *run) accesses(o *op) (all []ordering.Access) {
	add := func(handle uint64, box ordering.Box, stage vk.PipelineStageFlags2, kind vk.AccessFlags2) {
		all = append(all, ordering.Access{
			Part: ordering.Part{Handle: handle}, Box: box, Stage: stage, Type: kind, Atomic: handle == x.faults,
		})
	}
	handle := func(i int) uint64 { return uint64(x.buffers[i].Handle()) }
	stage, data := shaderStages[o.shader.stage], ordering.Range(0, 4*dataWords)
	addTexture := func(i int, kind vk.AccessFlags2) {
		for level := range x.levels[i] {
			part := ordering.Part{Handle: uint64(x.textures[i].Handle()), Level: uint64(level)}
			all = append(all, ordering.Access{
				Part: part, Box: ordering.Whole, Stage: stage, Type: kind, Layout: x.textures[i].Layout(),
			})
		}
	}
	switch o.shader.from {
	case attribute:
		add(handle(o.from), data, vk.PipelineStage2VertexAttributeInput, vk.Access2VertexAttributeRead)
	case uniform, storage:
		add(handle(o.from), data, stage, readTypes[o.shader.from])
	case sampled, image:
		addTexture(o.from, readTypes[o.shader.from])
	}
	switch o.shader.to {
	case storage:
		add(handle(o.to), ordering.Whole, stage, vk.Access2ShaderStorageWrite)
	case image:
		addTexture(o.to, vk.Access2ShaderStorageWrite)
	}
	if o.indirect {
		add(handle(o.arguments), ordering.Range(4*dataWords, 12), vk.PipelineStage2DrawIndirect, vk.Access2IndirectCommandRead)
	}
	if o.indexed {
		add(handle(o.index), ordering.Range(4*dataWords, 8), vk.PipelineStage2IndexInput, vk.Access2IndexRead)
	}
	if o.shader.binding == table {
		add(x.records, ordering.Whole, stage, vk.Access2ShaderStorageRead)
		if x.reports(o.shader.stage) {
			add(x.faults, ordering.Whole, stage, vk.Access2ShaderStorageRead)
			add(x.faults, ordering.Whole, stage, vk.Access2ShaderStorageWrite)
		}
	}
	return all
}

// reports tells whether a stage may write to the table's fault buffer.
func (x *run) reports(stage string) bool {
	feature := map[string]string{"vert": "vertexPipelineStoresAndAtomics", "frag": "fragmentStoresAndAtomics"}
	return stage == "comp" || x.Enabled(feature[stage])
}

// shaderWork lists the draws and dispatches of a step. A repeat is nil, since no barrier can come between two.
func shaderWork(o *op) (work []*op) {
	if o.action == draw || o.action == dispatch {
		work = append([]*op{o}, make([]*op, o.repeats)...)
	}
	for i := range o.inner {
		work = append(work, shaderWork(&o.inner[i])...)
	}
	return work
}

// collect adds what a step has submitted to the log, with the accesses that the spy cannot see.
func (x *run) collect(step *op) {
	work := shaderWork(step)
	var hostReads []ordering.Access
	for _, c := range x.spy.Take() {
		if c.Kind == ordering.Draw || c.Kind == ordering.Dispatch {
			require.NotEmpty(x, work, "the driver got more draws and dispatches than the program has")
			if work[0] != nil {
				c.Note, c.Accesses = work[0].String(), x.accesses(work[0])
			}
			work = work[1:]
		}
		if c.Kind == ordering.Copy && x.names[c.Accesses[0].Handle] != "" && x.names[c.Accesses[1].Handle] == "" {
			// Read-back memory is used again once a poll finds it idle, so each use counts as a buffer of its own.
			c.Accesses[1].Level = uint64(len(x.log))
			read := c.Accesses[1]
			read.Stage, read.Type = vk.PipelineStage2Host, vk.Access2HostRead
			hostReads = append(hostReads, read)
		}
		x.log = append(x.log, c)
	}
	require.Empty(x, work, "some draws or dispatches did not reach the driver")
	if len(hostReads) > 0 {
		x.log = append(x.log, ordering.Command{Kind: "host read", Accesses: hostReads})
	}
	if step.action == readBuffer || step.action == readTexture {
		x.log = append(x.log, ordering.Command{Kind: ordering.HostWait})
	}
}
