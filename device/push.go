package device

import (
	"reflect"

	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/raw"
	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// stageBlock is the push constants that one stage uses.
type stageBlock struct {
	stage vk.ShaderStageFlags
	*shaders.Block
}

// pushState is what the pushes to the bound pipeline have left.
type pushState struct {
	pushed     bool
	push       pushSegment // of the latest push
	pushType   any         // a nil *T, if Push has passed a T that goes in one piece
	pushStages vk.ShaderStageFlags
}

// Push sets all of the bound pipeline's push constants from a Go value, which
// lies over them from byte 0. The first push of a type to a pipeline makes the
// check of [CheckPush].
func Push[T any](r *Recorder, value T) {
	if r == nil {
		return // Its Submit gives the error.
	}
	if _, same := r.pushType.(*T); same && !r.stream.Full() {
		raw.Store(r.stream.Push(r.pipeline.layout.handle, r.pushStages, 0, raw.Size[T]()), value)
		return
	}
	pushChecked(r, value)
}

func pushChecked[T any](r *Recorder, value T) {
	data := raw.Value(&value)
	if r.pipeline != nil {
		if err := CheckPush[T](r.pipeline); err != nil {
			r.fail(err)
		}
	}
	r.pushInPieces(0, data, true)
	onePiece := r.push.from == 0 && len(data) > 0 && len(data) <= min(int(r.push.to), stream.MaxData)
	if r.pushed && onePiece {
		r.pushType, r.pushStages = (*T)(nil), r.push.stages
	}
}

// CheckPush compares a Go type with the push constants of each of the
// pipeline's shaders, and names the first member whose offset, size or sort of
// number differs. A shader's bool needs a uint32, and padding a field named _.
func CheckPush[T any](p *Pipeline) error {
	if p == nil || p.object.Dev == nil {
		return diag.Unmade("pipeline")
	}
	t := reflect.TypeFor[T]()
	if _, passed := p.pushTypes.Load(t); passed {
		return nil
	}
	if t.Kind() == reflect.Pointer {
		return p.object.Errorf("%v is a pointer, and cannot be push constants", t).Remedy("pass the value itself")
	}
	for _, block := range p.blocks {
		if err := block.Check(t); err != nil {
			return p.object.Errorf("%v does not match the push constants of %s: %v",
				t, diag.StageName(block.stage), err).
				Remedy("give the Go type the same layout, with uint32 for a bool and fields named _ for padding")
		}
	}
	if err := raw.Plain(t); err != nil {
		return p.object.Errorf("%v cannot be push constants", t).Remedy("%v", err)
	}
	if t.Size()%4 != 0 {
		return p.object.Errorf("%v has %d bytes", t, t.Size()).
			Remedy("pad it to a multiple of 4").
			Rule("VUID-vkCmdPushConstants-size-00369")
	}
	p.pushTypes.Store(t, nil)
	return nil
}

// PushConstants sets part of the bound pipeline's push constants, for whichever
// stages see those bytes. The offset and the length are multiples of 4. Unlike
// [Push], it cannot tell whether the bytes are laid out as the shaders expect.
func (r *Recorder) PushConstants(offset uint32, data []byte) {
	n := uint(len(data))
	inLatestSegment := offset >= r.push.from && uint(offset)+n <= uint(r.push.to)
	if inLatestSegment && n > 0 && n <= stream.MaxData && (uint(offset)|n)%4 == 0 && !r.stream.Full() {
		copy(r.stream.Push(r.pipeline.layout.handle, r.push.stages, offset, n)[:], data)
		return
	}
	r.pushInPieces(offset, data, false)
}

// pushInPieces cuts a push at the ends of ranges. Bytes outside all ranges are refused, unless they are padding.
func (r *Recorder) pushInPieces(offset uint32, data []byte, padded bool) {
	switch {
	case !r.ready():
		return
	case r.pipeline == nil:
		r.fail(r.name.Errorf("push constants were set with no pipeline bound").Remedy("call BindPipeline first"))
		return
	case offset%4 != 0:
		r.fail(r.name.Errorf("push constants start at offset %d", offset).
			Remedy("use a multiple of 4").
			Rule("VUID-vkCmdPushConstants-offset-00368"))
		return
	case len(data)%4 != 0:
		r.fail(r.name.Errorf("push constants have %d bytes", len(data)).
			Remedy("pad them to a multiple of 4").
			Rule("VUID-vkCmdPushConstants-size-00369"))
		return
	}
	p := r.pipeline
	at, end := uint64(offset), uint64(offset)+uint64(len(data))
	for _, segment := range p.layout.pushes {
		if padded {
			at = max(at, uint64(segment.from))
		}
		for to := min(end, uint64(segment.to)); at >= uint64(segment.from) && at < to && r.ready(); {
			n := min(to-at, stream.MaxData)
			copy(r.stream.Push(p.layout.handle, segment.stages, uint32(at), uint(n))[:n], data[at-uint64(offset):])
			r.push, r.pushed = segment, true
			at += n
		}
	}
	if at < end && !padded {
		r.fail(r.name.Errorf("byte %d is in no push-constant range of %s", at, p.object.Name).
			Remedy("push fewer bytes, or widen PipelineLayout.PushConstants").
			Rule("VUID-vkCmdPushConstants-offset-01795"))
	}
}
