package device

import (
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/track"
)

// uploadToBuffer stages a write for the next submission, in pieces if it is large.
func (d *Device) uploadToBuffer(u memory.Upload, data []byte) error {
	for {
		n := min(len(data), memory.MaxPiece)
		if err := d.upload(&u, data[:n]); err != nil || n == len(data) {
			return err
		}
		u = memory.Upload{Target: u.Target, At: u.At + uint64(n)}
		data = data[n:]
	}
}

// uploadToTexture is uploadToBuffer for u.Box. The first piece gets what a new texture needs, and the last its mip levels.
func (d *Device) uploadToTexture(u memory.Upload, data []byte) error {
	if len(data) <= memory.MaxPiece {
		return d.upload(&u, data)
	}
	mips := u.Mips
	u.Mips = resource.MipChain{}
	for box := range u.Box.Pieces(memory.MaxPiece) {
		piece := data[:box.Bytes()]
		data = data[len(piece):]
		u.Box = box
		if len(data) == 0 {
			u.Mips = mips
		}
		if err := d.upload(&u, piece); err != nil {
			return err
		}
		u = memory.Upload{Target: u.Target}
	}
	return nil
}

func (d *Device) upload(u *memory.Upload, piece []byte) error {
	if err := d.state.Enter(); err != nil {
		return err
	}
	defer d.state.Leave()
	// If someone has the queue we do not wait for it: the next upload tries again.
	if d.memory.Uploads.Large() && d.queueMu.TryLock() {
		_, err := d.submitLocked(nil, track.Semaphores{})
		d.queueMu.Unlock()
		if err != nil {
			return err
		}
	}
	staged, err := d.memory.StageWrite(piece)
	if err == nil {
		err = d.memory.Uploads.Add(u, staged)
	}
	return d.state.Fail(u.Target.Name, err)
}
