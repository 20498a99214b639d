package life

// Retire stands in for a timeline semaphore that has reached serial.
func (d *Device) Retire(serial uint64) {
	d.Mu.Lock()
	defer d.Mu.Unlock()
	d.retireLocked(serial)
}
