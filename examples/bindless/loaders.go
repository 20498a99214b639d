package main

import (
	"fmt"
	"math"
	"sync"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
)

const (
	loaderCount  = 4
	jobsPerFrame = 24
	// A job's result is taken this many frames after it was asked for, so that a headless run repeats exactly.
	latency = 3
)

// loaders keep the tiles' textures in step with a ripple that spreads from the middle.
type loaders struct {
	dev    *device.Device
	table  *bindgroup.Table
	mosaic mosaic

	tiles   []tile
	busy    []bool // a job has the tile, or it is spoiled
	next    int    // the tile to look at first
	loaded  int
	asked   [latency][]*job
	jobs    chan *job
	running sync.WaitGroup
}

// job loads a tile's texture, or removes the one that it is given.
type job struct {
	tile   int
	handle bindgroup.TextureHandle
	done   chan error
}

func startLoaders(dev *device.Device, table *bindgroup.Table, m mosaic) *loaders {
	l := &loaders{
		dev: dev, table: table, mosaic: m,
		tiles: make([]tile, columns*rows), busy: make([]bool, columns*rows), jobs: make(chan *job, latency*jobsPerFrame),
	}
	for i := range l.tiles {
		l.tiles[i].Color = m.flatColor(i%columns, i/columns)
	}
	for range loaderCount {
		l.running.Go(func() {
			for j := range l.jobs {
				var err error
				if j.handle == 0 {
					j.handle, err = l.load(j.tile)
				} else {
					// Frames in flight may still read it. The table sees to that.
					j.handle, err = 0, table.Remove(j.handle)
				}
				j.done <- err
			}
		})
	}
	return l
}

func (l *loaders) load(i int) (bindgroup.TextureHandle, error) {
	x, y := i%columns, i/columns
	texture, err := l.dev.NewTextureFromImage(l.mosaic.piece(x, y), device.TextureOptions{Label: fmt.Sprintf("tile %d,%d", x, y)})
	if err != nil {
		return 0, err
	}
	defer texture.Close() // The table keeps it alive.
	return l.table.AddTexture(texture)
}

// step takes the results that are due, and hands out new jobs.
func (l *loaders) step(frame int) error {
	asked := &l.asked[frame%latency]
	for _, j := range *asked {
		if err := <-j.done; err != nil {
			return err
		}
		if l.tiles[j.tile].Texture, l.busy[j.tile] = j.handle, false; j.handle != 0 {
			l.loaded++
		}
	}
	*asked = nil
	for n := 0; n < len(l.tiles) && len(*asked) < jobsPerFrame; n++ {
		// A stride that shares no factor with the number of tiles visits them all, scattered.
		l.next = (l.next + 487) % len(l.tiles)
		i, t := l.next, &l.tiles[l.next]
		if l.busy[i] || wanted(i, frame) == (t.Texture != 0) {
			continue
		}
		j := &job{tile: i, handle: t.Texture, done: make(chan error, 1)}
		// From this frame on the tile does not use the handle, so a loader may remove it at any time.
		t.Texture, l.busy[i], *asked = 0, true, append(*asked, j)
		l.jobs <- j
	}
	return nil
}

func wanted(tile, frame int) bool {
	distance := math.Hypot(float64(tile%columns)-columns/2+0.5, float64(tile/columns)-rows/2+0.5)
	return math.Sin(distance/2.5-float64(frame)/30) < 0.8
}

// spoil makes the mistake that the table is there to catch: a tile keeps a handle after its removal.
func (l *loaders) spoil(i int) (err error) {
	if l.tiles[i].Texture, err = l.load(i); err != nil {
		return err
	}
	l.busy[i] = true
	return l.table.Remove(l.tiles[i].Texture)
}

func (l *loaders) stop() {
	close(l.jobs)
	l.running.Wait()
}
