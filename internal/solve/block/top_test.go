package block

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// blocks is the oracle's test of a removal, which also knows of terminals.
func blocks(p digraph.Problem, remove []digraph.Removal) bool {
	count := testgraph.Left(p.Digraph, remove)
	if p.Terminals == nil {
		return !testgraph.HasUnion(p, count)
	}
	for set := range 1 << p.N {
		if set>>p.Root&1 == 0 && holdsTerminal(p, set) && testgraph.InDegree(p.Digraph, count, set) < p.K {
			return true
		}
	}
	return false
}

// allMinimal returns the weight of every minimal blocker, by its entries.
func allMinimal(p digraph.Problem) map[string]int64 {
	found := map[string]int64{}
	var try func(a int32, remove []digraph.Removal, weight int64)
	try = func(a int32, remove []digraph.Removal, weight int64) {
		if blocks(p, remove) {
			for i := range remove {
				fewer := slices.Clone(remove)
				if fewer[i].Count--; blocks(p, fewer) {
					return
				}
			}
			found[fmt.Sprint(remove)] = weight
			return
		}
		for ; int(a) < len(p.Count); a++ {
			if p.Weight[a] == digraph.Inf || p.Mate != nil && p.Mate[a] != digraph.None && p.Mate[a] < a {
				continue
			}
			for c := range p.Count[a] {
				try(a+1, append(slices.Clip(remove), digraph.Removal{Arc: a, Count: c + 1}), weight+(c+1)*p.Weight[a])
			}
		}
	}
	try(0, nil, 0)
	return found
}

func TestTopMatchesBruteForce(t *testing.T) {
	for _, shape := range []testgraph.Shape{
		{Nodes: 4, Edges: 11, K: 3},
		{Nodes: 5, Edges: 12, K: 3, Weights: true},
		{Nodes: 3, Edges: 6, K: 4, Weights: true, Counts: true},
		{Nodes: 5, Edges: 9, K: 3, Weights: true, Links: true},
		{Nodes: 4, Edges: 5, K: 4, Counts: true, Links: true},
	} {
		n := 0
		forProblems(t, 100, shape, func(p digraph.Problem) error {
			n = n%17 + 1
			return checkTop(t.Context(), p, n)
		})
	}
}

func checkTop(ctx context.Context, p digraph.Problem, n int) error {
	all := allMinimal(p)
	var want, got []int64
	for _, weight := range all {
		want = append(want, weight)
	}
	slices.Sort(want)
	top, moreTies, complete := Top(ctx, p, n)
	for _, b := range top {
		if _, ok := all[fmt.Sprint(b.Remove)]; !ok {
			return fmt.Errorf("%v is listed twice or is no minimal blocker", b.Remove)
		} else if err := checkBlocker(p, b); err != nil {
			return err
		}
		delete(all, fmt.Sprint(b.Remove))
		got = append(got, b.Value)
	}
	if !complete || !slices.Equal(got, want[:min(n, len(want))]) || moreTies != (len(want) > n && want[n] == want[n-1]) {
		return fmt.Errorf("top %d: %v, more ties %v, complete %v; want the start of %v", n, got, moreTies, complete, want)
	}
	early, _, _ := Top(testgraph.NewFuse(n*n), p, n)
	for i, b := range early {
		if b.Lower == b.Value && b.Value > 0 && b.Value != want[i] {
			return fmt.Errorf("cut short, entry %d weighs %d; want %v", i, b.Value, want)
		}
	}
	return nil
}
