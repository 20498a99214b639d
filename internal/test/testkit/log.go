package testkit

import (
	"context"
	"log/slog"
	"slices"
	"sync"

	"github.com/scoria-vk/scoria/vk"
)

// Message is a warning or an error from the validation layer.
type Message struct {
	ID   string // usually a VUID
	Text string
	// Fault says that it is not the layer's, but a fault that CheckShaders has logged.
	Fault bool
}

// Log is a slog.Handler that keeps warnings and errors.
type Log struct {
	mu       sync.Mutex
	messages []Message
}

// Take returns the messages so far, and forgets them.
func (l *Log) Take() []Message {
	vk.FlushDebugMessages()
	l.mu.Lock()
	defer l.mu.Unlock()
	taken := l.messages
	l.messages = nil
	return taken
}

// TakeFaults is Take for the faults of checked shaders. It leaves the layer's messages.
func (l *Log) TakeFaults() (texts []string) {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.messages = slices.DeleteFunc(l.messages, func(m Message) bool {
		if m.Fault {
			texts = append(texts, m.Text)
		}
		return m.Fault
	})
	return texts
}

// TakeIDs is Take, for only the IDs.
func (l *Log) TakeIDs() (ids []string) {
	for _, m := range l.Take() {
		ids = append(ids, m.ID)
	}
	return ids
}

func (l *Log) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelWarn }

func (l *Log) Handle(_ context.Context, record slog.Record) error {
	m := Message{Text: record.Message}
	record.Attrs(func(a slog.Attr) bool {
		if a.Key == "id" {
			m.ID = a.Value.String()
		}
		m.Fault = m.Fault || a.Key == "fault"
		return true
	})
	l.mu.Lock()
	defer l.mu.Unlock()
	l.messages = append(l.messages, m)
	return nil
}

func (l *Log) WithAttrs([]slog.Attr) slog.Handler { return l }

func (l *Log) WithGroup(string) slog.Handler { return l }
