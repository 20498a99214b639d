package table_test

import (
	"os"
	"slices"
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

func TestGroupOfATablesLayoutBinds(t *testing.T) {
	testkit.Each(t, device.Options{Require: bindgroup.TableFeatures}, func(t *testing.T, gpu *testkit.GPU) {
		tab := testkit.Must(bindgroup.NewTable(gpu.Device, bindgroup.TableOptions{Textures: 1}))(t)
		group := testkit.Must(bindgroup.New(tab.Layout(), bindgroup.Options{}))(t)
		r := gpu.Recorder(t)
		r.BindGroup(0, group)
		assert.NoError(t, r.Err())
	})
}

func TestGroupDefinedLikeATableIsBusy(t *testing.T) {
	shader := testkit.Must(shaders.Load(testkit.Must(os.ReadFile("../../bindgroup/testdata/table.comp.spv"))(t)))(t)
	testkit.Each(t, device.Options{Require: bindgroup.TableFeatures}, func(t *testing.T, gpu *testkit.GPU) {
		tab := testkit.Must(bindgroup.NewTable(gpu.Device, bindgroup.TableOptions{Textures: 1}))(t)
		var bindings []bindgroup.Binding
		for _, b := range bridge.LayoutOf(tab.Layout()).Bindings {
			bindings = append(bindings, bindgroup.Binding{Binding: b.Number, Type: b.Type, Count: b.Count, Stages: b.Stages, Flags: bindgroup.Flags(b.Flags)})
		}
		twin := testkit.Must(bindgroup.NewLayout(gpu.Device, bindgroup.LayoutOptions{Bindings: bindings}))(t)
		for name, layout := range map[string]*bindgroup.Layout{"control": twin, "table's layout": tab.Layout()} {
			layouts := testkit.Must(bindgroup.FromShaders(gpu.Device, bindgroup.ShaderOptions{
				Shaders: []*shaders.Module{shader}, Given: map[uint32]*bindgroup.Layout{0: layout},
			}))(t)
			pipeline := testkit.Must(gpu.NewComputePipeline(device.ComputePipelineOptions{Shader: shader, Layout: layouts.PipelineLayout()}))(t)
			buffer := bindgroup.Buffer(gpu.Buffer(t, vk.BufferUsageStorageBuffer, make([]uint32, 256)...))
			group := testkit.Must(bindgroup.New(twin, bindgroup.Options{}))(t)
			other := testkit.Must(bindgroup.New(layouts.Sets[1], bindgroup.Options{}))(t)
			require.NoError(t, other.Write(0, 0, buffer))
			for _, b := range bindings {
				if b.Type == vk.DescriptorTypeStorageBuffer {
					require.NoError(t, group.Write(b.Binding, 0, buffer))
				}
			}
			release := gpu.Hold(t, func(r *device.Recorder) {
				r.BindPipeline(pipeline)
				r.BindGroup(0, group)
				r.BindGroup(1, other)
				device.Push(r, struct{ Kind, Other uint32 }{})
				r.Dispatch(0, 0, 0)
			})
			buffers := slices.IndexFunc(bindings, func(b bindgroup.Binding) bool {
				return b.Type == vk.DescriptorTypeStorageBuffer && b.Flags != 0
			})
			assert.ErrorIs(t, group.Write(bindings[buffers].Binding, 0, buffer), bindgroup.ErrInUse, name)
			release()
		}
	})
}
