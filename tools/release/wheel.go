package main

// This file packs the Python package, with the executable inside, as a wheel (PEP 427).

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
)

// wheelPlatforms holds pip's names for each target. A static executable suits any
// Linux, and macOS 12 is the oldest that Go runs on.
var wheelPlatforms = map[string]string{
	"linux/amd64":   "manylinux2014_x86_64.manylinux_2_17_x86_64.musllinux_1_1_x86_64",
	"linux/arm64":   "manylinux2014_aarch64.manylinux_2_17_aarch64.musllinux_1_1_aarch64",
	"darwin/amd64":  "macosx_12_0_x86_64",
	"darwin/arm64":  "macosx_12_0_arm64",
	"windows/amd64": "win_amd64",
	"windows/arm64": "win_arm64",
}

// wheel returns the wheel of a program for platforms, which have dots between them.
func (r release) wheel(p program, platforms string) (name string, wheel []byte, err error) {
	version := pythonVersion(r.version)
	content, err := r.pythonPackage(version)
	if err != nil {
		return "", nil, err
	}
	content["arbcut/bin/"+p.name] = p.executable

	info := "arbcut-" + version + ".dist-info/"
	source := make(files)
	if err := source.copy(os.DirFS(r.source), "python/METADATA", "docs/python.md", "LICENSE"); err != nil {
		return "", nil, err
	}
	metadata := bytes.Replace(source["python/METADATA"], []byte("\nVersion: 0"), []byte("\nVersion: "+version), 1)
	content[info+"METADATA"] = slices.Concat(metadata, []byte("\n"), source["docs/python.md"])
	content[info+"LICENSE"] = source["LICENSE"]
	if p.licences != nil {
		content[info+licencesFile] = p.licences
	}
	content[info+"entry_points.txt"] = []byte("[console_scripts]\narbcut = arbcut.__main__:main\n")
	content[info+"WHEEL"] = []byte("Wheel-Version: 1.0\nGenerator: arbcut\nRoot-Is-Purelib: false\n")
	for platform := range strings.SplitSeq(platforms, ".") {
		content[info+"WHEEL"] = fmt.Appendf(content[info+"WHEEL"], "Tag: py3-none-%s\n", platform)
	}
	content[info+"RECORD"] = fmt.Appendf(content.record(), "%sRECORD,,\n", info)

	wheel, err = packZip("", content, r.date)
	return fmt.Sprintf("arbcut-%s-py3-none-%s.whl", version, platforms), wheel, err
}

// pythonPackage returns the package's source, with its version written in.
func (r release) pythonPackage(version string) (files, error) {
	source, content := os.DirFS(path.Join(r.source, "python")), make(files)
	modules, err := fs.Glob(source, "arbcut/*.py")
	if err := errors.Join(err, content.copy(source, append(modules, "arbcut/py.typed")...)); err != nil {
		return nil, err
	}
	const first = "arbcut/__init__.py"
	content[first] = regexp.MustCompile(`(?m)^__version__ = .*`).ReplaceAllLiteral(content[first], fmt.Appendf(nil, "__version__ = %q", version))
	return content, nil
}

// record lists each file with its hash and size.
func (content files) record() (list []byte) {
	for _, name := range slices.Sorted(maps.Keys(content)) {
		sum := sha256.Sum256(content[name])
		list = fmt.Appendf(list, "%s,sha256=%s,%d\n", name, base64.RawURLEncoding.EncodeToString(sum[:]), len(content[name]))
	}
	return list
}

var (
	versionParts = regexp.MustCompile(`^(?:v?(\d+(?:\.\d+)+)(?:-(alpha|beta|rc)\.?(\d+))?\b)?(.*)`)
	versionWord  = regexp.MustCompile(`[a-z0-9]+`)
)

// pythonVersion spells a version as PEP 440 wants it. What that has no place for, such as
// the commit that git describe adds, goes after a plus sign.
func pythonVersion(version string) string {
	parts := versionParts.FindStringSubmatch(strings.ToLower(version))
	public := cmp.Or(parts[1], "0") + map[string]string{"alpha": "a", "beta": "b", "rc": "rc"}[parts[2]] + parts[3]
	local := versionWord.FindAllString(parts[4], -1)
	for i, word := range local {
		if strings.Trim(word, "0123456789") == "" { // A number loses its leading zeros.
			local[i] = cmp.Or(strings.TrimLeft(word, "0"), "0")
		}
	}
	return strings.TrimSuffix(public+"+"+strings.Join(local, "."), "+")
}
