package main_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/examples/internal/exampletest"
	"github.com/scoria-vk/scoria/internal/test/testkit"
)

// fellBack asserts that the demo said why it has no window, and wrote the frame where it said.
func fellBack(t *testing.T, result exampletest.Result, why string, frame int, shade shading) {
	t.Helper()
	require.Zero(t, result.Status, result.Stderr)
	assert.Empty(t, result.Stderr)
	assert.Regexp(t, "no display: .*"+why+".*; running headless", result.Stdout)
	wrote := regexp.MustCompile(`(?m)^Wrote (.+\.png)$`).FindStringSubmatch(result.Stdout)
	require.NotNil(t, wrote, result.Stdout)
	assert.NoError(testkit.Results(t), compare(exampletest.ReadPicture(t, wrote[1]), degreesAt(frame), shade))
}

func TestNoWindowTag(t *testing.T) {
	t.Parallel()
	assert.NotContains(t, strings.Join(exampletest.Dependencies(t, "../...", "nowindow"), " "), "glfw")
	result := exampletest.Build(t, ".", "nowindow").Run(t, "-size", size, "-frames", "31")
	fellBack(t, result, "-tags nowindow", 30, vertexColors)
}
