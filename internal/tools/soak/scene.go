package main

import (
	"context"
	_ "embed"
	"fmt"
	"image/color"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

const (
	side          = 8
	tiles         = side * side // one pixel each
	loadsPerFrame = 2
	checkEvery    = 500
)

var (
	//go:embed tiles.vert.spv
	vertexCode []byte
	//go:embed tiles.frag.spv
	fragmentCode []byte
)

type constants struct {
	Tiles   bindgroup.BufferHandle
	Sampler bindgroup.SamplerHandle
	Side    uint32
}

// scene is a grid of textures, of which each frame swaps a few. Closing the device frees it.
type scene struct {
	dev      *device.Device
	target   *device.Target
	table    *bindgroup.Table
	pipeline *device.Pipeline
	buffer   *device.Buffer
	push     constants
	loaders  *loaders

	handles              [tiles]bindgroup.TextureHandle
	colors               [tiles]color.NRGBA
	loading              [loadsPerFrame]*job
	frame, next, checked int
}

func newScene(dev *device.Device) (s *scene, err error) {
	s = &scene{dev: dev, push: constants{Side: side}}
	if s.target, err = dev.NewTarget(device.TargetOptions{Width: side, Height: side}); err != nil {
		return nil, err
	}
	// SwiftShader walks every descriptor on each draw.
	s.table, err = bindgroup.NewTable(dev, bindgroup.TableOptions{Textures: 2 * tiles, TextureArrays: 1, Cubes: 1, StorageImages: 1, Samplers: 1, Buffers: 1})
	if err != nil {
		return nil, err
	}
	if err := s.makePipeline(); err != nil {
		return nil, err
	}
	if s.buffer, err = dev.NewBuffer(device.BufferOptions{Usage: vk.BufferUsageStorageBuffer, Size: 4 * tiles}); err != nil {
		return nil, err
	}
	if s.push.Tiles, err = s.table.AddBuffer(s.buffer); err != nil {
		return nil, err
	}
	sampler, err := dev.NewSampler(device.SamplerOptions{})
	if err != nil {
		return nil, err
	}
	if s.push.Sampler, err = s.table.AddSampler(sampler); err != nil {
		return nil, err
	}
	s.loaders = startLoaders(dev, s.table)
	for range tiles {
		if _, err := s.show(s.loaders.ask(0)); err != nil {
			s.loaders.stop()
			return nil, err
		}
	}
	return s, nil
}

func (s *scene) makePipeline() error {
	vertex, fragment := shaders.MustLoad(vertexCode), shaders.MustLoad(fragmentCode)
	layouts, err := bindgroup.FromShaders(s.dev, bindgroup.ShaderOptions{
		Shaders: []*shaders.Module{vertex, fragment}, Given: map[uint32]*bindgroup.Layout{0: s.table.Layout()},
	})
	if err != nil {
		return err
	}
	s.pipeline, err = s.dev.NewGraphicsPipeline(device.GraphicsPipelineOptions{
		Vertex: vertex, Fragment: fragment, Layout: layouts.PipelineLayout(), Color: []device.ColorTarget{{Format: s.target.Format()}},
	})
	return err
}

// show waits for a job, gives its texture to the next tile, and returns the one that was there.
func (s *scene) show(j *job) (old bindgroup.TextureHandle, err error) {
	if err := <-j.done; err != nil {
		return 0, err
	}
	i := s.next
	old, s.handles[i], s.colors[i], s.next = s.handles[i], j.made, j.color(), (i+27)%tiles
	return old, nil
}

// runTo renders up to a frame, and returns with the loaders and the GPU idle, so that counts can be compared.
func (s *scene) runTo(ctx context.Context, end int) error {
	for s.frame < end {
		if err := s.draw(ctx); err != nil {
			return err
		}
		if s.frame++; s.frame%checkEvery == 0 || s.frame == end {
			if err := s.check(ctx); err != nil {
				return err
			}
		}
	}
	for _, j := range s.loading {
		j.done <- <-j.done
	}
	return s.dev.Wait(ctx)
}

func (s *scene) draw(ctx context.Context) (err error) {
	for i, j := range s.loading {
		var old bindgroup.TextureHandle
		if j != nil {
			if old, err = s.show(j); err != nil {
				return err
			}
		}
		s.loading[i] = s.loaders.ask(old) // Frames in flight still read it.
	}
	frame, err := s.target.Begin(ctx)
	if err != nil {
		return err
	}
	if err := s.buffer.Write(0, device.Bytes(s.handles[:])); err != nil {
		return err
	}
	frame.BeginClear([4]float64{})
	frame.BindPipeline(s.pipeline)
	frame.BindGroup(0, s.table)
	device.Push(frame.Recorder, s.push)
	frame.Draw(3, 1, 0, 0)
	frame.EndRendering()
	if _, err := frame.Submit(); err != nil {
		return err
	}
	return s.table.Faults()
}

func (s *scene) check(ctx context.Context) error {
	picture, err := s.target.Image(ctx)
	if err != nil {
		return err
	}
	for i, want := range s.colors {
		if got := picture.NRGBAAt(i%side, i/side); got != want {
			return fmt.Errorf("tile %d shows %v, and its texture is %v", i, got, want)
		}
	}
	s.checked++
	return s.table.Faults()
}
