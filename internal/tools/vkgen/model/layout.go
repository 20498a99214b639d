package model

// layOut works out the C layout of a struct or union, and whether Go's is the same.
func (b *builder) layOut(t *Type) {
	t.Plain, t.Align = true, 1
	usedBits := 0
	for _, m := range t.Members {
		// A union is opaque in Go, so its accessors can convert a bool.
		if m.Shape != Direct || !m.Type.Plain && (t.Kind != Union || m.Type.Kind != Bool) {
			t.Plain = false
		}
		size, align := m.layout()
		t.Align = max(t.Align, align)
		switch {
		case t.Kind == Union:
			t.Size = max(t.Size, size)
		case usedBits > 0:
			m.Offset = t.Size - size
		default:
			m.Offset = roundUp(t.Size, align)
			t.Size = m.Offset + size
		}
		m.Shift = usedBits
		if m.Bits > 0 && size != 4 || usedBits > 0 && m.Bits == 0 || usedBits+m.Bits > 32 {
			b.fail("%s.%s: bit-fields must fill whole 32-bit words", t.CName, m.CName)
		}
		usedBits = (usedBits + m.Bits) % 32
	}
	t.Size = roundUp(t.Size, t.Align)
	for _, m := range t.Members {
		if m.Bits > 0 && (!t.Plain || t.Kind == Union) {
			b.fail("%s.%s: no rule for a bit-field in a type that needs conversion", t.CName, m.CName)
		}
	}
}

// Inline reports whether C holds the value itself, and not its address.
func (v *Value) Inline() bool {
	switch v.Shape {
	case Direct, FixedString, FixedSlice, SType, Stride, Count, Hidden:
		return v.Type != nil
	}
	return false
}

func (v *Value) layout() (size, align int) {
	if !v.Inline() {
		return pointerSize, pointerSize
	}
	size = v.Type.Size
	for _, n := range v.Dims {
		size *= n
	}
	return size, v.Type.Align
}

func roundUp(n, to int) int { return (n + to - 1) / to * to }
