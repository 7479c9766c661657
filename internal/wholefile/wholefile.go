// Package wholefile writes a file so that a failure leaves the old one as it was.
package wholefile

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// Write has write make the content beside the file at path, and then renames
// it. A file keeps its mode, and a symbolic link its target, even one that does
// not exist yet. A device or a pipe is written in place.
func Write(path string, write func(io.Writer) error) error {
	existing, err := os.Stat(path)
	mode := fs.FileMode(0o666)
	if err == nil {
		if mode = existing.Mode(); !mode.IsRegular() {
			return fill(path, mode, write)
		}
	} else if !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if path, err = follow(path); err != nil {
		return err
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".arbcut-%x", rand.Uint64()))
	defer os.Remove(temporary)
	if err = fill(temporary, mode, write); err == nil && existing != nil {
		err = os.Chmod(temporary, mode) // which the umask may have narrowed
	}
	if err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// follow returns the path where a chain of symbolic links ends. The chain must
// have no cycle.
func follow(path string) (string, error) {
	dir, base := filepath.Split(path)
	dir, err := filepath.EvalSymlinks(dir + ".")
	if err != nil {
		return "", err
	}
	path = filepath.Join(dir, base)
	switch target, err := os.Readlink(path); {
	case err != nil:
		return path, nil
	case filepath.IsAbs(target):
		return follow(target)
	default:
		return follow(dir + string(filepath.Separator) + target)
	}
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
