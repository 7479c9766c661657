// Package cut finds light cuts and subpartitions in a digraph with capacities.
//
// Write ρ(X) for the capacity that enters X. By Edmonds, k arborescences from
// a root exist unless some X without the root has ρ(X) < k. By Frank, k with
// any roots exist unless some subpartition has a shortfall Σ(k − ρ(X)) over k.
// Everything here takes polynomial time for any k. The only error is that of a
// context that ended; the answer that comes with it is the best so far.
package cut

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A Network is a digraph of two or more nodes with capacities, which may be
// flow.Unlimited. It is not safe for concurrent use.
type Network struct {
	n          int
	tail, head []int32
	capacity   []int64
	threads    int

	in, out []int64 // the capacity into and out of each node
	order   []int32 // the order of every sweep; nil until needed
	// The cuts of forward are entered by their capacity, and those of backward
	// are left by it. Each is nil until needed.
	forward, backward *flow.Network
}

// New returns the network with an arc from tail[a] to head[a] for each a.
func New(n int, tail, head []int32, capacity []int64, threads int) *Network {
	g := &Network{n: n, tail: tail, head: head, capacity: capacity, threads: threads}
	g.in, g.out = make([]int64, n), make([]int64, n)
	for a, c := range capacity {
		g.in[head[a]] = flow.Add(g.in[head[a]], c)
		g.out[tail[a]] = flow.Add(g.out[tail[a]], c)
	}
	return g
}

// entering returns the flow network for cuts within the given nodes.
func (g *Network) entering(within []int32) *flow.Network {
	if g.forward == nil {
		g.forward = flow.New(g.n, g.tail, g.head, g.capacity)
	}
	g.forward.Only(within)
	return g.forward
}

// leaving is entering for the reversed digraph.
func (g *Network) leaving(within []int32) *flow.Network {
	if g.backward == nil {
		g.backward = flow.New(g.n, g.head, g.tail, g.capacity)
	}
	g.backward.Only(within)
	return g.backward
}

// nodes returns every node in the order of the sweeps.
func (g *Network) nodes() []int32 {
	if g.order == nil {
		g.order = flow.Shuffled(g.n)
	}
	return g.order
}

// Min returns a set without the root that has the least ρ, if that is under
// bound. It stops at the first whose ρ is enough or less.
func (g *Network) Min(ctx context.Context, root int32, bound, enough int64) (flow.Cut, error) {
	return g.MinAmong(ctx, root, nil, bound, enough)
}

// MinAmong is Min for the sets that hold one of the sinks, which the root is
// not among. Nil stands for all the other nodes.
func (g *Network) MinAmong(ctx context.Context, root int32, sinks []int32, bound, enough int64) (flow.Cut, error) {
	others := without(g.nodes(), root)
	if sinks == nil {
		sinks = others
	} else {
		sinks, _ = Split(g.n, others, sinks)
	}
	best := lightestNode(sinks, g.in, bound)
	if g.out[root] < best.Value {
		best = flow.Cut{Value: g.out[root], Set: others}
	}
	if best.Value <= enough {
		return best, nil
	} else if err := ctx.Err(); err != nil {
		return best, err
	}
	return g.sweep(ctx, g.entering(others), sinks, best, enough)
}

// minWithin returns a subset of the given nodes with the least ρ, if that is
// under bound. No subset is known to be under floor.
func (g *Network) minWithin(ctx context.Context, within []int32, bound, floor int64) (flow.Cut, error) {
	return g.sweep(ctx, g.entering(within), within, lightestNode(within, g.in, bound), floor)
}

// sweep improves best by the cuts of f that hold a sink. It may leave as sources
// some nodes that no lighter cut holds.
func (g *Network) sweep(ctx context.Context, f *flow.Network, sinks []int32, best flow.Cut, enough int64) (flow.Cut, error) {
	if best.Value > enough && ctx.Err() == nil {
		sinks = f.Spread(sinks, best.Value)
	}
	team := []*flow.Network{f}
	if len(sinks) > g.n/4 { // otherwise a copy of f costs more than it saves
		team = f.Team(g.threads)
	}
	return flow.Sweep(ctx, team, sinks, best, enough, func(w int, t int32, bound int64) flow.Cut {
		return team[w].Lightest(t, bound)
	})
}

// lightestNode returns the node of least degree, if that is under bound. Of
// equals it takes the lowest, which the input names first.
func lightestNode(nodes []int32, degree []int64, bound int64) flow.Cut {
	best := flow.Cut{Value: bound}
	for _, v := range nodes {
		if degree[v] < best.Value || degree[v] == best.Value && best.Set != nil && v < best.Set[0] {
			best = flow.Cut{Value: degree[v], Set: []int32{v}}
		}
	}
	return best
}

// Pivot returns a node that few light cuts should separate from the rest: the
// best of the first few in a random order, or else a hub of far higher degree.
// A degree that is only a little higher often marks a dense, remote group.
func Pivot(nodes []int32, degree func(v int32) int64) int32 {
	const few = 8
	best, most := nodes[0], int64(0)
	for i, v := range nodes {
		if d := degree(v); d > most && (i < few || d/2 > most) {
			best, most = v, d
		}
	}
	return best
}

// pivot picks from nodes in the order of the sweeps. Every other round it picks
// at random, since degrees can mislead a search again and again.
func (g *Network) pivot(nodes []int32, round int) int32 {
	if round%2 == 1 {
		return nodes[0]
	}
	return Pivot(nodes, func(v int32) int64 { return min(g.in[v], g.out[v]) })
}

func without(nodes []int32, v int32) []int32 {
	i := slices.Index(nodes, v)
	return slices.Concat(nodes[:i], nodes[i+1:])
}

// Split returns the nodes of order, all under n, that are in set, and the others.
func Split(n int, order, set []int32) (inside, outside []int32) {
	member := make([]bool, n)
	for _, v := range set {
		member[v] = true
	}
	for _, v := range order {
		if member[v] {
			inside = append(inside, v)
		} else {
			outside = append(outside, v)
		}
	}
	return inside, outside
}

// Complement returns the nodes under n that are not in set.
func Complement(n int, set []int32) []int32 {
	_, rest := Split(n, flow.Shuffled(n), set)
	return rest
}
