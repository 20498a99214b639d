package bindgroup_test

import (
	"fmt"
	"math/rand/v2"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// withAndWithoutLayer shows that what a test checks does not rest on the validation layer.
func withAndWithoutLayer(t *testing.T, test func(t *testing.T, k kit)) {
	testkit.EachInfo(t, func(t *testing.T, info device.Info) {
		test(t, kit{GPU: testkit.Open(t, info, forTables), t: t})
		dev := testkit.Must(device.Open(device.Options{Name: info.Name, Require: bindgroup.TableFeatures}))(t)
		defer dev.Close()
		test(t, kit{GPU: &testkit.GPU{Device: dev}, t: t})
	})
}

func TestTenThousandHandlesInShuffledOrder(t *testing.T) {
	withAndWithoutLayer(t, func(t *testing.T, k kit) {
		n := 10_000
		if k.Log != nil {
			n = 2_000 // The layer's time grows faster than the number.
		}
		b := k.table("table", bindgroup.TableOptions{Textures: n + 1})
		handles, want := make([]uint32, n), make([]uint32, n)
		for i, at := range rand.New(rand.NewPCG(5, 6)).Perm(n) {
			want[at] = uint32(i) * 2654435761
			_, handles[at] = b.add(bindgroup.KindTexture, "", want[at])
		}
		require.Equal(testkit.Results(t), want, b.read(bindgroup.KindTexture, handles...))
		require.NoError(testkit.Results(t), b.Faults())
		assert.Less(t, k.Stats().MemoryBlocks, 20)
	})
}

func TestEachFaultReadsThePlaceholderAndIsReported(t *testing.T) {
	withAndWithoutLayer(t, checkEachFault)
}

func checkEachFault(t *testing.T, k kit) {
	b, foreign := k.table("table", bindgroup.TableOptions{Label: "world"}), k.table("table", bindgroup.TableOptions{})
	for i, kind := range allKinds {
		first, reused := b.add(kind, "first", 7)
		slot := testkit.Must(b.Index(first))(t)
		k.ok(b.Remove(first))
		second, good := b.add(kind, "second", 2)
		require.Equal(t, slot, testkit.Must(b.Index(second))(t))
		third, stale := b.add(kind, "third", 7)
		k.ok(b.Remove(third))
		_, wrong := b.add(allKinds[(i+1)%len(allKinds)], "", 7)
		_, outside := foreign.add(kind, "", 7)
		unissued := good + 5<<handles.IndexBits

		p := placeholder(kind)
		assert.Equal(testkit.Results(t), []uint32{2, p, p, p, p, p, p, p, 2}, b.read(kind, good, 0, unissued, stale, reused, outside, wrong, stale, good), kind)
		assert.ElementsMatch(testkit.Results(t), []bindgroup.Fault{
			{Kind: kind, Reason: bindgroup.ReasonZero},
			{Kind: kind, Reason: bindgroup.ReasonNeverIssued, Handle: unissued},
			{Kind: kind, Reason: bindgroup.ReasonStale, Handle: stale, Label: "third"},
			{Kind: kind, Reason: bindgroup.ReasonStale, Handle: reused, Label: "first"},
			{Kind: kind, Reason: bindgroup.ReasonOutOfRange, Handle: outside},
			{Kind: kind, Reason: bindgroup.ReasonWrongKind, Handle: wrong},
		}, b.faults())
		b.read(kind, stale)
		assert.EqualError(testkit.Results(t), b.Faults(), fmt.Sprintf(`table "world": in a shader, %v handle 0x%08x is stale: it was "third", which has been removed`, kind, stale))
		b.read(kind, good)
		require.NoError(testkit.Results(t), b.Faults())
	}
}

func TestFetchesOfABadHandleStayInsideThePlaceholder(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		b := k.table("table_fetch", bindgroup.TableOptions{})
		_, array := b.add(bindgroup.KindTextureArray, "", 7)
		assert.Equal(testkit.Results(t), []uint32{2, magenta}, b.read(bindgroup.KindTexture, uint32(b.pair), array))
		assert.Equal(testkit.Results(t), []uint32{magenta, 7}, b.read(bindgroup.KindTextureArray, uint32(b.pair), array))
	})
}

func TestRandomHandlesNeverCrash(t *testing.T) {
	withAndWithoutLayer(t, func(t *testing.T, k kit) {
		random, b := rand.New(rand.NewPCG(7, 8)), k.table("table", bindgroup.TableOptions{})
		for _, kind := range allKinds {
			patterns := []uint32{1, 1 << 31, 1<<32 - 1, handles.IndexMask}
			for len(patterns) < 4096 {
				patterns = append(patterns, random.Uint32()|1<<28) // No live handle has so late a generation.
			}
			for _, value := range b.read(kind, patterns...) {
				require.Equal(testkit.Results(t), placeholder(kind), value)
			}
			assert.ErrorContains(testkit.Results(t), b.Faults(), "more bad handles than could be reported")
		}
	})
}

func TestFifteenBadHandlesFitInAReport(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{Textures: 1})
		bad := []uint32{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
		for _, kind := range []bindgroup.Kind{bindgroup.KindTexture, bindgroup.KindSampler, bindgroup.KindBuffer} {
			b.read(kind, append(bad, bad...)...)
			text := fmt.Sprint(b.Faults())
			assert.Equal(testkit.Results(t), 15, strings.Count(text, "in a shader"), text)
			assert.NotContains(testkit.Results(t), text, "more bad handles")
			b.read(kind, append(bad, 16)...)
			assert.ErrorContains(testkit.Results(t), b.Faults(), "more bad handles")
		}
	})
}

func TestReadsAreSafeWithoutReports(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		for shader, off := range map[string]bool{"table": true, "table_quiet": false, "table_unchecked": false} {
			b := k.table(shader, bindgroup.TableOptions{NoReports: off})
			_, good := b.add(bindgroup.KindTexture, "", 9)
			removed, stale := b.add(bindgroup.KindTexture, "", 8)
			k.ok(b.Remove(removed))
			assert.Equal(testkit.Results(t), []uint32{9, magenta}, b.read(bindgroup.KindTexture, good, stale), shader)
			require.NoError(testkit.Results(t), b.Faults())
		}
	})
}

func TestVertexAndFragmentShadersUseTheTable(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{})
		buffer, bufferBits := b.add(bindgroup.KindBuffer, "", 5)
		texture, textureBits := b.add(bindgroup.KindTexture, "", 6)
		target := k.picture(device.TextureOptions{Format: vk.FormatR32G32Uint, Usage: vk.ImageUsageColorAttachment})
		draw := func() []byte {
			pipeline := testkit.Must(k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
				Vertex: k.tableShader("table.vert"), Fragment: k.tableShader("table.frag"), Color: []device.ColorTarget{{Format: target.Format()}},
				Layout: device.PipelineLayout{Sets: []device.SetLayout{b.Layout()}, PushConstants: []vk.PushConstantRange{{StageFlags: vk.ShaderStageAllGraphics, Size: 12}}},
			}))(t)
			k.Run(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
				r.BindPipeline(pipeline)
				r.BindGroup(0, b.Table)
				device.Push(r, struct{ Buffer, Texture, Sampler uint32 }{bufferBits, textureBits, uint32(b.nearest)})
				r.Draw(3, 1, 0, 0)
				r.EndRendering()
			})
			return testkit.Must(target.Read(t.Context(), device.Region{}))(t)
		}
		assert.Equal(testkit.Results(t), device.Bytes([]uint32{5, 6}), draw())
		k.ok(b.Remove(buffer))
		k.ok(b.Remove(texture))
		// As a stage loses the right to write, only its report is lost.
		features := bridge.DeviceOf(k.Device).Features
		for _, lose := range []string{"", "vertexPipelineStoresAndAtomics", "fragmentStoresAndAtomics"} {
			delete(features, lose)
			var want []bindgroup.Fault
			if features["vertexPipelineStoresAndAtomics"] {
				want = append(want, bindgroup.Fault{Handle: bufferBits, Kind: bindgroup.KindBuffer, Reason: bindgroup.ReasonStale})
			}
			if features["fragmentStoresAndAtomics"] {
				want = append(want, bindgroup.Fault{Handle: textureBits, Kind: bindgroup.KindTexture, Reason: bindgroup.ReasonStale})
			}
			assert.Equal(testkit.Results(t), device.Bytes([]uint32{0, magenta}), draw())
			assert.ElementsMatch(testkit.Results(t), want, b.faults(), lose)
		}
	})
}

func TestStoresReachOnlyGoodHandles(t *testing.T) {
	eachInclude(t, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{})
		long, longer, short := k.buffer(0, 7, 0, 0), k.buffer(0, 8, 0, 0, 0, 0), k.buffer(0, 9, 1, 1)
		counters := []*device.Texture{k.texture(vk.ImageUsageStorage, 10), k.texture(vk.ImageUsageStorage, 20)}
		io := k.buffer(
			uint32(testkit.Must(b.AddBuffer(long))(t)), 0, uint32(testkit.Must(b.AddBuffer(longer))(t)), uint32(testkit.Must(b.AddBufferRange(short, 0, 8))(t)),
			0, uint32(testkit.Must(b.AddStorageImage(counters[0]))(t)), 12345, uint32(testkit.Must(b.AddStorageImage(counters[1]))(t)),
		)
		b.use("table_store", 1)
		group := k.group(b.layouts.Sets[0], 0)
		k.ok(group.Write(0, 0, bindgroup.Buffer(io)))
		k.Run(t, func(r *device.Recorder) {
			r.BindPipeline(b.pipeline)
			r.BindGroup(0, group)
			r.BindGroup(1, b.Table)
			r.Dispatch(1, 1, 1)
		})
		assert.Equal(testkit.Results(t), []uint32{2, 0, 3, 0}, testkit.Words(t, io)[:4])
		assert.Equal(testkit.Results(t), []uint32{0, 7, 2, 7}, testkit.Words(t, long))
		assert.Equal(testkit.Results(t), []uint32{0, 9, 1, 1}, testkit.Words(t, short), "a store past the range is dropped")
		for i, counter := range counters {
			assert.Equal(testkit.Results(t), device.Bytes([]uint32{uint32(11 + 10*i)}), testkit.Must(counter.Read(t.Context(), device.Region{}))(t))
		}
		assert.Len(testkit.Results(t), b.faults(), 3)
	})
}

func TestPlainShadersUseRawIndices(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table_raw", bindgroup.TableOptions{})
		first, _ := b.add(bindgroup.KindTexture, "", 3)
		second, _ := b.add(bindgroup.KindTexture, "", 4)
		one, two := testkit.Must(b.Index(first))(t), testkit.Must(b.Index(second))(t)
		assert.Equal(testkit.Results(t), []uint32{4, 3}, b.read(0, two, one))

		// A recording that was open at the time of Remove keeps the slot.
		record, results := b.record(0, one)
		k.Run(t, func(r *device.Recorder) {
			record(r)
			k.ok(b.Remove(first))
			b.add(bindgroup.KindTexture, "", 5)
		})
		assert.Equal(testkit.Results(t), []uint32{3}, results())
		assert.Equal(testkit.Results(t), []uint32{magenta, magenta}, b.read(0, one, 4000))
	})
}

func TestPendingWorkKeepsItsSlots(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{Buffers: 2})
		removed, removedBits := b.add(bindgroup.KindBuffer, "", 1)
		replaced, replacedBits := b.add(bindgroup.KindBuffer, "", 2)
		extra := k.buffer(3)
		_, err := b.AddBuffer(extra)
		require.ErrorIs(t, err, bindgroup.ErrTableFull)
		require.NotErrorIs(t, err, bindgroup.ErrSlotsWaiting)

		record, before := b.record(bindgroup.KindBuffer, removedBits, replacedBits)
		release := k.Hold(t, record)
		k.ok(b.Replace(replaced, bindgroup.Buffer(extra)))
		require.ErrorIs(t, b.Replace(replaced, bindgroup.Buffer(extra)), bindgroup.ErrSlotsWaiting)
		k.ok(b.Remove(removed))
		_, err = b.AddBuffer(extra)
		require.ErrorIs(t, err, bindgroup.ErrSlotsWaiting)
		require.NotErrorIs(t, err, bindgroup.ErrTableFull)
		record, after := b.record(bindgroup.KindBuffer, removedBits, replacedBits)
		later := k.Recorder(t)
		record(later)
		testkit.Must(later.Submit())(t)

		release()
		assert.Equal(testkit.Results(t), []uint32{1, 2}, before())
		assert.Equal(testkit.Results(t), []uint32{0, 3}, after())
		assert.Equal(testkit.Results(t), []bindgroup.Fault{{Handle: removedBits, Kind: bindgroup.KindBuffer, Reason: bindgroup.ReasonStale}}, b.faults())
		testkit.Must(b.AddBuffer(extra))(t)
	})
}

func TestADroppedRecordingBlocksNoSlot(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b, buffer := k.table("table", bindgroup.TableOptions{Buffers: 1}), k.buffer(0)
		handle := testkit.Must(b.AddBuffer(buffer))(t)
		dropped := testkit.Must(k.NewRecorder(device.RecorderOptions{}))(t)
		dropped.BindGroup(0, b.Table)
		k.ok(b.Remove(handle))
		_, err := b.AddBuffer(buffer)
		require.ErrorIs(t, err, bindgroup.ErrSlotsWaiting)
		runtime.KeepAlive(dropped)
		for try := 0; try < 1000 && err != nil; try++ {
			runtime.GC()
			_, err = b.AddBuffer(buffer)
		}
		k.ok(err)
	})
}

func TestTableRefusals(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b, foreign := k.table("table", bindgroup.TableOptions{}), k.table("table", bindgroup.TableOptions{})
		handle, bits := b.add(bindgroup.KindTexture, "grass", 1)
		testkit.Refused(t, foreign.Remove(handle), "another table")
		testkit.Refused(t, b.Remove(foreign.pair), "another table")
		testkit.Refused(t, b.Remove(bindgroup.CubeHandle(bits)), "wrong kind")
		testkit.Refused(t, b.Remove(nil), "zero")
		testkit.Refused(t, b.Replace(handle, k.resource(storage, 0)), "a buffer")
		testkit.Refused(t, b.Replace(handle, bindgroup.Empty()), "Remove")
		assert.Equal(testkit.Results(t), []uint32{1}, b.read(bindgroup.KindTexture, bits))
		k.ok(b.Remove(handle))
		testkit.Refused(t, b.Remove(handle), "stale", `"grass"`)
		testkit.Refused(t, b.Replace(handle, bindgroup.Texture(k.picture(device.TextureOptions{}))), "stale")

		for texture, problem := range map[*device.Texture]string{
			nil: "nil", k.picture(device.TextureOptions{Kind: device.TextureCube}): "VK_IMAGE_VIEW_TYPE_CUBE",
			k.texture(vk.ImageUsageSampled, 0): "integer format", k.picture(device.TextureOptions{Usage: vk.ImageUsageStorage}): "vk.ImageUsageSampled",
		} {
			_, err := b.AddTexture(texture)
			testkit.Refused(t, err, problem)
		}
		_, err := bindgroup.NewTable(k.Device, bindgroup.TableOptions{Cubes: 1 << 18})
		testkit.Refused(t, err, "262142")
		bridge.DeviceOf(k.Device).Indexing.MaxPerStageDescriptorUpdateAfterBindSamplers = 100
		_, err = bindgroup.NewTable(k.Device, bindgroup.TableOptions{Label: "big"})
		testkit.Refused(t, err, `table "big"`, "258 descriptors", "maxPerStageDescriptorUpdateAfterBindSamplers, which allows 100")
	})
}

func TestAClosedTableLastsUntilItsWorkIsDone(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{})
		handle, bits := b.add(bindgroup.KindBuffer, "", 4)
		record, results := b.record(bindgroup.KindBuffer, bits)
		release := k.Hold(t, func(r *device.Recorder) {
			record(r)
			k.ok(b.Table.Close())
			k.ok(b.Table.Close())
		})
		assert.ErrorIs(t, b.Remove(handle), device.ErrClosed)
		_, err := b.AddSampler(k.sampler(0))
		assert.ErrorIs(t, err, device.ErrClosed)
		release()
		assert.Equal(testkit.Results(t), []uint32{4}, results())

		before := k.Stats().Objects
		another := testkit.Must(bindgroup.NewTable(k.Device, bindgroup.TableOptions{}))(t)
		k.Run(t, func(r *device.Recorder) { r.BindGroup(0, another) })
		k.ok(another.Close())
		assert.Equal(t, before, k.Stats().Objects)
	})
}
