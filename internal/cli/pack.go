package cli

import (
	"context"
	"fmt"
	"io"
	"math"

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

The trees are shallow, in hops or by --length. On an undirected network,
--reverse --root X gives the disjoint routing trees toward X that fast reroute
uses. With --partial they need not span, and each node lies in as many as it has
disjoint paths, so that one stub site does not hold back the others.`,
		Example: `  arbcut pack flights.csv
  arbcut pack backbone.gml --root Paris --reverse
  arbcut pack backbone.gml --root Paris --reverse --partial
  arbcut pack relay.csv -k 2 --cost delay --dot trees.dot`,
		Args: operands("FILE"),
	}
	j := new(job)
	j.questionFlags(cmd, "find `K` trees (default: as many as exist)")
	cmd.Flags().BoolVar(&j.Partial, "partial", false, "with --root: put each node in as many trees as it has disjoint paths")
	j.depthFlags(cmd)
	j.costFlags(cmd)
	j.graphFlags(cmd)
	j.limitFlag(cmd, giveUpUsage)
	j.dotFlag(cmd)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.pack(ctx, args[0]) })
}

// depthFlags adds the flags that say how short the paths in trees should be.
func (o *options) depthFlags(cmd *cobra.Command) {
	cmd.Flags().Var(name(&o.Length), "length", "keep paths short in `ATTR`, such as a delay (default: in hops)")
	cmd.Flags().BoolVar(&o.Quick, "quick", false, "take the first trees found, however long their paths")
}

const giveUpUsage = "give up after `TIME` of work, such as 30s"

func (j *job) pack(ctx context.Context, path string) error {
	switch {
	case j.Partial && j.Root == "":
		return usagef("--partial needs --root; arbcut routes takes every node in turn")
	case j.Partial && j.Cost != "":
		return usagef("--partial does not work with --cost; --length keeps the paths short")
	}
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
	if t.Partial && len(r.Trees) > 0 {
		t.answer("%s", t.words.PartialReach(r))
	}
	t.paragraph(labelled("Depth", t.words.PackDepth(r)), labelled("Length", t.words.PackLength(r)))
	t.trees(r.Trees)
	switch {
	case r.Status == arbcut.TimeLimit:
	case t.Partial:
		t.reach(r)
	case r.Status == arbcut.Infeasible || r.K == 0:
		t.why("Why", t.words.PackReason(r), r.Sets)
		t.paragraph(t.words.Hint(max(r.K, 1), r.Root))
		t.paragraph(t.repairHint(max(r.K, 1)))
	default:
		t.why("Why no more", t.words.PackReason(r), r.Sets)
	}
	t.notes(r.Dropped)
}

// reach prints how many partial trees hold each node, and why not more.
func (t text) reach(r *arbcut.PackResult) {
	if len(r.Short) > 0 {
		t.paragraph("Short: " + t.words.ShortReason())
		t.list([]string{"node", "trees", "paths"}, len(r.Short), t.shown(len(r.Short)), func(i int) []string {
			return []string{t.words.Node(r.Short[i].Node), fmt.Sprint(r.Short[i].Trees), fmt.Sprint(r.Short[i].Paths)}
		})
	}
	if lines := t.words.Limits(r.Limits, t.set); len(lines) > 0 {
		t.paragraph("Why no more:")
		t.list(nil, len(lines), t.shown(len(lines)), func(i int) []string { return lines[i : i+1] })
	}
}

// trees prints the arcs of each tree or, if they are many, a few of the first trees.
func (t text) trees(trees []arbcut.Tree) {
	if len(trees) == 0 {
		return
	}
	const fewTrees, fewArcs = 10, 5
	shownTrees, mostArcs, lines := len(trees), math.MaxInt, 0
	for _, tree := range trees {
		lines += len(tree.Arcs) + 1
	}
	if t.shown(lines) < lines {
		shownTrees, mostArcs = min(shownTrees, fewTrees), fewArcs
	}
	for i, tree := range trees[:shownTrees] {
		title := fmt.Sprintf("Tree %d, %s", i+1, t.words.Root(tree.Root))
		if t.Partial {
			title += ", " + explain.Count(len(tree.Arcs)+1, "node")
		}
		title += fmt.Sprintf(", depth %d", *tree.Depth)
		if tree.Length != nil {
			title += fmt.Sprintf(", length %v", tree.Length)
		}
		if tree.Count > 1 {
			title += fmt.Sprintf(", taken %d times", tree.Count)
		}
		t.paragraph(title + ":")
		shownArcs := min(len(tree.Arcs), mostArcs)
		arcs := tree.Arcs // Toward a root, each node's next hop reads best in the nodes' order.
		if !t.Reverse {
			arcs = outward(tree, shownArcs)
		}
		t.list(nil, len(tree.Arcs), shownArcs, func(i int) []string { return t.treeArc(arcs[i]) })
	}
	if rest := len(trees) - shownTrees; rest > 0 {
		t.paragraph("... and " + explain.Count(rest, "more tree") + " (--full lists them all)")
	}
}

func (t text) treeArc(a arbcut.Arc) []string {
	row := []string{t.words.Arc(a, false)}
	if costs := t.in.Graph.Costs; costs != nil {
		row = append(row, "cost "+costs[a.Edge].String())
	}
	if lengths := t.in.Graph.Lengths; lengths != nil {
		row = append(row, "length "+lengths[a.Edge].String())
	}
	return append(row, edgeNumber(a))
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
