package paper_test

import (
	"math/bits"
	"math/rand/v2"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
	"github.com/arbcut/arbcut/paper"
)

func TestInSolidOnEverySet(t *testing.T) {
	shape := testgraph.Shape{Nodes: 6, Edges: 18, K: 1, Weights: true, Counts: true}
	forRandom(t, 400, shape, func(_ *rand.Rand, _ digraph.Problem, d *paper.Digraph) {
		rho := inDegrees(d)
		for mask := 1; mask < len(rho); mask++ {
			set := setOf(mask)
			if got := must(paper.InDegree(d, set)); got != rho[mask] {
				t.Errorf("InDegree(%v) = %d, want %d", set, got, rho[mask])
			}
			if got := must(paper.IsInSolid(t.Context(), d, set)); got != inSolid(rho, mask) {
				t.Errorf("IsInSolid(%v) = %v", set, got)
			}
			subset, degree, err := paper.InSolidSubset(t.Context(), d, set)
			if err != nil || sumOver(t, rho, mask, [][]int{subset}) != degree || degree != leastSums(rho, mask)[1] {
				t.Errorf("InSolidSubset(%v) = %v, %d, %v", set, subset, degree, err)
			}
		}
	})
}

func TestBasicTreeHoldsEveryInSolidSet(t *testing.T) {
	proper := 0
	for _, shape := range []testgraph.Shape{
		{Nodes: 6, Edges: 16, K: 1, Weights: true},
		{Nodes: 9, Edges: 24, K: 1, Weights: true, Counts: true},
		{Nodes: 9, Edges: 45, K: 1, Weights: true, Counts: true},
		{Nodes: 9, Edges: 16, K: 1, Weights: true, Links: true},
	} {
		forRandom(t, 2000, shape, func(_ *rand.Rand, _ digraph.Problem, d *paper.Digraph) {
			tree, rho := must(paper.BasicTree(t.Context(), d)), inDegrees(d)
			if !inducesSubtree(tree, len(rho)-1) {
				t.Errorf("%v is no tree", tree)
			}
			for mask := 1; mask < len(rho)-1; mask++ {
				if mask&(mask-1) != 0 && inSolid(rho, mask) {
					if proper++; !inducesSubtree(tree, mask) {
						t.Errorf("%v is in-solid, and no subtree of %v", setOf(mask), tree)
					}
				}
			}
		})
	}
	covers(t, proper, 10000, "in-solid sets were neither one node nor all")
}

func inducesSubtree(tree paper.Tree, set int) bool {
	reached, edges := set&-set, 0
	for round := range tree {
		for _, e := range tree {
			if ends := maskOf(e[:]); ends&^set == 0 {
				if ends&reached != 0 {
					reached |= ends
				}
				if round == 0 {
					edges++
				}
			}
		}
	}
	return reached == set && edges == bits.OnesCount(uint(set))-1
}
