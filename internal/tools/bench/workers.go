package main

import "runtime"

// worker is a goroutine that lasts as long as its rig.
type worker struct {
	jobs   chan func()
	panics chan any // one for each job: what it panicked with, or nil
}

func (r *rig) newWorker() *worker {
	w := &worker{jobs: make(chan func(), 1), panics: make(chan any, 1)}
	r.onClose(func() { close(w.jobs) })
	go func() {
		// Drivers malloc each command, and glibc's arenas belong to threads.
		runtime.LockOSThread()
		defer runtime.UnlockOSThread()
		for job := range w.jobs {
			w.do(job)
		}
	}()
	return w
}

func (w *worker) do(job func()) {
	defer func() { w.panics <- recover() }()
	job()
}

// runAtOnce gives each worker its job, and waits for them all.
func runAtOnce(workers []*worker, jobs []func()) {
	for i, w := range workers {
		w.jobs <- jobs[i]
	}
	var failed any
	for _, w := range workers {
		if value := <-w.panics; value != nil {
			failed = value
		}
	}
	if failed != nil {
		panic(failed)
	}
}

// runsPerJob makes a job long beside the time that a thread takes to wake.
const runsPerJob = 8

// together runs each side on its own worker, and times them until the last is done.
func together(workers []*worker, sides []side) side {
	var units int
	var runs, verifies []func()
	for _, s := range sides {
		units += runsPerJob * s.units
		verifies = append(verifies, s.verify)
		runs = append(runs, func() {
			for range runsPerJob {
				s.run()
			}
		})
	}
	run := timed(func() { runAtOnce(workers, runs) })
	return side{units, run, func() { runAtOnce(workers, verifies) }}
}
