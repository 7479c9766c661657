package cli

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/present/export"
)

type hardenJSON struct {
	envelope
	*arbcut.HardenResult
}

func hardenCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "harden FILE -k K",
		GroupID: networkGroup,
		Short:   "Find the cheapest edges to add for K disjoint spanning trees",
		Long: `Find the cheapest edges to add, so that K arc-disjoint spanning trees are left
after the loss of any F edges, old or new. They are links in an undirected
network, and arcs in a directed one.

Any two nodes may be joined at price 1, or with "--price distance" at their
distance in kilometres. With --candidates, only the edges of that file may be
added. Ctrl-C stops the search as --time-limit does: with the best repair so
far, and exit status 3.`,
		Example: `  arbcut harden backbone.gml -k 2 --root Paris --price distance -o repaired.gml
  arbcut harden links.csv -k 1 --survive 2 --candidates offers.csv --price euros`,
		Args: operands("FILE"),
	}
	j := new(job)
	j.questionFlags(cmd, "the network should have `K` arc-disjoint spanning trees (required)")
	j.hardenFlags(cmd)
	cmd.Flags().VarP(name(&j.output), "output", "o", "write the repaired network to `OUT`: .graphml, .gml, .dot, .json or .csv")
	choiceFlag(cmd, &j.Fail, "fail", []string{"links", "arcs"}, "`WHAT` is lost of an undirected edge: links (default), or its two arcs apart")
	j.graphFlags(cmd)
	cmd.Flags().Lookup("weight").Usage = "in OUT, new edges get 1 or the default weight for `ATTR`; weights play no part"
	j.limitFlag(cmd, timeLimitUsage)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.harden(ctx, args[0]) })
}

func (j *job) harden(ctx context.Context, path string) error {
	if j.K == 0 {
		return usagef("-k is missing: say how many trees the network should have")
	}
	if err := j.checkHarden(path); err != nil {
		return err
	}
	format, err := export.ForPath(j.output)
	if err != nil && j.output != "" {
		return usagef("cannot tell a format from %s: %w", j.output, err)
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	if j.output != "" {
		if err := format.Check(in.Graph); err != nil {
			return fmt.Errorf("cannot write %s: %w", j.output, err)
		}
	}
	q, err := j.hardenQuery(ctx, in)
	if err != nil {
		return err
	}
	r, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.HardenResult, error) {
		r, err := arbcut.Harden(ctx, g, o, q)
		if err == nil && r.Status == arbcut.TimeLimit && ctx.Err() == nil {
			j.warnf("%s: the network is too large for the exact search, so the repair is not proved cheapest", in.name)
		}
		return r, err
	})
	if err != nil {
		return err
	}
	if r.ErrorBound != nil && r.ErrorBound.Sign() > 0 {
		j.warnf("%s: the prices span too many digits and were rounded; the value is within %v of the optimum", displayName(j.Candidates), r.ErrorBound)
	}
	var notes []string
	var writeErr error
	if j.output != "" && r.Value == nil {
		j.warnf("there is no repair, so %s was not written", j.output)
	} else if j.output != "" {
		notes, writeErr = j.writeRepaired(ctx, format, path, in, r)
	}
	err = cmp.Or(j.printResult(in, hardenJSON{j.envelope(), r}, func(t text) { t.harden(q, r, notes) }), writeErr)
	if err == nil && r.Status == arbcut.TimeLimit {
		return errStopped
	}
	return err
}

func (t text) harden(q arbcut.HardenQuery, r *arbcut.HardenResult, written []string) {
	t.answer("%s", t.words.HardenAnswer(q, r))
	if len(r.Add) > 0 {
		t.paragraph("Add:")
		t.additions(q, r)
	}
	if r.Status == arbcut.Infeasible {
		t.why("Why", t.words.HardenReason(q, r), r.Sets)
		t.paragraph("Offer more candidates there, or leave out --candidates to see which edges would do.")
	} else {
		t.why("Why no fewer", t.words.HardenReason(q, r), r.Sets)
	}
	var unused []string
	if q.Candidates == nil && q.Places == nil && len(r.Add) > 0 && t.in.Geographic {
		unused = append(unused, "Every pair costs 1. --price distance finds the shortest repair on the map.")
	}
	t.notes(r.Dropped, unused...)
	t.paragraph(written...)
}

// additions prints a table of what to add, with the columns that say something.
func (t text) additions(q arbcut.HardenQuery, r *arbcut.HardenResult) {
	copies := slices.ContainsFunc(r.Add, func(a arbcut.Addition) bool { return a.Count > 1 })
	columns := func(edge, price, count, mends string) []string {
		row := []string{edge}
		if t.Price != "" {
			row = append(row, price)
		}
		if copies {
			row = append(row, count)
		}
		return append(row, mends)
	}
	price, mends := "price", t.words.Mends(r)
	if q.Places != nil {
		price = "km"
	}
	t.list(columns(explain.NewKind(r), price, "copies", "mends"), len(r.Add), t.shown(len(r.Add)), func(i int) []string {
		a := r.Add[i]
		return columns(t.words.Arc(arbcut.Arc{From: a.From, To: a.To}, r.Links), a.Price.String(), strconv.FormatInt(a.Count, 10), mends(a))
	})
}

// verifyHarden checks a saved repair, whose candidates stand in for their file.
func (j *job) verifyHarden(ctx context.Context, in input, o arbcut.Options, r *arbcut.HardenResult) (*arbcut.Verdict, error) {
	q, err := j.pairsQuery(in)
	if err != nil {
		return nil, err
	}
	if j.Candidates != "" {
		q.Candidates = append([]arbcut.Candidate{}, r.Candidates...)
	}
	verdict, err := arbcut.VerifyHarden(ctx, in.Graph, o, q, r)
	if err == nil && j.Candidates != "" {
		verdict.NotProved = append(verdict.NotProved, fmt.Sprintf("that the result's candidates are those of %s, which was not read", displayName(j.Candidates)))
	}
	return verdict, err
}
