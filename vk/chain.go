//go:build cgo && !386 && !arm && !mips && !mipsle

package vk

import (
	"slices"
	"unsafe"
)

// header is how every struct of a chain starts.
type header struct {
	sType StructureType
	pNext cptr
}

func (p cptr) header() *header { return (*header)(p.ptr()) }

// link appends p, with any links of its own, to the chain at head, and returns the head.
func (a *arena) link(head cptr, p unsafe.Pointer, where string) cptr {
	if p == nil {
		a.refuse("a " + where + " is nil, or is not one of this package's structs")
		return head
	}
	if head == 0 {
		return cptr(p)
	}
	var last *header
	for old := head; old != 0; old = last.pNext {
		last = old.header()
		for added := cptr(p); added != 0; added = added.header().pNext {
			if added.header().sType == last.sType && !slices.Contains(repeatable, last.sType) {
				a.refuse("a chain of " + where + " repeats " + last.sType.String())
			}
		}
	}
	last.pNext = cptr(p)
	return head
}

// seek returns the next struct of a type and moves rest past it. It returns
// nil if the chain has none, which takes a driver that rewrote pNext.
func seek(rest *cptr, sType StructureType) unsafe.Pointer {
	for p := *rest; p != 0; p = p.header().pNext {
		if p.header().sType == sType {
			*rest = p.header().pNext
			return p.ptr()
		}
	}
	return nil
}
