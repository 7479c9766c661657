package cut

// This file finds the best subpartition with three or more members that each
// fall short, in a digraph that has a union.
//
// For a pivot s, let Q be a best subpartition of V − s. An optimum can be
// uncrossed into Q itself, or into a set around s with the members of Q outside
// it, unless it has a member that meets every member of Q. Members of both are
// subtrees of the basic tree. In that last case, then, the node where an
// outermost member of the optimum faces the others lies in a member of Q with
// two or more nodes; and as a pivot that node cannot fail. So each next pivot
// comes from those members, until there is none.

import (
	"context"
	"maps"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// many improves best, given a least cover of all sets.
func (g *Network) many(ctx context.Context, k int64, all *cover, best Subpartition) (Subpartition, error) {
	for round, pivots := 0, g.nodes(); len(pivots) > 0 && best.Shortfall < k; round++ {
		s := g.pivot(pivots, round)
		q, err := g.coverWithout(ctx, k, all, s)
		if err != nil {
			return best, err
		}
		if len(q.Sets) > 1 && q.Shortfall > best.Shortfall {
			best = q.Subpartition
		}
		if best, err = g.joinPivot(ctx, k, q, s, best); err != nil {
			return best, err
		}
		large := slices.DeleteFunc(slices.Clone(q.Sets), func(set []int32) bool { return len(set) == 1 })
		pivots, _ = Split(g.n, pivots, slices.Concat(large...))
	}
	return best, nil
}

// coverWithout lowers a cover of all sets to one of the sets without s, and
// leaves it as the supplies of g.forward.
func (g *Network) coverWithout(ctx context.Context, k int64, all *cover, s int32) (*cover, error) {
	c := &cover{y: slices.Clone(all.y), tight: maps.Clone(all.tight)}
	maps.DeleteFunc(c.tight, func(_ int32, set []int32) bool { return slices.Contains(set, s) })
	others := without(g.nodes(), s)
	f := g.entering(others)
	support := slices.DeleteFunc(others, func(v int32) bool { return c.y[v] == 0 })
	for _, v := range support {
		f.SetSupply(v, c.y[v])
	}
	return c, c.lower(ctx, f, k, support, k, func(int32) {})
}

// joinPivot improves best by a set Z around s with the members of q outside
// it, of which there must be one. That falls short by k + y(V − Z) − ρ(Z). All
// of y can flow to s, and then ρ(Z) − y(V − Z) is what is left to enter Z.
func (g *Network) joinPivot(ctx context.Context, k int64, q *cover, s int32, best Subpartition) (Subpartition, error) {
	g.forward.SetSource(s, false)
	leaving := new(flow.Network).Load(g.n, g.forward.Residual(q.Shortfall, s).Reversed(), g.threads)
	leaving.SetSource(s, true)
	for _, i := range flow.Shuffled(len(q.Sets)) {
		if limit := k - best.Shortfall; limit > 0 && ctx.Err() == nil {
			if left := leaving.Max(limit, q.Sets[i]...); left < limit {
				best = Subpartition{k - left, g.absorb(Complement(g.n, leaving.Side()), q.Sets)}
			}
		}
		for _, v := range q.Sets[i] {
			leaving.SetSource(v, true)
		}
	}
	return best, ctx.Err()
}

// absorb returns the tight sets that miss set, and set with those that meet it.
func (g *Network) absorb(set []int32, tight [][]int32) [][]int32 {
	m := newMerger(g.n)
	for _, member := range tight {
		m.merge(member)
	}
	m.merge(set)
	return m.sets()
}
