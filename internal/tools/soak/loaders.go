package main

import (
	"image/color"
	"slices"
	"sync"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
)

const loaderCount = 4

// loaders make and remove textures while frames are recorded.
type loaders struct {
	dev     *device.Device
	table   *bindgroup.Table
	jobs    chan *job
	asked   int
	running sync.WaitGroup
}

// job removes a texture that is no longer drawn, if it has one, and loads another.
type job struct {
	number    int
	old, made bindgroup.TextureHandle
	done      chan error
}

// color differs for each job, so that a slot which is reused too early shows.
func (j *job) color() color.NRGBA {
	return color.NRGBA{uint8(j.number), uint8(j.number >> 8), uint8(j.number >> 16), 255}
}

func startLoaders(dev *device.Device, table *bindgroup.Table) *loaders {
	l := &loaders{dev: dev, table: table, jobs: make(chan *job, tiles)}
	for range loaderCount {
		l.running.Go(func() {
			for j := range l.jobs {
				j.done <- l.do(j)
			}
		})
	}
	return l
}

func (l *loaders) ask(old bindgroup.TextureHandle) *job {
	l.asked++
	j := &job{number: l.asked, old: old, done: make(chan error, 1)}
	l.jobs <- j
	return j
}

func (l *loaders) do(j *job) error {
	if j.old != 0 {
		if err := l.table.Remove(j.old); err != nil {
			return err
		}
	}
	// Mixed sizes give the allocator a chance to fragment.
	c, width, height := j.color(), 1+j.number%61, 1+j.number%37
	texture, err := l.dev.NewTexture(device.TextureOptions{
		Width: width, Height: height, Data: slices.Repeat([]byte{c.R, c.G, c.B, c.A}, width*height),
	})
	if err != nil {
		return err
	}
	defer texture.Close() // The table keeps it alive.
	j.made, err = l.table.AddTexture(texture)
	return err
}

func (l *loaders) stop() {
	close(l.jobs)
	l.running.Wait()
}
