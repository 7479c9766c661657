package block

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// An instance is a problem whose weights are all finite: Count holds only the
// copies that can be removed, and protected the others.
type instance struct {
	digraph.Problem
	protected []int64 // nil if every copy can be removed

	// Of the copies that can be removed: the total, least and greatest weight.
	total, lightestCopy, heaviestCopy int64
}

func newInstance(p digraph.Problem) *instance {
	in := &instance{Problem: p}
	if slices.Contains(p.Weight, digraph.Inf) {
		in = in.clone()
		for a, w := range p.Weight {
			if w == digraph.Inf {
				in.protected[a], in.Count[a], in.Weight[a] = p.Count[a], 0, 0
			}
		}
	}
	in.measure()
	return in
}

// clone returns a copy whose counts and weights may be changed.
func (in *instance) clone() *instance {
	d, other := *in.Digraph, *in
	d.Count, d.Weight = slices.Clone(d.Count), slices.Clone(d.Weight)
	other.Digraph, other.protected = &d, make([]int64, len(d.Count))
	copy(other.protected, in.protected)
	return &other
}

// measure brings the totals up to date with the counts and weights.
func (in *instance) measure() {
	total, least, most := int64(0), digraph.Inf, int64(0)
	for a, w := range in.Weight {
		if c := in.Count[a]; c > 0 {
			least, most = min(least, w), max(most, w)
			if in.Edge(int32(a)) == int32(a) {
				total += c * w
			}
		}
	}
	in.total, in.lightestCopy, in.heaviestCopy = total, min(least, most), most
}

// shift deletes some copies of an arc and of its mate, and protects others.
// Negative numbers undo that. The instance must be a clone.
func (in *instance) shift(a int32, deleted, protected int64) {
	for _, a := range in.bothWays(a) {
		in.Count[a] -= deleted + protected
		in.protected[a] += protected
	}
}

func (in *instance) mate(a int32) int32 {
	if in.Mate == nil {
		return digraph.None
	}
	return in.Mate[a]
}

// bothWays returns a, and its mate if it has one.
func (in *instance) bothWays(a int32) []int32 {
	if in.mate(a) == digraph.None {
		return []int32{a}
	}
	return []int32{a, in.Mate[a]}
}

// isUndirected reports whether every edge is a link.
func (in *instance) isUndirected() bool {
	return in.Mate != nil && !slices.Contains(in.Mate, digraph.None)
}

// isUniform reports whether every copy can be removed, for the same weight.
func (in *instance) isUniform() bool {
	return in.lightestCopy == in.heaviestCopy && !slices.ContainsFunc(in.protected, func(h int64) bool { return h > 0 })
}

// mostCopies returns how many copies a blocker lighter than cutoff can have.
func (in *instance) mostCopies(cutoff int64) int64 {
	if in.lightestCopy == 0 {
		return digraph.Limit
	}
	return min((cutoff-1)/in.lightestCopy, digraph.Limit)
}

// copies returns the number of copies of each arc, protected or not.
func (in *instance) copies() []int64 {
	if in.protected == nil {
		return in.Count
	}
	all := slices.Clone(in.Count)
	for a, h := range in.protected {
		all[a] += h
	}
	return all
}

// fullPrice returns the weight of removing every copy of an arc.
func (in *instance) fullPrice(a int) int64 {
	if in.protected != nil && in.protected[a] > 0 {
		return flow.Unlimited
	}
	return in.Count[a] * in.Weight[a]
}

func (in *instance) network(capacity []int64) *cut.Network {
	return cut.New(in.N, in.Tail, in.Head, capacity, in.Threads)
}

// byFullPrice returns the network of the full prices, which it does not store.
func (in *instance) byFullPrice() *cut.Network {
	undirected := in.isUndirected()
	pipes := flow.Batches(len(in.Head), func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for a := from; a < to; a++ {
			if !undirected || int(in.Mate[a]) > a {
				batch = append(batch, flow.Pipe{Tail: in.Tail[a], Head: in.Head[a], Capacity: in.fullPrice(a)})
			}
		}
		return batch
	})
	if undirected {
		return cut.OfLinks(in.N, pipes, in.Threads)
	}
	return cut.OfArcs(in.N, pipes, in.Threads)
}

// sinks returns the terminals, or else all nodes, in the order of a sweep.
func (in *instance) sinks() []int32 { return flow.ShuffledSinks(in.N, in.Terminals) }

// leaving returns the arcs that leave a node.
func (in *instance) leaving(v int32) (arcs tally) {
	for a, tail := range in.Tail {
		if tail == v {
			arcs = append(arcs, in.item(int32(a)))
		}
	}
	return arcs.sort()
}

func (in *instance) item(a int32) Item {
	it := Item{Arc: a, Weight: in.Weight[a], Count: in.Count[a]}
	if in.protected != nil {
		it.Protected = in.protected[a]
	}
	return it
}
