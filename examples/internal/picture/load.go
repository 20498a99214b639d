// Package picture reads, draws and saves the examples' pictures.
package picture

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"
	"io/fs"
	"os"
)

const (
	// MaxPixels is the largest picture that Load decodes: more than a 200-megapixel photograph.
	MaxPixels = 250_000_000
	// maxBytes holds that many 16-bit pixels, and ends a pipe that would not end.
	maxBytes = 2 << 30
)

// Load reads a picture, whose format comes from its content, and turns it upright. The file may be a pipe.
func Load(path string) (image.Image, error) {
	f, data, err := read(path)
	if err == nil {
		var picture image.Image
		if picture, err = f.load(data); err == nil {
			return picture, nil
		}
	}
	return nil, fmt.Errorf("cannot read %s: %w", path, err)
}

// read goes past the first bytes only if they are those of a picture.
func read(path string) (format, []byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return format{}, nil, fmt.Errorf("%w; check the path", cause(err))
	}
	defer file.Close()
	source := bufio.NewReader(io.LimitReader(file, maxBytes+1))
	start, err := source.Peek(16)
	if err != nil && err != io.EOF {
		return format{}, nil, fmt.Errorf("%w; %s", cause(err), giveAPicture)
	}
	if len(start) == 0 {
		return format{}, nil, errors.New("the file is empty; " + giveAPicture)
	}
	f, ok := formatOf(start)
	if !ok {
		return f, nil, errors.New("unknown format; " + giveAPicture)
	}
	tooLong := fmt.Errorf("it is longer than %d GiB; scale it down", maxBytes>>30)
	var data bytes.Buffer
	if info, err := file.Stat(); err == nil {
		if info.Size() > maxBytes {
			return f, nil, tooLong
		}
		data.Grow(int(info.Size()) + bytes.MinRead)
	}
	if n, err := data.ReadFrom(source); err != nil {
		return f, nil, fmt.Errorf("%w; check the file", cause(err))
	} else if n > maxBytes {
		return f, nil, tooLong
	}
	return f, data.Bytes(), nil
}

func (f format) load(data []byte) (picture image.Image, err error) {
	defer func() {
		if p := recover(); p != nil {
			picture, err = nil, f.explain(fmt.Errorf("the decoder failed: %v", p))
		}
	}()
	size, err := f.config(bytes.NewReader(data))
	if err != nil {
		return nil, f.explain(err)
	}
	if size.Width < 1 || size.Height < 1 {
		return nil, f.explain(errors.New("it has no pixels"))
	}
	if size.Width > MaxPixels/size.Height {
		return nil, fmt.Errorf("it claims %dx%d pixels, and the limit is %d megapixels; scale it down", size.Width, size.Height, MaxPixels/1_000_000)
	}
	if picture, err = f.decode(data); err != nil {
		return nil, f.explain(err)
	}
	return upright(picture, tiffTag(f.exif(data), orientationTag)), nil
}

// cause drops the path from a file error, for messages that give it themselves.
func cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	return err
}
