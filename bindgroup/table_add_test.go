package bindgroup_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

func errorOf[T any](_ T, err error) error { return err }

func TestAddAllAddsAllOrNoneAndLiveListsThem(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{Textures: 1, Buffers: 3})
		buffer := func(label string, value uint32) bindgroup.Resource {
			return bindgroup.Buffer(testkit.Must(k.NewBuffer(device.BufferOptions{
				Label: label, Usage: vk.BufferUsageStorageBuffer, Data: device.Bytes([]uint32{value}),
			}))(t))
		}
		one, two := buffer("one", 1), buffer("two", 2)
		add := bindgroup.AddAll[bindgroup.BufferHandle]
		testkit.Refused(t, errorOf(add(b.Table, one, bindgroup.Buffer(nil))), "resource 1", "nil")
		assert.ErrorIs(t, errorOf(add(b.Table, one, one, one, one)), bindgroup.ErrTableFull)
		assert.Error(t, errorOf(add(nil, one)))
		assert.Empty(t, testkit.Must(add(b.Table))(t))

		h := testkit.Must(add(b.Table, one, two, one))(t)
		assert.Equal(testkit.Results(t), []uint32{1, 2, 1}, b.read(bindgroup.KindBuffer, uint32(h[0]), uint32(h[1]), uint32(h[2])))
		k.ok(b.Remove(h[0]))
		volume := testkit.Must(b.AddTexture3D(k.picture(device.TextureOptions{Label: "fog", Kind: device.Texture3D})))(t)
		live := testkit.Must(b.Live())(t)
		assert.Equal(t, []bindgroup.Entry{
			{Handle: b.pair, Kind: bindgroup.KindTexture},
			{Handle: b.nearest, Kind: bindgroup.KindSampler},
			{Handle: h[1], Kind: bindgroup.KindBuffer, Label: "two"},
			{Handle: h[2], Kind: bindgroup.KindBuffer, Label: "one"},
			{Handle: volume, Kind: bindgroup.KindTexture3D, Label: "fog"},
		}, live)
		for _, entry := range live {
			k.ok(b.Remove(entry.Handle))
		}
		assert.Empty(t, testkit.Must(b.Live())(t))
		k.ok(b.Table.Close())
		assert.ErrorIs(t, errorOf(b.Live()), device.ErrClosed)
	})
}

func TestARefusedTextureIsToldItsMethod(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := testkit.Must(bindgroup.NewTable(k.Device, bindgroup.TableOptions{Textures: 1}))(t)
		const attachment = vk.ImageUsageSampled | vk.ImageUsageColorAttachment
		for remedy, options := range map[string]device.TextureOptions{
			"use AddTexture3D":    {Kind: device.Texture3D},
			"use AddCubeArray":    {Kind: device.TextureCubeArray, Layers: 6},
			"use AddMultisampled": {Samples: vk.SampleCount4, Usage: attachment},
			"use AddUintTexture":  {Format: vk.FormatR32Uint},
			"use AddIntTexture":   {Format: vk.FormatR32Sint},
			"use AddDepthCube":    {Kind: device.TextureCube, Format: vk.FormatD16Unorm},
			"no kind holds":       {Kind: device.Texture3D, Format: vk.FormatR32Uint},
		} {
			testkit.Refused(t, errorOf(b.AddTexture(k.picture(options))), remedy)
		}
		volume := k.picture(device.TextureOptions{Kind: device.Texture3D, Usage: vk.ImageUsageStorage})
		testkit.Refused(t, errorOf(b.AddStorageImage(volume)), "use AddStorageImage3D")
		testkit.Refused(t, errorOf(b.AddDepth(k.picture(device.TextureOptions{}))), "R8G8B8A8_UNORM", "use AddTexture")
		testkit.Refused(t, errorOf(b.AddCompareSampler(k.sampler(0))), "does not compare")
		testkit.Refused(t, errorOf(bindgroup.NewTable(k.Device, bindgroup.TableOptions{Depths: 1 << 14})), "16382")
	})
}

func TestFurtherKindsGiveWayToTheDevice(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		state := bridge.DeviceOf(k.Device)
		cubes := k.picture(device.TextureOptions{Kind: device.TextureCubeArray, Layers: 6})
		volume := k.picture(device.TextureOptions{Kind: device.Texture3D})

		delete(state.Features, "imageCubeArray")
		b := k.table("table", bindgroup.TableOptions{Textures: 1})
		testkit.Refused(t, errorOf(b.AddCubeArray(cubes)), "lacks the kind")
		testkit.Must(b.AddTexture3D(volume))(t)
		testkit.Refused(t, errorOf(bindgroup.NewTable(k.Device, bindgroup.TableOptions{CubeArrays: 1})), "imageCubeArray")

		// The first three kinds fill this limit exactly.
		state.Indexing.MaxPerStageDescriptorUpdateAfterBindSampledImages = 900
		options := bindgroup.TableOptions{Textures: 298, TextureArrays: 298, Cubes: 298}
		b = k.table("table", options)
		assert.Equal(testkit.Results(t), []uint32{2}, b.read(bindgroup.KindTexture, uint32(b.pair)))
		testkit.Refused(t, errorOf(b.AddTexture3D(volume)), "near a limit", "TableOptions.Textures3D")
		testkit.Refused(t, b.Remove(bindgroup.Texture3DHandle(7<<29)), "out of range")
		options.Textures, options.Textures3D = 295, 1
		testkit.Must(testkit.Must(bindgroup.NewTable(k.Device, options))(t).AddTexture3D(volume))(t)
	})
}
