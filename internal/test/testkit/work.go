package testkit

import (
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/scoria-vk/scoria/device"
	"github.com/scoria-vk/scoria/shaders"
	"github.com/scoria-vk/scoria/vk"
)

// Shader loads testdata/NAME.spv.
func Shader(t testing.TB, name string) *shaders.Module {
	t.Helper()
	return Must(shaders.Load(Must(os.ReadFile("testdata/" + name + ".spv"))(t)))(t)
}

// Recorder returns a new recorder.
func (g *GPU) Recorder(t testing.TB) *device.Recorder {
	t.Helper()
	r := Must(g.NewRecorder(device.RecorderOptions{}))(t)
	t.Cleanup(func() { r.Close() })
	return r
}

// Try records, submits and waits, and returns the first error.
func (g *GPU) Try(t testing.TB, record func(*device.Recorder)) error {
	t.Helper()
	r := g.Recorder(t)
	record(r)
	submission, err := r.Submit()
	if err != nil {
		return err
	}
	return submission.Wait(t.Context())
}

// Run is Try for work that must succeed.
func (g *GPU) Run(t testing.TB, record func(*device.Recorder)) {
	t.Helper()
	require.NoError(t, g.Try(t, record))
}

// Hold submits work that stays pending until the returned function, which waits for it, is called.
func (g *GPU) Hold(t testing.TB, record func(*device.Recorder)) (release func()) {
	t.Helper()
	gate := Must(g.NewSemaphore(device.SemaphoreOptions{Label: "gate"}))(t)
	r := g.Recorder(t)
	r.WaitFor(gate, 1)
	record(r)
	submission := Must(r.Submit())(t)
	return func() {
		t.Helper()
		require.False(t, submission.Done(), "the submission was not held")
		require.NoError(t, gate.Signal(1))
		require.NoError(t, submission.Wait(t.Context()))
		gate.Close()
	}
}

// Buffer returns a buffer that holds the words.
func (g *GPU) Buffer(t testing.TB, usage vk.BufferUsageFlags, words ...uint32) *device.Buffer {
	t.Helper()
	return Must(g.NewBuffer(device.BufferOptions{Usage: usage, Data: device.Bytes(words)}))(t)
}

// Words reads a whole buffer.
func Words(t testing.TB, buffer *device.Buffer) []uint32 {
	t.Helper()
	words := make([]uint32, buffer.Size()/4)
	require.NoError(t, buffer.Read(t.Context(), 0, device.Bytes(words)))
	return words
}
