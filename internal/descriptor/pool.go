package descriptor

import (
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

const (
	minPoolSets = 8
	maxPoolSets = 512
	// maxPoolDescriptors bounds what a pool sets aside beyond its first set.
	maxPoolDescriptors = 8192
)

// sizeClass is the pools of a layout that serve sets of one size, so
// that counting their sets is all the accounting that they need.
type sizeClass struct {
	open []*pool // with room for a set
	sets uint32  // that all its pools can hold
}

type pool struct {
	object         life.Object
	dev            *Device
	handle         vk.DescriptorPool
	class          *sizeClass
	capacity, live uint32
	// Sets are allocated and freed several at a time. One that has been used is never given out again,
	// since its descriptors may point at destroyed objects.
	unused, spent []vk.DescriptorSet
	budget        uint64 // its part of maxUpdateAfterBindDescriptorsInAllPools
}

func (l *Layout) closePoolsLocked() {
	for _, class := range l.pools {
		for _, pool := range slices.Clone(class.open) {
			pool.object.CloseLocked()
		}
	}
}

// roomFor rounds a small variable count up, so that groups of similar size share pools.
func roomFor(shape *Shape, count uint32) uint32 {
	if count == 0 || count > maxPoolDescriptors {
		return count
	}
	return min(1<<bits.Len32(count-1), shape.Variable().Count)
}

// descriptorsPerSet counts an inline block as one, as the limits do.
func descriptorsPerSet(shape *Shape, count uint32) uint64 {
	n := descriptorsIn(shape)
	if variable := shape.Variable(); variable != nil && !variable.Inline() {
		n -= uint64(variable.Count - count)
	}
	return n
}

// poolInfo describes a pool for exactly so many sets, or reports that a count overflows.
func poolInfo(shape *Shape, variable, sets uint32) (*vk.DescriptorPoolCreateInfo, bool) {
	info := &vk.DescriptorPoolCreateInfo{Flags: vk.DescriptorPoolCreateFreeDescriptorSet, MaxSets: sets}
	if shape.UpdateAfterBind() {
		info.Flags |= vk.DescriptorPoolCreateUpdateAfterBind
	}
	var inline vk.DescriptorPoolInlineUniformBlockCreateInfo
	for _, b := range shape.Bindings {
		if b.Count == 0 {
			continue
		}
		if b.Has(variableCount) {
			// Room for one even at zero: some drivers look for the type in the pool.
			b.Count = max(variable, 1)
		}
		if b.Inline() {
			b.Count = (b.Count + 3) &^ 3
			inline.MaxInlineUniformBlockBindings += sets
			info.Next = []vk.DescriptorPoolCreateInfoNext{&inline}
		}
		i := slices.IndexFunc(info.PoolSizes, func(s vk.DescriptorPoolSize) bool { return s.Type == b.Type })
		if i < 0 {
			i = len(info.PoolSizes)
			info.PoolSizes = append(info.PoolSizes, vk.DescriptorPoolSize{Type: b.Type})
		}
		total := uint64(info.PoolSizes[i].DescriptorCount) + uint64(b.Count)*uint64(sets)
		if total > math.MaxUint32 {
			return nil, false
		}
		info.PoolSizes[i].DescriptorCount = uint32(total)
	}
	return info, true
}

// allocateLocked returns a new set and its pool. The driver is asked for allocated, which a workaround may put above count.
func (l *Layout) allocateLocked(name diag.Name, count, allocated uint32) (vk.DescriptorSet, *pool, error) {
	d := l.Device
	for {
		p, fresh, err := l.poolLocked(name, count, allocated)
		if err != nil {
			return 0, nil, err
		}
		set, err := p.takeLocked(l, allocated)
		if err == nil {
			if p.live == 0 {
				delete(d.idlePools, p)
			}
			p.live++
			if p.live == p.capacity {
				p.withdraw()
			}
			return set, p, nil
		}
		if p.live == 0 {
			p.object.CloseLocked()
		}
		// Sets of unequal counts can fragment a pool that has room by our count.
		if fresh || !errors.Is(err, vk.ErrorFragmentedPool) && !errors.Is(err, vk.ErrorOutOfPoolMemory) {
			return 0, nil, d.Fail(name, err)
		}
		p.withdraw()
	}
}

// takeLocked returns a set that has never been used, from a pool that has room.
func (p *pool) takeLocked(l *Layout, count uint32) (vk.DescriptorSet, error) {
	if len(p.unused) == 0 {
		p.freeSpentLocked()
		variable := l.Variable() != nil
		n := min(max(p.live, 1), p.capacity-p.live, stream.MaxSets)
		if variable {
			n = 1
		}
		sets := slices.Grow(p.unused, int(n))[:n]
		if err := p.dev.Writes.AllocateSets(sets, p.handle, l.Handle, variable, count); err != nil {
			return 0, err
		}
		slices.Reverse(sets) // They are taken from the end.
		p.unused = sets
	}
	set := p.unused[len(p.unused)-1]
	p.unused = p.unused[:len(p.unused)-1]
	return set, nil
}

func (p *pool) freeSpentLocked() {
	if len(p.spent) > 0 {
		// The specification gives this command no way to fail.
		_ = p.dev.VK.FreeDescriptorSets(p.handle, p.spent)
		p.spent = p.spent[:0]
	}
}

func (p *pool) withdraw() {
	p.class.open = slices.DeleteFunc(p.class.open, func(o *pool) bool { return o == p })
}

// poolLocked returns a pool with room for a set of the count.
func (l *Layout) poolLocked(name diag.Name, count, allocated uint32) (p *pool, fresh bool, err error) {
	d, shape := l.Device, &l.Driver
	room, sets := roomFor(shape, allocated), uint32(minPoolSets)
	if class := l.pools[room]; class != nil {
		if len(class.open) > 0 {
			return class.open[len(class.open)-1], false, nil
		}
		sets = min(max(sets, class.sets), maxPoolSets)
	}
	sets = min(sets, max(1, uint32(maxPoolDescriptors/max(1, descriptorsPerSet(shape, room)))))
	var budget uint64
	if shape.UpdateAfterBind() {
		limit := uint64(d.Indexing.MaxUpdateAfterBindDescriptorsInAllPools)
		// Spare room may take only a small part of the device's budget.
		budget = uint64(sets) * descriptorsPerSet(shape, room)
		if d.afterBindTotal+budget > limit/64 {
			// A workaround's element must not get a legal program refused.
			room, sets, budget = allocated, 1, descriptorsPerSet(shape, count)
		}
		if err := makeRoomLocked(d, name, budget, limit); err != nil {
			return nil, false, err
		}
	}
	p, err = l.newPoolLocked(name, room, sets, budget)
	return p, true, err
}

func makeRoomLocked(d *Device, name diag.Name, asked, limit uint64) error {
	if d.afterBindTotal+asked <= limit {
		return nil
	}
	d.PollLocked()
	for idle := range d.idlePools {
		idle.object.CloseLocked()
	}
	if used := d.afterBindTotal; used+asked > limit {
		return name.Errorf("it needs %d update-after-bind descriptors, %d are in use, and maxUpdateAfterBindDescriptorsInAllPools allows %d",
			asked, used, limit).
			Remedy("close other groups, or use a smaller count").Because(vk.ErrorFragmentation)
	}
	return nil
}

func (l *Layout) newPoolLocked(name diag.Name, room, sets uint32, budget uint64) (*pool, error) {
	d := l.Device
	info, ok := poolInfo(&l.Driver, room, sets)
	if !ok {
		return nil, name.Errorf("its descriptors of one type number more than %d", uint32(math.MaxUint32)).
			Remedy("use fewer")
	}
	handle, err := d.VK.CreateDescriptorPool(info)
	if err != nil {
		return nil, d.Fail(name, err)
	}
	if l.pools == nil {
		l.pools = map[uint32]*sizeClass{}
	}
	if l.pools[room] == nil {
		l.pools[room] = new(sizeClass)
	}
	class := l.pools[room]
	p := &pool{dev: d, handle: handle, class: class, capacity: sets, budget: budget}
	class.open = append(class.open, p)
	class.sets += sets
	d.afterBindTotal += budget
	d.TrackLocked(&p.object, diag.Name{Kind: "descriptor pool"}, life.DestroyFunc(func() {
		d.VK.DestroyDescriptorPool(handle)
		d.afterBindTotal -= budget
		delete(d.idlePools, p)
		p.withdraw()
		class.sets -= sets
		if class.sets == 0 {
			delete(l.pools, room)
		}
	}))
	return p, nil
}

// freeLocked gives a set back. An empty pool is kept only if it is shared by
// small sets and nothing else of its class has room.
func (p *pool) freeLocked(set vk.DescriptorSet, variable bool) {
	d := p.dev
	p.spent = append(p.spent, set)
	if variable || len(p.spent) == stream.MaxSets {
		p.freeSpentLocked() // Some drivers spend megabytes on a variable set.
	}
	if !slices.Contains(p.class.open, p) {
		p.class.open = append(p.class.open, p)
	}
	p.live--
	switch {
	case p.live > 0:
	case len(p.class.open) > 1 || p.capacity == 1:
		p.object.CloseLocked()
	case p.budget > 0:
		if d.idlePools == nil {
			d.idlePools = map[*pool]struct{}{}
		}
		d.idlePools[p] = struct{}{}
	}
}
