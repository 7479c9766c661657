package cli

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/arbcut/arbcut/internal/wholefile"
)

var (
	fencedBlock = regexp.MustCompile("(?ms)^```(\\w*)\n(.*?)^```$")
	// A command is a line, and those that a backslash joins to it.
	consoleStep = regexp.MustCompile(`(?m)^\$ ((?:.*\\\n)*.*)\n((?:[^$\n].*\n|\n)*)`)
	shellStep   = regexp.MustCompile(`(?m)^(?:arbcut|go run \./cmd/arbcut) (?:.*\\\n)*.*`)
)

// TestManual runs the commands of the manual. Each page gets a directory that
// holds examples/.
//
// In a console block, each "$ command" must succeed and print the lines below
// it, where a line "..." stands for any lines. In an sh block of the README or
// the tutorial, each arbcut command must succeed.
func TestManual(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need sh")
	}
	pages, err := filepath.Glob(filepath.Join(repository, "docs", "*.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range append(pages, filepath.Join(repository, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			testPage(t, path)
		})
	}
}

func testPage(t *testing.T, path string) {
	page := readText(t, path)
	sh := shell{t: t, dir: t.TempDir()}
	if err := copyExamples(sh.dir); err != nil {
		t.Fatal(err)
	}
	walkthrough := slices.Contains([]string{"README.md", "tutorial.md"}, filepath.Base(path))

	updated := fencedBlock.ReplaceAllStringFunc(page, func(block string) string {
		parts := fencedBlock.FindStringSubmatch(block)
		switch language, body := parts[1], parts[2]; {
		case language == "console":
			return "```console\n" + consoleStep.ReplaceAllStringFunc(body, sh.step) + "```"
		case language == "sh" && walkthrough:
			for _, command := range shellStep.FindAllString(body, -1) {
				sh.run(command)
			}
		}
		return block
	})
	if walkthrough && sh.commands == 0 {
		t.Error("the page has no command to run")
	}
	if *update && updated != page && !t.Failed() {
		if err := wholefile.Write(path, wholefile.Bytes([]byte(updated))); err != nil {
			t.Fatal(err)
		}
	}
}

type shell struct {
	t        *testing.T
	dir      string
	commands int
}

func (sh *shell) run(command string) string {
	sh.commands++
	cmd := exec.Command("sh", "-c", strings.ReplaceAll(command, "go run ./cmd/arbcut", "arbcut"))
	cmd.Dir = sh.dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		sh.t.Errorf("%s: %v\n%s", command, err, out)
	}
	return string(out)
}

// step runs one command of a console block, and returns it with its true output.
func (sh *shell) step(step string) string {
	parts := consoleStep.FindStringSubmatch(step)
	command, want := parts[1], parts[2]
	got := sh.run(command)

	pattern := ""
	for line := range strings.Lines(strings.TrimRight(want, "\n") + "\n") {
		if strings.TrimSpace(line) == "..." {
			pattern += `(?:.*\n)*`
		} else {
			pattern += regexp.QuoteMeta(line)
		}
	}
	if regexp.MustCompile(`\A` + pattern + `\z`).MatchString(strings.TrimRight(got, "\n") + "\n") {
		return step
	}
	if !*update {
		sh.t.Errorf("%s printed\n%s\nbut the page has\n%s\n(go test ./internal/cli -run TestManual -update rewrites it)", command, got, want)
	}
	return "$ " + command + "\n" + got
}

func TestManualHasEveryFlag(t *testing.T) {
	page := readText(t, filepath.Join(repository, "docs", "commands.md"))
	for _, cmd := range Command().Commands() {
		if !strings.Contains(page, "\n## "+cmd.Name()+"\n") {
			t.Errorf("docs/commands.md has no section on %s", cmd.Name())
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			spelling := "--" + f.Name
			if f.Shorthand != "" {
				spelling = "-" + f.Shorthand
			}
			if !regexp.MustCompile("`" + spelling + "[` ]").MatchString(page) {
				t.Errorf("docs/commands.md does not mention %s %s", cmd.Name(), spelling)
			}
		})
	}
}

func readText(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(text), "\r\n", "\n")
}
