package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/dot"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type blockJSON struct {
	envelope
	*arbcut.BlockResult
}

const timeLimitUsage = "after `TIME` of solving, such as 30s, stop with the best answer so far"

func blockCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "block FILE -k K",
		GroupID: networkGroup,
		Short:   "Find the lightest loss that leaves fewer than K disjoint spanning trees",
		Long: `Find the lightest set of arcs whose loss leaves fewer than K arc-disjoint
spanning trees, and the sets of nodes that it starves. With --cost, find the
lightest loss that makes the cheapest K trees dearer. Nodes can fail in place of
edges, and so can groups of edges that share a risk.

ATTR is an attribute's name, or a column's number from 1. Ctrl-C stops the
search as --time-limit does: with the best answer so far, and exit status 3.`,
		Example: `  arbcut block flights.csv -k 3
  arbcut block backbone.gml -k 2 --root Paris --weight capacity --top 5
  arbcut block backbone.gml -k 1 --fail nodes
  arbcut block metro.gml -k 1 --risk duct --root Exchange --terminals Hospital
  arbcut block relay.csv -k 2 --cost delay --json > result.json`,
		Args: operands("FILE"),
	}
	j := new(job)
	j.questionFlags(cmd, "block `K` arc-disjoint spanning trees (required)")
	j.blockFlags(cmd, "list the `N` lightest minimal blockers")
	j.costFlags(cmd)
	j.graphFlags(cmd)
	j.limitFlag(cmd, timeLimitUsage)
	j.dotFlag(cmd)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.block(ctx, args[0]) })
}

func (j *job) dotFlag(cmd *cobra.Command) {
	cmd.Flags().Var(name(&j.output), "dot", "also write the marked graph for Graphviz to `OUT`")
}

func (j *job) block(ctx context.Context, path string) error {
	if j.K == 0 {
		return usagef("-k is missing: say how many trees to block, or run arbcut profile to try every k")
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	r, err := solve(ctx, j, in, arbcut.Block)
	if err != nil {
		return err
	}
	j.warnRounded(in, r.ErrorBound)
	return j.conclude(r.Status,
		func(w io.Writer) error { return dot.Block(w, in.File, j.question(), r) },
		func() error { return j.printResult(in, blockJSON{j.envelope(), r}, func(t text) { t.block(r) }) })
}

// conclude writes the drawing if there is a path for it, and prints the result
// unless the drawing took standard output.
func (j *job) conclude(status arbcut.Status, draw func(io.Writer) error, print func() error) error {
	var drawErr, printErr error
	if j.output != "" {
		drawErr = j.writeOutput(draw)
	}
	if j.output != "-" {
		printErr = print()
	}
	if err := cmp.Or(printErr, drawErr); err != nil || status != arbcut.TimeLimit {
		return err
	}
	return errStopped
}

func (t text) block(r *arbcut.BlockResult) {
	t.answer("%s", t.words.Answer(r))
	if t.Top > 0 && len(r.Top) > 0 && r.Status != arbcut.AlreadyBlocked {
		t.top(r)
	} else {
		if len(r.Remove)+len(r.Fail) > 0 {
			t.paragraph("Remove:")
			t.removals(r.Blocker)
		}
		t.why("Why", t.words.Reason(r), r.Sets)
		if r.Status == arbcut.TimeLimit && r.Value != nil && r.Value.Cmp(*r.LowerBound) == 0 {
			t.paragraph("The search was stopped, so something of weight 0 in this list may be needless.")
		}
	}
	if r.Status == arbcut.AlreadyBlocked {
		t.paragraph(t.words.Hint(r.K, r.Root))
		t.paragraph(t.repairHint(r.K))
		t.notes(r.Dropped)
		return
	}
	t.notes(r.Dropped, t.unusedAttributes(t.spareAttributes(t.in)))
}

// top prints the lightest blockers in order, and says what the list leaves out.
func (t text) top(r *arbcut.BlockResult) {
	for i, b := range r.Top {
		t.paragraph(fmt.Sprintf("%d. Remove %s:", i+1, t.words.Loss(b)))
		t.removals(b)
		fmt.Fprintf(t.stdout, "  Why: %s\n", t.words.BlockerReason(r.K, b))
		if t.full {
			t.sets(b.Sets)
		}
	}
	switch {
	case r.Status == arbcut.TimeLimit:
		t.paragraph("The search was stopped, so this list may be incomplete.")
	case r.MoreTies:
		t.paragraph(fmt.Sprintf("More blockers of weight %v remain; a larger --top lists them.", r.Top[len(r.Top)-1].Value))
	case len(r.Top) < t.Top && t.Distinct:
		t.paragraph("Every other blocker shares something with these.")
	case len(r.Top) < t.Top:
		t.paragraph("There are no other minimal blockers.")
	}
}

// removals prints what to remove: a table of nodes or groups, and one of edges.
// Each has only the columns that say something.
func (t text) removals(b arbcut.Blocker) {
	entries := t.words.Entries(b)
	for _, table := range [][]explain.Entry{entries[:len(b.Fail)], entries[len(b.Fail):]} {
		if len(table) == 0 {
			continue
		}
		last, counts := "takes", []int64(nil)
		if table[0].IsEdge() {
			last, counts = "edge", t.in.Graph.Counts
		}
		columns := func(name, weight, copies, edges string) []string {
			row := []string{name}
			if t.words.Weighted() {
				row = append(row, weight)
			}
			if counts != nil {
				row = append(row, copies)
			}
			return append(row, edges)
		}
		t.list(columns(explain.Kind(table), "weight", "copies", last), len(table), t.shown(len(table)), func(i int) []string {
			e, copies := table[i], ""
			if counts != nil {
				copies = fmt.Sprintf("%d of %d", e.Count, counts[e.Takes[0].Edge])
			}
			return columns(e.Name, e.Weight.String(), copies, t.takes(e))
		})
	}
}

// takes names the edges that go with an entry.
func (t text) takes(e explain.Entry) string {
	switch {
	case e.IsEdge():
		return edgeNumber(e.Takes[0].Arc)
	case !t.full:
		return t.words.Removals(arbcut.Blocker{Remove: e.Takes})
	}
	var names []string
	for _, r := range e.Takes {
		names = append(names, t.words.Arc(r.Arc, r.Link)+" "+edgeNumber(r.Arc))
	}
	return strings.Join(names, "; ")
}

// edgeNumber gives an edge's position in the file, which tells parallel edges apart.
func edgeNumber(a arbcut.Arc) string { return fmt.Sprintf("#%d", a.Edge) }
