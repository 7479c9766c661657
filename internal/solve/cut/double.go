package cut

// This file finds a minimum double cut: two disjoint sets of least total ρ.
//
// Take a pivot s and a minimum cut P that avoids it. Either one of the sets
// holds s, which a sweep in a doubled digraph covers; or one misses P, and P
// can replace the other; or both meet P, and by submodularity they can be
// shrunk into P, where the search goes on with a new pivot.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A pair is two disjoint sets, or none, and their total ρ.
type pair struct {
	value int64
	sets  [][]int32
}

// singlePair returns the best pair under bound that is two nodes, or one node
// and all the others.
func (g *Network) singlePair(bound int64) pair {
	g.measure()
	best := pair{value: bound}
	first, second, alone := 0, 1, 0
	for v := 1; v < g.n; v++ {
		if g.in[v] < g.in[first] {
			first, second = v, first
		} else if g.in[v] < g.in[second] {
			second = v
		}
		if flow.Add(g.in[v], g.out[v]) < flow.Add(g.in[alone], g.out[alone]) {
			alone = v
		}
	}
	if value := flow.Add(g.in[first], g.in[second]); value < best.value {
		best = pair{value, [][]int32{{int32(first)}, {int32(second)}}}
	}
	if value := flow.Add(g.in[alone], g.out[alone]); value < best.value {
		best = pair{value, [][]int32{{int32(alone)}, without(g.nodes(), int32(alone))}}
	}
	return best
}

// A stage is a pivot, the other nodes still in play, and their minimum cut.
type stage struct {
	depth  int
	pivot  int32
	others []int32
	least  flow.Cut
}

func (g *Network) stage(ctx context.Context, nodes []int32, depth int, bound, floor int64) (stage, error) {
	l := stage{depth: depth, pivot: g.pivot(nodes, depth)}
	l.others = without(nodes, l.pivot)
	var err error
	l.least, err = g.minWithin(ctx, l.others, bound, floor)
	return l, err
}

// double improves best to a minimum double cut, from the stage of all nodes.
// No pair is known to be under floor.
func (g *Network) double(ctx context.Context, l stage, best pair, floor int64) (pair, error) {
	if g.isEulerian() { // every set is left by what enters it
		if value := flow.Add(l.least.Value, l.least.Value); value < best.value {
			best = pair{value, [][]int32{l.least.Set, Complement(g.n, l.least.Set)}}
		}
		return best, nil
	}
	for p := l.least; p.Value < best.value && best.value > floor; p = l.least {
		inside, outside := Split(g.n, l.others, p.Set)
		other, err := g.minWithin(ctx, outside, best.value-p.Value, p.Value)
		if other.Set != nil {
			best = pair{p.Value + other.Value, [][]int32{p.Set, other.Set}}
		}
		if err == nil {
			best, err = g.aroundPivot(ctx, l, best)
		}
		if err != nil || len(inside) == 1 || p.Value >= best.value-p.Value {
			return best, err
		}
		if l, err = g.stage(ctx, inside, l.depth+1, best.value-p.Value, p.Value); err != nil || l.least.Set == nil {
			return best, err
		}
	}
	return best, nil
}

func (g *Network) isEulerian() bool {
	return slices.Equal(g.in, g.out) && !slices.Contains(g.in, flow.Unlimited)
}

// aroundPivot improves best by the pairs of a set Z that holds the pivot and a
// set X of the stage's other nodes. Then X lies within Y = V − Z, and the price
// is what enters X plus what leaves Y.
func (g *Network) aroundPivot(ctx context.Context, l stage, best pair) (pair, error) {
	all := without(g.nodes(), l.pivot)
	backward := g.leaving(all)
	leastOut, err := g.sweep(ctx, backward, l.others, lightestNode(l.others, g.out, best.value-l.least.Value), 0)
	if err != nil || leastOut.Set == nil {
		return best, err
	}
	// The lightest Y often holds the best X.
	inner, _ := Split(g.n, l.others, leastOut.Set)
	x, err := g.minWithin(ctx, inner, best.value-leastOut.Value, l.least.Value)
	if x.Set != nil {
		best = pair{x.Value + leastOut.Value, [][]int32{x.Set, Complement(g.n, leastOut.Set)}}
	}
	floor := l.least.Value + leastOut.Value
	if err != nil || best.value <= floor {
		return best, err
	}
	bound := best.value - l.least.Value
	weak, err := backward.Confine(ctx, g.leaving(all).Spread(l.others, bound), bound, func(_ int, t int32, bound int64) flow.Cut {
		if g.out[t] < bound {
			return flow.Cut{Value: g.out[t], Set: []int32{t}}
		}
		return backward.Lightest(t, bound)
	})
	if err != nil {
		return best, err
	}

	forward, doubled, n := g.entering(weak), g.doubled(), int32(g.n)
	doubled.Only(weak)
	for v := range n {
		doubled.SetSource(n+v, backward.IsSource(v))
	}
	for _, t := range weak {
		if best.value <= floor || ctx.Err() != nil {
			break
		}
		if limit := best.value - leastOut.Value; forward.Max(limit, t) < limit {
			if c := doubled.Lightest(t, best.value); c.Set != nil {
				best = g.undouble(c)
			}
		}
		forward.SetSource(t, true)
		doubled.SetSource(t, true)
	}
	return best, ctx.Err()
}

// doubled returns the digraph beside its reverse, on the nodes n+v, with an
// unlimited arc from each n+v to v. Its cuts are X with a copy of a Y around X.
func (g *Network) doubled() *flow.Network {
	n := int32(g.n)
	copied := g.arcs.Changed(func(batch []flow.Pipe) []flow.Pipe {
		for i, p := range batch {
			batch[i].Tail, batch[i].Head = n+p.Head, n+p.Tail
		}
		return batch
	})
	between := flow.Batches(g.n, func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for v := int32(from); int(v) < to; v++ {
			batch = append(batch, flow.Pipe{Tail: n + v, Head: v, Capacity: flow.Unlimited})
		}
		return batch
	})
	return new(flow.Network).Load(2*g.n, flow.Joined(g.arcs, copied, between), g.threads).Merge()
}

func (g *Network) undouble(c flow.Cut) pair {
	var x, y []int32
	for _, v := range c.Set {
		if int(v) < g.n {
			x = append(x, v)
		} else {
			y = append(y, v-int32(g.n))
		}
	}
	return pair{c.Value, [][]int32{x, Complement(g.n, y)}}
}
