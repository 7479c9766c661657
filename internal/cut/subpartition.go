package cut

// This file finds subpartitions of the greatest shortfall, with no basic tree.
//
// Call y ≥ 0 a cover if y(X) + ρ(X) ≥ k for every set X, and X tight where
// equality holds. Lower each y(v) in turn as far as a cover allows. Then each
// node with y > 0 lies in a tight set, and tight sets that meet have a tight
// union. Those unions are a subpartition whose shortfall is y(V), which no
// subpartition exceeds.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/flow"
)

// A Subpartition is a list of disjoint sets and its shortfall, Σ(k − ρ(X)).
type Subpartition struct {
	Shortfall int64
	Sets      [][]int32
}

// Best returns a subpartition with two or more members and the greatest
// shortfall, if that is over above; otherwise its Sets are nil. It stops at
// the first whose shortfall is over both above and k. Both are within ±2⁶².
func (g *Network) Best(ctx context.Context, k, above int64) (Subpartition, error) {
	best := Subpartition{Shortfall: above}
	adopt := func(p pair) {
		if p.sets != nil {
			best = Subpartition{2*k - p.value, p.sets}
		}
	}
	if above < 2*k {
		adopt(g.singlePair(2*k - above))
	}
	if best.Sets != nil && best.Shortfall > k {
		return best, nil
	}
	top, err := g.level(ctx, g.nodes(), max(k, 2*k-best.Shortfall), 0)
	if err != nil {
		return best, err
	}
	// If every set without the pivot has ρ ≥ k, a third member never helps.
	if top.least.Value < k {
		y, all, err := g.cover(ctx, k, max(k, above))
		if err != nil {
			return best, err
		}
		if all.Shortfall > k { // so it has two members
			if all.Shortfall > above {
				best = all
			}
			return best, nil
		}
		if best, err = g.many(ctx, k, y, best); err != nil {
			return best, err
		}
	}
	if best.Shortfall < k {
		var p pair
		p, err = g.double(ctx, top, pair{value: 2*k - best.Shortfall}, k)
		adopt(p)
	}
	return best, err
}

// cover returns a least cover and a subpartition of the greatest shortfall.
// It stops early, with y unfinished, once the shortfall is over enough.
func (g *Network) cover(ctx context.Context, k, enough int64) ([]int64, Subpartition, error) {
	y := slices.Repeat([]int64{k}, g.n)
	order := slices.Clone(g.nodes())
	slices.Reverse(order)
	// A supply of k is as good as a source, and a source is quicker.
	q, err := g.lower(ctx, g.entering(nil), k, y, order, enough)
	return y, q, err
}

// lower lowers y on the given nodes, which then have y as their supply in f,
// and merges their tight sets.
func (g *Network) lower(ctx context.Context, f *flow.Network, k int64, y []int64, nodes []int32, enough int64) (Subpartition, error) {
	var q Subpartition
	tight := newMerger(g.n)
	for _, v := range nodes {
		if err := ctx.Err(); err != nil {
			return q, err
		}
		f.SetSource(v, false)
		y[v] = k - f.Max(k, v)
		f.SetSupply(v, y[v])
		if y[v] > 0 {
			tight.merge(f.Side())
			if q.Shortfall += y[v]; q.Shortfall > enough {
				break
			}
		}
	}
	q.Sets = tight.sets()
	return q, nil
}

// many improves best by the subpartitions with three or more members that each
// fall short, given a least cover whose sum is k.
//
// For a pivot s, let Q be a best subpartition of V − s. An optimum can be
// uncrossed into Q itself, or into a set around s with the members of Q outside
// it, unless its member around s meets every member of Q. Its other members
// meet those of Q too, so the next pivot comes from there.
func (g *Network) many(ctx context.Context, k int64, cover []int64, best Subpartition) (Subpartition, error) {
	support := slices.DeleteFunc(slices.Clone(g.nodes()), func(v int32) bool { return cover[v] == 0 })
	for pivots := g.nodes(); len(pivots) > 0 && best.Shortfall < k; {
		s := g.pivot(pivots)
		f, y := g.entering(without(g.nodes(), s)), slices.Clone(cover)
		_, movable := Split(g.n, support, []int32{s})
		for _, v := range movable {
			f.SetSupply(v, y[v])
		}
		q, err := g.lower(ctx, f, k, y, movable, k)
		if err != nil {
			return best, err
		}
		if len(q.Sets) > 1 && q.Shortfall > best.Shortfall {
			best = q
		}
		f.SetSource(s, false)
		var next []int32
		for _, member := range q.Sets {
			if err := ctx.Err(); err != nil {
				return best, err
			}
			for _, v := range member {
				f.SetSource(v, true)
			}
			if c := f.Lightest(s, k+q.Shortfall-best.Shortfall); c.Set != nil {
				best = Subpartition{k + q.Shortfall - c.Value, g.absorb(c.Set, q.Sets)}
			}
			for _, v := range member {
				f.SetSource(v, false)
			}
			if len(member) > 1 { // a single node is in the member around s
				next = append(next, member...)
			}
		}
		pivots, _ = Split(g.n, pivots, next)
	}
	return best, nil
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

// A merger unites the sets that meet. Entry v is 0 for a node in no set, and
// otherwise 1 + a node of the same union, nearer its representative.
type merger []int32

func newMerger(n int) merger { return make(merger, n) }

func (m merger) find(v int32) int32 {
	if m[v] == 0 {
		m[v] = v + 1
	}
	for m[v] != v+1 {
		m[v] = m[m[v]-1]
		v = m[v] - 1
	}
	return v
}

func (m merger) merge(set []int32) {
	top := m.find(set[0])
	for _, v := range set[1:] {
		m[m.find(v)] = top + 1
	}
}

func (m merger) sets() [][]int32 {
	var sets [][]int32
	place := make([]int32, len(m))
	for v := range m {
		if m[v] != 0 {
			top := m.find(int32(v))
			if place[top] == 0 {
				sets = append(sets, nil)
				place[top] = int32(len(sets))
			}
			sets[place[top]-1] = append(sets[place[top]-1], int32(v))
		}
	}
	return sets
}
