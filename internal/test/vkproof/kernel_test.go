package vkproof_test

import (
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// kernel is the layout of every compute shader here: a source at binding 0, and a target buffer at 1.
type kernel struct {
	*gpu
	setLayout vk.DescriptorSetLayout
	layout    vk.PipelineLayout
}

func (g *gpu) kernel(source vk.DescriptorType, count uint32, flags vk.DescriptorSetLayoutCreateFlags, next ...vk.DescriptorSetLayoutCreateInfoNext) kernel {
	setLayout := keep(g.t, g.DestroyDescriptorSetLayout)(g.CreateDescriptorSetLayout(&vk.DescriptorSetLayoutCreateInfo{
		Next: next, Flags: flags,
		Bindings: []vk.DescriptorSetLayoutBinding{
			{Binding: 0, DescriptorType: source, DescriptorCount: count, StageFlags: vk.ShaderStageCompute},
			{Binding: 1, DescriptorType: storage, DescriptorCount: 1, StageFlags: vk.ShaderStageCompute},
		},
	}))
	layout := keep(g.t, g.DestroyPipelineLayout)(g.CreatePipelineLayout(&vk.PipelineLayoutCreateInfo{SetLayouts: []vk.DescriptorSetLayout{setLayout}}))
	return kernel{g, setLayout, layout}
}

func (k kernel) describe(shader string) vk.ComputePipelineCreateInfo {
	return vk.ComputePipelineCreateInfo{Stage: k.stage(vk.ShaderStageCompute, shader), Layout: k.layout}
}

func (k kernel) build(cache vk.PipelineCache, info vk.ComputePipelineCreateInfo) vk.Pipeline {
	pipelines, result, err := k.CreateComputePipelines(cache, []vk.ComputePipelineCreateInfo{info})
	require.Equal(k.t, vk.Success, result, err)
	return keep(k.t, k.DestroyPipeline)(pipelines[0], err)
}

func (k kernel) pipeline(shader string) vk.Pipeline { return k.build(0, k.describe(shader)) }

// set allocates a set, from a pool with room for the source.
func (k kernel) set(source vk.DescriptorType, count uint32, next ...vk.DescriptorPoolCreateInfoNext) vk.DescriptorSet {
	pool := keep(k.t, k.DestroyDescriptorPool)(k.CreateDescriptorPool(&vk.DescriptorPoolCreateInfo{
		Next: next, MaxSets: 1,
		PoolSizes: []vk.DescriptorPoolSize{{Type: source, DescriptorCount: count}, {Type: storage, DescriptorCount: 1}},
	}))
	return testkit.Must(k.AllocateDescriptorSets(&vk.DescriptorSetAllocateInfo{
		DescriptorPool: pool, SetLayouts: []vk.DescriptorSetLayout{k.setLayout},
	}))(k.t)[0]
}

func write(set vk.DescriptorSet, binding uint32, typ vk.DescriptorType, b buffer) vk.WriteDescriptorSet {
	return vk.WriteDescriptorSet{DstSet: set, DstBinding: binding, DescriptorType: typ, BufferInfo: []vk.DescriptorBufferInfo{b.info()}}
}

// dispatch records four invocations.
func (k kernel) dispatch(pipeline vk.Pipeline, set vk.DescriptorSet) func(vk.CommandBuffer) {
	return func(c vk.CommandBuffer) {
		c.CmdBindPipeline(compute, pipeline)
		c.CmdBindDescriptorSets(compute, k.layout, 0, []vk.DescriptorSet{set}, nil)
		c.CmdDispatch(4, 1, 1)
	}
}

// prepare returns commands that run a pipeline on 1, 2, 3 and 4, and the buffer that they write.
func (k kernel) prepare(pipeline vk.Pipeline) (func(vk.CommandBuffer), buffer) {
	set, target := k.set(storage, 1), k.words(0, 0, 0, 0)
	k.UpdateDescriptorSets([]vk.WriteDescriptorSet{write(set, 0, storage, k.words(1, 2, 3, 4)), write(set, 1, storage, target)}, nil)
	return k.dispatch(pipeline, set), target
}

// output runs what prepare returns.
func (k kernel) output(pipeline vk.Pipeline) []uint32 {
	commands, target := k.prepare(pipeline)
	k.run(commands)
	return target.words()
}

// doubled is what scale.comp makes of the input by default.
var doubled = []uint32{2, 4, 6, 8}

func (g *gpu) assertComputes() {
	g.t.Helper()
	k := g.kernel(storage, 1, 0)
	assert.Equal(testkit.Results(g.t), doubled, k.output(k.pipeline("scale.comp")))
}
