// Package wholefile writes a file so that a failure leaves the old one as it was.
package wholefile

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write has write make the content beside the file at path, and then renames
// it. A device or a pipe is written in place.
func Write(path string, write func(io.Writer) error) error {
	mode := fs.FileMode(0o666)
	if existing, err := os.Stat(path); err == nil {
		if !existing.Mode().IsRegular() {
			return fill(path, mode, write)
		}
		mode = existing.Mode().Perm()
		if path, err = filepath.EvalSymlinks(path); err != nil {
			return err
		}
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".arbcut-%x", rand.Uint64()))
	defer os.Remove(temporary)
	if err := fill(temporary, mode, write); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// Bytes returns the function that writes the given content.
func Bytes(content []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	}
}

func fill(path string, mode fs.FileMode, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE, mode)
	if err != nil {
		return err
	}
	w := bufio.NewWriter(file)
	return cmp.Or(write(w), w.Flush(), file.Close())
}
