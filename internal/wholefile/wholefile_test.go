//go:build unix

package wholefile

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func content(path string) string {
	data, _ := os.ReadFile(path)
	return string(data)
}

func TestFailureLeavesTheOldFileAlone(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "out")
	os.WriteFile(path, []byte("old"), 0o666)
	err := Write(path, func(w io.Writer) error {
		w.Write(make([]byte, 1<<16))
		return io.ErrShortWrite
	})
	if entries, _ := os.ReadDir(dir); !errors.Is(err, io.ErrShortWrite) || content(path) != "old" || len(entries) != 1 {
		t.Errorf("%v; the directory holds %v", err, entries)
	}
}

func TestModeIsKept(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o077))
	for _, mode := range []os.FileMode{0o666, 0o640, 0o755, 0o444} {
		path := filepath.Join(t.TempDir(), "out")
		os.WriteFile(path, nil, mode)
		os.Chmod(path, mode)
		err := Write(path, Bytes([]byte("new")))
		if info, _ := os.Stat(path); err != nil || info.Mode() != mode || content(path) != "new" {
			t.Errorf("%v became %v (%v)", mode, info.Mode(), err)
		}
	}
}

func TestLinksAreFollowed(t *testing.T) {
	t.Chdir(t.TempDir())
	os.MkdirAll("deep/dir", 0o777)
	os.Symlink("deep/dir", "short")
	os.Symlink("../target", "deep/dir/second")
	os.Symlink("short/second", "first")
	for _, text := range []string{"while it dangles", "and once it does not"} {
		err := Write("first", Bytes([]byte(text)))
		if target, _ := os.Readlink("first"); err != nil || target != "short/second" || content("deep/target") != text {
			t.Errorf("%s: %v, link to %q", text, err, target)
		}
	}
	os.Symlink("cycle", "cycle")
	if err := Write("cycle", Bytes(nil)); err == nil {
		t.Error("wrote to a cycle of links")
	}
}
