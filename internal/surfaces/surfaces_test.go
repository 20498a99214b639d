package surfaces_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/surfaces"
)

func TestHandleIsHeldUntilItsLastRelease(t *testing.T) {
	first, other, second := surfaces.Hold(1), surfaces.Hold(2), surfaces.Hold(1)
	assert.False(t, surfaces.Held(3))
	first()
	assert.True(t, surfaces.Held(1))
	second()
	assert.False(t, surfaces.Held(1))
	assert.True(t, surfaces.Held(2))
	other()
	assert.False(t, surfaces.Held(2))
}
