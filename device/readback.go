package device

import (
	"context"
	"runtime"
	"sync"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/vk"
)

// Readback is data on its way from the GPU, asked for by [Recorder.ReadBuffer] or
// [Recorder.ReadTexture]. Collecting it waits for no later submission. It is safe for concurrent use.
type Readback struct {
	pending *memory.Readback // nil if the command was refused
	refusal error
	size    uint64
	cleanup runtime.Cleanup

	collect sync.Once
	data    []byte
	err     error
}

// The copies that the reads are made of, under the names that the caller used.
var (
	readBuffer  = &diag.Command{Name: "ReadBuffer", RenderPass: diag.CopyBuffer.RenderPass}
	readTexture = &diag.Command{Name: "ReadTexture", RenderPass: diag.CopyTextureToBuffer.RenderPass}
)

// ReadBuffer asks for size bytes of a buffer, as the commands so far leave them; vk.WholeSize
// means the rest. It is recorded outside a pass. If it is refused, Submit and Wait both give the error.
func (r *Recorder) ReadBuffer(buffer *Buffer, offset, size uint64) *Readback {
	if r == nil {
		return &Readback{refusal: r.Err()}
	}
	size = buffer.rest(offset, size)
	if !r.ready() || !r.check(r.holdBuffer(readBuffer.Name, buffer, 0, offset, size)) {
		return &Readback{refusal: r.err}
	}
	return r.read(readBuffer, buffer.res.Name, size, func(to *Buffer) { r.CopyBuffer(to, 0, buffer, offset, size) })
}

// ReadTexture is [Recorder.ReadBuffer] for the tightly packed texels of a region. A frame may read its own Color.
func (r *Recorder) ReadTexture(texture *Texture, region Region) *Readback {
	if r == nil {
		return &Readback{refusal: r.Err()}
	}
	if !r.ready() || !r.check(r.holdTexture(readTexture.Name, texture, vk.ImageUsageTransferSrc)) {
		return &Readback{refusal: r.err}
	}
	box, err := texture.locateForRead(region)
	if !r.check(err) {
		return &Readback{refusal: r.err}
	}
	record := func(to *Buffer) { r.CopyTextureToBuffer(to, 0, texture, region) }
	return r.read(readTexture, texture.res.Name, box.Bytes(), record)
}

func (r *Recorder) read(command *diag.Command, source diag.Name, size uint64, record func(to *Buffer)) *Readback {
	if !r.check(r.checkOutsidePass(command)) {
		return &Readback{refusal: r.err}
	}
	name := diag.Name{Kind: "read-back of " + source.Kind, Label: source.Label}
	pending := r.copyForHost(context.Background(), name, size, keepBuffer, record)
	if pending == nil {
		return &Readback{refusal: r.err}
	}
	rb := &Readback{pending: pending, size: size}
	rb.cleanup = runtime.AddCleanup(rb, (*memory.Readback).Close, pending)
	return rb
}

// Done reports, without waiting, that Wait has its answer: the submission has finished, or never will.
// It is false while the recording is open.
func (rb *Readback) Done() bool {
	defer runtime.KeepAlive(rb)
	return rb == nil || rb.pending == nil || rb.pending.Done()
}

// Wait returns the data when the recording's submission has finished. If ctx ends first, or the recording is not
// yet submitted, it fails and may be called again. The bytes are the caller's to keep, and each call gives the same.
func (rb *Readback) Wait(ctx context.Context) ([]byte, error) {
	switch {
	case rb != nil && rb.refusal != nil:
		return nil, rb.refusal
	case rb == nil || rb.pending == nil:
		return nil, diag.Name{Kind: "read-back"}.Errorf("it is nil or a zero value").
			Remedy("get one from Recorder.ReadBuffer or Recorder.ReadTexture")
	}
	if err := rb.pending.Wait(ctx); err != nil {
		runtime.KeepAlive(rb) // Its cleanup must not run under the wait.
		return nil, err
	}
	rb.collect.Do(func() {
		data := make([]byte, rb.size)
		rb.err = rb.pending.Collect(data)
		if rb.err == nil {
			rb.data = data
		}
	})
	return rb.data, rb.err
}

// Close gives up the read-back, without waiting. A Wait that succeeds frees the device's memory
// too, and so does the garbage collector when it finds a read-back that was dropped.
func (rb *Readback) Close() error {
	if rb != nil && rb.pending != nil {
		rb.cleanup.Stop()
		rb.pending.Close()
	}
	return nil
}
