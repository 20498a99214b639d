package track

import (
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// UseSet adds what a pipeline's shaders do through a set, to the dispatch or pass at hand.
// pushed is the set's contents if its layout is for pushing. The set has passed for the need.
func (r *Recording) UseSet(set *descriptor.Set, pushed *descriptor.Pushed, need *descriptor.Need) {
	for i := range need.Accesses {
		a := &need.Accesses[i]
		switch {
		case !a.Listed || set.Exposed() && set.Kind != descriptor.KindTable && set.Kind != descriptor.KindPush:
			r.useAnyInShaders(a.Kind, a.Readers, a.Writers)
		case set.Kind == descriptor.KindPush:
			for res := range pushed.Resources(a) {
				r.UseInShaders(res, a.Readers, a.Writers)
			}
		case set.Kind == descriptor.KindTable:
			// Only uploads write its records, and the order of writes to its faults does not matter.
		default:
			for res := range set.Resources(a) {
				r.UseInShaders(res, a.Readers, a.Writers)
			}
		}
	}
}

// UseAnySet is UseSet for every set that the rest of a pass may bind for a need, which spares
// it a look at each. It reports false if that could cost a barrier, and UseSet is then needed.
func (r *Recording) UseAnySet(need *descriptor.Need) bool {
	for i := range need.Accesses {
		a := &need.Accesses[i]
		if !a.Listed {
			r.useAnyInShaders(a.Kind, a.Readers, a.Writers)
			continue
		}
		if a.Writers != 0 {
			return false
		}
		for s := range shaderStages(a.Readers).all() {
			if !r.readAnyIfFree(a.Kind, s) {
				return false
			}
		}
	}
	return true
}

// UseAddresses adds what shaders do through buffer device addresses.
func (r *Recording) UseAddresses(readers, writers vk.ShaderStageFlags) {
	r.useAnyInShaders(resource.KindAddressed, readers, writers)
}

// UseInShaders adds what shaders do to one resource.
func (r *Recording) UseInShaders(res *resource.Resource, readers, writers vk.ShaderStageFlags) {
	for s := range shaderStages(readers).all() {
		r.use(res, s, read)
	}
	for s := range shaderStages(writers).all() {
		r.use(res, s, write)
	}
}

func (r *Recording) useAnyInShaders(kind resource.Kinds, readers, writers vk.ShaderStageFlags) {
	for s := range shaderStages(readers).all() {
		r.useAny(kind, s, read)
	}
	for s := range shaderStages(writers).all() {
		r.useAny(kind, s, write)
	}
}

// UseIndirect adds a read of indirect commands, to the dispatch or pass at hand.
func (r *Recording) UseIndirect(buffer *resource.Resource) { r.use(buffer, indirect, read) }

// BarrierDue reports that BeforeDispatch will record a barrier.
func (r *Recording) BarrierDue() bool { return r.anyDue || r.opaque }

// BeforeDispatch orders a dispatch whose accesses have been added.
func (r *Recording) BeforeDispatch() { r.barrier() }
