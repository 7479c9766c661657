package main

import (
	"archive/tar"
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"maps"
	"slices"
	"time"
)

func mode(path string) fs.FileMode {
	if path == "arbcut" || path == "arbcut.exe" {
		return 0o755
	}
	return 0o644
}

// packTar returns a .tar.gz that unpacks content into dir.
func packTar(dir string, content files, date time.Time) ([]byte, error) {
	var b bytes.Buffer
	compressor := gzip.NewWriter(&b)
	w := tar.NewWriter(compressor)
	for _, path := range slices.Sorted(maps.Keys(content)) {
		header := &tar.Header{Name: dir + "/" + path, Mode: int64(mode(path)), Size: int64(len(content[path])), ModTime: date}
		if err := w.WriteHeader(header); err != nil {
			return nil, err
		}
		if _, err := w.Write(content[path]); err != nil {
			return nil, err
		}
	}
	err := errors.Join(w.Close(), compressor.Close())
	return b.Bytes(), err
}

// packZip returns a .zip that unpacks content into dir.
func packZip(dir string, content files, date time.Time) ([]byte, error) {
	var b bytes.Buffer
	w := zip.NewWriter(&b)
	for _, path := range slices.Sorted(maps.Keys(content)) {
		header := &zip.FileHeader{Name: dir + "/" + path, Method: zip.Deflate, Modified: date}
		header.SetMode(mode(path))
		f, err := w.CreateHeader(header)
		if err != nil {
			return nil, err
		}
		if _, err := f.Write(content[path]); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return b.Bytes(), err
}
