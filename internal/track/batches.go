package track

import "github.com/scoria-vk/scoria/vk"

// batches builds the arguments of one vkQueueSubmit2, in memory that it keeps.
type batches struct {
	infos [3]vk.SubmitInfo2
	count int
}

func (b *batches) reset() {
	b.count = 0
	b.start()
}

func (b *batches) start() {
	info := &b.infos[b.count]
	info.WaitSemaphoreInfos = info.WaitSemaphoreInfos[:0]
	info.CommandBufferInfos = info.CommandBufferInfos[:0]
	info.SignalSemaphoreInfos = info.SignalSemaphoreInfos[:0]
	b.count++
}

func (b *batches) last() *vk.SubmitInfo2 { return &b.infos[b.count-1] }

func (b *batches) wait(waits ...vk.SemaphoreSubmitInfo) {
	if len(waits) == 0 {
		return
	}
	if len(b.last().CommandBufferInfos) > 0 {
		b.start()
	}
	b.last().WaitSemaphoreInfos = append(b.last().WaitSemaphoreInfos, waits...)
}

func (b *batches) add(commands vk.CommandBuffer) {
	b.last().CommandBufferInfos = append(b.last().CommandBufferInfos, vk.CommandBufferSubmitInfo{CommandBuffer: commands})
}

func (b *batches) signal(signals ...vk.SemaphoreSubmitInfo) {
	b.last().SignalSemaphoreInfos = append(b.last().SignalSemaphoreInfos, signals...)
}
