package guard

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/internal/trait"
)

// Reason is device.FaultReason.
type Reason int

// The reasons.
const (
	ReasonEmpty Reason = iota + 1
	ReasonPastArray
	ReasonMismatch
	ReasonRendered
	ReasonPastBuffer
)

// Finding is a report in words.
type Finding struct {
	Site         int // the same for all that one instruction reports of one descriptor
	Set, Binding uint32
	Variable     string
	File         string
	Line         int
	Reason       Reason
	trait.Mismatch
}

// Explain describes a report of the shader, and reports that it is one. variableCount is that of its set.
func (s *Shader) Explain(r Report, variableCount uint32, command *diag.Command) (Finding, bool) {
	siteIndex, variableIndex := int(r.tag>>siteShift), int(r.tag%maxVariables)
	if siteIndex >= len(s.sites) || variableIndex >= len(s.variables) {
		return Finding{}, false
	}
	at, v := &s.sites[siteIndex], s.variables[variableIndex]
	f := Finding{
		Site: siteIndex, Set: v.Set, Binding: v.Place.Binding, Variable: v.name, File: at.file, Line: int(at.line),
	}
	length := v.length
	if v.Variable {
		length = min(length, variableCount)
	}
	f.Reason, f.Mismatch = at.explain(r, v, length, command)
	return f, true
}

func (s *site) explain(r Report, v *variable, length uint32, command *diag.Command) (Reason, trait.Mismatch) {
	rules, traits, verb := command.AccessRules(), trait.OfWord(r.word, s.storage), "reads"
	if s.writes {
		verb = "writes"
	}
	switch {
	case r.Element >= length:
		return ReasonPastArray, trait.Mismatch{
			Problem: fmt.Sprintf("is past the end of an array of %d", length),
			Remedy:  "keep the index below that", Rule: rules.PastArray,
		}
	case r.word == 0:
		return ReasonEmpty, trait.Mismatch{
			Problem: "is empty", Remedy: "write it before any shader uses it", Rule: command.EmptyDescriptor,
		}
	case s.kind == siteBuffer:
		m := trait.Mismatch{
			Problem: fmt.Sprintf("has %d bytes, and the shader %s %d at offset %d", r.word, verb, s.bytes, r.offset),
			Remedy:  "keep the index inside the range, or write a larger one", Rule: rules.PastUniformBuffer,
		}
		if r.offset == tooFar {
			m.Problem = fmt.Sprintf("has %d bytes, and the shader %s before its start or beyond 4 GB", r.word, verb)
		}
		if resource.StorageBuffers.Has(v.Type) {
			m.Rule = rules.PastStorageBuffer
		}
		return ReasonPastBuffer, m
	case traits&s.forbidden&^trait.Rendered != 0:
		return ReasonMismatch, trait.Explain(traits, s.forbidden, rules)
	case s.kind == siteTexels:
		return ReasonPastBuffer, trait.Mismatch{
			Problem: fmt.Sprintf("ends before texel %d, which the shader %s", int32(r.offset), verb),
			Remedy:  "keep the index inside the view, or make a larger one",
		}
	}
	return ReasonRendered, trait.Mismatch{
		Problem: "is a texture that the pass is rendering to",
		Remedy:  "read it in a later pass, or make a view of only the levels and layers that are not rendered to",
		Rule:    command.Feedback,
	}
}
