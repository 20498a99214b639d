package shaders

import "github.com/scoria-vk/scoria/internal/spirv"

// Value and Def make the parser a spirv.Earlier.

func (p *parser) Value(id uint32) *spirv.Constant {
	if n := p.find(id); n != nil {
		return n.value
	}
	return nil
}

func (p *parser) Def(id uint32) spirv.Instruction { return p.node(id).words }

func (p *parser) readConstant(n *node) {
	n.value = spirv.Evaluate(n.words, p)
	if n.has(specID) && n.op >= spirv.OpSpecConstantTrue && n.op <= spirv.OpSpecConstant {
		p.addSpecConstant(n, p.node(n.words[1]))
	}
	if n.has(builtIn) && n.values[builtIn] == spirv.BuiltInWorkgroupSize {
		p.workgroupSize = n
	}
}
