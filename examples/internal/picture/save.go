package picture

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
)

// CheckWritable reports why Save would fail, and leaves nothing behind.
func CheckWritable(path string) error {
	// Opening and closing a named pipe would tell its reader that the picture has ended.
	if info, err := os.Stat(path); err == nil && info.Mode()&os.ModeNamedPipe != 0 {
		return nil
	}
	file, target, err := begin(path)
	if err != nil {
		return unwritable(path, err)
	}
	file.Close()
	if target != "" {
		os.Remove(file.Name())
	}
	return nil
}

// Save writes a PNG. An earlier file stays as it is until the new one is whole.
func Save(path string, picture image.Image) error {
	file, target, err := begin(path)
	if err != nil {
		return unwritable(path, err)
	}
	if err = png.Encode(file, picture); err == nil && target != "" {
		err = file.Sync()
	}
	if err = cmp.Or(err, file.Close()); err == nil && target != "" {
		err = os.Rename(file.Name(), target)
	}
	if err != nil {
		if target != "" {
			os.Remove(file.Name())
		}
		return unwritable(path, err)
	}
	return nil
}

// begin opens a new file to be renamed to target. A device or pipe cannot be
// replaced, so it is opened itself, and target is empty.
func begin(path string) (file *os.File, target string, err error) {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, os.ErrNotExist) {
		return nil, "", err
	}
	if old != nil {
		if file, err = os.OpenFile(path, os.O_WRONLY, 0); err != nil || !old.Mode().IsRegular() {
			return file, "", err
		}
		file.Close()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return nil, "", err
		}
	}
	file, err = os.OpenFile(filepath.Join(filepath.Dir(path), ".saving-"+rand.Text()), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil && old != nil {
		// A file system without modes still takes the picture.
		_ = file.Chmod(old.Mode().Perm())
	}
	return file, path, err
}

func unwritable(path string, err error) error {
	return fmt.Errorf("cannot write %s: %w; name a file in a folder that exists and that you may write to", path, cause(err))
}
