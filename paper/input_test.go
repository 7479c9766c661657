package paper_test

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/arbcut/arbcut/paper"
)

func errOf[T any](_ T, err error) error { return err }

func TestEveryFunctionChecksTheDigraph(t *testing.T) {
	ctx, two := t.Context(), []paper.Arc{{0, 1}, {1, 0}}
	for want, d := range map[string]*paper.Digraph{
		"has no nodes":              nil,
		"no nodes":                  {},
		"arc 0 leads from 0 to 2":   {N: 2, Arcs: []paper.Arc{{0, 2}}},
		"1 weights for 2 arcs":      {N: 2, Arcs: two, Weight: []int64{1}},
		"negative count -1":         {N: 2, Arcs: two, Count: []int64{1, -1}},
		"negative weight -3":        {N: 2, Arcs: two, Weight: []int64{1, -3}},
		"the counts is too large":   {N: 2, Arcs: two, Count: []int64{1 << 60, 1}},
		"the weights is too large":  {N: 2, Arcs: two, Count: []int64{1 << 40, 1}, Weight: []int64{1 << 40, 1}},
		"nodes and as many arcs at": {N: math.MaxInt32},
	} {
		_, _, subset := paper.InSolidSubset(ctx, d, []int{0})
		errs := []error{
			subset, errOf(paper.InDegree(d, []int{0})), errOf(paper.IsInSolid(ctx, d, []int{0})),
			errOf(paper.BasicTree(ctx, d)), errOf(paper.BestSubpart(ctx, d, 1, nil)),
			errOf(paper.BestConstrSubpart(ctx, d, 1, nil)), errOf(paper.BestFixedSubpart(ctx, d, 1)),
			errOf(paper.BlockingUnions(ctx, d, 1)), errOf(paper.BlockingRootedUnions(ctx, d, 0, 1)),
			errOf(paper.UnionsSize(d, 1)), errOf(paper.RootedUnionsSize(d, 1)),
			errOf(paper.FixedSubpartSize(d, 1)), errOf(paper.ConstrSubpartSize(d)),
			errOf(paper.ReduceToRooted(ctx, d, 1)), errOf(paper.ReduceToUnrooted(d, 0)),
		}
		if !strings.Contains(want, "weight") {
			errs = append(errs, errOf(paper.BlockingCardinality(ctx, d, 1)), errOf(paper.BlockingCardinalityRooted(ctx, d, 0, 1)))
		}
		for i, err := range errs {
			if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, paper.ErrOverflow) != strings.Contains(want, "too large") {
				t.Errorf("call %d: got %v, want %q", i, err, want)
			}
		}
	}
}

func TestBadArguments(t *testing.T) {
	ctx, d := t.Context(), triangle(1)
	ended, cancel := context.WithCancel(ctx)
	cancel()
	dear := triangle(1)
	dear.Cost = []int64{math.MinInt64, 0, 0}
	edge := func(val int64, nodes ...int) paper.Hyperedge { return paper.Hyperedge{Nodes: nodes, Val: val} }
	list := func(edges ...paper.Hyperedge) error { return errOf(paper.MaxWeightMatchingList(ctx, 3, edges)) }
	ask := func(tree paper.Tree, e paper.Hyperedge, err error) error {
		return errOf(paper.MaxWeightMatching(ctx, tree, func(int, []int, []int64) (paper.Hyperedge, error) { return e, err }))
	}
	path := paper.Tree{{0, 1}, {1, 2}}
	for want, err := range map[string]error{
		"the set is empty":          errOf(paper.IsInSolid(ctx, d, nil)),
		"node 1 twice":              errOf(paper.InDegree(d, []int{1, 0, 1})),
		"within: the set holds 3":   errOf(paper.BestSubpart(ctx, d, 1, []int{3})),
		"needs two nodes":           errOf(paper.BestConstrSubpart(ctx, d, 1, []int{2})),
		"k is 0":                    errOf(paper.BlockingUnions(ctx, d, 0)),
		"on 3 nodes is too large":   errOf(paper.BlockingCardinality(ctx, d, math.MaxInt64)),
		"the root is 3":             errOf(paper.BlockingRootedUnions(ctx, d, 3, 1)),
		"cannot have 4 members":     errOf(paper.BestFixedSubpart(ctx, d, 4)),
		"the costs is too large":    errOf(paper.ReduceToRooted(ctx, dear, 1)),
		"context canceled":          errOf(paper.BasicTree(ended, d)),
		"cannot have 0 nodes":       errOf(paper.MaxWeightMatchingList(ctx, 0, nil)),
		"hyperedge 1: the set hold": list(edge(1, 0), edge(1, 5)),
		"not a subtree hypergraph":  list(edge(1, 0, 1), edge(1, 1, 2), edge(1, 0, 2)),
		"the matching is too large": list(edge(1<<60, 0), edge(math.MaxInt64, 1)),
		"the oracle is nil":         errOf(paper.MaxWeightMatching(ctx, path, nil)),
		"not connected":             ask(paper.Tree{{0, 1}, {1, 0}}, edge(0), nil),
		"has the edge [0 7]":        ask(paper.Tree{{0, 7}}, edge(0), nil),
		"[0 2] is not a subtree":    ask(path, edge(1, 0, 2), nil),
		"no answer":                 ask(path, edge(0), errors.New("no answer")),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestSizes(t *testing.T) {
	complete := &paper.Digraph{N: 4}
	for i := range 16 {
		complete.Arcs = append(complete.Arcs, paper.Arc{Tail: i / 4, Head: i % 4}) // 12 arcs and 4 loops
	}
	for i, c := range []struct {
		got  paper.Size
		want float64
	}{
		{must(paper.RootedUnionsSize(complete, 1)), 1},
		{must(paper.RootedUnionsSize(complete, 3)), 66},
		{must(paper.RootedUnionsSize(complete, 14)), 0},
		{must(paper.RootedUnionsSize(triangle(9), 3)), 6},
		{must(paper.UnionsSize(complete, 2)), 12 + 220},
		{must(paper.FixedSubpartSize(complete, 3)), 3},
		{must(paper.ConstrSubpartSize(complete)), 3},
		{must(paper.FixedSubpartSize(&paper.Digraph{N: 5000}, 2500)), math.Inf(1)},
	} {
		if c.got.Subsets != c.want || math.IsNaN(c.got.Seconds) || c.want > 0 && c.got.Seconds <= 0 {
			t.Errorf("case %d: got %+v, want %g subsets", i, c.got, c.want)
		}
	}
}
