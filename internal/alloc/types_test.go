package alloc

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

// The tables have the shapes that GPUs commonly report. Each row wants a type for GPU, Upload and Download.
func TestTypicalDevicesGetTheRightMemory(t *testing.T) {
	const uncachedAMD = vk.MemoryPropertyDeviceCoherentAMD | vk.MemoryPropertyDeviceUncachedAMD
	for name, device := range map[string]struct {
		types []vk.MemoryPropertyFlags
		want  [3]uint32
	}{
		"discrete, with a bare system type first": {[]vk.MemoryPropertyFlags{0, local, visible | coherent, visible | coherent | cached, local | visible | coherent}, [3]uint32{1, 2, 3}},
		"discrete, with types behind a feature":   {[]vk.MemoryPropertyFlags{local | uncachedAMD, local, local | visible | coherent, visible | coherent, visible | coherent | cached}, [3]uint32{1, 3, 4}},
		"integrated":                              {[]vk.MemoryPropertyFlags{local, local | visible | coherent, local | visible | coherent | cached}, [3]uint32{0, 1, 2}},
		"integrated, with one type":               {[]vk.MemoryPropertyFlags{local | visible | coherent | cached}, [3]uint32{0, 0, 0}},
		"mobile, cached but not coherent":         {[]vk.MemoryPropertyFlags{local | vk.MemoryPropertyLazilyAllocated, local | visible | coherent, local | visible | cached}, [3]uint32{1, 1, 2}},
	} {
		var types []vk.MemoryType
		for _, flags := range device.types {
			types = append(types, vk.MemoryType{PropertyFlags: flags})
		}
		for use, want := range device.want {
			assert.Equal(t, want, rankTypes(types, Use(use))[0], "%s, use %d", name, use)
		}
	}
}

func TestOnlyTransientAttachmentsGetLazyMemory(t *testing.T) {
	types := []vk.MemoryType{{PropertyFlags: local}, {PropertyFlags: local | lazy}}
	assert.Equal(t, []uint32{1, 0}, rankTypes(types, Transient))
	assert.Equal(t, []uint32{0}, rankTypes(types, GPU))
}

func TestSharedMemoryIsCoherentAndPrefersTheDevice(t *testing.T) {
	for name, device := range map[string]struct {
		types []vk.MemoryPropertyFlags
		want  []uint32
	}{
		"discrete, with a mappable window": {
			[]vk.MemoryPropertyFlags{
				local, visible | coherent | cached, visible | coherent, local | visible | coherent,
			},
			[]uint32{3, 2, 1},
		},
		"discrete, with none": {[]vk.MemoryPropertyFlags{local, visible | coherent}, []uint32{1}},
		"mobile, cached but not coherent": {
			[]vk.MemoryPropertyFlags{local | visible | cached, local | visible | coherent}, []uint32{1},
		},
	} {
		var types []vk.MemoryType
		for _, flags := range device.types {
			types = append(types, vk.MemoryType{PropertyFlags: flags})
		}
		assert.Equal(t, device.want, rankTypes(types, Shared), name)
	}
}
