package life_test

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
)

// device has no driver, so nothing may poll its timeline.
type device struct{ life.Device }

// object counts its destructions.
type object struct {
	life.Object
	destroyed atomic.Int32
}

// work is a holder that remembers how it ended.
type work struct {
	life.Holder
	ends []bool
}

func (w *work) EndedLocked(completed bool) { w.ends = append(w.ends, completed) }

func (d *device) locked(f func()) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	f()
}

func (d *device) newObject() *object {
	o := new(object)
	d.Track(&o.Object, diag.Name{Kind: "buffer"}, func() { o.destroyed.Add(1) })
	return o
}

func (d *device) begin() *work {
	w := new(work)
	d.locked(func() { w.BeginLocked(&d.Device, w) })
	return w
}

func (d *device) submit(w *work) (serial uint64) {
	holders := []*life.Holder{&w.Holder}
	d.locked(func() {
		serial = d.BeginSubmitLocked(holders)
		d.EndSubmitLocked(holders, true)
	})
	return serial
}
