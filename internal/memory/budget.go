package memory

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/vk"
)

// budgets is what VK_EXT_memory_budget says of each heap.
type budgets struct {
	physical vk.PhysicalDevice // zero without the extension
	noted    [vk.MaxMemoryHeaps]atomic.Uint64
}

func (b *budgets) query() (now vk.PhysicalDeviceMemoryBudgetPropertiesEXT) {
	b.physical.GetPhysicalDeviceMemoryProperties2(&vk.PhysicalDeviceMemoryProperties2{
		Next: []vk.PhysicalDeviceMemoryProperties2Next{&now},
	})
	return now
}

// note brings the figures of Budget up to date.
func (b *budgets) note() {
	if b.physical.Raw() == nil {
		return
	}
	for heap, budget := range b.query().HeapBudget {
		if budget != 0 {
			b.noted[heap].Store(budget)
		}
	}
}

// over matters on drivers that never refuse, and page memory out instead.
func (b *budgets) over(heap uint32, bytes uint64) bool {
	now := b.query()
	return now.HeapBudget[heap] != 0 && now.HeapUsage[heap]+bytes > now.HeapBudget[heap]
}

// Budget returns a heap's budget when the device was opened or last ran short, or else its size.
// The driver's own figure moves with every other process.
func (m *Manager) Budget(heap int) uint64 { return m.budgets.noted[heap].Load() }
