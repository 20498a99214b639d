package alloc_test

import (
	"errors"
	"flag"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/vk"
)

func TestMain(m *testing.M) {
	// The same cases on every run, unless the command line gives another seed.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

const (
	heapSize  = 256 << 10
	atom      = 64
	maxBlocks = 24
)

// discrete has memory that is not coherent, and a type that nothing may use.
var discrete = vk.PhysicalDeviceMemoryProperties{
	MemoryHeaps: []vk.MemoryHeap{{Size: heapSize}, {Size: heapSize}},
	MemoryTypes: []vk.MemoryType{
		{PropertyFlags: vk.MemoryPropertyDeviceLocal | vk.MemoryPropertyProtected},
		{PropertyFlags: vk.MemoryPropertyDeviceLocal | vk.MemoryPropertyHostVisible | vk.MemoryPropertyHostCoherent},
		{PropertyFlags: vk.MemoryPropertyHostVisible | vk.MemoryPropertyHostCached, HeapIndex: 1},
		{PropertyFlags: vk.MemoryPropertyHostVisible | vk.MemoryPropertyHostCoherent, HeapIndex: 1},
		{PropertyFlags: vk.MemoryPropertyDeviceLocal},
	},
}

// driver has heaps that run out, and fails the test where the specification is broken.
type driver struct {
	t      require.TestingT
	blocks map[vk.DeviceMemory]vk.MemoryAllocateInfo
	last   vk.DeviceMemory
}

func start(t require.TestingT) (*alloc.Allocator, *driver) {
	d := &driver{t: t, blocks: map[vk.DeviceMemory]vk.MemoryAllocateInfo{}}
	return alloc.New(d, discrete, &vk.PhysicalDeviceLimits{NonCoherentAtomSize: atom, MaxMemoryAllocationCount: maxBlocks}), d
}

func (d *driver) AllocateMemory(info *vk.MemoryAllocateInfo) (vk.DeviceMemory, error) {
	require.Less(d.t, len(d.blocks), maxBlocks)
	used := info.AllocationSize
	require.LessOrEqual(d.t, used, uint64(heapSize))
	for _, b := range d.blocks {
		if discrete.MemoryTypes[b.MemoryTypeIndex].HeapIndex == discrete.MemoryTypes[info.MemoryTypeIndex].HeapIndex {
			used += b.AllocationSize
		}
	}
	if used > heapSize {
		return 0, vk.ErrorOutOfDeviceMemory
	}
	d.last++
	d.blocks[d.last] = *info
	return d.last, nil
}

func (d *driver) FreeMemory(memory vk.DeviceMemory) {
	require.Contains(d.t, d.blocks, memory)
	delete(d.blocks, memory)
}

func (d *driver) MapMemory(memory vk.DeviceMemory, _, size uint64, _ vk.MemoryMapFlags) ([]byte, error) {
	require.NotZero(d.t, discrete.MemoryTypes[d.blocks[memory].MemoryTypeIndex].PropertyFlags&vk.MemoryPropertyHostVisible)
	return make([]byte, size), nil
}

func (d *driver) FlushMappedMemoryRanges(ranges []vk.MappedMemoryRange) error {
	for _, r := range ranges {
		end, size := r.Offset+r.Size, d.blocks[r.Memory].AllocationSize
		require.True(d.t, r.Offset%atom == 0 && (end == size || end < size && end%atom == 0), "%+v in %d bytes", r, size)
	}
	return nil
}

func (d *driver) InvalidateMappedMemoryRanges(ranges []vk.MappedMemoryRange) error {
	return d.FlushMappedMemoryRanges(ranges)
}

func request(size uint64, types uint32, use alloc.Use) alloc.Request {
	return alloc.Request{MemoryRequirements: vk.MemoryRequirements{Size: size, MemoryTypeBits: types}, Use: use}
}

func TestEachUseGetsItsMemoryType(t *testing.T) {
	a, d := start(t)
	for use, want := range map[alloc.Use]uint32{alloc.GPU: 4, alloc.Upload: 3, alloc.Download: 2} {
		got, err := a.Allocate(request(1, 31, use))
		require.NoError(t, err)
		require.Equal(t, want, d.blocks[got.Memory].MemoryTypeIndex)
	}
}

func TestAllocator(t *testing.T) {
	type piece struct {
		alloc.Allocation
		asked alloc.Request
	}
	rapid.Check(t, func(t *rapid.T) {
		a, d := start(t)
		var live []piece
		allocate := func(t *rapid.T) {
			r := request(rapid.Uint64Range(1, heapSize/4).Draw(t, "size"), rapid.Uint32Range(1, 31).Draw(t, "types"), alloc.Use(rapid.IntRange(0, 2).Draw(t, "use")))
			r.Alignment, r.Image = 1<<rapid.IntRange(0, 12).Draw(t, "alignment"), vk.Image(rapid.IntRange(0, 1).Draw(t, "image"))
			r.Dedicated, r.HasAddress = rapid.IntRange(0, 7).Draw(t, "dedicated") == 7, rapid.Bool().Draw(t, "address")
			got, err := a.Allocate(r)
			if err != nil {
				require.True(t, errors.Is(err, vk.ErrorOutOfDeviceMemory) || errors.Is(err, vk.ErrorTooManyObjects), err)
				return
			}
			block := d.blocks[got.Memory]
			require.NotZero(t, r.MemoryTypeBits&^1&(1<<block.MemoryTypeIndex))
			require.Zero(t, got.Offset%r.Alignment)
			require.LessOrEqual(t, got.Offset+r.Size, block.AllocationSize)
			require.True(t, !r.Dedicated || block.AllocationSize == r.Size)
			if r.Use != alloc.GPU {
				require.GreaterOrEqual(t, uint64(len(got.Bytes)), r.Size)
				require.NoError(t, a.Flush(got))
				require.NoError(t, a.Invalidate(got))
			}
			end := func(p piece) uint64 { return p.Offset + max(p.asked.Size, uint64(len(p.Bytes))) }
			p := piece{got, r}
			for _, o := range live {
				if o.Memory == p.Memory {
					require.True(t, end(o) <= p.Offset || end(p) <= o.Offset, "they overlap")
					require.True(t, o.asked.Image == r.Image && o.asked.HasAddress == r.HasAddress && !o.asked.Dedicated, "they may not share a block")
				}
			}
			live = append(live, p)
		}
		t.Repeat(map[string]func(*rapid.T){
			"allocate": allocate, "allocate more": allocate,
			"free": func(t *rapid.T) {
				if len(live) == 0 {
					t.Skip()
				}
				i := rapid.IntRange(0, len(live)-1).Draw(t, "which")
				a.Free(live[i].Allocation)
				live = slices.Delete(live, i, i+1)
			},
			"": func(t *rapid.T) {
				blocks, _ := a.Usage()
				require.Len(t, d.blocks, blocks)
				for _, p := range live {
					_, held := d.blocks[p.Memory]
					require.True(t, held, "a block was freed in use")
				}
			},
		})
		for _, p := range live {
			a.Free(p.Allocation)
		}
		_, err := a.Allocate(request(heapSize, 1<<4, alloc.GPU))
		require.NoError(t, err, "empty blocks must make way")
		a.Close()
		require.Empty(t, d.blocks)
	})
}

func TestFreedNeighboursJoin(t *testing.T) {
	a, _ := start(t)
	const quarter = heapSize / 8 / 4
	var pieces [4]alloc.Allocation
	for i := range pieces {
		var err error
		pieces[i], err = a.Allocate(request(quarter, 31, alloc.GPU))
		require.NoError(t, err)
	}
	a.Free(pieces[2])
	a.Free(pieces[1])
	got, err := a.Allocate(request(2*quarter, 31, alloc.GPU))
	require.NoError(t, err)
	require.Equal(t, pieces[1].Memory, got.Memory)
	require.Equal(t, pieces[1].Offset, got.Offset)
}
