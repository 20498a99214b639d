package vkproof_test

import (
	"testing"

	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// eachIfAny is each for needs that perhaps no device meets. It reports whether one did.
func eachIfAny(t *testing.T, n needs, test func(t *testing.T, g *gpu)) (met bool) {
	t.Helper()
	for _, info := range testkit.Devices(t) {
		// A device that -run filters out must not look like one that lacks something.
		skipped := false
		t.Run(testkit.ShortName(info), func(t *testing.T) {
			skipped = true
			g := open(t, info, n)
			skipped = false
			test(t, g)
		})
		met = met || !skipped
	}
	return met
}
