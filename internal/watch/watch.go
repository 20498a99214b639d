// Package watch is the device's side of checked shaders: the records that they compare
// with, the flags of the textures being rendered to, and the faults that they report.
//
// Records are kept in Go memory, and what has changed is uploaded ahead of each submission.
// So work sees the descriptors as they were when it was submitted, whatever is written while it is pending.
package watch

import (
	"log/slog"

	"github.com/scoria-vk/scoria/internal/alloc"
	"github.com/scoria-vk/scoria/internal/diag"
	"github.com/scoria-vk/scoria/internal/guard"
	"github.com/scoria-vk/scoria/internal/life"
	"github.com/scoria-vk/scoria/internal/memory"
	"github.com/scoria-vk/scoria/vk"
)

// Watch belongs to a device that checks its shaders. It is safe for concurrent use.
type Watch struct {
	// Shared is the buffer that package guard lays out.
	Shared memory.Buffer
	dev    *life.Device
	memory *memory.Manager
	logger *slog.Logger

	// The device's mutex guards these.
	records  records
	rendered renderedFlags
	faults   faults

	changed []change // not yet uploaded; guarded by the uploads' lock
}

// New returns a watch whose buffers live until the device closes. The caller has entered the device.
func New(m *memory.Manager, logger *slog.Logger) (*Watch, error) {
	w := &Watch{dev: m.Dev, memory: m, logger: logger}
	if err := w.initBuffer(&w.Shared, "shaders' reports", guard.SharedBytes); err != nil {
		return nil, err
	}
	zero := &memory.Upload{Target: &w.Shared.Resource, New: guard.SharedBytes, Zero: true}
	return w, m.Uploads.Add(zero, memory.Staged{})
}

func (w *Watch) initBuffer(b *memory.Buffer, label string, size uint64) error {
	return w.memory.InitBuffer(b, diag.Name{Kind: "buffer", Label: label}, size, vk.BufferUsageStorageBuffer, alloc.GPU)
}
