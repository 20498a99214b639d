package ordering_test

import (
	"fmt"
	"strings"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

const (
	resources    = 4 // buffers, and as many textures
	depthTexture = resources - 1
	side         = 4
	// A buffer has dataWords of any value, and then as many that are only ever 0 or 1.
	// Those are safe as indices and indirect arguments, whichever command wrote them.
	dataWords   = side * side
	bufferWords = 2 * dataWords
	// longPass draws, of at least 16 bytes each, make more than 16 KB of commands.
	longPass = 1100
)

type action string

const (
	writeBuffer   action = "Buffer.Write"
	writeTexture  action = "Texture.Write"
	readBuffer    action = "Buffer.Read"
	readTexture   action = "Texture.Read"
	replace       action = "Table.Replace"
	withQueue     action = "WithQueue fill"
	submit        action = "Submit"
	fill          action = "FillBuffer"
	copyBuffer    action = "CopyBuffer"
	copyToTexture action = "CopyBufferToTexture"
	copyToBuffer  action = "CopyTextureToBuffer"
	copyTexture   action = "CopyTexture"
	blit          action = "BlitTexture"
	clearTexture  action = "ClearTexture"
	mipLevels     action = "GenerateMipLevels"
	dispatch      action = "Dispatch"
	pass          action = "pass"
	draw          action = "Draw"
)

// op is a step of a program, a command of a submission, or a draw of a pass.
type op struct {
	action            action
	from, to          int // buffers or textures
	fromAt, at, words int
	region            device.Region
	salt              uint32
	data              []uint32

	shader            shader
	raw               bool
	indirect, indexed bool
	arguments, index  int // buffers
	repeats           int
	load, loadDepth   bool

	recordAt int // the step before which a command is recorded
	inner    []op
}

// program has its steps in the order in which they take effect.
type program struct {
	bufferUsage  [resources]vk.BufferUsageFlags
	textureUsage [resources]vk.ImageUsageFlags
	levels       [resources]int
	steps        []op
	undefined    bool // it lacks a barrier on purpose, so its results may be any
}

func (o *op) String() string {
	text := fmt.Sprintf("%s from %d to %d", o.action, o.from, o.to)
	add := func(present bool, format string, args ...any) {
		if present {
			text += ", " + fmt.Sprintf(format, args...)
		}
	}
	add(o.words > 0, "%d words from %d to %d", o.words, o.fromAt, o.at)
	add(o.region.Width > 0, "%dx%d at %d,%d", o.region.Width, o.region.Height, o.region.X, o.region.Y)
	add(o.shader.stage != "", "%s (%s)", o.shader.file(), o.shader.binding)
	add(o.raw, "in Raw")
	add(o.indirect, "arguments in %d", o.arguments)
	add(o.indexed, "indices in %d", o.index)
	add(o.repeats > 0, "%d more times", o.repeats)
	add(o.action == pass, "load %t", o.load)
	add(o.action == pass && o.shader.depth, "with depth, load %t", o.loadDepth)
	return text
}

func (p *program) String() string {
	var text strings.Builder
	for i, step := range p.steps {
		fmt.Fprintf(&text, "step %d: %v\n", i, &step)
		for _, command := range step.inner {
			fmt.Fprintf(&text, "    %v; recorded before step %d\n", &command, command.recordAt)
			for _, d := range command.inner {
				fmt.Fprintf(&text, "        %v\n", &d)
			}
		}
	}
	return text.String()
}

func (c class) isTexture() bool { return c == sampled || c == image }

// fits reports whether a resource has the usage for a class.
func (p *program) fits(c class, i int) bool {
	switch c {
	case attribute:
		return p.bufferUsage[i]&vk.BufferUsageVertexBuffer != 0
	case uniform:
		return p.bufferUsage[i]&vk.BufferUsageUniformBuffer != 0
	case storage:
		return p.bufferUsage[i]&vk.BufferUsageStorageBuffer != 0
	case sampled:
		return p.textureUsage[i]&vk.ImageUsageSampled != 0
	case image:
		return p.textureUsage[i]&vk.ImageUsageStorage != 0
	}
	return true
}
