package watch

import (
	"slices"

	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

// renderedFlags gives a flag of the shared buffer to each part of an image that both passes and shaders can reach.
type renderedFlags struct {
	byImage map[vk.Image][]*flag
	free    []uint32
	issued  uint32
}

// flag is shared by the views that show the same, so one that is made after a pass was recorded can still have it.
type flag struct {
	resource.Part
	aspect vk.ImageAspectFlags
	layout vk.ImageLayout
	place  uint32
	views  int
}

// isSpoiledBy reports that no shader may read the view while a pass writes a part. Rendering takes that part out of
// any layout but the general one, which spoils the whole view. In that one the other levels and layers may be read.
func (f *flag) isSpoiledBy(written resource.Part) bool {
	own, other := &f.Range, &written.Range
	covered := own.LevelCount == 1 && own.BaseArrayLayer >= other.BaseArrayLayer &&
		own.BaseArrayLayer+own.LayerCount <= other.BaseArrayLayer+other.LayerCount
	return f.Overlaps(written) && f.aspect&^other.AspectMask == 0 && (covered || f.layout != vk.ImageLayoutGeneral)
}

// AddTextureLocked gives a texture its RenderedFlag, and reports that there was one left.
func (w *Watch) AddTextureLocked(t *resource.Resource) bool {
	s := &w.rendered
	if !t.Attachable || t.Fits&resource.Images == 0 {
		return true
	}
	flags := s.byImage[t.Image]
	i := slices.IndexFunc(flags, func(f *flag) bool { return f.Part == t.Part && f.aspect == t.Aspect })
	if i < 0 {
		if len(s.free) == 0 && s.issued == guard.RenderedFlags-1 {
			return false
		}
		if len(s.free) == 0 {
			s.issued++
			s.free = append(s.free, s.issued)
		}
		if s.byImage == nil {
			s.byImage = map[vk.Image][]*flag{}
		}
		i, flags = len(flags), append(flags, &flag{Part: t.Part, aspect: t.Aspect, layout: t.Layout, place: s.free[len(s.free)-1]})
		s.byImage[t.Image], s.free = flags, s.free[:len(s.free)-1]
	}
	flags[i].views++
	t.RenderedFlag = flags[i].place
	return true
}

// RemoveTextureLocked frees an image's flags with its last view. Until then a recorded pass may still set any of them.
func (w *Watch) RemoveTextureLocked(t *resource.Resource) {
	if t.RenderedFlag == 0 {
		return
	}
	s, views := &w.rendered, 0
	for _, f := range s.byImage[t.Image] {
		if f.place == t.RenderedFlag {
			f.views--
		}
		views += f.views
	}
	if views > 0 {
		return
	}
	for _, f := range s.byImage[t.Image] {
		s.free = append(s.free, f.place)
	}
	delete(s.byImage, t.Image)
}

// AppendRendered appends the offsets in Shared of the flags that a pass must set, given what it writes.
func (w *Watch) AppendRendered(offsets []uint64, written []resource.Part) []uint64 {
	w.dev.Mu.Lock()
	defer w.dev.Mu.Unlock()
	for _, part := range written {
		for _, f := range w.rendered.byImage[part.Image] {
			offset := 4 * uint64(guard.FirstRendered+f.place)
			if f.isSpoiledBy(part) && !slices.Contains(offsets, offset) {
				offsets = append(offsets, offset)
			}
		}
	}
	return offsets
}
