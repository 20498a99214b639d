package core

import (
	"slices"

	"github.com/scoria-vk/scoria/vk"
)

// Use is one recording's use of one set.
type Use struct {
	Set       *Set
	Recording *Recording
	// Checked is the recorder's note of the state in which it last checked the set.
	Checked uint64
	// Ticket and Readback belong to the set's Owner.
	Ticket   uint64
	Readback *Readback

	used      Bits   // bindings that a recorded draw or dispatch uses statically
	rewritten Bits   // bindings written since the bind, which the recording may not use
	number    uint32 // with command, the last use, for errors
	command   string
	unseen    Bits // bindings that raw commands may use
}

// Submitted reports that the recording has gone to the queue. Mu is held.
func (u *Use) Submitted() bool { return u.Recording.serial != 0 }

// Known returns the recording's use of s, or nil if it has none yet.
func (r *Recording) Known(s *Set) *Use { return r.find(&s.Object).use }

// Bind notes that the recording has bound s.
func (r *Recording) Bind(s *Set) (*Use, error) {
	if u := r.Known(s); u != nil && !s.Closed() {
		return u, nil
	}
	d := r.object.Dev
	d.Mu.Lock()
	defer d.Mu.Unlock()
	if err := s.Usable(d, r.User); err != nil {
		return nil, err
	}
	// A driver may read the descriptors when it records the bind.
	d.writes.Flush()
	n := len(r.uses)
	if r.uses = slices.Grow(r.uses, 1)[:n+1]; r.uses[n] == nil {
		r.uses[n] = new(Use)
	}
	u := r.uses[n]
	*u = Use{Set: s, Recording: r, used: u.used.Emptied(len(s.bindings)), rewritten: u.rewritten.Emptied(len(s.bindings)), unseen: u.unseen.Emptied(len(s.bindings))}
	r.HoldLocked(&s.Object)
	r.find(&s.Object).use = u
	s.users = append(s.users, u)
	if s.Owner != nil {
		s.Owner.BeginUseLocked(u)
	}
	return u, nil
}

func (u *Use) endLocked() {
	s := u.Set
	i := slices.Index(s.users, u)
	s.users = slices.Delete(s.users, i, i+1)
	if s.Owner != nil {
		s.Owner.EndUseLocked(u)
	}
	u.Set = nil
}

// BeforeSubmit tells the owners of the recording's sets that it is about to be submitted.
func (r *Recording) BeforeSubmit(uploads Uploader) error {
	for _, u := range r.uses {
		if u.Set.Owner != nil {
			if err := u.Set.Owner.BeforeSubmit(u, uploads); err != nil {
				return err
			}
		}
	}
	return nil
}

// Consume notes that a draw or dispatch uses these bindings of the set, bound
// as set number. Its cost does not depend on how many descriptors they have.
func (u *Use) Consume(number uint32, bindings Bits, command string) error {
	if u.used.Covers(bindings) {
		return nil
	}
	s := u.Set
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	u.number, u.command = number, command
	for i := range s.bindings {
		e := &s.bindings[i]
		if !bindings.Has(i) {
			continue
		}
		if u.rewritten.Has(i) {
			return u.Recording.User.Errorf("set %d (%s), binding %d was written after this recording bound the group, and then used", number, s.Name, e.Number).
				Remedy("write it before binding the group, or give it the UpdateAfterBind flag").Rule("vkQueueSubmit2-commandBuffer-03874")
		}
		// An UpdateAfterBind binding may still be filled; submit checks it.
		if !e.Has(vk.DescriptorBindingPartiallyBound|vk.DescriptorBindingUpdateAfterBind) && !e.complete() {
			return emptyElement(u.Recording.User, s.Name, number, e.Number, e.firstEmpty(), command)
		}
		u.used.Add(i)
	}
	return nil
}

// ConsumeUnseen notes that commands which we cannot see may use these bindings, or any if that is nil.
func (u *Use) ConsumeUnseen(bindings Bits) {
	u.Set.Dev.Mu.Lock()
	defer u.Set.Dev.Mu.Unlock()
	for i := range u.Set.bindings {
		if bindings == nil || bindings.Has(i) {
			u.unseen.Add(i)
		}
	}
}

func (r *Recording) checkLateBindingsLocked() error {
	for _, u := range r.uses {
		for i := range u.Set.bindings {
			e := &u.Set.bindings[i]
			if u.used.Has(i) && !e.Has(vk.DescriptorBindingPartiallyBound) && !e.complete() {
				return emptyElement(r.User, u.Set.Name, u.number, e.Number, e.firstEmpty(), u.command)
			}
		}
	}
	return nil
}

func emptyElement(user, group Name, number, binding, element uint32, command string) error {
	return user.Errorf("set %d (%s), binding %d, element %d is empty, and the pipeline uses that binding", number, group, binding, element).
		Remedy("write it, or make the binding PartiallyBound and do not read it").Rule(command + "-None-08114")
}

// CheckFeedback refuses a shader's access to a texture that is being rendered
// to.
func (u *Use) CheckFeedback(number uint32, bindings Bits, attachments []Part) error {
	s := u.Set
	s.Dev.Mu.Lock()
	defer s.Dev.Mu.Unlock()
	for i := range s.bindings {
		e := &s.bindings[i]
		if !bindings.Has(i) || !e.showsFeedback() {
			continue
		}
		for texture, element := range e.attachable() {
			if slices.ContainsFunc(attachments, texture.Overlaps) {
				return feedback(u.Recording.User, s.Name, number, e.Number, element, texture)
			}
		}
	}
	return nil
}

// showsFeedback holds for textures whose every element counts as read, and is final.
func (e *elements) showsFeedback() bool {
	return e.class == ClassTexture && e.Type != vk.DescriptorTypeInputAttachment &&
		!e.Has(vk.DescriptorBindingPartiallyBound|vk.DescriptorBindingUpdateAfterBind)
}

// attachable looks through the binding only once after each write.
func (e *elements) attachable() map[*Resource]uint32 {
	if e.targets == nil {
		e.targets = map[*Resource]uint32{}
		for element, d := range slices.Backward(e.slots) {
			if d.main != nil && d.main.Attachable {
				e.targets[d.main] = uint32(element)
			}
		}
	}
	return e.targets
}

func feedback(user, group Name, number, binding, element uint32, texture *Resource) error {
	return user.Errorf("set %d (%s), binding %d, element %d is %s, which is being rendered to", number, group, binding, element, texture.Name).
		Remedy("render to another texture, or read this one as an input attachment").Rule("vkCmdDraw-None-06537")
}
