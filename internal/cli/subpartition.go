package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/internal/present/explain"
)

type subpartitionJSON struct {
	envelope
	*arbcut.SubpartitionResult
}

func subpartitionCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:     "subpartition FILE {-k K | --members T}",
		GroupID: paperGroup,
		Short:   "Find the disjoint sets of nodes that are entered least",
		Long: `With -k, find disjoint sets of nodes that maximize the sum of K less their
in-degree: BestSubpart, or with --min-members 2, BestConstrSubpart. With
--members, find exactly T disjoint sets of the least total in-degree:
Best-Fixed-Subpart.`,
		Example: `  arbcut subpartition peers.txt -k 3 --within elm,fir,oak,yew
  arbcut subpartition triangle.csv --count copies -k 4 --min-members 2
  arbcut subpartition relay.csv --weight effort --members 2`,
		Args: operands("FILE"),
	}
	j := new(job)
	f := cmd.Flags()
	f.VarP(positive(&j.K), "k", "k", "each set scores `K` less its in-degree")
	f.Var(nodeList(&j.Within), "within", "use only the nodes `A,B,C`")
	f.Var(positive(&j.MinMembers), "min-members", "find at least `2` sets")
	f.Var(positive(&j.Members), "members", "find exactly `T` sets, of the least total in-degree")
	j.graphFlags(cmd)
	j.limitFlag(cmd, giveUpUsage)
	j.fullFlag(cmd)
	return j.attach(cmd, func(ctx context.Context, args []string) error { return j.subpartition(ctx, args[0]) })
}

func (j *job) subpartition(ctx context.Context, path string) error {
	switch {
	case j.Members == 0 && j.K == 0:
		return usagef("give -k, or --members")
	case j.Members > 0 && (j.K > 0 || j.Within != nil || j.MinMembers > 0):
		return usagef("--members does not go with -k, --within or --min-members")
	case j.MinMembers != 0 && j.MinMembers != 2:
		return usagef("--min-members can only be 2; --members asks for an exact number")
	}
	in, err := j.read(ctx, path)
	if err != nil {
		return err
	}
	query := arbcut.SubpartitionQuery{Within: j.Within, MinMembers: j.MinMembers, Members: j.Members}
	r, err := solve(ctx, j, in, func(ctx context.Context, g *arbcut.Graph, o arbcut.Options) (*arbcut.SubpartitionResult, error) {
		return arbcut.Subpartition(ctx, g, o, query)
	})
	if err != nil {
		return err
	}
	j.warnRounded(in, r.ErrorBound)
	err = j.printResult(in, subpartitionJSON{j.envelope(), r}, func(t text) { t.subpartition(r) })
	if err == nil && r.Status == arbcut.TimeLimit {
		return errStopped
	}
	return err
}

func (t text) subpartition(r *arbcut.SubpartitionResult) {
	sets := explain.Count(len(r.Sets), "disjoint set")
	switch {
	case r.Status == arbcut.TimeLimit:
		t.answer("Stopped early: the least total %s found for %s is %v; there may be less.", t.degree(), sets, r.Value)
	case t.Members > 0:
		t.answer("The least total %s of %s is %v.", t.degree(), sets, r.Value)
	case r.Value == nil:
		t.answer("No two disjoint sets have a finite %s.", t.degree())
	default:
		t.answer("The best subpartition has %s and value %v, where a set scores %d less its %s.", sets, r.Value, t.K, t.degree())
	}
	t.sets(r.Sets)

	var positive []string
	for _, id := range t.in.Graph.Nodes {
		if r.Dual[id].Sign() > 0 {
			positive = append(positive, id)
		}
	}
	if len(positive) > 0 {
		t.paragraph(fmt.Sprintf("Why no more: no set scores more than its nodes have below, and they have %v in all.", r.Value))
		t.list(nil, len(positive), t.shown(len(positive)), func(i int) []string {
			return []string{t.words.Node(positive[i]), r.Dual[positive[i]].String()}
		})
	}
	t.notes(r.Dropped, t.unusedAttributes(t.spareAttributes(t.in)))
}
