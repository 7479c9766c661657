// Package cut finds light cuts and subpartitions in a digraph with capacities.
//
// Write ρ(X) for the capacity that enters X. By Edmonds, k arborescences from
// a root exist unless some X without the root has ρ(X) < k. By Frank, k with
// any roots exist unless some subpartition has a shortfall Σ(k − ρ(X)) over k.
// Everything here takes polynomial time for any k. The only error is that of a
// context that ended; the answer that comes with it is the best so far.
//
// A network is symmetric if as much leads from u to v as from v to u, for all
// u and v. A class is a set of nodes that is contracted to one, and a quotient
// is the network of the classes.
package cut

import (
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A Network is a digraph of two or more nodes with capacities, which may be
// flow.Unlimited. It is not safe for concurrent use.
type Network struct {
	n       int
	arcs    flow.Pipes
	links   flow.Pipes // one arc of each opposite pair; nil unless known to be symmetric
	threads int
	// stored reports that arcs and links are read from forward.
	stored bool
	// maybeSymmetric reports that links is nil only for want of a closer look.
	maybeSymmetric bool

	// The rest is nil until needed.
	in, out []int64 // the capacity into and out of each node
	order   []int32 // the order of every sweep
	// The cuts of forward are entered by their capacity, and those of backward
	// are left by it.
	forward, backward *flow.Network
	renumbered        *quotient
}

// New returns the network with an arc from tail[a] to head[a] for each a.
func New(n int, tail, head []int32, capacity []int64, threads int) *Network {
	paired := len(tail)%2 == 0
	for a := 0; paired && a < len(tail); a += 2 {
		paired = tail[a] == head[a+1] && head[a] == tail[a+1] && capacity[a] == capacity[a+1]
	}
	if !paired {
		return OfArcs(n, flow.Listed(tail, head, capacity), threads)
	}
	return OfLinks(n, flow.Batches(len(tail)/2, func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for a := 2 * from; a < 2*to; a += 2 {
			batch = append(batch, flow.Pipe{Tail: tail[a], Head: head[a], Capacity: capacity[a]})
		}
		return batch
	}), threads)
}

// OfArcs returns the network with the given arcs.
func OfArcs(n int, arcs flow.Pipes, threads int) *Network {
	return &Network{n: n, arcs: arcs, threads: threads}
}

// OfLinks returns the network with the given arcs and their opposites.
func OfLinks(n int, links flow.Pipes, threads int) *Network {
	return &Network{n: n, arcs: links.BothWays(), links: links, threads: threads}
}

// measure sets in and out, unless they are set.
func (g *Network) measure() {
	if g.in != nil {
		return
	}
	in := make([]int64, g.n)
	if f := g.forward; f != nil && g.links != nil { // then memory is read in order
		for v := range in {
			for a, end := f.Entering(int32(v)); a < end; a++ {
				_, capacity := f.At(a)
				in[v] = flow.Add(in[v], capacity)
			}
		}
		g.in, g.out = in, in
		return
	}
	out, pipes := in, g.links
	if g.links == nil {
		out, pipes = make([]int64, g.n), g.arcs
	}
	twist := int64(0) // opposite arcs cancel in this sum
	for batch := range pipes {
		for _, p := range batch {
			in[p.Head] = flow.Add(in[p.Head], p.Capacity)
			out[p.Tail] = flow.Add(out[p.Tail], p.Capacity)
			twist += p.Capacity * int64(p.Tail) * int64(p.Head) * int64(p.Tail-p.Head)
		}
	}
	g.in, g.out = in, out
	g.maybeSymmetric = g.links == nil && twist == 0 && slices.Equal(in, out)
}

// isSymmetric reports whether g is known to be symmetric, and so has links.
func (g *Network) isSymmetric() bool {
	if g.measure(); g.maybeSymmetric {
		if sameArcs(g.n, g.entering(nil), g.leaving(nil)) {
			g.links, g.backward = g.arcs.Rising(), nil
		}
		g.maybeSymmetric = false
	}
	return g.links != nil
}

// sameArcs reports whether a network equals its reverse. It is enough that no
// arc has more capacity than its opposite.
func sameArcs(n int, forward, backward *flow.Network) bool {
	opposite := make([]int64, n)
	for v := range int32(n) {
		from, to := backward.Entering(v)
		for a := from; a < to; a++ {
			u, capacity := backward.At(a)
			opposite[u] = capacity
		}
		for a, end := forward.Entering(v); a < end; a++ {
			if u, capacity := forward.At(a); capacity != opposite[u] {
				return false
			}
		}
		for a := from; a < to; a++ {
			u, _ := backward.At(a)
			opposite[u] = 0
		}
	}
	return true
}

// entering returns the flow network for cuts within the given nodes.
func (g *Network) entering(within []int32) *flow.Network {
	g.loaded().Merge().Only(within)
	return g.forward
}

// loaded returns forward, which may have parallel arcs.
func (g *Network) loaded() *flow.Network {
	if g.forward == nil {
		g.forward = new(flow.Network).Load(g.n, g.arcs, g.threads)
	}
	return g.forward
}

// leaving is entering for the reversed digraph.
func (g *Network) leaving(within []int32) *flow.Network {
	if g.backward == nil {
		g.backward = new(flow.Network).Load(g.n, g.arcs.Reversed(), g.threads).Merge()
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
	g.measure()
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

// Membership returns for each of n nodes 1 + the index of its set, or 0.
func Membership(n int, sets [][]int32) []int32 {
	member := make([]int32, n)
	for i, set := range sets {
		for _, v := range set {
			member[v] = int32(i + 1)
		}
	}
	return member
}

// Complement returns, rising, the nodes under n that are not in set.
func Complement(n int, set []int32) []int32 {
	member, rest := make([]bool, n), make([]int32, 0, max(n-len(set), 0))
	for _, v := range set {
		member[v] = true
	}
	for v, is := range member {
		if !is {
			rest = append(rest, int32(v))
		}
	}
	return rest
}
