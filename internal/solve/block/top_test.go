package block

import (
	"fmt"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
)

// allMinimal returns the weight of every minimal blocker, by its entries.
func allMinimal(p digraph.Problem) map[string]int64 {
	found := map[string]int64{}
	var try func(a int32, remove []digraph.Removal, weight int64)
	try = func(a int32, remove []digraph.Removal, weight int64) {
		if !testgraph.HasUnion(p, testgraph.Left(p.Digraph, remove)) {
			for i := range remove {
				fewer := slices.Clone(remove)
				if fewer[i].Count--; !testgraph.HasUnion(p, testgraph.Left(p.Digraph, fewer)) {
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
		forProblems(t, 150, shape, func(p digraph.Problem) error {
			n = n%17 + 1
			all := allMinimal(p)
			var want, got []int64
			for _, weight := range all {
				want = append(want, weight)
			}
			slices.Sort(want)
			top, moreTies, complete := Top(t.Context(), p, n)
			for _, b := range top {
				if _, ok := all[fmt.Sprint(b.Remove)]; !ok {
					return fmt.Errorf("%v is listed twice or is no minimal blocker", b.Remove)
				} else if err := testgraph.CheckBlocker(p, b); err != nil {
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
		})
	}
}
