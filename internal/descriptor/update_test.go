package descriptor

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/vk"
)

// The callback stands for another goroutine's lock-free Hold, between the checks of two changes.
func TestUpdateRacingBindIsOneOrderOrTheOther(t *testing.T) {
	d := newDriverlessDevice()
	s := newDriverlessSet(t, d,
		Binding{Number: 0, Type: vk.DescriptorTypeSampledImage, Count: 1},
		Binding{Number: 1, Type: vk.DescriptorTypeSampledImage, Count: 1, Flags: updateAfterBind})
	texture := newTestTexture(d, 1, 0, false)
	r := beginRecording(d)
	r.Holder.Hold(&texture.Object)
	err := s.Update(2, func(i int) Change {
		if i == 1 {
			r.Holder.Hold(&s.Object)
		}
		return Change{Binding: uint32(i), Resources: []Descriptor{Of(texture, nil)}}
	})
	s.Settle()
	if err == nil {
		assert.NoError(t, r.Use(s, needOf(s, 0)))
	}
}
