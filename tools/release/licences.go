package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// notice matches the names of the files and directories that hold licences.
var notice = regexp.MustCompile(`(?i)licen[cs]e|^copying|^notice|^patents`)

// licences returns the licences of all that goes into the executable for env:
// Go itself, the modules that it links, and the assets that it embeds.
func (r release) licences(env []string) ([]byte, error) {
	goRoot, err := r.run(env, "go", "env", "GOROOT")
	if err != nil {
		return nil, err
	}
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}{{"\t"}}{{.Dir}}{{end}}{{end}}`
	modules, err := r.run(env, "go", "list", "-deps", "-f", format, mainPackage)
	if err != nil {
		return nil, err
	}
	dirs := map[string]string{"Go": goRoot}
	for line := range strings.Lines(modules) {
		if module, dir, ok := strings.Cut(strings.TrimSpace(line), "\t"); ok {
			dirs[module] = dir
		}
	}

	texts, err := r.assetLicences()
	if err != nil {
		return nil, err
	}
	for owner, dir := range dirs {
		found, err := noticesIn(dir)
		if err != nil {
			return nil, err
		}
		for name, text := range found {
			texts[owner+": "+name] = text
		}
	}

	var all bytes.Buffer
	all.WriteString("arbcut includes the following software, under these licences.\n")
	for _, title := range slices.Sorted(maps.Keys(texts)) {
		fmt.Fprintf(&all, "\n%s\n%s\n\n%s\n", title, strings.Repeat("=", len(title)), bytes.TrimSpace(texts[title]))
	}
	return all.Bytes(), nil
}

// noticesIn returns the licences at the top of dir, of which there must be one.
func noticesIn(dir string) (files, error) {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, entry := range entries {
		if notice.MatchString(entry.Name()) {
			names = append(names, entry.Name())
		}
	}
	if len(names) == 0 {
		return nil, fmt.Errorf("%s has no licence file", dir)
	}
	found := make(files)
	return found, found.copy(os.DirFS(dir), names...)
}

// assetLicences returns the licences that are kept beside embedded files.
func (r release) assetLicences() (files, error) {
	found := make(files)
	source := os.DirFS(r.source)
	err := fs.WalkDir(source, "internal", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && notice.MatchString(entry.Name()) && filepath.Ext(path) != ".go" {
			err = found.copy(source, path)
		}
		return err
	})
	return found, err
}
