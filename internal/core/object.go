package core

import "sync/atomic"

// Object is a counted Vulkan object. Its maker, each descriptor that points at
// it, and each recording or submission that uses it hold one reference.
type Object struct {
	Dev    *Device
	refs   int32
	closed atomic.Bool
	id     uint64
	Name
	destroy      func()
	older, newer *Object
}

// Track gives o its maker's reference. destroy runs with Mu held.
func (d *Device) Track(o *Object, name Name, destroy func()) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.TrackLocked(o, name, destroy)
}

// TrackLocked is Track with Mu held.
func (d *Device) TrackLocked(o *Object, name Name, destroy func()) {
	d.born++
	d.live++
	o.Dev, o.refs, o.id, o.Name, o.destroy = d, 1, d.born, name, destroy
	if o.older = d.newest; o.older != nil {
		o.older.newer = o
	}
	d.newest = o
}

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

// CloseLocked is Close with Mu held.
func (o *Object) CloseLocked() {
	if !o.closed.Swap(true) {
		o.ReleaseLocked()
	}
}

// SharedLocked reports that someone besides the maker holds a reference.
func (o *Object) SharedLocked() bool { return o.refs > 1 }

// RetainLocked adds a reference.
func (o *Object) RetainLocked() { o.refs++ }

// ReleaseLocked drops a reference, and destroys the object with its last.
func (o *Object) ReleaseLocked() {
	if o.refs--; o.refs == 0 {
		o.destroyLocked()
	}
}

// Retain adds a reference for user, unless the object is closed or not of d.
func (o *Object) Retain(d *Device, user Name) error {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := o.Usable(d, user); err != nil {
		return err
	}
	o.refs++
	return nil
}

// Release is ReleaseLocked without Mu held.
func (o *Object) Release() {
	o.Dev.Mu.Lock()
	defer o.Dev.Mu.Unlock()
	o.ReleaseLocked()
}

// Usable reports why user, an object of d, may not take a new reference.
func (o *Object) Usable(d *Device, user Name) *Error {
	switch {
	case o.Dev == nil:
		return user.Errorf("it was given a zero value").Remedy("make objects with their New functions")
	case o.Dev != d:
		return user.Errorf("%s belongs to another device", o.Name).Remedy("make it on the same device")
	case !o.Closed():
		return nil
	case user == o.Name:
		return user.Errorf("it is closed").Because(ErrClosed)
	}
	return user.Errorf("%s is closed", o.Name).Remedy("close it after its last use").Because(ErrClosed)
}

func (o *Object) destroyLocked() {
	destroy, d := o.destroy, o.Dev
	if destroy == nil {
		return // Closing the device came first.
	}
	// A gathered write may still name this object.
	d.writes.Flush()
	if o.older != nil {
		o.older.newer = o.newer
	}
	if o.newer != nil {
		o.newer.older = o.older
	} else {
		d.newest = o.older
	}
	o.destroy, o.older, o.newer = nil, nil, nil
	o.closed.Store(true)
	d.live--
	destroy()
}
