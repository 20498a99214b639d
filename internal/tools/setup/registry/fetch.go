package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"time"
)

// maxSize is several times the registry's size, and bounds what a wrong URL costs.
const maxSize = 32 << 20

// fetch makes path hold the file with the given SHA-256. The download stays in
// memory until it has been checked, so an interruption leaves nothing behind.
func fetch(url, sum, path string) error {
	if data, err := os.ReadFile(path); err == nil && digest(data) == sum {
		return nil
	}
	fmt.Fprintln(os.Stderr, "setup: downloading", url)
	data, err := download(url)
	if err != nil {
		return fmt.Errorf("downloading vk.xml: %w", err)
	}
	if got := digest(data); got != sum {
		return fmt.Errorf("the downloaded vk.xml has SHA-256 %s, not %s", got, sum)
	}
	return replace(path, data)
}

func digest(data []byte) string {
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

func download(url string) ([]byte, error) {
	client := http.Client{Timeout: 5 * time.Minute}
	resp, err := client.Get(url)
	if err != nil {
		return nil, err
	}
	defer resp.Body.Close()
	if resp.StatusCode != http.StatusOK {
		return nil, errors.New(resp.Status)
	}
	return io.ReadAll(io.LimitReader(resp.Body, maxSize))
}

// replace writes by renaming, since another run may be reading the file.
func replace(path string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	temp, err := os.CreateTemp(filepath.Dir(path), ".vk.xml.*")
	if err != nil {
		return err
	}
	defer os.Remove(temp.Name())
	_, err = temp.Write(data)
	if err := errors.Join(err, temp.Close()); err != nil {
		return err
	}
	return os.Rename(temp.Name(), path)
}
