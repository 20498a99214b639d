package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

func TestEachLaneGetsTheLengthOfItsOwnBuffer(t *testing.T) {
	each(t, device.Options{Require: device.ShaderStorageBufferArrayNonUniformIndexing}, func(t *testing.T, k kit) {
		if testkit.ShortName(k.Info()) == "llvmpipe" {
			t.Skip("lavapipe gives every lane the first one's length")
		}
		shader := testkit.Compile(t, "length.comp", `#version 460
			#extension GL_EXT_nonuniform_qualifier : require
			layout(local_size_x = 8) in;
			layout(binding = 0) buffer IO { uint io[]; };
			layout(binding = 1) readonly buffer Each { uint words[]; } each[];
			void main() {
				uint lane = gl_LocalInvocationIndex;
				if (io[lane] < 3) io[lane] = each[nonuniformEXT(io[lane])].words.length();
			}`)
		layout := k.layout(binding(0, storage, 1, 0), binding(1, storage, 8, variable))
		pipeline := testkit.Must(k.NewComputePipeline(device.ComputePipelineOptions{
			Shader: shader, Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
		}))(t)
		group, io := k.group(layout, 3), k.buffer(99, 2, 1, 0, 1, 1, 7, 2)
		k.ok(group.Write(0, 0, bindgroup.Buffer(io)))
		for i := range uint32(3) {
			k.ok(group.Write(1, i, bindgroup.Buffer(k.buffer(make([]uint32, 10+i)...))))
		}
		k.Run(t, func(r *device.Recorder) {
			r.BindPipeline(pipeline)
			r.BindGroup(0, group)
			r.Dispatch(1, 1, 1)
		})
		assert.Equal(testkit.Results(t), []uint32{99, 12, 11, 10, 11, 11, 7, 12}, testkit.Words(t, io))
	})
}
