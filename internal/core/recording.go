package core

import (
	"math/bits"

	"github.com/scoria-vk/scoria/vk"
)

// maxSpareRecordings bounds the command pools that are kept for reuse.
const maxSpareRecordings = 16

// Recording is a command buffer and the objects that it uses. One goroutine
// owns it until it is submitted or discarded.
type Recording struct {
	Commands vk.CommandBuffer
	User     Name // who errors blame

	object Object
	pool   vk.CommandPool
	serial uint64 // 0 while open
	held   []*Object
	uses   []*Use // keeps spare ones past its length
	seen   []seen // a hash table with open addressing
	shift  uint8
}

type seen struct {
	object *Object
	use    *Use
}

// NewRecording returns a recording whose command buffer has begun. The caller has entered the device.
func (d *Device) NewRecording(user Name) (*Recording, error) {
	r, err := d.takeRecording()
	if err != nil {
		return nil, d.Fail(user, err)
	}
	r.User = user
	if err := r.Restart(); err != nil {
		r.Discard()
		return nil, d.Fail(user, err)
	}
	return r, nil
}

// Restart empties the command buffer and begins it. The recording keeps what it holds.
func (r *Recording) Restart() error {
	if err := r.object.Dev.VK.ResetCommandPool(r.pool, 0); err != nil {
		return err
	}
	return r.Commands.BeginCommandBuffer(&vk.CommandBufferBeginInfo{Flags: vk.CommandBufferUsageOneTimeSubmit})
}

func (d *Device) takeRecording() (*Recording, error) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if len(d.spare) == 0 {
		d.PollLocked()
	}
	if n := len(d.spare); n > 0 {
		r := d.spare[n-1]
		d.spare[n-1], d.spare = nil, d.spare[:n-1]
		return r, nil
	}
	pool, err := d.VK.CreateCommandPool(&vk.CommandPoolCreateInfo{Flags: vk.CommandPoolCreateTransient, QueueFamilyIndex: d.Family})
	if err != nil {
		return nil, err
	}
	buffers, err := d.VK.AllocateCommandBuffers(&vk.CommandBufferAllocateInfo{CommandPool: pool, CommandBufferCount: 1})
	if err != nil {
		d.VK.DestroyCommandPool(pool)
		return nil, err
	}
	r := &Recording{Commands: buffers[0], pool: pool}
	r.resize(32)
	d.TrackLocked(&r.object, Name{Kind: "command pool"}, func() { d.VK.DestroyCommandPool(pool) })
	return r, nil
}

// Discard releases a recording that will not be submitted.
func (r *Recording) Discard() {
	d := r.object.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	r.finishLocked()
}

func (r *Recording) finishLocked() {
	d := r.object.Dev
	if d.dead {
		return
	}
	for _, u := range r.uses {
		u.endLocked()
	}
	for _, o := range r.held {
		o.ReleaseLocked()
	}
	if len(r.seen) > 1024 && len(r.held) < len(r.seen)/64 {
		// Do not pay for one huge recording on every later one.
		r.held, r.uses, r.seen = nil, nil, nil
		r.resize(32)
	}
	clear(r.held)
	clear(r.seen)
	r.held, r.uses, r.serial = r.held[:0], r.uses[:0], 0
	if len(d.spare) < maxSpareRecordings {
		d.spare = append(d.spare, r)
	} else {
		r.object.CloseLocked()
	}
}

func (r *Recording) resize(n int) {
	old := r.seen
	r.seen, r.shift = make([]seen, n), uint8(64-bits.TrailingZeros(uint(n)))
	for _, s := range old {
		if s.object != nil {
			*r.find(s.object) = s
		}
	}
}

// find returns o's entry, or the empty one where it belongs.
func (r *Recording) find(o *Object) *seen {
	for i := o.id * 0x9E3779B97F4A7C15 >> (r.shift & 63); ; i++ {
		if s := &r.seen[i&uint64(len(r.seen)-1)]; s.object == o || s.object == nil {
			return s
		}
	}
}

// Holds reports whether the recording has used o.
func (r *Recording) Holds(o *Object) bool { return r.find(o).object != nil }

// Hold keeps o alive until the recording is done.
func (r *Recording) Hold(o *Object) error {
	if r.Holds(o) && !o.Closed() {
		return nil
	}
	d := r.object.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := o.Usable(d, r.User); err != nil {
		return err
	}
	r.HoldLocked(o)
	return nil
}

// HoldLocked is Hold for an object that is known to be alive, closed or not.
func (r *Recording) HoldLocked(o *Object) {
	if r.Holds(o) {
		return
	}
	if 2*len(r.held) >= len(r.seen) {
		r.resize(2 * len(r.seen))
	}
	r.find(o).object = o
	r.held = append(r.held, o)
	o.refs++
}
