package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/vk"
)

// The functions here are for a recorder that is ready. Each keeps an object alive
// for the recording, or says why a command may not use it.

func (r *Recorder) hold(o *life.Object) error {
	if r.rec.Holds(o) || r.rec.Hold(o) {
		return nil
	}
	return o.Usable(&r.dev.state, r.name)
}

func (r *Recorder) holdBuffer(command string, b *Buffer, usage vk.BufferUsageFlags, offset, size uint64) error {
	if b == nil || b.dev != r.dev {
		return r.unusableBuffer(command, b)
	}
	// The mark comes before the test of closed, as in life.Holder.Hold.
	if !r.rec.Has(b.mark) {
		r.rec.Set(b.mark)
	}
	if b.closed.Load() {
		return r.unusableBuffer(command, b)
	}
	if b.usage&usage != usage {
		return r.lacksBufferUsage(command, b, usage)
	}
	if !b.contains(offset, size) {
		return b.checkRange(offset, size)
	}
	return nil
}

func (r *Recorder) holdSource(command string, b *Buffer, offset, size uint64) error {
	if err := r.holdBuffer(command, b, 0, offset, size); err != nil {
		return err
	}
	return b.checkTransfer(command, vk.BufferUsageTransferSrc)
}

func (r *Recorder) holdDestination(command string, b *Buffer, offset, size uint64) error {
	if err := r.holdBuffer(command, b, 0, offset, size); err != nil {
		return err
	}
	return b.checkWritable(command)
}

func (r *Recorder) unusableBuffer(command string, b *Buffer) error {
	if b == nil {
		return r.nilArgument(command, "buffer", "Device.NewBuffer")
	}
	if b.dev == r.dev {
		b.Close() // Another goroutine may be half-way through that.
	}
	return b.resource().Usable(&r.dev.state, r.name)
}

func (r *Recorder) holdTexture(command string, t *Texture, usage vk.ImageUsageFlags) error {
	if t == nil {
		return r.nilArgument(command, "texture", "Device.NewTexture")
	}
	if err := r.hold(&t.res.Object); err != nil {
		return err
	}
	if t.usage&usage != usage {
		return t.lacksUsage(r.name, command, usage)
	}
	if err := t.checkUser(r.name, r); err != nil {
		return err
	}
	if t.frame != nil && usage != 0 && !r.pass.open {
		r.beforeWindowImage()
	}
	return r.err
}

func (t *Texture) lacksUsage(user diag.Name, command string, usage vk.ImageUsageFlags) error {
	err := user.Errorf("%s needs a texture with %v, which %s lacks", command, usage, t.res.Name)
	switch {
	case usage&transferUsages == 0 || t.frame == nil && !t.transient():
		return err.Remedy("add it to TextureOptions.Usage")
	case t.transient():
		return err.Remedy("a transient texture lasts only for a pass: resolve it, or leave that usage out")
	}
	return err.Remedy("leave TargetOptions.AttachmentOnly off, or else draw to the window's image")
}

func (r *Recorder) nilArgument(command, kind, maker string) error {
	return r.name.Errorf("%s was given a nil %s", command, kind).Remedy("pass one from %s", maker)
}

func (r *Recorder) lacksBufferUsage(command string, b *Buffer, usage vk.BufferUsageFlags) error {
	return r.name.Errorf("%s needs a buffer with %v, which %s lacks", command, usage, b.res.Name).
		Remedy("add it to BufferOptions.Usage")
}
