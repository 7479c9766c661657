package cli

import (
	"context"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/dot"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type packJSON struct {
	envelope
	*arbcut.PackResult
}

func packCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "pack FILE [-k K]",
		GroupID: networkGroup,
		Short:   "Find K arc-disjoint spanning trees, or as many as exist",
		Long: `Find K arc-disjoint spanning trees, or the sets of nodes that prove there are
not so many. Without -k, find as many as exist. With --cost, find the cheapest.

On an undirected network, --reverse --root X gives the disjoint routing trees
toward X that fast reroute uses.`,
		Example: `  arbcut pack flights.csv
  arbcut pack backbone.gml --root Paris --reverse
  arbcut pack relay.csv -k 2 --cost delay --dot trees.dot`,
		Args: operands("FILE"),
	}
	j := new(job)
	j.questionFlags(cmd, "find `K` trees (default: as many as exist)")
	j.costFlags(cmd)
	j.graphFlags(cmd)
	j.limitFlag(cmd, giveUpUsage)
	j.dotFlag(cmd)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.pack(ctx, args[0]) })
}

const giveUpUsage = "give up after `TIME` of work, such as 30s"

func (j *job) pack(ctx context.Context, path string) error {
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	r, err := solve(ctx, j, in, arbcut.Pack)
	if err != nil {
		return err
	}
	return j.conclude(r.Status,
		func(w io.Writer) error { return dot.Pack(w, in.File, j.question(), r) },
		func() error { return j.printResult(in, packJSON{j.envelope(), r}, func(t text) { t.pack(r) }) })
}

func (t text) pack(r *arbcut.PackResult) {
	t.answer("%s", t.words.PackAnswer(r))
	t.trees(r.Trees)
	switch {
	case r.Status == arbcut.TimeLimit:
	case r.Status == arbcut.Infeasible || r.K == 0:
		t.why("Why", t.words.PackReason(r), r.Sets)
		t.paragraph(t.words.Hint(max(r.K, 1), r.Root))
	default:
		t.why("Why no more", t.words.PackReason(r), r.Sets)
	}
	t.notes(r.Dropped)
}

// trees prints the arcs of each tree or, if they are many, a few of the first trees.
func (t text) trees(trees []arbcut.Tree) {
	if len(trees) == 0 {
		return
	}
	const fewTrees, fewArcs = 10, 5
	shownTrees, shownArcs := len(trees), len(trees[0].Arcs)
	if lines := shownTrees * (shownArcs + 1); t.shown(lines) < lines {
		shownTrees, shownArcs = min(shownTrees, fewTrees), min(shownArcs, fewArcs)
	}
	costs := t.in.Graph.Costs
	for i, tree := range trees[:shownTrees] {
		title := fmt.Sprintf("Tree %d, %s", i+1, t.words.Root(tree.Root))
		if tree.Count > 1 {
			title += fmt.Sprintf(", taken %d times", tree.Count)
		}
		t.paragraph(title + ":")
		arcs := tree.Arcs // Toward a root, each node's next hop reads best in the nodes' order.
		if !t.Reverse {
			arcs = outward(tree, shownArcs)
		}
		t.list(nil, len(tree.Arcs), shownArcs, func(i int) []string {
			a := arcs[i]
			if costs != nil {
				return []string{t.words.Arc(a, false), "cost " + costs[a.Edge].String(), edgeNumber(a)}
			}
			return []string{t.words.Arc(a, false), edgeNumber(a)}
		})
	}
	if rest := len(trees) - shownTrees; rest > 0 {
		t.paragraph("... and " + explain.Count(rest, "more tree") + " (--full lists them all)")
	}
}

// outward returns at least the first n arcs of a tree, breadth first from its root.
func outward(tree arbcut.Tree, n int) []arbcut.Arc {
	leaving := make(map[string][]arbcut.Arc)
	for _, a := range tree.Arcs {
		leaving[a.From] = append(leaving[a.From], a)
	}
	arcs := leaving[tree.Root]
	for i := 0; len(arcs) < n; i++ {
		arcs = append(arcs, leaving[arcs[i].To]...)
	}
	return arcs
}
