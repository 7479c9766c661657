package paper_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/paper"
)

// randomHypergraph returns a random tree and some of its subtrees.
func randomHypergraph(r *rand.Rand) (tree paper.Tree, edges []paper.Hyperedge) {
	names := r.Perm(1 + r.IntN(10))
	for i := 1; i < len(names); i++ {
		tree = append(tree, [2]int{names[r.IntN(i)], names[i]})
	}
	for range r.IntN(20) {
		set := 1 << r.IntN(len(names))
		for range r.IntN(3) * len(tree) {
			if ends := maskOf(tree[r.IntN(len(tree))][:]); ends&set != 0 {
				set |= ends
			}
		}
		edges = append(edges, paper.Hyperedge{Nodes: setOf(set), Val: r.Int64N(12) - 2})
	}
	return tree, edges
}

func sumOf(y []int64, set []int) (sum int64) {
	for _, v := range set {
		sum += y[v]
	}
	return sum
}

// A matching and a feasible dual of the same value prove each other optimal.
func TestMaxWeightMatchingMeetsItsDual(t *testing.T) {
	for seed := range uint64(3000) {
		tree, edges := randomHypergraph(rand.New(rand.NewPCG(seed, 1)))
		n := len(tree) + 1
		oracle := func(v int, subtree []int, y []int64) (best paper.Hyperedge, _ error) {
			for _, e := range edges {
				if slices.Contains(e.Nodes, v) && maskOf(e.Nodes)&^maskOf(subtree) == 0 &&
					(best.Nodes == nil || sumOf(y, e.Nodes)-e.Val < sumOf(y, best.Nodes)-best.Val) {
					best = e
				}
			}
			return best, nil
		}
		for _, got := range []paper.Subpartition{
			must(paper.MaxWeightMatching(t.Context(), tree, oracle)),
			must(paper.MaxWeightMatchingList(t.Context(), n, edges)),
		} {
			used, weight := 0, int64(0)
			for _, set := range got.Sets {
				heaviest := int64(0)
				for _, e := range edges {
					if slices.Equal(e.Nodes, set) {
						heaviest = max(heaviest, e.Val)
					}
				}
				if heaviest == 0 || used&maskOf(set) != 0 {
					t.Fatalf("seed %d: %v is no matching of %v", seed, got.Sets, edges)
				}
				used, weight = used|maskOf(set), weight+heaviest
			}
			uncovered := slices.ContainsFunc(edges, func(e paper.Hyperedge) bool { return sumOf(got.Dual, e.Nodes) < e.Val })
			if uncovered || slices.Min(got.Dual) < 0 || weight != got.Value || sumOf(got.Dual, setOf(1<<n-1)) != weight {
				t.Fatalf("seed %d: %+v for %v", seed, got, edges)
			}
		}
	}
}
