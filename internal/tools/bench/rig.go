package main

import (
	"context"
	"embed"
	"slices"

	"github.com/scoria-vk/scoria/bindgroup"
	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

//go:embed *.spv
var compiled embed.FS

// rig is a device and what most cases need of it.
type rig struct {
	*device.Device
	c        baseline
	recorder *device.Recorder
	queue    vk.Queue // Nothing else runs while a case does, so a case may use it unlocked.
	family   uint32
	open     func(device.Options) *device.Device
	shrink   int // divides the sizes of the large cases, for tests
	cleanups []func()
}

// newRig takes a function that opens the device, since a case may need it twice.
func newRig(open func(device.Options) *device.Device) *rig {
	r := &rig{open: open, shrink: 1}
	r.Device = r.newDevice(device.Options{})
	r.c = newBaseline(r.Handle())
	r.onClose(r.c.close)
	r.recorder = must(r.NewRecorder(device.RecorderOptions{}))
	check(r.WithQueue(func(queue vk.Queue, family uint32) error {
		r.queue, r.family = queue, family
		return nil
	}))
	return r
}

func (r *rig) newDevice(options device.Options) *device.Device {
	dev := r.open(options)
	r.onClose(func() { check(dev.Close()) })
	return dev
}

func (r *rig) onClose(cleanup func()) { r.cleanups = append(r.cleanups, cleanup) }

func (r *rig) close() {
	for _, cleanup := range slices.Backward(r.cleanups) {
		cleanup()
	}
}

// prepare sets a case up, and finishes its uploads, which the C side would not wait for.
func (r *rig) prepare(c benchCase) pair {
	p := c.prepare(r)
	check(r.Wait(context.Background()))
	return p
}

func (r *rig) scaled(count int) int { return max(1, count/r.shrink) }

func (r *rig) layouts(options bindgroup.ShaderOptions, names ...string) (*bindgroup.Layouts, []*shaders.Module) {
	for _, name := range names {
		options.Shaders = append(options.Shaders, shaders.MustLoad(must(compiled.ReadFile(name+".spv"))))
	}
	return must(bindgroup.FromShaders(r.Device, options)), options.Shaders
}

func (r *rig) buffer(usage vk.BufferUsageFlags, data []byte) *device.Buffer {
	return must(r.NewBuffer(device.BufferOptions{Usage: usage, Data: data}))
}

// groupOf makes a group with a resource at binding 0.
func groupOf(layout *bindgroup.Layout, resource bindgroup.Resource) *bindgroup.Group {
	group := must(bindgroup.New(layout, bindgroup.Options{}))
	check(group.Write(0, 0, resource))
	return group
}

// handOver begins the rig's recording if need be, and gives the driver all that is gathered, descriptor writes too.
func (r *rig) handOver() { r.recorder.Raw(func(vk.CommandBuffer) {}) }
