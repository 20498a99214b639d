package ordering_test

import (
	"math/rand/v2"
	"slices"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/vk"
)

type generator struct {
	*rand.Rand
	program
	bindings []binding
}

func oneOf[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

// pick returns a resource that suits. The usages make sure that there is one.
func (g *generator) pick(suits func(i int) bool) int {
	order := g.Perm(resources)
	return order[slices.IndexFunc(order, suits)]
}

func generate(seed uint64) *program {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	// Bindless work brings wide barriers, which would hide a missing narrow one if every program had it.
	g.bindings = oneOf(g, []binding{plain}, []binding{plain, table}, []binding{plain, large, afterBind, table})
	g.chooseUsages()
	for i := range 14 {
		g.steps = append(g.steps, g.step(i))
	}
	return &g.program
}

func (g *generator) chooseUsages() {
	for i := range resources {
		for _, usage := range []vk.BufferUsageFlags{
			vk.BufferUsageStorageBuffer, vk.BufferUsageUniformBuffer, vk.BufferUsageVertexBuffer,
			vk.BufferUsageIndexBuffer, vk.BufferUsageIndirectBuffer,
		} {
			if i == 0 || g.oneIn(2) {
				g.bufferUsage[i] |= usage
			}
		}
	}
	g.bufferUsage[1] |= vk.BufferUsageStorageBuffer
	const read, written, drawn = vk.ImageUsageSampled, vk.ImageUsageStorage, vk.ImageUsageColorAttachment
	g.textureUsage = [resources]vk.ImageUsageFlags{
		read | drawn,
		read | written | oneOf(g, 0, drawn),
		oneOf(g, read, written, drawn, read|drawn, written|drawn),
		vk.ImageUsageDepthStencilAttachment | oneOf(g, 0, read, read),
	}
	g.levels = [resources]int{oneOf(g, 1, 3), 1, 1, 1}
}

func (g *generator) step(index int) op {
	switch g.IntN(16) {
	case 0, 1, 2:
		o := g.transfer(writeBuffer)
		for i := range o.words {
			o.data = append(o.data, safeWord(o.at+i, g.Uint32()))
		}
		return o
	case 3, 4, 5:
		o := g.transfer(writeTexture)
		for range o.region.Width * o.region.Height {
			o.data = append(o.data, g.Uint32())
		}
		return o
	case 6:
		return op{action: oneOf(g, readBuffer, readTexture), from: g.IntN(resources)}
	case 7:
		return g.transfer(withQueue)
	case 8:
		return op{action: replace, to: 1}
	}
	o := op{action: submit}
	recordAt := oneOf(g, index, g.IntN(index+1))
	for range 1 + g.IntN(9) {
		command := g.command()
		if len(o.inner) > 0 && g.oneIn(8) {
			command = o.inner[g.IntN(len(o.inner))] // The same groups again.
		}
		recordAt = min(index, recordAt+g.IntN(2))
		command.recordAt = recordAt
		o.inner = append(o.inner, command)
	}
	return o
}

func (g *generator) command() op {
	switch g.IntN(3) {
	case 0:
		return g.dispatch()
	case 1:
		return g.pass()
	}
	o := g.transfer(oneOf(g, fill, fill, copyBuffer, copyBuffer, copyToTexture, copyToBuffer, copyTexture, blit, clearTexture, mipLevels))
	o.raw = (o.action == fill || o.action == copyBuffer) && g.oneIn(4)
	return o
}

func (g *generator) transfer(a action) op {
	o := op{action: a, salt: g.Uint32()}
	order := g.Perm(resources)
	if a == mipLevels {
		return o
	}
	if a == writeBuffer || a == withQueue || a == fill || a == copyBuffer {
		o.from, o.to = order[0], order[1]
		o.words = oneOf(g, bufferWords, 1+g.IntN(bufferWords), 1+g.IntN(dataWords))
		o.at = g.IntN(bufferWords - o.words + 1)
		o.fromAt = o.at + g.IntN(bufferWords-o.words-o.at+1) // Never data into arguments.
		o.salt = safeWord(o.at+o.words-1, o.salt)
		return o
	}
	order = g.Perm(depthTexture)
	o.from, o.to = order[0], order[1]
	width, height := 1+g.IntN(side), 1+g.IntN(side)
	if g.oneIn(4) {
		width, height = side, side
	}
	o.region = device.Region{X: g.IntN(side - width + 1), Y: g.IntN(side - height + 1), Width: width, Height: height}
	o.words = width * height
	o.at = g.IntN(dataWords - o.words + 1)
	return o
}

// constantClass is a uniform buffer where the shaders have one, which is in plain groups.
func constantClass(b binding) class {
	if b == plain {
		return uniform
	}
	return storage
}

func (g *generator) withUsage(usage vk.BufferUsageFlags) int {
	return g.pick(func(i int) bool { return g.bufferUsage[i]&usage != 0 })
}

func (g *generator) dispatch() op {
	b := oneOf(g, g.bindings...)
	classes := oneOf(g, [][2]class{{storage, storage}, {constantClass(b), image}, {sampled, storage}, {image, storage}}...)
	o := op{action: dispatch, salt: g.Uint32(), shader: shader{stage: "comp", binding: b, from: classes[0], to: classes[1]}}
	o.indirect = g.oneIn(3)
	o.raw = !o.indirect && g.oneIn(8)
	o.from = g.pick(func(i int) bool { return g.fits(o.shader.from, i) })
	o.to = g.pick(func(i int) bool { return g.fits(o.shader.to, i) })
	o.arguments = g.withUsage(vk.BufferUsageIndirectBuffer)
	if o.shader.to == storage && o.arguments == o.to {
		o.indirect = false
	}
	return o
}

func (g *generator) pass() op {
	o := op{action: pass, load: g.oneIn(2), loadDepth: g.oneIn(2), shader: shader{depth: g.oneIn(4)}}
	o.to = g.pick(func(i int) bool { return g.textureUsage[i]&vk.ImageUsageColorAttachment != 0 })
	for range g.IntN(4) {
		o.inner = append(o.inner, g.draw(&o))
	}
	if g.oneIn(40) {
		// What comes after the long run is first seen when the pass may have reached the driver.
		long := op{action: draw, to: o.to, repeats: longPass}
		long.shader = shader{stage: "vert", binding: plain, from: nothing, depth: o.shader.depth}
		o.inner = append(o.inner, long, g.draw(&o), g.draw(&o))
	}
	return o
}

func (g *generator) draw(in *op) op {
	s := shader{stage: oneOf(g, "vert", "frag"), binding: oneOf(g, g.bindings...), depth: in.shader.depth}
	s.from = oneOf(g, sampled, constantClass(s.binding))
	if g.oneIn(4) {
		s.stage, s.binding, s.from = "vert", plain, oneOf(g, attribute, attribute, nothing)
	}
	o := op{action: draw, shader: s, to: in.to, at: g.IntN(dataWords), salt: g.Uint32()}
	o.from = g.pick(func(i int) bool {
		attached := i == in.to || s.depth && i == depthTexture
		return g.fits(s.from, i) && (s.from != sampled || !attached)
	})
	o.indirect, o.indexed, o.raw = g.oneIn(4), g.oneIn(4), g.oneIn(8)
	o.arguments, o.index = g.withUsage(vk.BufferUsageIndirectBuffer), g.withUsage(vk.BufferUsageIndexBuffer)
	return o
}
