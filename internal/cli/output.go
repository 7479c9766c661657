package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime/pprof"
	"unicode/utf8"

	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/wholefile"
)

// schema is the version of the JSON that the commands print.
const schema = 1

// An envelope holds the fields that every JSON result starts with.
type envelope struct {
	Schema  int      `json:"schema"`
	Command string   `json:"command"`
	Options *options `json:"options"`
}

func (j *job) envelope() envelope { return envelope{schema, j.command, &j.options} }

// printJSON prints result on one line.
func (j *job) printJSON(result any) error { return writeJSON(j.stdout, result) }

// encodeJSON returns the line that printJSON would print.
func encodeJSON(value any) ([]byte, error) {
	var line bytes.Buffer
	err := writeJSON(&line, value)
	return line.Bytes(), err
}

func writeJSON(w io.Writer, result any) error {
	encoder := json.NewEncoder(jsonEscaper{w})
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

// A jsonEscaper escapes the characters that terminals obey and a json.Encoder
// lets pass. The encoder writes each value whole, so no character is split.
type jsonEscaper struct{ out io.Writer }

func (e jsonEscaper) Write(text []byte) (int, error) {
	for rest := text; ; {
		i := bytes.IndexFunc(rest, func(r rune) bool { return r > '~' && explain.Unsafe(r) })
		if i < 0 {
			e.out.Write(rest)
			return len(text), nil
		}
		r, size := utf8.DecodeRune(rest[i:])
		fmt.Fprintf(e.out, `%s\u%04x`, rest[:i], r)
		rest = rest[i+size:]
	}
}

// fileError names the file once, without the system call that failed.
func fileError(name string, err error) error {
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return fmt.Errorf("%s: %w", name, err)
}

// checkOutput catches, before the work is done, the usual reasons why the
// output file, if any, cannot or should not be written.
func (j *job) checkOutput() error {
	path := j.output
	if path == "-" && j.json {
		return usagef("--json and the output file - would both go to standard output")
	}
	if path == "" || path == "-" {
		return nil
	}
	existing, err := os.Stat(path)
	if err != nil {
		if _, err := os.Stat(filepath.Dir(path)); err != nil {
			return fileError("cannot write "+path, err)
		}
		return nil
	}
	if existing.IsDir() {
		return fmt.Errorf("cannot write %s: it is a directory; name a file", path)
	}
	if out, err := os.Stdout.Stat(); err == nil && out.Mode().IsRegular() && os.SameFile(out, existing) {
		j.output = "-" // as /dev/stdout is when redirected; a rename would take the file from the shell
		return j.checkOutput()
	}
	return nil
}

// guard refuses to go on if a file that the job writes is one of these inputs.
func (j *job) guard(inputs ...string) error {
	for _, path := range inputs {
		in, err := os.Stat(path)
		if path == "-" {
			in, err = os.Stdin.Stat()
		}
		if err != nil || !in.Mode().IsRegular() {
			continue
		}
		for _, output := range []string{j.output, j.cpuProfile} {
			if out, err := os.Stat(output); err == nil && output != "-" && os.SameFile(in, out) {
				return usagef("the output would overwrite the input %s; name another file", output)
			}
		}
	}
	return nil
}

// profiled calls run, and writes its CPU profile if there is a path for it.
func (j *job) profiled(run func() error) error {
	if j.cpuProfile == "" {
		return run()
	}
	var profile bytes.Buffer
	if err := pprof.StartCPUProfile(&profile); err != nil {
		return err
	}
	err := run()
	pprof.StopCPUProfile()
	if err != nil && err != errStopped {
		return err // before all inputs are guarded, perhaps
	}
	return cmp.Or(writeFile(j.cpuProfile, profile.Bytes()), err)
}

// writeOutput has write make the content of the output file.
func (j *job) writeOutput(write func(io.Writer) error) error {
	if j.output == "-" {
		return write(j.stdout)
	}
	var content bytes.Buffer
	if err := write(&content); err != nil {
		return err
	}
	return writeFile(j.output, content.Bytes())
}

func writeFile(path string, content []byte) error {
	if err := wholefile.Write(path, wholefile.Bytes(content)); err != nil {
		return fileError("cannot write "+path, err)
	}
	return nil
}
