package cli

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"runtime/debug"
	"time"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A job is one run of a command: its flags, its streams and its clocks.
type job struct {
	options
	json, full, stats bool
	threads           int
	timeLimit         *time.Duration
	output            string // the file to write, if any; "-" is standard output
	cpuProfile        string

	command string
	stdin   io.Reader
	stdout  *bufio.Writer // its error, if any, is taken when the job ends
	stderr  *statusLine

	readTime, solveTime time.Duration
	nodes, edges        int
}

// limitFlag adds --time-limit.
func (j *job) limitFlag(cmd *cobra.Command, usage string) {
	cmd.Flags().Var(duration(&j.timeLimit), "time-limit", usage)
}

// fullFlag adds --full.
func (j *job) fullFlag(cmd *cobra.Command) {
	cmd.Flags().BoolVar(&j.full, "full", false, "print long lists whole")
}

// attach makes run the action of cmd, and adds the flags that all commands share.
func (j *job) attach(cmd *cobra.Command, run func(ctx context.Context, args []string) error) *cobra.Command {
	f := cmd.Flags()
	f.SortFlags = false
	f.BoolVar(&j.json, "json", false, "print JSON")
	f.Var(positive(&j.threads), "threads", "work on at most `N` cores (default: all)")
	f.BoolVar(&j.stats, "stats", false, "print times and sizes on standard error")
	f.StringVar(&j.cpuProfile, "cpu-profile", "", "write a profile for go tool pprof to `OUT`")
	f.Lookup("cpu-profile").Hidden = true

	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		j.command = cmd.Name()
		j.stdin = cmd.InOrStdin()
		j.stdout = bufio.NewWriter(cmd.OutOrStdout())
		j.stderr = newStatusLine(cmd.ErrOrStderr())
		err := j.execute(cmd.Context(), args, func() error { return run(cmd.Context(), args) })
		if err != nil && !errors.As(err, new(exitError)) {
			return exitError{exitBadInput, err}
		}
		return err
	}
	return cmd
}

// execute checks the flags, calls run, and then flushes and reports on it.
func (j *job) execute(ctx context.Context, inputs []string, run func() error) error {
	if err := cmp.Or(j.check(j.command), j.guard(inputs...), j.checkOutput()); err != nil {
		return err
	}
	if err := j.readFailureFiles(ctx); err != nil {
		return err
	}
	if j.threads > 0 && j.threads < runtime.GOMAXPROCS(0) {
		runtime.GOMAXPROCS(j.threads) // binds the garbage collector too
	}

	start := time.Now()
	err := j.profiled(run)
	if err := j.stdout.Flush(); err != nil {
		return fileError("standard output", err)
	}
	if j.stats && j.nodes > 0 {
		var memory runtime.MemStats
		runtime.ReadMemStats(&memory)
		j.stderr.println(fmt.Sprintf("read_seconds=%.6f solve_seconds=%.6f total_seconds=%.6f nodes=%d edges=%d threads=%d memory_bytes=%d",
			j.readTime.Seconds(), j.solveTime.Seconds(), time.Since(start).Seconds(), j.nodes, j.edges, runtime.GOMAXPROCS(0), memory.Sys))
	}
	return err
}

func (j *job) warnf(format string, args ...any) {
	j.stderr.println("arbcut: warning: " + fmt.Sprintf(format, args...))
}

// An input is a graph file as it was read.
type input struct {
	*graphio.File
	path, name string
}

// displayName is what messages call the file at path.
func displayName(path string) string {
	if path == "-" {
		return "standard input"
	}
	return path
}

// manyEdges is the size from which a collection between two phases pays.
const manyEdges = 1 << 18

// read reads the graph at path, or on standard input, and prints its warnings.
func (j *job) read(ctx context.Context, path string) (input, error) {
	in := input{path: path, name: displayName(path)}
	if _, typed := terminal(j.stdin); path != "-" || !typed {
		defer j.stderr.show("reading " + in.name)()
	}
	start := time.Now()
	var err error
	in.File, err = interruptible(ctx, in.name, func() (*graphio.File, error) {
		if path == "-" {
			return graphio.Read(ctx, j.stdin, in.name, j.reading(j.threads))
		}
		return graphio.ReadFile(ctx, path, j.reading(j.threads))
	})
	if err == nil && len(in.Graph.Edges) > manyEdges {
		runtime.GC() // the solver then reuses the reader's memory, which is quicker than new pages
		// A cut takes much less than the graph, whose size garbage may reach by default.
		isCut := j.command == "block" && (j.K == 1 || j.Weight == "") && j.Cost == "" && j.Top == 0 && j.Risk == "" && j.Fail != "nodes"
		if isCut && os.Getenv("GOGC") == "" {
			debug.SetGCPercent(10)
		}
	}
	j.readTime += time.Since(start)
	if err != nil {
		return in, err
	}
	j.nodes += len(in.Graph.Nodes)
	j.edges += len(in.Graph.Edges)
	for _, warning := range in.Warnings {
		j.warnf("%s", warning)
	}
	return in, j.weighFailures(in)
}

// interruptible returns when read does, or as soon as ctx ends, since a read
// from a terminal or a pipe can wait for ever.
func interruptible[T any](ctx context.Context, name string, read func() (T, error)) (T, error) {
	var (
		value, none T
		done        = make(chan error, 1)
	)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		if err == nil || ctx.Err() == nil {
			return value, err
		}
	case <-ctx.Done():
	}
	return none, exitError{exitStopped, fmt.Errorf("%s: interrupted while reading, so there is no answer", name)}
}

// solve calls solver under the time limit, which starts now, and shows its progress.
func solve[R any](ctx context.Context, j *job, in input, solver func(context.Context, *arbcut.Graph, arbcut.Options) (R, error)) (R, error) {
	if j.timeLimit != nil {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, *j.timeLimit)
		defer cancel()
	}
	o := j.question()
	o.Threads = j.threads
	o.Progress = j.stderr.bounds()
	defer j.stderr.show("working on " + in.name)()

	start := time.Now()
	result, err := solver(ctx, in.Graph, o)
	j.solveTime += time.Since(start)
	if len(in.Graph.Edges) > manyEdges {
		runtime.GC() // and the output reuses the solver's
	}
	switch {
	case err == nil:
		return result, nil
	case ctx.Err() != nil && errors.Is(err, ctx.Err()):
		return result, exitError{exitStopped, fmt.Errorf("%s: stopped before there was an answer", in.name)}
	case errors.As(err, new(*arbcut.TooLargeError)):
		return result, fmt.Errorf("%s: %w; use the default --method fast, or give a --time-limit", in.name, err)
	}
	return result, fmt.Errorf("%s: %w", in.name, err)
}

// warnRounded warns if the weights did not fit the solvers' integers.
func (j *job) warnRounded(in input, errorBound *arbcut.Decimal) {
	switch {
	case errorBound == nil:
	case errorBound.Sign() == 0:
		j.warnf("%s: the weights span too many digits and were rounded, but the answer is exact", in.name)
	default:
		j.warnf("%s: the weights span too many digits and were rounded; the value is within %v of the optimum", in.name, errorBound)
	}
}

// printResult prints a result as JSON, or else has write print it as text.
func (j *job) printResult(in input, result any, write func(text)) error {
	if j.json {
		return j.printJSON(result)
	}
	words, err := explain.New(in.Graph, j.question())
	if err != nil {
		return err
	}
	write(text{j, in, words})
	return nil
}
