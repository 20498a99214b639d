// Package picture reads, draws and saves the examples' pictures.
package picture

import (
	"errors"
	"fmt"
	"image"
	_ "image/jpeg"
	_ "image/png"
	"io/fs"
	"os"
)

// Load reads a picture, whose format comes from its content.
func Load(path string) (image.Image, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w; check the path", path, cause(err))
	}
	defer file.Close()
	picture, _, err := image.Decode(file)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s: %w; give a PNG or JPEG file", path, cause(err))
	}
	return picture, nil
}

// cause drops the path from a file error, for messages that give it themselves.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
