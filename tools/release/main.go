// Release builds arbcut's release archives, Python wheels and their checksums. Run
// it in the root of the repository:
//
//	go run ./tools/release [-version v1.0.0] [-out dist] [OS/ARCH ...]
//
// Each archive holds a static executable, the manual and examples, a man page,
// shell completions and licences. Each wheel holds the Python package and the same
// executable. The same commit and Go version give the same bytes.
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
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/arbcut/arbcut/internal/wholefile"
)

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64", "windows/arm64"}

const (
	mainPackage  = "./cmd/arbcut"
	licencesFile = "THIRD_PARTY_LICENSES.txt"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("release: ")
	r := release{source: "."}
	flag.StringVar(&r.version, "version", "", "the release's version (default: from git describe)")
	flag.StringVar(&r.out, "out", "dist", "the directory to write to")
	platform := flag.String("wheel", "", "build only a wheel for this machine, which pip calls `PLATFORM`")
	flag.Parse()
	targets := flag.Args()
	if len(targets) == 0 {
		targets = allTargets
	}
	var err error
	if *platform != "" {
		err = r.buildOwnWheel(*platform)
	} else {
		err = r.build(targets)
	}
	if err != nil {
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
	var sums bytes.Buffer
	for _, target := range targets {
		packed, err := r.pack(target, maps.Clone(common))
		if err != nil {
			return fmt.Errorf("%s: %w", target, err)
		}
		for _, name := range slices.Sorted(maps.Keys(packed)) {
			if err := r.write(name, packed[name]); err != nil {
				return err
			}
			fmt.Fprintf(&sums, "%x  %s\n", sha256.Sum256(packed[name]), name)
		}
	}
	return r.write("SHA256SUMS", sums.Bytes())
}

// buildOwnWheel builds what pip installs from a clone. Like go install, it needs no
// version, and leaves out the licences of others, which not every Go comes with.
func (r release) buildOwnWheel(platform string) error {
	if r.askGit() != nil {
		r.version = "devel"
	}
	p, err := r.compile(runtime.GOOS, runtime.GOARCH)
	if err != nil {
		return err
	}
	name, wheel, err := r.wheel(p, platform)
	if err != nil {
		return err
	}
	return r.write(name, wheel)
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

// pack returns target's archive of the documents in content, and its wheel if pip knows the target.
func (r release) pack(target string, content files) (files, error) {
	system, arch, ok := strings.Cut(target, "/")
	if !ok {
		return nil, fmt.Errorf("want a target such as %s", allTargets[0])
	}
	p, err := r.compile(system, arch)
	if err != nil {
		return nil, err
	}
	if p.licences, err = r.licences(p.env); err != nil {
		return nil, err
	}
	content[p.name], content[licencesFile] = p.executable, p.licences
	dir, suffix, pack := fmt.Sprintf("arbcut-%s-%s-%s", r.version, system, arch), ".tar.gz", packTar
	if system == "windows" {
		suffix, pack = ".zip", packZip
	}
	archive, err := pack(dir, content, r.date)
	packed := files{dir + suffix: archive}
	if err != nil || wheelPlatforms[target] == "" {
		return packed, err
	}
	name, wheel, err := r.wheel(p, wheelPlatforms[target])
	packed[name] = wheel
	return packed, err
}

// A program is the command, compiled for one target.
type program struct {
	name                 string
	env                  []string // that makes Go build for the target
	executable, licences []byte
}

func (r release) compile(system, arch string) (program, error) {
	p := program{name: "arbcut", env: []string{"GOOS=" + system, "GOARCH=" + arch, "CGO_ENABLED=0"}}
	if system == "windows" {
		p.name += ".exe"
	}
	dir, err := os.MkdirTemp("", "arbcut-release")
	if err != nil {
		return p, err
	}
	defer os.RemoveAll(dir)
	path := filepath.Join(dir, p.name)
	linkFlags := "-s -w -X github.com/arbcut/arbcut/internal/cli.version=" + r.version
	if _, err := r.run(p.env, "go", "build", "-trimpath", "-buildvcs=false", "-ldflags", linkFlags, "-o", path, mainPackage); err != nil {
		return p, err
	}
	p.executable, err = os.ReadFile(path)
	return p, err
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
	if err := os.MkdirAll(r.out, 0o777); err != nil {
		return err
	}
	path := filepath.Join(r.out, name)
	log.Print(path)
	return wholefile.Write(path, wholefile.Bytes(content))
}
