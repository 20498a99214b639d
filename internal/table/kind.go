package table

import (
	"fmt"

	"github.com/scoria-vk/scoria/internal/table/handles"
)

// Kind is bindgroup.Kind.
type Kind uint32

// The kinds.
const (
	KindTexture Kind = iota + 1
	KindTextureArray
	KindCube
	KindStorageImage
	KindSampler
	KindBuffer

	// Kinds is their number.
	Kinds = int(KindBuffer)
)

func (k Kind) String() string {
	if k < KindTexture || k > KindBuffer {
		return fmt.Sprintf("Kind(%d)", uint32(k))
	}
	return [...]string{"texture", "texture array", "cube", "storage image", "sampler", "buffer"}[k-1]
}

// KindOf returns the kind that a handle's bits give.
func KindOf(handle uint32) Kind { return Kind(handle >> handles.KindShift) }
