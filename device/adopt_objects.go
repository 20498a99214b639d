package device

import (
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// AdoptBufferOptions describes a buffer that was made through vk, and is bound to memory.
type AdoptBufferOptions struct {
	Label  string
	Handle vk.Buffer
	// Size and Usage are what it was made with. Copies, Write and Read need its transfer usages.
	Size  uint64
	Usage vk.BufferUsageFlags
	// Release, if set, is called once, when the buffer is closed and no group or GPU work needs it,
	// or else when the device closes. It runs on a goroutine of the device's, and may use Scoria and vk.
	// [Device.Wait] and [Device.Close] wait for it, so it must not need a lock that their callers hold.
	// If adoption fails, it is not called.
	Release func()
}

// AdoptBuffer wraps a buffer of this device. Scoria orders its own commands on it, and never destroys it.
// Adopt a buffer only once: two wrappers of the same memory get no barriers between them.
func (d *Device) AdoptBuffer(o AdoptBufferOptions) (*Buffer, error) {
	if err := d.state.Enter(); err != nil {
		return nil, err
	}
	defer d.state.Leave()
	name := diag.Name{Kind: "buffer", Label: o.Label}
	switch {
	case o.Handle == 0:
		return nil, noHandle(name)
	case o.Size == 0 || o.Usage == 0:
		return nil, name.Errorf("its Size or its Usage is zero").Remedy("give those of its vk.BufferCreateInfo")
	case o.Usage&vk.BufferUsageShaderDeviceAddress != 0 && !d.state.Features["bufferDeviceAddress"]:
		return nil, name.Errorf("its usage needs the feature bufferDeviceAddress").Remedy("list it in Options.Optional")
	}
	if most := d.state.VK.GetBufferMemoryRequirements(o.Handle).Size; o.Size > most {
		return nil, name.Errorf("Size is %d, and the buffer has at most %d bytes", o.Size, most).
			Remedy("give the size of its vk.BufferCreateInfo")
	}
	res := new(memory.Buffer)
	d.memory.AdoptBuffer(res, name, o.Handle, o.Size, o.Usage, o.Release)
	d.tracker.NoteForeignMemory()
	return d.wrapBuffer(res, o.Usage), nil
}

// AdoptSamplerOptions describes a sampler that was made through vk.
type AdoptSamplerOptions struct {
	Label  string
	Handle vk.Sampler
	// Release is as in [AdoptBufferOptions].
	Release func()
}

// AdoptSampler wraps a sampler of this device, which Scoria never destroys.
func (d *Device) AdoptSampler(o AdoptSamplerOptions) (*Sampler, error) {
	s := &Sampler{res: samplerResource(o.Handle)}
	if err := d.adopt(&s.res, diag.Name{Kind: "sampler", Label: o.Label}, o.Release); err != nil {
		return nil, err
	}
	return s, nil
}

// AdoptAccelerationStructureOptions describes a top-level acceleration structure that was made through vk.
type AdoptAccelerationStructureOptions struct {
	Label  string
	Handle vk.AccelerationStructureKHR
	// Release is as in [AdoptBufferOptions]. It is also the place to give up the
	// structure's buffer, and the bottom-level structures that it points at.
	Release func()
}

// AccelerationStructure is a top-level acceleration structure that groups keep alive. It is safe for concurrent use.
//
// https://registry.khronos.org/vulkan/specs/latest/man/html/VkAccelerationStructureKHR.html
type AccelerationStructure struct{ res resource.Resource }

// AdoptAccelerationStructure wraps an acceleration structure of this device, which Scoria never destroys.
func (d *Device) AdoptAccelerationStructure(o AdoptAccelerationStructureOptions) (*AccelerationStructure, error) {
	if err := d.state.Err(); err != nil {
		return nil, err
	}
	name := diag.Name{Kind: "acceleration structure", Label: o.Label}
	if !d.state.Features["accelerationStructure"] {
		return nil, name.Errorf("the feature accelerationStructure is not enabled").
			Remedy("list it in Options.Optional, on a device that has it")
	}
	a := &AccelerationStructure{res: resource.Resource{
		Handle: uint64(o.Handle), Class: resource.ClassAcceleration,
		Fits: resource.Types(vk.DescriptorTypeAccelerationStructureKHR),
	}}
	if err := d.adopt(&a.res, name, o.Release); err != nil {
		return nil, err
	}
	return a, nil
}

// Handle returns the Vulkan acceleration structure.
func (a *AccelerationStructure) Handle() vk.AccelerationStructureKHR {
	return vk.AccelerationStructureKHR(a.res.Handle)
}

// Close gives up the acceleration structure.
func (a *AccelerationStructure) Close() error {
	if a != nil {
		a.res.Close()
	}
	return nil
}

// adopt gives a lifetime to a foreign object that takes no part in barriers.
func (d *Device) adopt(res *resource.Resource, name diag.Name, release func()) error {
	c := &d.state
	c.Mu.Lock()
	defer c.Mu.Unlock()
	if err := c.Err(); err != nil {
		return err
	}
	if res.Handle == 0 {
		return noHandle(name)
	}
	c.TrackLocked(&res.Object, name, life.DestroyFunc(func() { c.CallLaterLocked(release) }))
	return nil
}

func noHandle(name diag.Name) error {
	return name.Errorf("its Handle is zero").Remedy("make it through vk, on Device.Handle")
}

// checkTransfer refuses an adopted buffer that lacks the usage for a command that copies to or from it.
func (b *Buffer) checkTransfer(command string, usage vk.BufferUsageFlags) error {
	if b.res.Lacks&usage == 0 {
		return nil
	}
	return b.res.Errorf("%s needs a buffer with %v, and it was adopted without", command, usage).
		Remedy("make it with that usage, and list that in AdoptBufferOptions.Usage").
		Rule(transferRule(command, usage))
}

func transferRule(command string, usage vk.BufferUsageFlags) string {
	switch {
	case command == diag.FillBuffer.Name:
		return "VUID-vkCmdFillBuffer-dstBuffer-00029"
	case command == diag.CopyTextureToBuffer.Name:
		return "VUID-vkCmdCopyImageToBuffer-dstBuffer-00191"
	case command == diag.CopyBufferToTexture.Name:
		return "VUID-vkCmdCopyBufferToImage-srcBuffer-00174"
	case usage == vk.BufferUsageTransferSrc:
		return "VUID-vkCmdCopyBuffer-srcBuffer-00118"
	}
	return "VUID-vkCmdCopyBuffer-dstBuffer-00120"
}
