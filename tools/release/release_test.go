package main

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"debug/elf"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

var slow = flag.Bool("build", false, "also build a release and use it")

// TestLinuxArchive builds a release, unpacks it outside the repository and uses it.
func TestLinuxArchive(t *testing.T) {
	if runtime.GOOS != "linux" || !*slow {
		t.Skip("builds and runs the Linux release; give -build")
	}
	out := t.TempDir()
	if err := (release{source: "../..", out: out, version: "v1.2.3"}).build([]string{"linux/" + runtime.GOARCH}); err != nil {
		t.Fatal(err)
	}
	name := "arbcut-v1.2.3-linux-" + runtime.GOARCH
	read := func(path string) []byte {
		content, err := os.ReadFile(filepath.Join(out, path))
		if err != nil {
			t.Fatal(err)
		}
		return content
	}
	run := func(program string, args ...string) string {
		cmd := exec.Command(program, args...)
		cmd.Dir = out
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", cmd, err, output)
		}
		return string(output)
	}

	want := ""
	for _, file := range []string{"arbcut-1.2.3-py3-none-" + wheelPlatforms["linux/"+runtime.GOARCH] + ".whl", name + ".tar.gz"} {
		want += fmt.Sprintf("%x  %s\n", sha256.Sum256(read(file)), file)
	}
	if got := string(read("SHA256SUMS")); got != want {
		t.Errorf("SHA256SUMS is %q, want %q", got, want)
	}
	run("tar", "xzf", name+".tar.gz")
	arbcut := filepath.Join(out, name, "arbcut")
	if got := run(arbcut, "--version"); got != "arbcut v1.2.3\n" {
		t.Errorf("--version printed %q", got)
	}
	if got := run(arbcut, "block", name+"/examples/triangle.csv", "-k", "4", "--count", "copies"); !strings.HasPrefix(got, "Removing 2 arcs") {
		t.Errorf("block printed %q", got)
	}
	executable, err := elf.NewFile(bytes.NewReader(read(name + "/arbcut")))
	if err != nil || executable.Section(".interp") != nil {
		t.Errorf("the executable is not static (%v)", err)
	}

	for path, phrases := range map[string][]string{
		"LICENSE":                  {"MIT License"},
		"THIRD_PARTY_LICENSES.txt": {"Go: LICENSE", "github.com/spf13/cobra", "golang.org/x/text"},
		"docs/commands.md":         {"## block"},
		"man/man1/arbcut.1":        {"arbcut v1.2.3", ".SS arbcut block FILE", `.B \-\-weight ATTR`},
		"completions/arbcut.bash":  {"complete "},
		"completions/_arbcut":      {"#compdef arbcut"},
		"completions/arbcut.fish":  {"complete -c arbcut"},
		"completions/arbcut.ps1":   {"Register-ArgumentCompleter"},
	} {
		for _, phrase := range phrases {
			if !bytes.Contains(read(name+"/"+path), []byte(phrase)) {
				t.Errorf("%s lacks %q", path, phrase)
			}
		}
	}
}

func TestZip(t *testing.T) {
	archive, err := packZip("top", files{"arbcut.exe": []byte("program"), "docs/a.md": []byte("page")}, time.Unix(1e9, 0))
	if err != nil {
		t.Fatal(err)
	}
	unpacked, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
	if err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{"top/arbcut.exe": "program", "top/docs/a.md": "page"} {
		if got, err := fs.ReadFile(unpacked, path); string(got) != want {
			t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
		}
	}
}

func TestWheel(t *testing.T) {
	r := release{source: "../..", version: "v1.2.3-rc.1", date: time.Unix(1e9, 0)}
	name, wheel, err := r.wheel(program{name: "arbcut", executable: []byte("program"), licences: []byte("terms")}, "one.two")
	if err != nil || name != "arbcut-1.2.3rc1-py3-none-one.two.whl" {
		t.Fatal(name, err)
	}
	unpacked, err := zip.NewReader(bytes.NewReader(wheel), int64(len(wheel)))
	if err != nil {
		t.Fatal(err)
	}
	const info = "arbcut-1.2.3rc1.dist-info/"
	for path, phrase := range map[string]string{
		"arbcut/__init__.py": `__version__ = "1.2.3rc1"`,
		"arbcut/py.typed":    "",
		info + "METADATA":    "\nVersion: 1.2.3rc1\n",
		info + "WHEEL":       "Tag: py3-none-one\nTag: py3-none-two\n",
		info + "RECORD":      "arbcut/bin/arbcut,sha256=ExDKLIky29EYZovZdEJVij4fVGteFcaWmd-9YCT1SNg,7\n",
		info + licencesFile:  "terms",
	} {
		if got, err := fs.ReadFile(unpacked, path); err != nil || !bytes.Contains(got, []byte(phrase)) {
			t.Errorf("%s lacks %q (%v)", path, phrase, err)
		}
	}
	if stat, err := fs.Stat(unpacked, "arbcut/bin/arbcut"); err != nil || stat.Mode()&0o111 == 0 {
		t.Errorf("the program is not executable (%v)", err)
	}
	for _, target := range allTargets {
		if wheelPlatforms[target] == "" {
			t.Errorf("%s gets no wheel", target)
		}
	}
}

func TestPythonVersion(t *testing.T) {
	for version, want := range map[string]string{
		"v1.0.0": "1.0.0", "2.1": "2.1", "v1.0.0-beta2": "1.0.0b2", "v1.0.0-5-gf287b25-dirty": "1.0.0+5.gf287b25.dirty",
		"f287b25": "0+f287b25", "0123456": "0+123456", "devel": "0+devel",
	} {
		if got := pythonVersion(version); got != want {
			t.Errorf("%s became %s, want %s", version, got, want)
		}
	}
}

func TestModuleWithoutLicence(t *testing.T) {
	if _, err := noticesIn(t.TempDir()); err == nil {
		t.Error("a module without a licence was accepted")
	}
}

func TestAssetLicences(t *testing.T) {
	source := t.TempDir()
	err := os.CopyFS(source, fstest.MapFS{
		"internal/page/assets/draw.js":      {Data: []byte("script")},
		"internal/page/assets/draw.LICENSE": {Data: []byte("terms")},
		"internal/page/licences.go":         {Data: []byte("package page")},
	})
	if err != nil {
		t.Fatal(err)
	}
	found, err := release{source: source}.assetLicences()
	if err != nil || len(found) != 1 || string(found["internal/page/assets/draw.LICENSE"]) != "terms" {
		t.Errorf("found %q (%v), want draw.LICENSE alone", found, err)
	}
}
