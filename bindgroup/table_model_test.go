package bindgroup_test

import (
	"errors"
	"math/rand/v2"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

// Goroutines share the slots, and each has a model of its own handles. A
// submission must read what the model said at the moment that it was submitted.
func TestGoroutinesAgreeWithAModel(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{Buffers: 64})
		var workers sync.WaitGroup
		for seed := range uint64(4) {
			recorder := k.Recorder(t)
			workers.Go(func() { runModel(b, recorder, rand.New(rand.NewPCG(seed, 9))) })
		}
		workers.Wait()
		for _, fault := range b.faults() {
			assert.Equal(testkit.Results(t), bindgroup.ReasonStale, fault.Reason)
		}
	})
}

func runModel(b *table, recorder *device.Recorder, random *rand.Rand) {
	var (
		issued  []uint32
		model   = map[uint32]uint32{} // of the live ones
		pending []func()
	)
	noRoom := func(err error) bool {
		return errors.Is(err, bindgroup.ErrTableFull) || errors.Is(err, bindgroup.ErrSlotsWaiting)
	}
	change := func() {
		value := random.Uint32() | 1
		buffer := b.buffer(value)
		defer buffer.Close()
		if len(issued) == 0 || random.IntN(3) == 0 {
			if handle, err := b.AddBuffer(buffer); !noRoom(err) && assert.NoError(b.t, err) && assert.NotContains(b.t, issued, uint32(handle)) {
				issued, model[uint32(handle)] = append(issued, uint32(handle)), value
			}
			return
		}
		handle := pick(random, issued...)
		_, live := model[handle]
		if random.IntN(2) == 0 {
			assert.Equal(b.t, live, b.Remove(bindgroup.BufferHandle(handle)) == nil)
			delete(model, handle)
		} else if err := b.Replace(bindgroup.BufferHandle(handle), bindgroup.Buffer(buffer)); !noRoom(err) && assert.Equal(b.t, live, err == nil) && live {
			model[handle] = value
		}
	}
	for range 60 {
		for range 6 {
			change()
		}
		if len(issued) == 0 {
			continue
		}
		read := issued[:len(issued):len(issued)]
		record, results := b.record(bindgroup.KindBuffer, read...)
		record(recorder)
		change()
		_, err := recorder.Submit()
		assert.NoError(b.t, err)
		want := make([]uint32, len(read))
		for i, handle := range read {
			want[i] = model[handle]
		}
		if pending = append(pending, func() { assert.Equal(testkit.Results(b.t), want, results()) }); len(pending) == 4 {
			for _, check := range pending {
				check()
			}
			pending = nil
		}
	}
	for _, check := range pending {
		check()
	}
}

func TestAGenerationNeverWraps(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b, buffer := k.table("table", bindgroup.TableOptions{Buffers: 1}), k.buffer(7)
		var all []uint32
		for generation := range uint32(handles.Generations) {
			handle := testkit.Must(b.AddBuffer(buffer))(t)
			all = append(all, uint32(handle))
			require.Equal(t, all[0]+generation<<handles.IndexBits, uint32(handle))
			k.ok(b.Remove(handle))
		}
		next := uint32(testkit.Must(b.AddBuffer(buffer))(t))
		assert.NotEqual(t, all[0]&handles.IndexMask, next&handles.IndexMask)
		assert.Equal(testkit.Results(t), append(make([]uint32, len(all)), 7), b.read(bindgroup.KindBuffer, append(all, next)...))
		testkit.Refused(t, b.Remove(bindgroup.BufferHandle(all[0])), "stale")
	})
}

func TestAMillionCyclesLeaveNothing(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b := k.table("table", bindgroup.TableOptions{Buffers: 10_000})
		recorder := k.Recorder(t)
		cycle := func(rounds int) {
			for range rounds {
				buffer := testkit.Must(k.NewBuffer(device.BufferOptions{Label: "churn", Size: 4, Usage: vk.BufferUsageStorageBuffer}))(t)
				recorder.BindGroup(0, b.Table) // So that each slot has to wait.
				for range 10_000 {
					handle, err := b.AddBuffer(buffer)
					if err = errors.Join(err, b.Remove(handle)); err != nil {
						require.NoError(t, err)
					}
				}
				buffer.Close()
				k.ok(testkit.Must(recorder.Submit())(t).Wait(t.Context()))
			}
		}
		cycle(2)
		stats, heap := k.Stats(), heapInUse()
		cycle(100)
		assert.Equal(t, stats, k.Stats())
		assert.Less(t, heapInUse()-heap, int64(64<<10))
	})
}

// A loader adds a resource, writes its handle to a buffer and removes the one before, while another goroutine submits.
func TestAHandleNeverReachesTheGPUBeforeItsRecord(t *testing.T) {
	each(t, forTables, func(t *testing.T, k kit) {
		b, buffer := k.table("table", bindgroup.TableOptions{}), k.buffer(7)
		current := testkit.Must(b.AddBuffer(buffer))(t)
		published, io, group := k.buffer(uint32(current)), k.buffer(0), k.group(b.layouts.Sets[1], 0)
		k.ok(group.Write(0, 0, bindgroup.Buffer(io)))
		kick, loader := make(chan struct{}, 1), sync.WaitGroup{}
		loader.Go(func() {
			for range kick {
				for range 8 {
					next, err := b.AddBuffer(buffer)
					assert.NoError(t, errors.Join(err, published.Write(0, device.Bytes([]bindgroup.BufferHandle{next})), b.Remove(current)))
					current = next
				}
			}
		})
		recorder := k.Recorder(t)
		for range 600 {
			recorder.CopyBuffer(io, 0, published, 0, 4)
			recorder.BindPipeline(b.pipeline)
			recorder.BindGroup(0, b.Table)
			recorder.BindGroup(1, group)
			device.Push(recorder, struct{ Kind, Other uint32 }{Kind: uint32(bindgroup.KindBuffer)})
			recorder.Dispatch(1, 1, 1)
			kick <- struct{}{}
			k.ok(testkit.Must(recorder.Submit())(t).Wait(t.Context()))
		}
		close(kick)
		loader.Wait()
		require.NoError(testkit.Results(t), b.Faults())
		assert.Equal(testkit.Results(t), []uint32{7}, testkit.Words(t, io))
	})
}
