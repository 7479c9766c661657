package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type solidJSON struct {
	envelope
	*arbcut.SolidResult
}

func solidCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "solid FILE [--set A,B,C]",
		GroupID: paperGroup,
		Short:   "Find a basic tree of the in-solid sets, or an in-solid subset",
		Long: `A set of nodes is in-solid if more weight enters each of its non-empty proper
subsets than enters the set. Find a basic tree: a tree on the nodes in which
every in-solid set is connected. With --set, find an in-solid subset of that set
whose in-degree is no larger.`,
		Example: `  arbcut solid peers.txt
  arbcut solid relay.csv --weight effort --set bay,port,isle`,
		Args: operands("FILE"),
	}
	j := new(job)
	cmd.Flags().Var(nodeList(&j.Set), "set", "find an in-solid subset of the nodes `A,B,C`")
	j.graphFlags(cmd)
	j.limitFlag(cmd, giveUpUsage)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.solid(ctx, args[0]) })
}

func (j *job) solid(ctx context.Context, path string) error {
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	r, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.SolidResult, error) {
		return arbcut.Solid(ctx, g, o, j.Set)
	})
	if err != nil {
		return err
	}
	j.warnRounded(in, r.ErrorBound)
	return j.printResult(in, solidJSON{j.envelope(), r}, func(t text) { t.solid(r) })
}

func (t text) solid(r *arbcut.SolidResult) {
	if t.Set != nil {
		t.answer("The subset %s is in-solid, and its %s is %v.", t.set(r.Set), t.degree(), r.InDegree)
	} else {
		t.answer("Every in-solid set is connected in this basic tree of %s:", explain.Count(len(r.Tree), "edge"))
		t.list(nil, len(r.Tree), t.shown(len(r.Tree)), func(i int) []string {
			return []string{t.words.Arc(arbcut.Arc{From: r.Tree[i][0], To: r.Tree[i][1]}, true)}
		})
	}
	t.notes(r.Dropped, t.unusedAttributes(t.spareAttributes(t.in)))
}

// degree is the name of the paper's ρ in the file's own directions.
func (t text) degree() string {
	if t.Reverse {
		return "out-degree"
	}
	return "in-degree"
}
