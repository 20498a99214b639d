package picture

import (
	"image"
	"io"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDecodersPanicIsAnError(t *testing.T) {
	f := formats[0]
	f.config = func(io.Reader) (image.Config, error) { return image.Config{Width: 1, Height: 1}, nil }
	f.decode = func([]byte) (image.Image, error) { panic("index out of range") }
	_, err := f.load(nil)
	assert.ErrorContains(t, err, "damaged (the decoder failed: index out of range)")
}
