package spirvbench

import "encoding/binary"

// section is a run of instructions.
type section []uint32

func (s *section) add(op uint32, operands ...uint32) {
	*s = append(append(*s, uint32(len(operands)+1)<<16|op), operands...)
}

// addText adds an instruction that ends with a string.
func (s *section) addText(op uint32, text string, operands ...uint32) {
	for rest := append([]byte(text), 0, 0, 0, 0); len(rest) >= 4; rest = rest[4:] {
		operands = append(operands, binary.LittleEndian.Uint32(rest))
	}
	s.add(op, operands...)
}

func (s *section) begin(function, label uint32) {
	s.add(54, void, function, 0, signature) // OpFunction
	s.add(248, label)                       // OpLabel
}

func (s *section) end() {
	s.add(253) // OpReturn
	s.add(56)  // OpFunctionEnd
}
