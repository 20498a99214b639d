package bindgroup_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// The tests of this file are legal programs that some driver gets wrong without a workaround.

// idleKinds are the arrays of idle.comp, from binding 1 on.
var idleKinds = []vk.DescriptorType{storage, uniform, uniformTexels, storageTexels, combined, sampledImage, storageImage}

const nonUniformIndexing = device.ShaderStorageBufferArrayNonUniformIndexing |
	device.ShaderUniformBufferArrayNonUniformIndexing |
	device.ShaderUniformTexelBufferArrayNonUniformIndexing |
	device.ShaderStorageTexelBufferArrayNonUniformIndexing |
	device.ShaderSampledImageArrayNonUniformIndexing |
	device.ShaderStorageImageArrayNonUniformIndexing

// eachIdleKind runs one mode of idle.comp on each of its arrays, which start with the given values.
func eachIdleKind(t *testing.T, mode uint32, values, wanted, want []uint32) {
	each(t, device.Options{Require: nonUniformIndexing}, func(t *testing.T, k kit) {
		bindings := []bindgroup.Binding{binding(0, storage, 1, 0)}
		for i, kind := range idleKinds {
			bindings = append(bindings, binding(uint32(i+1), kind, 3, partial))
		}
		layout := k.layout(bindings...)
		for i, kind := range idleKinds {
			t.Run(kind.String(), func(t *testing.T) {
				k, number := kit{GPU: k.GPU, t: t}, uint32(i+1)
				shader := testkit.Must(testkit.Shader(t, "idle.comp").Specialize(shaders.Set(0, number), shaders.Set(1, mode)))(t)
				pipeline := testkit.Must(k.NewComputePipeline(device.ComputePipelineOptions{
					Shader: shader, Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}},
				}))(t)
				io, group := k.buffer(wanted...), k.group(layout, 0)
				k.ok(group.Write(0, 0, bindgroup.Buffer(io)))
				k.ok(group.Write(number, 0, k.resources(kind, values...)...))
				k.Run(t, func(r *device.Recorder) {
					r.BindPipeline(pipeline)
					r.BindGroup(0, group)
					r.Dispatch(1, 1, 1)
				})
				assert.Equal(testkit.Results(t), want, testkit.Words(t, io))
				assert.EqualValues(t, len(values), group.FilledCount(number))
			})
		}
	})
}

func TestAnUntakenBranchMayNameAnEmptyElement(t *testing.T) {
	eachIdleKind(t, 0, []uint32{7}, []uint32{0, 0, 0, 0}, []uint32{7, 7, 7, 7})
}

func TestAnIdleLaneMayNameAnEmptyElement(t *testing.T) {
	eachIdleKind(t, 1, []uint32{7}, []uint32{1, 0, 2, 0}, []uint32{0, 7, 0, 7})
}

func TestAnIdleLaneMayNameAnElementPastTheEnd(t *testing.T) {
	eachIdleKind(t, 1, []uint32{7}, []uint32{1 << 30, 0, 3, 1<<32 - 1}, []uint32{0, 7, 0, 0})
}

func TestALoopMayEndPastAnArray(t *testing.T) {
	eachIdleKind(t, 2, []uint32{1, 20, 300}, make([]uint32, 4), []uint32{321, 321, 321, 321})
}

func TestALoopMayEndBeforeAnArray(t *testing.T) {
	eachIdleKind(t, 3, []uint32{1, 20, 300}, make([]uint32, 4), []uint32{301, 301, 301, 301})
}

func TestALoopMayEndPastAVariableCount(t *testing.T) {
	const needs = device.RuntimeDescriptorArray | device.DescriptorBindingVariableDescriptorCount
	each(t, device.Options{Require: needs}, func(t *testing.T, k kit) {
		const bound = 5
		for _, flags := range []bindgroup.Flags{variable, variable | partial} {
			base := k.reader("total", of(binding(1, storage, bound, flags)), 0)
			for count := range uint32(bound + 1) {
				r := base.another(count)
				k.ok(r.Write(1, 0, k.resources(storage, 1, 2, 4, 8, 16)[:count]...))
				assert.Equal(testkit.Results(t), []uint32{1<<count - 1}, r.read(count), flags)
				assert.Equal(t, count, r.Count(1))
				// The lanes that return early still have the index of that dispatch, which is past this count.
				assert.Equal(testkit.Results(t), []uint32{0}, base.read(0), flags)
			}
		}
	})
}

func TestVariableCountsWorkForAnyNumbering(t *testing.T) {
	const needs = device.DescriptorBindingVariableDescriptorCount | device.DescriptorBindingSampledImageUpdateAfterBind
	each(t, device.Options{Require: needs}, func(t *testing.T, k kit) {
		lasts := []bindgroup.Binding{
			binding(0, sampledImage, 5000, variable|afterBind),
			binding(0, combined, 5000, variable|afterBind|partial),
			binding(0, storage, 64, variable|afterBind),
		}
		if k.Enabled("inlineUniformBlock") {
			lasts = append(lasts, binding(0, inline, 256, variable))
		}
		for _, numbers := range [][]uint32{{0}, {1}, {0, 1}, {0, 5}, {1, 2}, {2, 3, 9}, {0, 1, 4}, {3, 10_000}} {
			for _, last := range lasts {
				last.Binding = numbers[len(numbers)-1]
				bindings := []bindgroup.Binding{last}
				for _, number := range numbers[:len(numbers)-1] {
					bindings = append(bindings, binding(number, storage, 2, 0))
				}
				k.checkVariableCounts(k.layout(bindings...), last, fmt.Sprint(last.Type, numbers))
			}
		}
	})
}

// checkVariableCounts keeps groups of many counts alive together, and writes the last element of each.
func (k kit) checkVariableCounts(layout *bindgroup.Layout, last bindgroup.Binding, what string) {
	defer layout.Close()
	var resource bindgroup.Resource
	step := uint32(4)
	if last.Type != inline {
		resource, step = k.resource(last.Type, 1), 1
	}
	for _, n := range []uint32{0, 0, 1, 2, 3, 0, 8, 31, 32, 63, 0} {
		count := n * step
		group, err := bindgroup.New(layout, bindgroup.Options{VariableCount: count})
		if !assert.NoError(k.t, err, "%s, count %d", what, count) {
			return
		}
		defer group.Close()
		assert.Equal(k.t, count, group.Count(last.Binding), what)
		assert.Zero(k.t, group.FilledCount(last.Binding), what)
		write := func(element uint32) error {
			if last.Type == inline {
				return group.WriteBytes(last.Binding, element, make([]byte, 4))
			}
			return group.Write(last.Binding, element, resource)
		}
		testkit.Refused(k.t, write(count), "00321")
		if count > 0 {
			k.ok(write(count - step))
		}
	}
}
