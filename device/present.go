package device

import (
	"context"
	"errors"

	"github.com/scoria-vk/scoria/vk"
)

func (t *Target) submitAndPresent() (Submission, error) {
	d, r, chain := t.dev, t.frame.Recorder, t.surface.chain
	if !t.finishImage() {
		return Submission{}, r.err
	}
	defer r.leave()
	// One semaphore for each image: only acquiring it again shows that its present has used it.
	rendered := chain.rendered[chain.index]
	// Held until the present is made, so that nothing which waits can come between.
	d.queueMu.Lock()
	defer d.queueMu.Unlock()
	if err := d.checkPresentable(r.name, r.waits); err != nil {
		return Submission{}, err
	}
	submission, err := r.sendLocked([]vk.SemaphoreSubmitInfo{{Semaphore: rendered, StageMask: vk.PipelineStage2AllCommands}})
	if err != nil {
		return Submission{}, err
	}
	chain.holding = false
	result, err := d.present.QueuePresentKHR(&vk.PresentInfoKHR{
		WaitSemaphores: []vk.Semaphore{rendered}, Swapchains: []vk.SwapchainKHR{chain.handle}, ImageIndices: []uint32{chain.index},
	})
	chain.stale, chain.suboptimal = err != nil, chain.suboptimal || result == vk.SuboptimalKHR
	chain.noBetter = chain.noBetter && chain.suboptimal
	if errors.Is(err, vk.ErrorOutOfDateKHR) {
		err = nil
	}
	return submission, d.state.Fail(t.name, err)
}

// drain returns when nothing uses the swapchain any more.
func (t *Target) drain(ctx context.Context) error {
	d := t.dev
	// Waiting for an idle queue cannot be cancelled and blocks every submitter, so leave it little to wait for.
	if err := d.state.Wait(ctx, d.queued.Load()); err != nil {
		return err
	}
	if err := d.queueMu.LockContext(ctx); err != nil {
		return err
	}
	defer d.queueMu.Unlock()
	return d.state.Fail(t.name, t.surface.chain.idleLocked(d))
}

func (t *Target) closeSurface() {
	s := t.surface
	if s.chain != nil {
		if t.dev.state.Enter() != nil {
			return // Closing the device frees the rest.
		}
		defer t.dev.state.Leave()
		// A lack of memory may pass, and until the swapchain is gone the window can have no other.
		for try := 1; t.drain(context.Background()) != nil; try++ {
			if try == 3 {
				return
			}
		}
		s.chain.close()
	}
	s.object.Close()
}
