package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"maps"
	"path"
	"slices"
	"time"
)

func mode(name string) fs.FileMode {
	if base := path.Base(name); base == "arbcut" || base == "arbcut.exe" {
		return 0o755
	}
	return 0o644
}

// packTar returns a .tar.gz that unpacks content into dir.
func packTar(dir string, content files, date time.Time) ([]byte, error) {
	var b bytes.Buffer
	compressor := gzip.NewWriter(&b)
	w := tar.NewWriter(compressor)
	for _, name := range slices.Sorted(maps.Keys(content)) {
		header := &tar.Header{Name: path.Join(dir, name), Mode: int64(mode(name)), Size: int64(len(content[name])), ModTime: date}
		if err := w.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := w.Write(content[name]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), compressor.Close())
	return b.Bytes(), err
}

// packZip returns a .zip that unpacks content into dir, which may be empty.
func packZip(dir string, content files, date time.Time) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, name := range slices.Sorted(maps.Keys(content)) {
		header := &zip.FileHeader{Name: path.Join(dir, name), Method: zip.Deflate, Modified: date}
		header.SetMode(mode(name))
		f, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := f.Write(content[name]); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return b.Bytes(), err
}
