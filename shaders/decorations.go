package shaders

import "github.com/scoria-vk/scoria/internal/spirv"

// slot is a decoration that reflection keeps.
type slot uint8

const (
	// These have a value.
	specID slot = iota
	arrayStride
	matrixStride
	builtIn
	location
	bindingNumber
	setNumber
	offset
	// These do not.
	bufferBlock
	rowMajor
	nonWritable
)

var slots = map[uint32]slot{
	spirv.DecorationSpecID: specID, spirv.DecorationArrayStride: arrayStride, spirv.DecorationMatrixStride: matrixStride, spirv.DecorationBuiltIn: builtIn,
	spirv.DecorationLocation: location, spirv.DecorationBinding: bindingNumber, spirv.DecorationDescriptorSet: setNumber, spirv.DecorationOffset: offset,
	spirv.DecorationBufferBlock: bufferBlock, spirv.DecorationRowMajor: rowMajor, spirv.DecorationNonWritable: nonWritable,
}

type decorations struct {
	present uint16
	values  [bufferBlock]uint32
}

func (d *decorations) has(s slot) bool { return d.present>>s&1 != 0 }

func (p *parser) decorate(d *decorations, decoration uint32, operands []uint32) {
	s, kept := slots[decoration]
	if !kept {
		return
	}
	if d.present |= 1 << s; s >= bufferBlock {
		return
	}
	if len(operands) == 0 {
		p.fail("decoration %d has no value", decoration)
		return
	}
	d.values[s] = operands[0]
}

// add applies a decoration group.
func (d *decorations) add(group *decorations) {
	d.present |= group.present
	for s, value := range group.values {
		if group.has(slot(s)) {
			d.values[s] = value
		}
	}
}
