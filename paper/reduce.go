// The equivalence of Problems 1 and 2 (Theorem 1, Section 3).

package paper

import (
	"context"
	"fmt"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// ReduceToUnrooted reduces Problem 2 to Problem 1: the unions of the digraph
// that it returns are the unions of d with the given root, for every k. Arcs
// into the root get the count 0, so every arc keeps its index, weight and cost.
func ReduceToUnrooted(d *Digraph, root int) (*Digraph, error) {
	if err := d.checkWithRoot(root, 1); err != nil {
		return nil, err
	}
	reduced := d.explicit()
	for a, arc := range d.Arcs {
		if arc.Head == root {
			reduced.Count[a] = 0
		}
	}
	return reduced, nil
}

// ReduceToRooted reduces Problem 1 to Problem 2. The digraph that it returns
// has a new node d.N, the root. The arcs of d keep their indices, and arc
// len(d.Arcs) + v leads from the root to v. The cheapest rooted unions are the
// cheapest unions of d with k new arcs added, so the two problems have the same
// blockers of finite weight.
//
// The reduction is corrected in four places. Each new arc has k copies, not
// one, as several arborescences may share a root. Its cost is C = Σ|c| + 1, not
// Σc + 1, which is too small if costs are negative. Its weight is Inf, not
// Σw + 1, which could be worth paying if d has arcs of weight Inf or a single
// node. And if d has no union the new arcs have no copies, since otherwise the
// result would have unions, with more than k new arcs, where d has nothing to
// block. That test takes the time of [BestSubpart]; the rest is linear.
func ReduceToRooted(ctx context.Context, d *Digraph, k int64) (*Digraph, error) {
	if err := d.checkWithK(k); err != nil {
		return nil, err
	}
	reduced := d.explicit()
	cost := int64(1)
	for a, c := range reduced.Cost {
		size := Inf
		if c > -Inf {
			size = max(c, -c)
		}
		cost = plus(cost, times(d.count(a), size))
	}
	// A rooted union has k·N arcs, and none costs more than C.
	if times(cost, k*int64(d.N)) > digraph.Limit {
		return nil, fmt.Errorf("k times the nodes times the sum of the costs is %w", ErrOverflow)
	}

	plain, err := BestSubpart(ctx, d.unweighted(), k, nil)
	if err != nil {
		return nil, err
	}
	copies := k
	if plain.Value > k { // Frank's condition fails
		copies = 0
	}
	reduced.N++
	for v := range d.N {
		reduced.Arcs = append(reduced.Arcs, Arc{d.N, v})
		reduced.Count = append(reduced.Count, copies)
		reduced.Weight = append(reduced.Weight, Inf)
		reduced.Cost = append(reduced.Cost, cost)
	}
	if err := reduced.check(); err != nil {
		return nil, err
	}
	return reduced, nil
}

// explicit returns a copy of d with counts, weights and costs.
func (d *Digraph) explicit() *Digraph {
	m := len(d.Arcs)
	e := &Digraph{N: d.N, Arcs: slices.Clone(d.Arcs), Count: make([]int64, m), Weight: make([]int64, m), Cost: make([]int64, m)}
	for a := range m {
		e.Count[a], e.Weight[a] = d.count(a), d.weight(a)
	}
	copy(e.Cost, d.Cost)
	return e
}
