package main

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

// side is one way to do a case's work.
type side struct {
	units  int                  // that one run does
	run    func() time.Duration // returns the part of its time that counts
	verify func()               // does the work once more, and checks its effect
}

// pair is a case that is ready to run.
type pair struct {
	ours, baseline side
	// inC is set where the ratio is a speed-up of ours over the baseline. It holds the same two sides in C.
	inC *pair
	// lacks names what the device would need for the case. If it is set, there are no sides.
	lacks string
}

func (p pair) sides() []side {
	sides := []side{p.ours, p.baseline}
	if p.inC != nil {
		sides = append(sides, p.inC.sides()...)
	}
	return sides
}

// timed makes a run of work whose whole time counts.
func timed(work func()) func() time.Duration {
	return func() time.Duration {
		start := time.Now()
		work()
		return time.Since(start)
	}
}

// longRun is the time beyond which a run gains nothing from another before it.
const longRun = 20 * time.Millisecond

// measure runs the sides turn about, so that all meet the same machine. Figures are for one unit of work.
func measure(p pair, budget time.Duration) result {
	sides := p.sides()
	long := make([]bool, len(sides))
	for i, s := range sides {
		s.run()
		long[i] = s.run() > longRun
	}
	runtime.GC()
	samples := make([][]float64, len(sides))
	for start := time.Now(); !enough(len(samples[0]), time.Since(start), budget); {
		for i, s := range sides {
			if !long[i] {
				s.run() // Each side is timed with its own data in the caches.
			}
			samples[i] = append(samples[i], float64(s.run())/float64(s.units))
		}
	}
	r := result{NS: median(samples[0]), BaselineNS: median(samples[1])}
	r.Ratio = r.NS / r.BaselineNS
	if p.inC != nil {
		r.Ratio = r.BaselineNS / r.NS
		r.CRatio = median(samples[3]) / median(samples[2])
	}
	if long[0] {
		r.Allocs = allocations(p.ours, 1)
	} else {
		r.Allocs = allocations(p.ours, 5)
	}
	for _, s := range sides {
		s.verify()
	}
	return r
}

// enough lets a slow case overrun its budget, within bounds, to get nine samples.
func enough(samples int, spent, budget time.Duration) bool {
	if samples < 9 {
		return samples > 0 && spent >= 5*budget
	}
	return spent >= budget
}

func allocations(s side, runs int) float64 {
	return testing.AllocsPerRun(runs, func() { s.run() }) / float64(s.units)
}

func median(samples []float64) float64 {
	slices.Sort(samples)
	return samples[len(samples)/2]
}
