package paper_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/testgraph"
	"github.com/arbcut/arbcut/paper"
)

// cheapestUnions lists the cheapest unions, each as how many copies it uses of
// the first m arcs.
func cheapestUnions(d *paper.Digraph, root int32, k int64, m int) []string {
	p := digraph.Problem{Digraph: &digraph.Digraph{N: d.N}, K: k, Root: root}
	for _, arc := range d.Arcs {
		p.Tail, p.Head = append(p.Tail, int32(arc.Tail)), append(p.Head, int32(arc.Head))
	}
	use, into := make([]int64, len(d.Arcs)), make([]int64, d.N)
	least, unions := paper.Inf, map[string]bool{}
	var choose func(a int, left, cost int64)
	choose = func(a int, left, cost int64) {
		if a == len(use) {
			if left == 0 && cost <= least && testgraph.HasUnion(p, use) {
				if cost < least {
					clear(unions)
				}
				least, unions[fmt.Sprint(use[:m])] = cost, true
			}
			return
		}
		v := d.Arcs[a].Head
		for c := range min(d.Count[a], left, k-into[v]) + 1 {
			use[a], into[v] = c, into[v]+c
			choose(a+1, left-c, cost+c*d.Cost[a])
			into[v] -= c
		}
	}
	choose(0, k*int64(d.N-1), 0)
	return slices.Sorted(maps.Keys(unions))
}

// Problems with the same cheapest unions and weights have the same blockers.
func TestReductionsKeepTheCheapestUnions(t *testing.T) {
	none := 0
	shape := testgraph.Shape{Nodes: 4, Edges: 8, K: 2, Weights: true, Counts: true, Costs: true}
	forRandom(t, 600, shape, func(r *rand.Rand, p digraph.Problem, d *paper.Digraph) {
		shift, m := r.Int64N(9), len(d.Arcs)
		for a := range d.Cost {
			d.Cost[a] -= shift
		}
		var reduced *paper.Digraph
		root := digraph.None
		if p.Root == digraph.None {
			reduced, root = must(paper.ReduceToRooted(t.Context(), d, p.K)), int32(d.N)
		} else {
			reduced = must(paper.ReduceToUnrooted(d, int(p.Root)))
		}
		got, want := cheapestUnions(reduced, root, p.K, m), cheapestUnions(d, p.Root, p.K, m)
		removable := slices.ContainsFunc(reduced.Weight[m:], func(w int64) bool { return w != paper.Inf })
		if !slices.Equal(got, want) || !slices.Equal(reduced.Weight[:m], d.Weight) || removable {
			t.Errorf("%+v has the cheapest unions %v, want %v", reduced, got, want)
		}
		if want == nil {
			none++
		}
	})
	covers(t, none, 50, "digraphs have no union")
	covers(t, 600-none, 200, "digraphs have a union")
}
