package ordering_test

import "github.com/scoria-vk/scoria/device"

// model is what a program's resources must hold, when each command sees everything before it.
type model struct {
	buffers  [resources][bufferWords]uint32
	textures [resources][dataWords]uint32
}

// opaque is the alpha of a sampled depth texel, whose red is the depth.
const opaque = 0xff000000

// safeWord makes a value fit for a word of a buffer.
func safeWord(at int, value uint32) uint32 {
	if at < dataWords {
		return value
	}
	return min(value&7, 1)
}

func eachTexel(r device.Region, visit func(packed, texel int)) {
	for i := range r.Width * r.Height {
		visit(i, (r.Y+i/r.Width)*side+r.X+i%r.Width)
	}
}

func fillWords(words []uint32, value uint32) {
	for i := range words {
		words[i] = value
	}
}

func (m *model) apply(o *op) {
	buffer, texture := &m.buffers[o.to], &m.textures[o.to]
	switch o.action {
	case writeBuffer:
		copy(buffer[o.at:], o.data)
	case writeTexture:
		eachTexel(o.region, func(i, texel int) { texture[texel] = o.data[i] })
	case fill, withQueue:
		fillWords(buffer[o.at:][:o.words], o.salt)
	case copyBuffer:
		copy(buffer[o.at:][:o.words], m.buffers[o.from][o.fromAt:])
	case copyToTexture:
		eachTexel(o.region, func(i, texel int) { texture[texel] = m.buffers[o.from][o.at+i] })
	case copyToBuffer:
		eachTexel(o.region, func(i, texel int) { buffer[o.at+i] = m.textures[o.from][texel] })
	case clearTexture:
		clear(m.textures[o.to][:])
	case copyTexture, blit:
		eachTexel(o.region, func(_, texel int) { texture[texel] = m.textures[o.from][texel] })
	case dispatch:
		m.dispatch(o)
	case draw:
		m.draw(o)
	case pass:
		if !o.load {
			clear(texture[:])
		}
		if o.shader.depth && !o.loadDepth {
			fillWords(m.textures[depthTexture][:], opaque|255)
		}
	}
	for i := range o.inner {
		m.apply(&o.inner[i])
	}
}

func (m *model) load(o *op, i int) uint32 {
	if o.shader.from == nothing {
		return 0
	}
	if o.shader.from.isTexture() {
		return m.textures[o.from][i]
	}
	return m.buffers[o.from][i]
}

func (m *model) dispatch(o *op) {
	groups := m.buffers[o.arguments][dataWords:]
	if o.indirect && groups[0]*groups[1]*groups[2] == 0 {
		return
	}
	for i := range dataWords {
		value := 3*m.load(o, i) + o.salt + uint32(i)
		if o.shader.to == image {
			m.textures[o.to][i] = value
		} else {
			m.buffers[o.to][i], m.buffers[o.to][dataWords+i] = value, safeWord(dataWords, value)
		}
	}
}

func (m *model) draw(o *op) {
	arguments := []uint32{1, 1, 0, 0}
	if o.indirect {
		arguments = m.buffers[o.arguments][dataWords:]
	}
	if arguments[0]*arguments[1] == 0 {
		return
	}
	vertex := arguments[2]
	if o.indexed {
		vertex = m.buffers[o.index][dataWords+vertex] + arguments[3]
	}
	word := o.at
	if o.shader.from == attribute {
		word = int(vertex)
	}
	m.textures[o.to][o.at] = 3*m.load(o, word) + o.salt + vertex
	if o.shader.depth {
		m.textures[depthTexture][o.at] = opaque | o.salt&255
	}
}
