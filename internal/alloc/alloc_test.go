package alloc_test

import (
	"cmp"
	"errors"
	"flag"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/invariant"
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
			r.PrefersDedicated = rapid.Bool().Draw(t, "prefers dedicated")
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
				a.Settle()
				live = slices.Delete(live, i, i+1)
			},
			"": func(t *rapid.T) {
				blocks, _ := a.Usage()
				require.Len(t, d.blocks, blocks)
				a.CheckStructure(t)
				for _, p := range live {
					_, held := d.blocks[p.Memory]
					require.True(t, held, "a block was freed in use")
				}
			},
		})
		for _, p := range live {
			a.Free(p.Allocation)
		}
		a.Settle()
		require.Zero(t, a.CheckStructure(t), "pieces in use")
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

// One class and small sizes, so that blocks have many pieces and bins have long lists.
func TestManySmallPieces(t *testing.T) {
	type extent struct {
		alloc.Allocation
		end uint64
	}
	rapid.Check(t, func(t *rapid.T) {
		a, d := start(t)
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		largest := rapid.Uint64Range(1, 600).Draw(t, "largest")
		var live []extent
		for _, keep := range []int{150, 250, 20, 0} {
			for len(live) < 300 {
				r := request(1+random.Uint64N(largest), 1<<4, alloc.GPU)
				r.Alignment = 1 << random.IntN(8)
				got, err := a.Allocate(r)
				require.NoError(t, err)
				require.Zero(t, got.Offset%r.Alignment)
				live = append(live, extent{got, got.Offset + r.Size})
			}
			slices.SortFunc(live, func(a, b extent) int {
				return cmp.Or(cmp.Compare(a.Memory, b.Memory), cmp.Compare(a.Offset, b.Offset))
			})
			for i, e := range live[1:] {
				require.True(t, live[i].Memory != e.Memory || live[i].end <= e.Offset, "they overlap")
			}
			random.Shuffle(len(live), func(i, j int) { live[i], live[j] = live[j], live[i] })
			for _, e := range live[keep:] {
				a.Free(e.Allocation)
			}
			a.Settle()
			live = live[:keep]
			require.Equal(t, keep, a.CheckStructure(t), "pieces in use")
		}
		require.Len(t, d.blocks, 1, "one empty block is kept")
	})
}

func TestTheLastHoleIsFound(t *testing.T) {
	a, _ := start(t)
	var live []alloc.Allocation
	for range heapSize / 256 {
		got, err := a.Allocate(request(256, 1<<4, alloc.GPU))
		require.NoError(t, err)
		live = append(live, got)
	}
	// The one aligned hole ends up behind many of its size that are not.
	a.Free(live[0])
	for i := 3; i < 100; i += 2 {
		a.Free(live[i])
	}
	r := request(256, 1<<4, alloc.GPU)
	r.Alignment = 512
	got, err := a.Allocate(r)
	require.NoError(t, err)
	require.Equal(t, live[0].Memory, got.Memory)
	require.Equal(t, live[0].Offset, got.Offset)
}

func TestChurnStaysTightAndOffTheGoHeap(t *testing.T) {
	a, _ := start(t)
	random := rand.New(rand.NewPCG(1, 1))
	live := make([]alloc.Allocation, 1000)
	var failed error
	churn := func() {
		for range 10 * len(live) {
			i := random.IntN(len(live))
			a.Free(live[i])
			a.Settle()
			r := request(16*(1+random.Uint64N(16)), 1<<4, alloc.GPU)
			r.Alignment = 16
			got, err := a.Allocate(r)
			live[i], failed = got, cmp.Or(failed, err)
		}
	}
	churn()
	if !invariant.Enabled { // Checking the order of locks allocates.
		require.Zero(t, testing.AllocsPerRun(5, churn))
	}
	require.NoError(t, failed)
	var used uint64
	for _, got := range live {
		used += got.Size()
	}
	_, held := a.Usage()
	require.Less(t, held, used+used/10+heapSize/8, "a tenth in holes, and part of a block")
}

// roomy has no end of memory, and counts the dedicated allocations.
type roomy struct {
	alloc.Driver
	blocks, dedicated int
}

func (d *roomy) AllocateMemory(info *vk.MemoryAllocateInfo) (vk.DeviceMemory, error) {
	d.blocks++
	d.dedicated += len(info.Next)
	return vk.DeviceMemory(d.blocks), nil
}

func TestAdviceLeavesAllocationsForOthers(t *testing.T) {
	d := new(roomy)
	memory := vk.PhysicalDeviceMemoryProperties{
		MemoryHeaps: []vk.MemoryHeap{{Size: 8 << 30}},
		MemoryTypes: []vk.MemoryType{{PropertyFlags: vk.MemoryPropertyDeviceLocal}},
	}
	a := alloc.New(d, memory, &vk.PhysicalDeviceLimits{MaxMemoryAllocationCount: maxBlocks})
	r := request(2<<20, 1, alloc.GPU)
	r.PrefersDedicated = true
	for range 10 * maxBlocks {
		_, err := a.Allocate(r)
		require.NoError(t, err)
	}
	require.Equal(t, maxBlocks/2, d.dedicated)
}
