package track

// Counts is what some work asks of the GPU.
type Counts struct{ Barriers, Copies int }

// Latest returns the counts of the latest submission, or zeros once the device is closed.
func (t *Tracker) Latest() Counts {
	t.dev.Mu.Lock()
	defer t.dev.Mu.Unlock()
	if t.dev.DestroyedLocked() {
		return Counts{}
	}
	return t.latest
}
