//go:build unix

// Bench times the arbcut command beside LEMON and HiGHS, checks the answers,
// and prints Markdown tables. See README.md in this directory.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"
)

// A suite prints one or more tables.
type suite struct {
	name, about string
	long        bool // left out unless it is named, or "all" is
	run         func(*bench)
}

var suites = []suite{
	{"unit", "unit weights on the five families, beside LEMON's Hao-Orlin", false, (*bench).unit},
	{"weighted", "weights on the five families, beside LEMON's Hao-Orlin", false, (*bench).weighted},
	{"mincut", "the undirected minimum cut, beside LEMON's Nagamochi-Ibaraki", false, (*bench).mincut},
	{"highs", "weights on two real networks, beside HiGHS", false, (*bench).highs},
	{"known", "real networks and small families with known values", false, (*bench).known},
	{"cheapest", "a cheapest arborescence, beside LEMON's MinCostArborescence", false, (*bench).cheapest},
	{"costs", "blocking the cheapest unions", false, (*bench).costs},
	{"depths", "the depth of the trees, on even graphs and the five families", false, (*bench).depths},
	{"routes", "next-hop tables, beside Babarczi and Tapolcai's figures", false, (*bench).routes},
	{"hard", "shapes that make simple algorithms quadratic", false, (*bench).hard},
	{"places", "the next weak places, and the report, on real networks", false, (*bench).places},
	{"failures", "terminals and failing nodes on the five families", false, (*bench).failures},
	{"risks", "shared risks on a real network, beside HiGHS", false, (*bench).risks},
	{"fewest", "the fewest edges to add, for real networks and the five families", false, (*bench).fewest},
	{"repair", "the shortest links to add, beside HiGHS", true, (*bench).repair},
	{"fabrics", "data-centre fabrics at every k, beside HiGHS on single nodes", false, (*bench).fabrics},
	{"networkx", "the Python package, beside NetworkX", true, (*bench).networkx},
	{"scale", "ten times the arcs", true, (*bench).scale},
	{"load", "reading each format, also with ten times the arcs", true, (*bench).load},
	{"largest", "the largest size at which k = 2 with costs is proved in time", true, (*bench).largest},
	{"highs-costs", "costs on two real networks, beside HiGHS", true, (*bench).highsCosts},
}

// A bench holds the settings and the state of one run.
type bench struct {
	ctx context.Context
	out io.Writer

	nodes, seed, threads, memoryGB       int
	limit, lemonLimit, highsLimit        time.Duration
	command, shared, cache, python, work string
	only                                 *regexp.Regexp
	peers, verify                        bool

	lemonDriver string          // "" until it is built
	skipped     map[string]bool // the reasons given so far
	faults      int
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := run(ctx, os.Args[1:], os.Stdout)
	stop()
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context, args []string, out io.Writer) error {
	b := &bench{ctx: ctx, out: out, skipped: map[string]bool{}}
	chosen, err := b.parse(args)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(b.cache, 0o755); err != nil {
		return err
	}
	if b.work, err = os.MkdirTemp(b.cache, "run-"); err != nil {
		return err
	}
	defer os.RemoveAll(b.work)
	if b.command == "" {
		b.command = filepath.Join(b.work, "arbcut")
		build := exec.CommandContext(ctx, "go", "build", "-o", b.command, "github.com/arbcut/arbcut/cmd/arbcut")
		if text, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("building arbcut: %w\n%s", err, text)
		}
	}
	fmt.Fprintf(out, "%s, %d cores, %s. Seed %d. Times are solve times unless named otherwise.\n",
		processor(), runtime.NumCPU(), runtime.Version(), b.seed)
	for _, s := range chosen {
		if s.run(b); ctx.Err() != nil {
			return errors.New("interrupted")
		}
	}
	if b.faults > 0 {
		return fmt.Errorf("%d runs failed or gave a wrong answer", b.faults)
	}
	return nil
}

// parse reads the flags into b, and returns the suites to run.
func (b *bench) parse(args []string) ([]suite, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	flags := flag.NewFlagSet("bench", flag.ContinueOnError)
	names := flags.String("suite", "main", "suites, apart by commas; main is those not marked long, and all is all")
	only := flags.String("only", "", "run only the graphs or formats whose name matches this regular expression")
	flags.IntVar(&b.nodes, "nodes", 200000, "size of the generated graphs, which have about five arcs a node")
	flags.IntVar(&b.seed, "seed", 1, "seed of the generated graphs")
	flags.IntVar(&b.threads, "threads", 0, "threads for arbcut (default all cores)")
	flags.IntVar(&b.memoryGB, "memory", 12, "cap on the address space of each process, in GiB; 0 for none")
	flags.DurationVar(&b.limit, "limit", time.Minute, "time limit for arbcut")
	flags.DurationVar(&b.lemonLimit, "lemon-limit", 40*time.Second, "time limit for LEMON")
	flags.DurationVar(&b.highsLimit, "highs-limit", 30*time.Second, "time limit for HiGHS")
	flags.BoolVar(&b.peers, "peers", true, "run LEMON and HiGHS")
	flags.BoolVar(&b.verify, "verify", true, "check each answer with arbcut verify")
	flags.StringVar(&b.command, "arbcut", "", "the command to time (default: build it from this tree)")
	flags.StringVar(&b.shared, "shared", "../shared", "directory with make-graph.py, oracle.py and the real networks")
	flags.StringVar(&b.cache, "cache", filepath.Join(cache, "arbcut-bench"), "directory that keeps the generated graphs")
	flags.StringVar(&b.python, "python", "/usr/bin/python3", "a Python 3 with SciPy")
	flags.Usage = func() {
		fmt.Fprintln(flags.Output(), "usage: go run ./tools/bench [flags]\n\nSuites:")
		for _, s := range suites {
			fmt.Fprintf(flags.Output(), "  %-12s %s%s\n", s.name, s.about, map[bool]string{true: " (long)"}[s.long])
		}
		fmt.Fprintln(flags.Output(), "\nFlags:")
		flags.PrintDefaults()
	}
	if err := flags.Parse(args); err != nil {
		return nil, err
	}
	if flags.NArg() > 0 {
		return nil, fmt.Errorf("unexpected argument %q; choose suites with -suite", flags.Arg(0))
	}
	if b.nodes < fewestNodes {
		return nil, fmt.Errorf("-nodes must be %d or more", fewestNodes)
	}
	if b.only, err = regexp.Compile(*only); err != nil {
		return nil, fmt.Errorf("-only: %w", err)
	}
	return choose(*names)
}

func choose(names string) (chosen []suite, err error) {
	for name := range strings.SplitSeq(names, ",") {
		named := slices.DeleteFunc(slices.Clone(suites), func(s suite) bool {
			return name != s.name && name != "all" && (name != "main" || s.long)
		})
		if len(named) == 0 {
			return nil, fmt.Errorf("no suite is called %q; -help lists them", name)
		}
		chosen = append(chosen, named...)
	}
	return chosen, nil
}

func processor() string {
	info, _ := os.ReadFile("/proc/cpuinfo")
	if m := regexp.MustCompile(`model name\s*: (.+)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return runtime.GOOS + "/" + runtime.GOARCH
}
