package shaderproof

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const (
	twoTextures = "layout(binding = 0) uniform texture2D it[2];"
	fetchOne    = "result = texelFetch(it[index], ivec2(0), 0);"
)

func TestPushDescriptorsAreCheckedAsTheyWereBound(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		if !k.Enabled(vk.KHRPushDescriptorExtensionName) {
			t.Skip("the device has no push descriptors")
		}
		layout := testkit.Must(bindgroup.NewLayout(k.Device, bindgroup.LayoutOptions{
			Push: true, Bindings: []bindgroup.Binding{bind(0, sampledImage, 2, partial)},
		}))(t)
		p, group := k.probe(computeStage, layout, twoTextures, fetchOne), k.group(layout, bindgroup.Texture(k.green()))
		k.Run(t, func(r *device.Recorder) {
			p.record(group, 1)(r)
			k.ok(group.Write(0, 1, bindgroup.Texture(k.green())))
		})
		assert.Equal(testkit.Results(t), magenta, p.result())
		assert.Len(testkit.Results(t), k.faults(), 1)
		p.gives(green, group, 1)
	})
}

func TestWritesCountUntilSubmissionAndNoLonger(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 2, partial|afterBind|bindgroup.UpdateUnusedWhilePending))
		p, group, good := k.probe(computeStage, layout, twoTextures, fetchOne), k.group(layout), bindgroup.Texture(k.green())
		k.Run(t, func(r *device.Recorder) {
			p.record(group, 0)(r)
			k.ok(group.Write(0, 0, good))
		})
		assert.Equal(testkit.Results(t), green, p.result())
		assert.Empty(t, k.faults())

		testkit.NeedExecution(t, "pending work")
		release := k.Hold(t, p.record(group, 1))
		k.ok(group.Write(0, 1, good))
		assert.NoError(t, k.Faults(), "the work has not finished")
		release()
		assert.Equal(t, magenta, p.result(), "the element was empty when the work was submitted")
		assert.Len(t, k.faults(), 1)
		p.gives(green, group, 1)
	})
}

func TestEverySetAndPushConstantMayBeInUse(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		limits := k.Info().Limits
		sets, words := min(limits.MaxBoundDescriptorSets, 32), limits.MaxPushConstantsSize/4
		layout := k.layout(bind(0, sampledImage, 4, partial|bindgroup.VariableCount))
		source, body := fmt.Sprintf("layout(push_constant) uniform P { uint words[%d]; };\n", words), ""
		for set := range sets {
			source += fmt.Sprintf("layout(set = %d, binding = 0) uniform texture2D in%d[];\n", set, set)
			body += fmt.Sprintf("texelFetch(in%d[words[%d] + %d], ivec2(0), 0);\n", set, words-1, set%2)
		}
		p := testkit.Must(k.NewComputePipeline(device.ComputePipelineOptions{
			Shader: computeStage.compile(t, source, body),
			Layout: device.PipelineLayout{
				Sets:          slices.Repeat([]device.SetLayout{layout}, int(sets)),
				PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageCompute, Size: 4 * words}},
			},
		}))(t)
		var want []string
		k.Run(t, func(r *device.Recorder) {
			r.BindPipeline(p)
			r.PushConstants(0, make([]byte, 4*words))
			for set := range sets {
				label := fmt.Sprint("group ", set)
				group := testkit.Must(bindgroup.New(layout, bindgroup.Options{Label: label, VariableCount: 2}))(t)
				k.ok(group.Write(0, 0, k.of(flat, rgba8)))
				r.BindGroup(set, group)
				if set%2 == 1 {
					want = append(want, fmt.Sprint(label, " at ", set))
				}
			}
			r.Dispatch(1, 1, 1)
		})
		var got []string
		for _, fault := range k.faults() {
			got = append(got, fmt.Sprint(fault.Group, " at ", fault.Set))
		}
		assert.Equal(testkit.Results(t), want, got)
	})
}

func TestATableIsCheckedTooAndKeepsItsOwnFaults(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		table := testkit.Must(bindgroup.NewTable(k.Device, bindgroup.TableOptions{Label: "all", Textures: 8}))(t)
		p := k.probe(fragmentStage, table.Layout(), shaders.BindlessGLSL(), "result = scoriaFetch(index, ivec2(0), 0);")
		p.gives(green, table, uint32(testkit.Must(table.AddTexture(k.green()))(t)))
		fault := p.fails(magenta, device.FaultRendered, table, uint32(testkit.Must(table.AddTexture(p.target))(t)))
		assert.Equal(testkit.Results(t), "all", fault.Group)
		assert.NoError(testkit.Results(t), table.Faults())

		p.gives(magenta, table, 0)
		assert.ErrorContains(testkit.Results(t), table.Faults(), "is zero")
	})
}

func TestMoreFaultsThanFitAreAdmitted(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		testkit.NeedExecution(t, "faults")
		layout := k.layout(bind(0, sampledImage, 2, partial))
		for body, most := range map[string]int{
			"for (int i = 0; i < 100; i++) texelFetch(it[i], ivec2(0), 0);": 32,
			"texelFetch(it[nonuniformEXT(gl_WorkGroupID.x)], ivec2(0), 0);": 256,
		} {
			p := k.compute(twoTextures, body, layout)
			k.Run(t, func(r *device.Recorder) {
				dispatchOf(p, k.group(layout))(r)
				r.Dispatch(2000, 1, 1)
			})
			err := k.Faults()
			require.ErrorContains(t, err, "more bad accesses than could be reported")
			assert.Equal(t, most, strings.Count(err.Error(), "used element"))
			assert.LessOrEqual(t, len(k.Log.TakeFaults()), 64)
		}
	})
}

func TestAStageThatMayNotWriteIsSafeAndSilent(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		bridge.DeviceOf(k.Device).Features["fragmentStoresAndAtomics"] = false
		layout := k.layout(bind(0, combined, 1, partial))
		pixels := k.draw(layout, k.group(layout), 1, "layout(binding = 0) uniform sampler2D it;", "color = texture(it, vec2(0));")
		assert.Equal(testkit.Results(t), []byte{255, 0, 255, 255}, pixels)
		assert.Empty(t, k.faults())
	})
}

func TestCloseLogsTheLastFaults(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 2, partial))
		r := k.Recorder(t)
		k.probe(computeStage, layout, twoTextures, fetchOne).record(k.group(layout), 0)(r)
		testkit.Must(r.Submit())(t)
		k.ok(k.Close())
		assert.Len(testkit.Results(t), k.Log.TakeFaults(), 1)
		assert.True(t, errors.Is(k.Faults(), device.ErrClosed))
	})
}

func TestTheHiddenBindingTakesFromALowLimitOnlyWhereItMust(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		most := k.Info().Limits.MaxPerStageDescriptorStorageBuffers
		if most >= 256 {
			t.Skip("the limit is high")
		}
		k.group(k.layout(bind(0, storage, most, 0)))
		_, err := bindgroup.NewLayout(k.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
			bind(0, storage, most-1, 0), bind(1, vk.DescriptorTypeStorageBufferDynamic, 1, 0),
		}})
		testkit.Refused(t, err, "that CheckShaders adds")
	})
}

func TestALoopThatRepeatsOneFaultHidesNoOther(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 2, partial))
		k.ok(k.dispatch(k.compute(twoTextures, "for (int i = 0; i < 120; i++) texelFetch(it[i / 50], ivec2(0), 0);", layout), k.group(layout)))
		assert.Len(testkit.Results(t), k.faults(), 3)
	})
}

func TestAStorageTexturesOtherLevelsMayBeReadWhileOneIsRenderedTo(t *testing.T) {
	each(t, checked, func(t *testing.T, k kit) {
		layout := k.layout(bind(0, sampledImage, 2, partial))
		p := k.probe(fragmentStage, layout, twoTextures, fetchOne)
		whole := testkit.Must(k.NewTexture(device.TextureOptions{
			Width: 2, Height: 2, MipLevels: 2, Usage: vk.ImageUsageSampled | vk.ImageUsageStorage | vk.ImageUsageColorAttachment,
		}))(t)
		k.ok(whole.Write(device.Region{Width: 1, Height: 1}, []byte{0, 255, 0, 255}))
		p.target = testkit.Must(whole.NewView(device.TextureViewOptions{MipLevel: 1}))(t)
		group := k.group(layout, bindgroup.Texture(whole), bindgroup.Texture(p.target))
		p.gives(green, group, 0)
		p.fails(magenta, device.FaultRendered, group, 1)
	})
}
