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

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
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
	if above < 2*k {
		best.adopt(k, g.singlePair(2*k-above))
	}
	if best.Sets != nil && best.Shortfall > k {
		return best, nil
	}
	if err := ctx.Err(); err != nil {
		return best, err
	}
	bound, pairsDone := max(k, 2*k-best.Shortfall), g.isSymmetric()
	if pairsDone {
		// The best pair is a minimum cut, and any further member has ρ < k.
		c, err := g.Min(ctx, g.pivot(g.nodes(), 0), max(k, k-best.Shortfall>>1), (2*k-max(k, above)-1)>>1)
		if value := flow.Add(c.Value, c.Value); c.Set != nil && value < 2*k-best.Shortfall {
			best.adopt(k, pair{value, [][]int32{c.Set, Complement(g.n, c.Set)}})
		}
		if err != nil || c.Value >= k || best.Sets != nil && best.Shortfall > k {
			return best, err
		}
		bound = k
	}
	q := g.within(ctx, bound).local()
	if q.n == 1 {
		return best, nil
	}
	better, err := q.search(ctx, k, above, best.Shortfall, pairsDone)
	if better.Sets != nil {
		best = Subpartition{better.Shortfall, q.liftAll(better.Sets)}
	}
	return best, err
}

func (s *Subpartition) adopt(k int64, p pair) {
	if p.sets != nil {
		*s = Subpartition{2*k - p.value, p.sets}
	}
}

// search is Best for the shortfalls over known, which is above or at most k. If
// pairsDone, no pair has such a shortfall, but some set has ρ < k.
func (g *Network) search(ctx context.Context, k, above, known int64, pairsDone bool) (best Subpartition, err error) {
	best.Shortfall = known
	var top stage
	if !pairsDone {
		if top, err = g.stage(ctx, g.nodes(), 0, max(k, 2*k-known), 0); err != nil {
			return best, err
		}
	}
	// If every set without the pivot has ρ ≥ k, a third member never helps.
	var c *cover
	if pairsDone || top.least.Value < k {
		if c, err = g.leastCover(ctx, k, max(k, above)); err != nil {
			return best, err
		} else if c.Shortfall > k { // so it has two members
			if c.Shortfall > above {
				best = c.Subpartition
			}
			return best, nil
		}
	}
	if !pairsDone && best.Shortfall < k {
		var p pair
		p, err = g.double(ctx, top, pair{value: 2*k - best.Shortfall}, k)
		best.adopt(k, p)
	}
	// Nor does it unless two disjoint sets fall short.
	if c == nil || err != nil || best.Shortfall < 2 {
		return best, err
	}
	return g.many(ctx, k, c, best)
}

// A cover is a least y for the sets within some nodes, with the subpartition
// that its tight sets make.
type cover struct {
	Subpartition
	y []int64
	// tight holds the smallest tight set around some of the nodes with y > 0.
	tight map[int32][]int32
}

// leastCover returns a cover of all sets. It stops early, with y unfinished,
// once the shortfall is over enough.
func (g *Network) leastCover(ctx context.Context, k, enough int64) (*cover, error) {
	c := &cover{y: make([]int64, g.n), tight: map[int32][]int32{}}
	// Nodes that are not lowered yet are sources, which is as good as a supply
	// of k. The pivot goes last, so the nodes that it can send k need no flow.
	last := g.pivot(g.nodes(), 0)
	others := without(g.nodes(), last)
	weak := g.entering(others).Spread(others, k)
	order := append([]int32{last}, weak...)
	slices.Reverse(order)
	f := g.entering(nil)
	return c, c.lower(ctx, f, k, order, enough, func(v int32) {
		if f.SetSource(v, false); v == last {
			for _, u := range others {
				f.SetSource(u, false)
			}
		}
	})
}

// lower lowers y on the given nodes, which then have y as their supply in f,
// and merges their tight sets. It leaves y where c.tight has a set already.
// Before the flow to a node it calls release, to let go of sources.
func (c *cover) lower(ctx context.Context, f *flow.Network, k int64, nodes []int32, enough int64, release func(v int32)) error {
	merged, room := newMerger(len(c.y)), 8*len(c.y)
	for _, v := range nodes {
		set := c.tight[v]
		if set == nil {
			if err := ctx.Err(); err != nil {
				return err
			}
			release(v)
			c.y[v] = k - f.Max(k, v)
			if f.SetSupply(v, c.y[v]); c.y[v] == 0 {
				continue
			}
			if set = f.Side(); len(set) <= room {
				c.tight[v], room = set, room-len(set)
			}
		}
		merged.merge(set)
		if c.Shortfall += c.y[v]; c.Shortfall > enough {
			break
		}
	}
	c.Sets = merged.sets()
	return nil
}

// A merger unites the sets that meet.
type merger struct {
	digraph.UnionFind
	inSet []bool
}

func newMerger(n int) merger { return merger{make(digraph.UnionFind, n), make([]bool, n)} }

func (m merger) merge(set []int32) {
	top := m.Find(set[0])
	for _, v := range set {
		m.inSet[v] = true
		m.Link(m.Find(v), top)
	}
}

func (m merger) sets() [][]int32 {
	var sets [][]int32
	place := make([]int32, len(m.inSet))
	for v, inSet := range m.inSet {
		if inSet {
			top := m.Find(int32(v))
			if place[top] == 0 {
				sets = append(sets, nil)
				place[top] = int32(len(sets))
			}
			sets[place[top]-1] = append(sets[place[top]-1], int32(v))
		}
	}
	return sets
}
