package life

import (
	"sync/atomic"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/invariant"
)

// Object is a Vulkan object with a lifetime. The fields that hot paths read come first.
type Object struct {
	Dev    *Device
	mark   Mark
	closed atomic.Bool
	refs   int32
	// neededUntil is a submission that may read the object, though it is not among its holders.
	neededUntil uint64

	diag.Name
	destroyer    Destroyer // nil once it has run
	older, newer *Object
	nextDropped  *Object
}

// Destroyer frees what an object stands for. It runs with the device's mutex held.
type Destroyer interface{ DestroyLocked() }

// DestroyFunc is a Destroyer.
type DestroyFunc func()

// DestroyLocked calls f.
func (f DestroyFunc) DestroyLocked() { f() }

// Track gives o its maker's reference.
func (d *Device) Track(o *Object, name diag.Name, destroy DestroyFunc) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.TrackLocked(o, name, destroy)
}

// TrackLocked is Track with the mutex held.
func (d *Device) TrackLocked(o *Object, name diag.Name, destroyer Destroyer) {
	d.Mu.AssertHeld()
	o.Dev, o.Name, o.destroyer = d, name, destroyer
	o.refs = 1
	o.mark = d.NewMarkLocked()
	o.older = d.newest
	if o.older != nil {
		o.older.newer = o
	}
	d.newest = o
	d.live++
}

// Mark returns the bit that stands for the object in a holder.
func (o *Object) Mark() Mark { return o.mark }

// Closed reports that the maker has given up its reference.
func (o *Object) Closed() bool { return o.closed.Load() }

// Close gives up the maker's reference, once.
func (o *Object) Close() {
	if o.Dev == nil {
		return
	}
	o.Dev.Mu.Lock()
	defer o.Dev.Mu.Unlock()
	o.CloseLocked()
}

// CloseLocked is Close with the mutex held.
func (o *Object) CloseLocked() {
	if !o.closed.Swap(true) {
		o.ReleaseLocked()
	}
}

// Retain adds a reference for user, unless the object is closed or not of d.
func (o *Object) Retain(d *Device, user diag.Name) error {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := o.Usable(d, user); err != nil {
		return err
	}
	o.RetainLocked()
	return nil
}

// RetainLocked adds a reference to an object that has one.
func (o *Object) RetainLocked() {
	if invariant.Enabled {
		o.checkCount()
	}
	o.refs++
}

// Release is ReleaseLocked without the mutex held.
func (o *Object) Release() {
	o.Dev.Mu.Lock()
	defer o.Dev.Mu.Unlock()
	o.ReleaseLocked()
}

// ReleaseLocked drops a reference. After the last, the object is destroyed as soon as no work needs it.
func (o *Object) ReleaseLocked() {
	if invariant.Enabled {
		o.checkCount()
	}
	o.refs--
	if o.refs == 0 {
		o.abandonLocked()
	}
}

// DropLocked is ReleaseLocked for a loop that must stay free of calls. [Device.SweepLocked] must follow.
func (o *Object) DropLocked() {
	if invariant.Enabled {
		o.checkCount()
	}
	o.refs--
	if o.refs == 0 {
		o.nextDropped, o.Dev.dropped = o.Dev.dropped, o
	}
}

// SweepLocked deals with the objects whose last reference DropLocked has taken.
func (d *Device) SweepLocked() {
	for d.dropped != nil {
		d.sweepOneLocked()
	}
}

func (d *Device) sweepOneLocked() {
	o := d.dropped
	d.dropped, o.nextDropped = o.nextDropped, nil
	o.abandonLocked()
}

// OutlastSubmissionsLocked keeps the object until everything that has been submitted so far is done.
func (o *Object) OutlastSubmissionsLocked() { o.neededUntil = o.Dev.submitted }

func (o *Object) checkCount() {
	o.Dev.Mu.AssertHeld()
	invariant.Check(o.refs > 0, "a count changes only while it is above zero")
}

// Usable reports why user, an object of d, may not take a new reference.
func (o *Object) Usable(d *Device, user diag.Name) *diag.Error {
	switch {
	case o.Dev == nil:
		return user.Errorf("it was given a zero value").Remedy("make objects with their New functions")
	case o.Dev != d:
		return user.Errorf("%s belongs to another device", o.Name).Remedy("make it on the same device")
	case !o.Closed():
		return nil
	case user == o.Name:
		return user.Errorf("it is closed").Because(diag.ErrClosed)
	}
	return user.Errorf("%s is closed", o.Name).Remedy("close it after its last use").Because(diag.ErrClosed)
}

func (o *Object) neededLocked() bool { return min(o.neededUntil, o.Dev.submitted) > o.Dev.completed }

// abandonLocked destroys an object that has no reference, or leaves that to whatever still needs it.
func (o *Object) abandonLocked() {
	d := o.Dev
	invariant.Check(o.Closed(), "the maker's reference goes by Close")
	if holder := d.HolderOfLocked(o.mark); holder != nil {
		holder.abandoned = append(holder.abandoned, o)
	} else if o.neededLocked() {
		d.deferLocked(o)
	} else {
		o.destroyLocked()
	}
}

func (o *Object) destroyLocked() {
	d, destroyer := o.Dev, o.destroyer
	if destroyer == nil {
		return // Closing the device came first.
	}
	// A gathered write may still name this object.
	d.Writes.Flush()
	if o.older != nil {
		o.older.newer = o.newer
	}
	if o.newer != nil {
		o.newer.older = o.older
	} else {
		d.newest = o.older
	}
	o.destroyer, o.older, o.newer = nil, nil, nil
	if !o.Closed() {
		o.closed.Store(true)
	}
	d.FreeMarkLocked(o.mark)
	d.live--
	destroyer.DestroyLocked()
}
