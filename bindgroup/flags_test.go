package bindgroup_test

import (
	"errors"
	"fmt"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// TestWhenADescriptorMayBeWritten walks the table in Group.Write's doc, for all 16 sets of flags.
func TestWhenADescriptorMayBeWritten(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		fresh := k.resource(storage, 99)
		for flags := range bindgroup.Flags(16) {
			has := func(f bindgroup.Flags) bool { return flags&f != 0 }
			for _, pending := range []bool{false, true} {
				for _, target := range []string{"read", "filled", "promised", "empty", "only bound"} {
					if target == "empty" && !has(partial) {
						continue
					}
					var variableCount uint32
					if has(variable) {
						variableCount = 4
					}
					r := k.reader("storage", of(binding(1, storage, 4, flags)), variableCount)
					k.ok(r.Write(1, 0, k.resource(storage, 10), fresh, fresh, fresh))
					write, element := r.Write, uint32(3)
					switch target {
					case "read":
						element = 0
					case "promised":
						write = r.WriteUnused
					case "empty":
						k.ok(r.Clear(1, 3, 1))
					}
					var err error
					release := k.Hold(t, func(rec *device.Recorder) {
						if rec.BindGroup(0, r.Group); target != "only bound" {
							r.record([]uint32{0})(rec)
						}
						if !pending {
							err = write(1, element, fresh)
						}
					})
					if pending {
						err = write(1, element, fresh)
					}
					release()

					unused := target == "only bound" || has(partial) && (target == "empty" || target == "promised")
					allowed := has(afterBind) && !pending || has(afterBind|whilePending) && unused
					name := fmt.Sprintf("%v, pending %v, %s", flags, pending, target)
					require.Equal(t, allowed, err == nil, "%s: %v", name, err)
					assert.Equal(t, !allowed, errors.Is(err, bindgroup.ErrInUse), name)
					if !allowed && pending {
						testkit.Refused(t, err, "VUID-vkUpdateDescriptorSets-None-03047")
					}
					if want := uint32(10); target != "only bound" {
						if allowed && element == 0 {
							want = 99
						}
						assert.Equal(testkit.Results(t), []uint32{want}, r.results(1), name)
					}
					k.ok(r.Write(1, element, fresh)) // It is idle again.
				}
			}
		}
	})
}

func TestUpdateAfterBindMayFillAfterTheDispatch(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, afterBind)), 0)
		testkit.Refused(t, k.Try(t, r.record([]uint32{0})), "binding 1, element 0 is empty", "vkCmdDispatch-None-08114")
		k.Run(t, func(rec *device.Recorder) {
			r.record([]uint32{3})(rec)
			k.ok(r.Write(1, 0, k.resources(storage, 1, 2, 3, 4)...))
		})
		assert.Equal(testkit.Results(t), []uint32{4}, r.results(1))
		testkit.Refused(t, k.Try(t, func(rec *device.Recorder) {
			r.record([]uint32{3})(rec)
			k.ok(r.Clear(1, 2, 1))
		}), "element 2 is empty")
	})
}

func TestWrittenAsUnusedMayNotThenBeUsed(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, whilePending)), 0)
		testkit.Refused(t, k.Try(t, func(rec *device.Recorder) {
			rec.BindGroup(0, r.Group)
			k.ok(r.Write(1, 0, k.resources(storage, 1, 2, 3, 4)...))
			r.record([]uint32{0})(rec)
		}), "binding 1 was written after", "UpdateAfterBind")
		assert.Equal(testkit.Results(t), []uint32{1}, r.read(0))
	})
}

func TestVariableArraysOfAnySizeShareAPipeline(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		small := k.reader("runtime", of(binding(1, storage, 5000, variable|afterBind)), 3)
		large := small.another(3000)
		words := make([]uint32, 3000*64)
		for i := range 3000 {
			words[64*i] = uint32(7 * i)
		}
		buffer, parts := k.buffer(words...), make([]bindgroup.Resource, 3000)
		for i := range parts {
			parts[i] = bindgroup.BufferRange(buffer, uint64(256*i), 4)
		}
		k.ok(small.Write(1, 0, parts[100:103]...))
		k.ok(large.Write(1, 0, parts...))
		k.Run(t, func(rec *device.Recorder) {
			small.record([]uint32{2, 0})(rec)
			large.record([]uint32{2999, 1024, 1023, 0})(rec)
		})
		assert.Equal(testkit.Results(t), []uint32{7 * 102, 7 * 100}, small.results(2))
		assert.Equal(testkit.Results(t), []uint32{7 * 2999, 7 * 1024, 7 * 1023, 0}, large.results(4))
		testkit.Refused(t, small.Write(1, 3, parts[0]), "has 3 elements", "Options.VariableCount", "00321")
		testkit.Refused(t, small.another(0).Write(1, 0, parts[0]), "has 0 elements", "00321")
	})
}

func TestGoroutinesWriteOneGroupWhileItIsInUse(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		const writers, share = 4, 200
		r := k.reader("runtime", of(binding(1, storage, 1+writers*share, partial|afterBind)), 0)
		values := k.resources(storage, 0, 1, 2, 3)
		k.ok(r.Write(1, 0, values[3]))
		var group sync.WaitGroup
		for w := range uint32(writers) {
			group.Go(func() {
				for i := range uint32(share) {
					assert.NoError(t, r.Write(1, 1+i*writers+w, values[w]))
				}
			})
		}
		for range 5 {
			assert.Equal(testkit.Results(t), []uint32{3}, r.read(0))
		}
		group.Wait()
		assert.EqualValues(t, 1+writers*share, r.FilledCount(1))
		assert.Equal(testkit.Results(t), []uint32{0, 1, 2, 3}, r.read(1, 6, 403, writers*share))
	})
}

func TestDrawsCheckTheirSets(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, 0)), 0)
		dispatch := func(groups ...*bindgroup.Group) error {
			return k.Try(t, func(rec *device.Recorder) {
				rec.BindPipeline(r.pipeline)
				for _, group := range groups {
					rec.BindGroup(0, group)
					rec.Dispatch(1, 1, 1)
				}
				rec.Dispatch(1, 1, 1)
			})
		}
		zero := k.resource(storage, 0)
		k.ok(r.Write(1, 0, zero, zero, bindgroup.Empty(), zero))
		testkit.Refused(t, dispatch(r.Group), `set 0 (group "under test"), binding 1, element 2 is empty`, "VUID-vkCmdDispatch-None-08114")
		k.ok(r.Write(1, 2, zero))
		k.ok(dispatch(r.Group))
		testkit.Refused(t, dispatch(), "set 0", "no group is bound", "VUID-vkCmdDispatch-None-08600")
		testkit.Refused(t, dispatch(r.Group, r.another(0).Group, r.Group), "element 0 is empty")
		testkit.Refused(t, dispatch(nil), "nil")

		unlike := k.group(k.layout(binding(0, storage, 1, 0), binding(1, storage, 4, partial)), 0)
		testkit.Refused(t, dispatch(r.Group, unlike), "set 0", "not compatible", "binding 1", "08600")
		alike := k.group(k.layout(binding(0, storage, 1, 0), binding(1, storage, 4, 0)), 0)
		k.ok(alike.Write(0, 0, bindgroup.Buffer(r.io)))
		k.ok(alike.Write(1, 0, zero, zero, zero, zero))
		k.ok(dispatch(r.Group, alike, r.Group, alike))

		assert.ErrorIs(t, k.Try(t, func(rec *device.Recorder) {
			r.record([]uint32{0})(rec)
			r.Group.Close()
			rec.BindGroup(0, r.Group)
		}), device.ErrClosed)
	})
}

func TestATextureCannotBeReadWhileRenderedTo(t *testing.T) {
	b := staged(binding(1, combined, 1, 0), vk.ShaderStageFragment)
	testFeedback(t, device.Options{}, of(b))
	testFeedback(t, pushDescriptors, pushOf(b))
}

func testFeedback(t *testing.T, needs device.Options, options bindgroup.LayoutOptions) {
	each(t, needs, func(t *testing.T, k kit) {
		layout := testkit.Must(bindgroup.NewLayout(k.Device, options))(t)
		pipeline := testkit.Must(k.NewGraphicsPipeline(device.GraphicsPipelineOptions{
			Vertex: testkit.Shader(t, "cover.vert"), Fragment: testkit.Shader(t, "sample.frag"),
			Layout: device.PipelineLayout{Sets: []device.SetLayout{layout}}, Color: []device.ColorTarget{{Format: vk.FormatR32Uint}},
		}))(t)
		const usage = vk.ImageUsageSampled | vk.ImageUsageColorAttachment
		source, other, group := k.texture(usage, 41), k.texture(usage, 0), k.group(layout, 0)
		k.ok(group.Write(1, 0, bindgroup.TextureSampler(source, k.sampler(0))))
		drawTo := func(target *device.Texture) error {
			return k.Try(t, func(r *device.Recorder) {
				r.BeginRendering(device.Attachments{Color: []device.ColorAttachment{{Texture: target}}})
				r.BindGroup(0, group)
				r.BindPipeline(pipeline)
				r.Draw(3, 1, 0, 0)
				r.EndRendering()
			})
		}
		testkit.Refused(t, drawTo(source), "binding 1, element 0", "being rendered to")
		k.ok(drawTo(other))
		assert.Equal(testkit.Results(t), device.Bytes([]uint32{42}), testkit.Must(other.Read(t.Context(), device.Region{}))(t))
		k.ok(group.Write(1, 0, bindgroup.TextureSampler(other, k.sampler(0))))
		testkit.Refused(t, drawTo(other), "being rendered to")
		k.ok(drawTo(source))
	})
}

func TestKeepDoesNotExcuseAnEmptyElement(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, 0)), 0)
		testkit.Refused(t, k.Try(t, func(rec *device.Recorder) {
			rec.Keep(r.Group)
			r.record([]uint32{0})(rec)
		}), "element 0 is empty")
	})
}

func TestAVariableCountMayBeShorterThanTheShadersArray(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 8, variable)), 1)
		k.ok(r.Write(1, 0, k.resources(storage, 9)...))
		assert.Equal(testkit.Results(t), []uint32{9}, r.read(0))
		r = r.another(4)
		k.ok(r.Write(1, 0, k.resources(storage, 1, 2, 3, 4)...))
		assert.Equal(testkit.Results(t), []uint32{4}, r.read(3))
	})
}

func TestAClearedDynamicBufferIgnoresItsOffset(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storageDynamic, 4, partial)), 0)
		k.ok(r.Write(1, 0, k.resources(storage, 6, 7)...))
		k.ok(r.Clear(1, 1, 1))
		k.Run(t, r.record([]uint32{0}, 0, 512, 512, 0))
		assert.Equal(testkit.Results(t), []uint32{6}, r.results(1))
	})
}

func TestUsersTypesMayEmbedGroupsAndLayouts(t *testing.T) {
	each(t, device.Options{}, func(t *testing.T, k kit) {
		r := k.reader("storage", of(binding(1, storage, 4, partial)), 0)
		k.ok(r.Write(1, 0, k.resource(storage, 5)))
		pipeline := testkit.Must(k.compute("storage", struct{ *bindgroup.Layout }{r.layout}))(t)
		k.Run(t, func(rec *device.Recorder) {
			rec.BindPipeline(pipeline)
			rec.BindGroup(0, struct{ *bindgroup.Group }{r.Group})
			rec.Dispatch(1, 1, 1)
		})
		assert.Equal(testkit.Results(t), []uint32{5}, r.results(1))
	})
}
