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

	if got, want := string(read("SHA256SUMS")), fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256(read(name+".tar.gz")), name); got != want {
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
