package stream_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/scoria-vk/scoria/internal/stream"
	"github.com/scoria-vk/scoria/vk"
)

func TestStreamTakesCommandsOnlyWhileOpenAndNotFull(t *testing.T) {
	var s stream.Commands
	assert.True(t, s.Full(), "the zero value")
	s.Open()
	draws := 0
	for ; !s.Full(); draws++ {
		s.Draw(3, 1, 0, 0)
	}
	assert.Greater(t, draws, 100)
	s.Close()
	assert.True(t, s.Full())
	s.Open()
	assert.False(t, s.Full(), "Close drops the commands")
}

func TestLargestCommandFitsWhereverTheStreamIsNotFull(t *testing.T) {
	var counted, s stream.Commands
	counted.Open()
	s.Open()
	// The first stream is one command ahead, so the second stops just short of full.
	for counted.Draw(3, 1, 0, 0); !counted.Full(); counted.Draw(3, 1, 0, 0) {
		s.Draw(3, 1, 0, 0)
	}
	assert.False(t, s.Full())
	assert.NotPanics(t, func() {
		s.AddOffsets(s.BindSet(vk.PipelineBindPointCompute, 1, 0, 1), make([]uint32, stream.MaxData/4))
	})
	assert.True(t, s.Full())
}

func TestForgottenReplayPanicsAndDoesNotOverrun(t *testing.T) {
	var guarded struct {
		stream.Commands
		after [stream.MaxData]byte
	}
	guarded.Open()
	assert.Panics(t, func() {
		for range 1000 {
			data := guarded.Push(1, vk.ShaderStageCompute, 0, stream.MaxData)
			for i := range data {
				data[i] = 0xff
			}
		}
	})
	assert.Zero(t, guarded.after)
}
