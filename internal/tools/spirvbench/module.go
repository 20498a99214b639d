// Package spirvbench builds SPIR-V modules of any size, to measure reflection with.
package spirvbench

import (
	"encoding/binary"
	"fmt"
)

// The ids that all parts share.
const (
	void = iota + 1
	signature
	float
	vec4
	integer
	zero
	vec4Pointer
	entry
	firstFree
)

// Module returns a valid compute shader of about size bytes, and how many
// resources it declares and uses. It grows as real shaders do: each kilobyte or
// so adds a buffer with its own type, names and decorations, and a function of arithmetic.
func Module(size int) (code []byte, resources int) {
	b := &builder{next: firstFree}
	b.head.add(17, 1)                    // OpCapability Shader
	b.head.add(14, 0, 1)                 // OpMemoryModel Logical GLSL450
	b.head.addText(15, "main", 5, entry) // OpEntryPoint GLCompute
	b.head.add(16, entry, 17, 1, 1, 1)   // OpExecutionMode LocalSize
	b.types.add(19, void)
	b.types.add(33, signature, void)
	b.types.add(22, float, 32)
	b.types.add(23, vec4, float, 4)
	b.types.add(21, integer, 32, 1)
	b.types.add(43, integer, zero, 0)
	b.types.add(32, vec4Pointer, 12, vec4)
	b.main.begin(entry, b.id())
	for ; resources == 0 || b.size() < size; resources++ {
		b.addFunction(b.addBuffer(uint32(resources)))
	}
	b.main.end()

	code = make([]byte, 0, b.size()+20)
	for _, s := range append([]section{{0x07230203, 0x00010300, 0, b.next, 0}}, b.sections()...) {
		for _, word := range s {
			code = binary.LittleEndian.AppendUint32(code, word)
		}
	}
	return code, resources
}

type builder struct {
	head, names, decorations, types, main, functions section
	next                                             uint32
}

func (b *builder) sections() []section {
	return []section{b.head, b.names, b.decorations, b.types, b.main, b.functions}
}

func (b *builder) size() (bytes int) {
	for _, s := range b.sections() {
		bytes += 4 * len(s)
	}
	return bytes
}

func (b *builder) id() uint32 {
	b.next++
	return b.next - 1
}

func (b *builder) addBuffer(n uint32) (variable uint32) {
	block, pointer, variable := b.id(), b.id(), b.id()
	b.names.addText(5, fmt.Sprint("Block", n), block) // OpName
	b.names.addText(5, fmt.Sprint("buffer", n), variable)
	for i := range uint32(3) {
		b.names.addText(6, fmt.Sprint("member", i), block, i) // OpMemberName
		b.decorations.add(72, block, i, 35, 16*i)             // Offset
	}
	b.decorations.add(71, block, 2)          // Block
	b.decorations.add(71, variable, 34, n%4) // DescriptorSet
	b.decorations.add(71, variable, 33, n/4) // Binding
	b.types.add(30, block, vec4, vec4, vec4) // OpTypeStruct
	b.types.add(32, pointer, 12, block)      // OpTypePointer StorageBuffer
	b.types.add(59, pointer, variable, 12)   // OpVariable
	return variable
}

func (b *builder) addFunction(variable uint32) {
	function, f := b.id(), &b.functions
	b.names.addText(5, fmt.Sprint("step", function), function)
	b.main.add(57, void, b.id(), function) // OpFunctionCall
	f.begin(function, b.id())
	for range 8 {
		pointer, value, square, sum := b.id(), b.id(), b.id(), b.id()
		f.add(65, vec4Pointer, pointer, variable, zero) // OpAccessChain
		f.add(61, vec4, value, pointer)                 // OpLoad
		f.add(133, vec4, square, value, value)          // OpFMul
		f.add(129, vec4, sum, square, value)            // OpFAdd
		f.add(62, pointer, sum)                         // OpStore
	}
	f.end()
}
