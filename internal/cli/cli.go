// Package cli is the arbcut command: flags, files and printing. Each command
// has a file of its own, reads a graph through package graphio, asks package
// arbcut its question, and prints the result as text or JSON.
package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut/internal/present/explain"
)

// The exit statuses besides 0.
const (
	exitBadInput = 1
	exitUsage    = 2
	exitStopped  = 3
)

// An exitError ends the command with a status. If err is nil, all there is to
// say has been printed.
type exitError struct {
	status int
	err    error
}

func (e exitError) Error() string { return fmt.Sprint(e.err) }

// errStopped follows an answer that was printed but not proved.
var errStopped = exitError{status: exitStopped}

func usagef(format string, args ...any) error {
	return exitError{exitUsage, fmt.Errorf(format, args...)}
}

// Main runs the command line of the process and returns its exit status.
func Main() int {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	context.AfterFunc(ctx, stop) // A second Ctrl-C ends the process at once.

	cmd, err := Command().ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	exit := exitError{exitUsage, err} // Cobra's own errors are about usage.
	errors.As(err, &exit)
	switch {
	case exit.status == exitUsage:
		message := strings.Join(strings.Fields(exit.Error()), " ")
		fmt.Fprintf(os.Stderr, "arbcut: %s\nRun '%s --help' for usage.\n", explain.Clean(message), cmd.CommandPath())
	case exit.err != nil:
		fmt.Fprintf(os.Stderr, "arbcut: %s\n", explain.Clean(exit.Error()))
	}
	return exit.status
}

// Command returns the tree of commands, from which the release also makes its
// man page and shell completions.
func Command() *cobra.Command {
	root := &cobra.Command{
		Use:   "arbcut",
		Short: "Find the cheapest way to break a network's disjoint spanning trees",
		Long: `arbcut finds the cheapest set of arcs whose loss leaves a network without k
arc-disjoint spanning trees, the cheapest repair, and trees to route on. A tree
here is an arborescence: it reaches every node from its root along the arcs.

FILE is a graph in one of many formats, plain or compressed, or - for standard input.
"arbcut info FILE" shows how it is read.

Exit status: 0 if the question was answered, 1 for bad input or a rejected
result, 2 for bad usage, 3 if stopped before the answer was proved.`,
		Example: `  arbcut profile network.gml
  arbcut block network.gml -k 2 --weight capacity
  arbcut harden network.gml -k 3 --price distance
  arbcut report network.gml -o network.html`,
		Version:           Version(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
	}
	root.SetVersionTemplate("arbcut {{.Version}}\n")
	root.AddGroup(
		&cobra.Group{ID: networkGroup, Title: "Commands:"},
		&cobra.Group{ID: paperGroup, Title: `From Bernáth and Pap, "Blocking unions of arborescences":`},
	)
	root.AddCommand(
		blockCommand(), hardenCommand(), packCommand(), routesCommand(), profileCommand(), reportCommand(), verifyCommand(), infoCommand(),
		solidCommand(), subpartitionCommand(),
	)
	return root
}

// The groups of commands in the help.
const (
	networkGroup = "network"
	paperGroup   = "paper"
)

func init() { cobra.EnableCommandSorting = false }

// version is set by the linker in a release.
var version string

// Version returns the release's version, or else the one that Go recorded.
func Version() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

// operands checks that the command got the named operands, the last of which
// may end in "..." to allow more.
func operands(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s is missing", strings.TrimSuffix(names[len(args)], "..."))
		}
		if len(args) > len(names) && !strings.HasSuffix(names[len(names)-1], "...") {
			return fmt.Errorf("unexpected argument %q: %s takes only %s", args[len(names)], cmd.Name(), strings.Join(names, " and "))
		}
		stdin := 0
		for _, arg := range args {
			if arg == "-" {
				stdin++
			}
		}
		if stdin > 1 {
			return errors.New("standard input (-) can be read only once")
		}
		return nil
	}
}
