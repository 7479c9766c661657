//go:build unix

package main

import (
	"flag"
	"io"
	"strings"
	"testing"
)

var slow = flag.Bool("build", false, "also build the command and run some suites")

func TestSuitesThatNeedOnlyGo(t *testing.T) {
	if !*slow {
		t.Skip("it builds the command; .ci/run gives -build")
	}
	var out strings.Builder
	args := []string{"-suite", "hard,load,unit", "-nodes", "200", "-memory", "0", "-cache", t.TempDir(), "-shared", t.TempDir()}
	if err := run(t.Context(), args, &out); err != nil {
		t.Fatalf("%v\n%s", err, out.String())
	}
	const headLines = 2
	if rows, want := strings.Count(out.String(), "\n|"), len(shapes)+len(layouts)+2*headLines; rows != want {
		t.Errorf("%d table lines, want %d\n%s", rows, want, out.String())
	}
	if strings.Contains(out.String(), "(0)") {
		t.Errorf("a shape does not hold its k trees\n%s", out.String())
	}
}

func TestBadUsage(t *testing.T) {
	for _, args := range [][]string{{"-suite", "unit,nope"}, {"unit"}, {"-nodes", "3"}, {"-only", "("}} {
		if err := run(t.Context(), args, io.Discard); err == nil {
			t.Errorf("%q was accepted", args)
		}
	}
}

func TestMemberLooksOnlyAtTheOutermostKeys(t *testing.T) {
	const result = `{"root": "k", "options": {"k": 1, "x": [{}]}, "trees": [{"k": 2}, "k"], "k": 3.50, "value": null}`
	for name, want := range map[string]string{"k": "3.50", "value": ""} {
		if got, err := member(strings.NewReader(result), name); got != want || err != nil {
			t.Errorf("%s is %q, %v; want %q", name, got, err, want)
		}
	}
	if _, err := member(strings.NewReader(result), "x"); err == nil {
		t.Error("found x")
	}
}

func TestAgree(t *testing.T) {
	ours := measure{state: solved, value: "5"}
	for _, c := range []struct {
		theirs measure
		want   string
		faults int
	}{
		{measure{state: solved, value: "5.0"}, "yes", 0},
		{measure{state: solved, value: "6"}, "**no**", 1},
		{measure{state: stopped, value: "4"}, "**no**", 1},
		{measure{state: stopped, value: "6"}, blank, 0},
		{measure{state: stopped}, blank, 0},
		{measure{}, blank, 0},
	} {
		b := &bench{ctx: t.Context()}
		if got := b.agree(graph{name: "test"}, ours, c.theirs); got != c.want || b.faults != c.faults {
			t.Errorf("%+v: %s with %d faults, want %s with %d", c.theirs, got, b.faults, c.want, c.faults)
		}
	}
}
