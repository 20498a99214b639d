package stream

// #include "stream.h"
import "C"

import (
	"unicode/utf8"

	"github.com/scoria-vk/scoria/vk"
)

// WriteTimestamp adds vkCmdWriteTimestamp2, after all commands.
func (s *Commands) WriteTimestamp(pool vk.QueryPool, query uint32) {
	s.addBuffer(C.OP_TIMESTAMP, query, 0, uint64(pool), 0)
}

// BeginQuery adds vkCmdBeginQuery.
func (s *Commands) BeginQuery(pool vk.QueryPool, query uint32, precise bool) {
	var flags vk.QueryControlFlags
	if precise {
		flags = vk.QueryControlPrecise
	}
	s.addBuffer(C.OP_BEGIN_QUERY, query, uint32(flags), uint64(pool), 0)
}

// EndQuery adds vkCmdEndQuery.
func (s *Commands) EndQuery(pool vk.QueryPool, query uint32) {
	s.addBuffer(C.OP_END_QUERY, query, 0, uint64(pool), 0)
}

// BeginLabel adds vkCmdBeginDebugUtilsLabelEXT, with as many whole characters of a name as fit in MaxData.
func (s *Commands) BeginLabel(name string) {
	n := min(len(name), MaxData-1)
	for n > 0 && n < len(name) && !utf8.RuneStart(name[n]) {
		n--
	}
	size := uint(n + 1)
	l := (*struct {
		op   C.label_op
		name [MaxData]byte
	})(s.grow(C.sizeof_label_op + (size+7)&^7))
	l.op.op, l.op.size = C.OP_BEGIN_LABEL, C.uint32_t(size)
	copy(l.name[:], name[:n])
	l.name[n] = 0
}

// EndLabel adds vkCmdEndDebugUtilsLabelEXT.
func (s *Commands) EndLabel() { s.addWords(C.OP_END_LABEL, 0, 0, 0, 0, 0) }
