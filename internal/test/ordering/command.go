package ordering

import (
	"fmt"

	"github.com/scoria-vk/scoria/vk"
)

// Kind is a sort of command.
type Kind string

// The kinds. The spy logs no HostWait: a test adds one where its program has waited for all work.
const (
	Barrier       Kind = "barrier"
	Copy          Kind = "copy"
	Blit          Kind = "blit"
	Clear         Kind = "clear"
	Pass          Kind = "pass"
	Draw          Kind = "draw"
	Dispatch      Kind = "dispatch"
	SemaphoreWait Kind = "semaphore wait"
	HostWait      Kind = "host wait"
)

// Command is one entry of the log. The spy knows the accesses of transfers and
// attachments; those of draws and dispatches are for a test to add.
type Command struct {
	Kind         Kind
	Number       int // of a barrier, for [Spy.Drop]
	Note         string
	Accesses     []Access
	Dependencies []Dependency
	Stores       []bool // for each attachment of a pass
}

// maxLevels stands in for VK_REMAINING_MIP_LEVELS.
const maxLevels = 16

// Part is a buffer, or one mip level of an image.
type Part struct{ Handle, Level uint64 }

// Box holds texels, or bytes along X.
type Box struct{ X0, Y0, X1, Y1 uint64 }

const far = 1 << 40

// Whole is all of a part.
var Whole = Box{0, 0, far, far}

// Range is so many bytes of a buffer.
func Range(offset, size uint64) Box { return Box{offset, 0, offset + min(size, far), 1} }

func (b Box) overlaps(c Box) bool { return b.X0 < c.X1 && c.X0 < b.X1 && b.Y0 < c.Y1 && c.Y0 < b.Y1 }

// Access is a read or a write by one stage.
type Access struct {
	Part
	Box    Box
	Stage  vk.PipelineStageFlags2
	Type   vk.AccessFlags2
	Layout vk.ImageLayout // undefined for a buffer
	Atomic bool           // it does not conflict with other atomics
}

func (a *Access) writes() bool { return a.Type&writeTypes != 0 }

func (a Access) String() string {
	return fmt.Sprintf("%v in %v of %#x level %d", a.Type, a.Stage, a.Handle, a.Level)
}

// Dependency is one memory, buffer or image barrier. A buffer barrier is taken to cover its whole buffer.
type Dependency struct {
	SrcStages, DstStages vk.PipelineStageFlags2
	SrcAccess, DstAccess vk.AccessFlags2
	Handle               uint64 // zero for a global barrier
	Old, New             vk.ImageLayout
	Level, Levels        uint64
}

func (d *Dependency) covers(p Part) bool {
	return d.Handle == 0 || d.Handle == p.Handle && d.Level <= p.Level && p.Level < d.Level+d.Levels
}

func (d *Dependency) transitions(p Part) bool { return d.Old != d.New && d.covers(p) }

func (d Dependency) String() string {
	text := fmt.Sprintf("%v (%v) to %v (%v)", d.SrcStages, d.SrcAccess, d.DstStages, d.DstAccess)
	if d.Handle == 0 {
		return text
	}
	return fmt.Sprintf("%s, %#x levels %d+%d, %v to %v", text, d.Handle, d.Level, d.Levels, d.Old, d.New)
}

func (c *Command) addDependency(v [9]uint64) {
	c.Dependencies = append(c.Dependencies, Dependency{
		SrcStages: vk.PipelineStageFlags2(v[0]), SrcAccess: vk.AccessFlags2(v[1]),
		DstStages: vk.PipelineStageFlags2(v[2]), DstAccess: vk.AccessFlags2(v[3]),
		Handle: v[4], Old: vk.ImageLayout(v[5]), New: vk.ImageLayout(v[6]), Level: v[7], Levels: min(v[8], maxLevels),
	})
}

var transferStages = map[Kind]vk.PipelineStageFlags2{
	Copy: vk.PipelineStage2Copy, Blit: vk.PipelineStage2Blit, Clear: vk.PipelineStage2Clear,
}

func (c *Command) addTransfer(part Part, written bool, layout vk.ImageLayout, box Box) {
	a := Access{Part: part, Box: box, Stage: transferStages[c.Kind], Type: vk.Access2TransferRead, Layout: layout}
	if written {
		a.Type = vk.Access2TransferWrite
	}
	c.Accesses = append(c.Accesses, a)
}

// addAttachment gives all of a pass's accesses to its start, since rasterization order covers those within it.
func (c *Command) addAttachment(part Part, depth bool, layout vk.ImageLayout, load vk.AttachmentLoadOp) {
	add := func(stage vk.PipelineStageFlags2, read, write vk.AccessFlags2) {
		if load == vk.AttachmentLoadOpLoad {
			c.Accesses = append(c.Accesses, Access{Part: part, Box: Whole, Stage: stage, Type: read, Layout: layout})
		}
		c.Accesses = append(c.Accesses, Access{Part: part, Box: Whole, Stage: stage, Type: write, Layout: layout})
	}
	if !depth {
		add(vk.PipelineStage2ColorAttachmentOutput, vk.Access2ColorAttachmentRead, vk.Access2ColorAttachmentWrite)
		return
	}
	const read, write = vk.Access2DepthStencilAttachmentRead, vk.Access2DepthStencilAttachmentWrite
	add(vk.PipelineStage2EarlyFragmentTests, read, write)
	add(vk.PipelineStage2LateFragmentTests, read, write)
}
