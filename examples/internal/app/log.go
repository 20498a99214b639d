package app

import (
	"context"
	"fmt"
	"log/slog"
	"os"
	"sync/atomic"
)

// messageLog prints the validation layer's warnings and errors, and counts the errors. It also prints shaders' faults.
type messageLog struct{ errors atomic.Int64 }

func (l *messageLog) Enabled(_ context.Context, level slog.Level) bool {
	return level >= slog.LevelWarn
}

func (l *messageLog) Handle(_ context.Context, record slog.Record) error {
	head, isFault := "validation "+record.Level.String(), false
	record.Attrs(func(a slog.Attr) bool {
		head += " " + a.Value.String()
		isFault = isFault || a.Key == "fault"
		return true
	})
	if isFault {
		head = "fault"
	} else if record.Level >= slog.LevelError {
		l.errors.Add(1)
	}
	_, err := fmt.Fprintf(os.Stderr, "%s: %s\n", head, record.Message)
	return err
}

func (l *messageLog) WithAttrs([]slog.Attr) slog.Handler { return l }

func (l *messageLog) WithGroup(string) slog.Handler { return l }
