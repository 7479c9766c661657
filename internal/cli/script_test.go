package cli

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the expected output in the scripts and the manual")

// repository is the root of the repository, from this package.
const repository = "../.."

func TestMain(m *testing.M) {
	os.Setenv("GORACE", "atexit_sleep_ms=0") // or each command under -race would linger for a second
	testscript.Main(m, map[string]func(){"arbcut": func() { os.Exit(Main()) }})
}

func copyExamples(dir string) error {
	return os.CopyFS(filepath.Join(dir, "examples"), os.DirFS(filepath.Join(repository, "examples")))
}

// TestScripts runs testdata/*.txtar, each in a directory that also holds examples/.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:           "testdata",
		UpdateScripts: *update,
		Setup:         func(env *testscript.Env) error { return copyExamples(env.WorkDir) },
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":  exits,
			"tamper": tamper,
		},
	})
}

// exits implements "exits STATUS PROGRAM ARG...": exec, with an exact exit status.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	err := ts.Exec(args[1], args[2:]...)
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		status = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(status) != args[0] {
		ts.Fatalf("exit status %d, want %s", status, args[0])
	}
}

// tamper implements "tamper FILE PATTERN REPLACEMENT": it copies FILE to
// bad.json, with the first match of the regular expression replaced.
func tamper(ts *testscript.TestScript, _ bool, args []string) {
	text := ts.ReadFile(args[0])
	match := regexp.MustCompile(args[1]).FindStringIndex(text)
	if match == nil {
		ts.Fatalf("no %s in %s", args[1], text)
	}
	ts.Check(os.WriteFile(ts.MkAbs("bad.json"), []byte(text[:match[0]]+args[2]+text[match[1]:]), 0o666))
}
