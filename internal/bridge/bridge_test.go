package bridge_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// foreign has the method of one of our types, and is not ours.
type foreign[H any] struct{}

func (foreign[H]) Handle() (handle H) { return handle }

func givesNil[H, State any](t *testing.T, of func(interface{ Handle() H }) *State, ours interface{ Handle() H }) {
	t.Helper()
	assert.Nil(t, of(nil))
	assert.Nil(t, of(ours), "a nil %T", ours)
	assert.Nil(t, of(foreign[H]{}))
}

func TestNilAndForeignValuesGiveNil(t *testing.T) {
	givesNil(t, bridge.DeviceOf, (*device.Device)(nil))
	givesNil(t, bridge.BufferOf, (*device.Buffer)(nil))
	givesNil(t, bridge.TexelsOf, (*device.BufferView)(nil))
	givesNil(t, bridge.TextureOf, (*device.Texture)(nil))
	givesNil(t, bridge.SamplerOf, (*device.Sampler)(nil))
	givesNil(t, bridge.AccelerationOf, (*device.AccelerationStructure)(nil))
	givesNil(t, bridge.LayoutOf, (*bindgroup.Layout)(nil))
	givesNil(t, bridge.SetOf, (*bindgroup.Group)(nil))
	givesNil(t, bridge.SetOf, (*bindgroup.Table)(nil))
	givesNil(t, bridge.TableOf, (*bindgroup.Table)(nil))
}

func TestValuesGiveTheirOwnState(t *testing.T) {
	testkit.Each(t, device.Options{}, func(t *testing.T, gpu *testkit.GPU) {
		buffer := gpu.Buffer(t, vk.BufferUsageStorageBuffer, 1)
		texture := testkit.Must(gpu.NewTexture(device.TextureOptions{Width: 1, Height: 1}))(t)
		layout := testkit.Must(bindgroup.NewLayout(gpu.Device, bindgroup.LayoutOptions{Bindings: []bindgroup.Binding{
			{Type: vk.DescriptorTypeStorageBuffer, Count: 1, Stages: vk.ShaderStageCompute},
		}}))(t)
		group := testkit.Must(bindgroup.New(layout, bindgroup.Options{}))(t)

		assert.Equal(t, gpu.Handle(), bridge.DeviceOf(gpu.Device).VK)
		assert.Equal(t, buffer.Handle(), bridge.BufferOf(buffer).Buffer())
		assert.Equal(t, texture.Handle(), bridge.TextureOf(texture).Image)
		assert.Equal(t, group.Handle(), bridge.SetOf(group).Handle)
		assert.Nil(t, bridge.TableOf(group), "a group is no table")
	})
}
