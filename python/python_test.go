// Package python has no Go code. Its test runs those of the Python package.
package python

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/arbcut/arbcut/internal/cli"
)

// interpreter is the Python to test with, or "".
var interpreter string

// TestMain is the arbcut command when it is run by that name, which saves building one.
func TestMain(m *testing.M) {
	if strings.TrimSuffix(filepath.Base(os.Args[0]), ".exe") == "arbcut" {
		os.Exit(cli.Main())
	}
	if flag.Parse(); !testing.Short() {
		var lacks []string
		if interpreter, lacks = findPython(); interpreter == "" {
			announce("skipped all tests of the Python package: they need Python 3.9 or later, with pytest")
			// go test then says "[no tests to run]" in place of a bare "ok".
			_ = flag.Set("test.run", "^$")
		} else if len(lacks) > 0 {
			announce(fmt.Sprintf("skipped the Python tests that need %s, which %s lacks", strings.Join(lacks, " or "), interpreter))
		}
	}
	os.Exit(m.Run())
}

// findPython returns the interpreter that can run the most tests, and the optional modules that it lacks.
func findPython() (best string, lacks []string) {
	const probe = `import sys, importlib.util as u
assert sys.version_info >= (3, 9) and u.find_spec("pytest")
print(*[name for name in ("networkx", "pandas") if not u.find_spec(name)])`
	for _, python := range []string{"python3", "/usr/bin/python3", "python"} {
		out, err := exec.Command(python, "-c", probe).Output()
		if missing := strings.Fields(string(out)); err == nil && (best == "" || len(missing) < len(lacks)) {
			best, lacks = python, missing
		}
		if best != "" && len(lacks) == 0 {
			break
		}
	}
	return best, lacks
}

// announce also writes to the terminal, since go test ./... hides what a passing test prints.
func announce(message string) {
	fmt.Println("python:", message)
	if testing.Verbose() {
		return
	}
	name := "/dev/tty"
	if runtime.GOOS == "windows" {
		name = "CONOUT$"
	}
	if terminal, err := os.OpenFile(name, os.O_WRONLY, 0); err == nil {
		fmt.Fprintln(terminal, "python:", message)
		terminal.Close()
	}
}

func TestPackage(t *testing.T) {
	if testing.Short() {
		t.Skip("runs pytest")
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	// Go's cache of test results knows only the files that this process reads, so it copies them all.
	dir := t.TempDir()
	for _, name := range []string{"python/arbcut", "python/tests", "docs", "examples"} {
		check(os.CopyFS(filepath.Join(dir, name), os.DirFS(filepath.Join("..", name))))
	}
	self, err := os.Executable()
	check(err)
	executable, err := os.ReadFile(self)
	check(err)
	bin := filepath.Join(dir, "python", "arbcut", "bin")
	check(os.MkdirAll(bin, 0o777))
	check(os.WriteFile(filepath.Join(bin, "arbcut"+strings.TrimPrefix(filepath.Ext(self), ".test")), executable, 0o777))

	pytest := exec.Command(interpreter, "-m", "pytest", "-q", "-rs", "tests")
	pytest.Dir = filepath.Join(dir, "python")
	pytest.Env = append(os.Environ(), "PYTHONPATH="+pytest.Dir, "PYTEST_DISABLE_PLUGIN_AUTOLOAD=1")
	out, err := pytest.CombinedOutput()
	t.Logf("%s", out)
	check(err)
}
