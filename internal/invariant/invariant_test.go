package invariant

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestCheckPanicsOnlyUnderTheRaceDetector(t *testing.T) {
	assert.NotPanics(t, func() { Check(true, "kept") })
	broken := func() { Check(false, "a rule") }
	if Enabled {
		assert.PanicsWithValue(t, "scoria: broken invariant: a rule", broken)
	} else {
		assert.NotPanics(t, broken)
	}
}
