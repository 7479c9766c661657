// Release builds arbcut's release archives and their checksums. Run it in the
// root of the repository:
//
//	go run ./tools/release [-version v1.0.0] [-out dist] [OS/ARCH ...]
//
// Each archive holds a static executable, the manual and examples, a man page,
// shell completions and licences. The same commit and Go version give the same
// bytes.
package main

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/arbcut/arbcut/internal/wholefile"
)

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

const mainPackage = "./cmd/arbcut"

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	r := release{source: "."}
	flag.StringVar(&r.version, "version", "", "the release's version (default: from git describe)")
	flag.StringVar(&r.out, "out", "dist", "the directory to write to")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	if err := r.build(targets); err != nil {
		log.Fatal(err)
	}
}

// A release is one version, built from the repository at source into out.
type release struct {
	source, out, version string
	date                 time.Time // of every file in the archives
}

// files holds the content of an archive, by slash-separated path.
type files map[string][]byte

func (r release) build(targets []string) error {
	if _, err := os.Stat(filepath.Join(r.source, mainPackage)); err != nil {
		return fmt.Errorf("run this in the root of the repository: %w", err)
	}
	if err := r.askGit(); err != nil {
		return err
	}
	common, err := r.documents()
	if err != nil {
		return err
	}
	if err := os.MkdirAll(r.out, 0o777); err != nil {
		return err
	}
	var sums bytes.Buffer
	for _, target := range targets {
		name, archive, err := r.archive(target, maps.Clone(common))
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		if err := r.write(name, archive); err != nil {
			return err
		}
		fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(archive), name)
	}
	return r.write("SHA256SUMS", sums.Bytes())
}

// askGit takes the date, and the version if none was given, from the last
// commit. Outside a repository the date is now.
func (r *release) askGit() (err error) {
	r.date = time.Now()
	if stamp, err := r.run(nil, "git", "log", "-1", "--format=%ct"); err == nil {
		if seconds, err := strconv.ParseInt(stamp, 10, 64); err == nil {
			r.date = time.Unix(seconds, 0).UTC()
		}
	}
	if r.version == "" {
		if r.version, err = r.run(nil, "git", "describe", "--tags", "--always", "--dirty"); err != nil {
			return fmt.Errorf("give -version, since git has none: %w", err)
		}
	}
	return nil
}

// archive adds target's executable and licences to content, and packs it.
func (r release) archive(target string, content files) (name string, archive []byte, err error) {
	system, arch, ok := strings.Cut(target, "/")
	if !ok {
		return "", nil, fmt.Errorf("want a target such as %s", allTargets[0])
	}
	env := []string{"GOOS=" + system, "GOARCH=" + arch, "CGO_ENABLED=0"}
	executable, suffix, pack := "arbcut", ".tar.gz", packTar
	if system == "windows" {
		executable, suffix, pack = "arbcut.exe", ".zip", packZip
	}
	if content[executable], err = r.compile(env); err != nil {
		return "", nil, err
	}
	if content["THIRD_PARTY_LICENSES.txt"], err = r.licences(env); err != nil {
		return "", nil, err
	}
	dir := fmt.Sprintf("arbcut-%s-%s-%s", r.version, system, arch)
	archive, err = pack(dir, content, r.date)
	return dir + suffix, archive, err
}

func (r release) compile(env []string) ([]byte, error) {
	dir, err := os.MkdirTemp("", "arbcut-release")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	executable := filepath.Join(dir, "arbcut")
	linkFlags := "-s -w -X github.com/arbcut/arbcut/internal/cli.version=" + r.version
	if _, err := r.run(env, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags", linkFlags, "-o", executable, mainPackage); err != nil {
		return nil, err
	}
	return os.ReadFile(executable)
}

// run runs a program in the repository and returns what it printed.
func (r release) run(env []string, program string, args ...string) (string, error) {
	var stderr bytes.Buffer
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Env, cmd.Stderr = r.source, append(os.Environ(), env...), &stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s %s: %w: %s", program, args[0], err, bytes.TrimSpace(stderr.Bytes()))
	}
	return strings.TrimSpace(string(out)), nil
}

func (r release) write(name string, content []byte) error {
	path := filepath.Join(r.out, name)
	log.Print(path)
	return wholefile.Write(path, wholefile.Bytes(content))
}
