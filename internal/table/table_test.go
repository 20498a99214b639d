package table_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/table"
	"github.com/scoria-vk/scoria/internal/table/handles"
	"github.com/scoria-vk/scoria/internal/test/testkit"
	"github.com/scoria-vk/scoria/vk"
)

const kind = table.KindBuffer

// eachTable runs a test on a table with room for one buffer.
func eachTable(t *testing.T, test func(*testing.T, *table.Table, descriptor.Descriptor)) {
	testkit.Each(t, device.Options{Require: bindgroup.TableFeatures}, func(t *testing.T, gpu *testkit.GPU) {
		public := testkit.Must(bindgroup.NewTable(gpu.Device, bindgroup.TableOptions{Textures: 1, Buffers: 1}))(t)
		defer public.Close()
		buffer := gpu.Buffer(t, vk.BufferUsageStorageBuffer, 1)
		test(t, bridge.TableOf(public), descriptor.Of(bridge.BufferOf(buffer), nil))
	})
}

func end(use table.Use) {
	mu := &use.Table.Set.Dev.Mu
	mu.Lock()
	defer mu.Unlock()
	use.EndLocked(false)
}

func TestFreedSlotWaitsOnlyForEarlierUses(t *testing.T) {
	eachTable(t, func(t *testing.T, tab *table.Table, buffer descriptor.Descriptor) {
		handle := testkit.Must(tab.Add(kind, buffer))(t)
		first, second := tab.Begin(), tab.Begin()
		require.NoError(t, tab.Remove(handle, kind))
		defer end(tab.Begin())

		for _, use := range []table.Use{second, first} {
			_, err := tab.Add(kind, buffer)
			assert.ErrorIs(t, err, table.ErrSlotsWaiting)
			end(use)
		}
		assert.NotEqual(t, handle, testkit.Must(tab.Add(kind, buffer))(t))
	})
}

func TestFullTableCanStillReplace(t *testing.T) {
	eachTable(t, func(t *testing.T, tab *table.Table, buffer descriptor.Descriptor) {
		handle := testkit.Must(tab.Add(kind, buffer))(t)
		_, err := tab.Add(kind, buffer)
		assert.ErrorIs(t, err, table.ErrFull)

		slot := testkit.Must(tab.Index(handle, kind))(t)
		use := tab.Begin()
		require.NoError(t, tab.Replace(handle, kind, buffer))
		assert.NotEqual(t, slot, testkit.Must(tab.Index(handle, kind))(t))
		assert.ErrorIs(t, tab.Replace(handle, kind, buffer), table.ErrSlotsWaiting)
		end(use)
		assert.NoError(t, tab.Replace(handle, kind, buffer))
	})
}

func TestBadHandleIsGivenItsReason(t *testing.T) {
	eachTable(t, func(t *testing.T, tab *table.Table, buffer descriptor.Descriptor) {
		removed := testkit.Must(tab.Add(kind, buffer))(t)
		require.NoError(t, tab.Remove(removed, kind))
		for reason, handle := range map[table.Reason]uint32{
			table.ReasonZero:        0,
			table.ReasonStale:       removed,
			table.ReasonNeverIssued: removed + 1,
			table.ReasonOutOfRange:  removed ^ handles.BlockSize,
			table.ReasonWrongKind:   removed ^ 1<<handles.KindShift,
		} {
			var fault *table.Fault
			require.ErrorAs(t, tab.Remove(handle, kind), &fault)
			assert.Equal(t, reason, fault.Reason)
		}
	})
}
