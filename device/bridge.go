package device

import (
	"github.com/scoria-vk/scoria/internal/bridge"
	"github.com/scoria-vk/scoria/internal/descriptor"
	"github.com/scoria-vk/scoria/internal/resource"
	"github.com/scoria-vk/scoria/vk"
)

func init() {
	bridge.DeviceOf = func(v interface{ Handle() vk.Device }) *descriptor.Device {
		if d, _ := v.(*Device); d != nil && d.adapter != nil {
			return &d.sets
		}
		return nil
	}
	bridge.BufferOf = func(v interface{ Handle() vk.Buffer }) *resource.Resource {
		if b, _ := v.(*Buffer); b != nil {
			return b.resource()
		}
		return nil
	}
	bridge.TexelsOf = func(v interface{ Handle() vk.BufferView }) *resource.Resource {
		if view, _ := v.(*BufferView); view != nil {
			return &view.res
		}
		return nil
	}
	bridge.TextureOf = func(v interface{ Handle() vk.Image }) *resource.Resource {
		if t, _ := v.(*Texture); t != nil {
			return &t.res
		}
		return nil
	}
	bridge.AccelerationOf = func(v interface {
		Handle() vk.AccelerationStructureKHR
	}) *resource.Resource {
		if a, _ := v.(*AccelerationStructure); a != nil {
			return &a.res
		}
		return nil
	}
	bridge.SamplerOf = func(v interface{ Handle() vk.Sampler }) *resource.Resource {
		if s, _ := v.(*Sampler); s != nil {
			return &s.res
		}
		return nil
	}
}
