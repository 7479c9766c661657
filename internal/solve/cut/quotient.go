package cut

// This file renames the nodes of a network: several to one to contract them, or
// one to one to bring neighbours close in memory.

import (
	"context"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A quotient is a network whose nodes are the classes of another, the original.
type quotient struct {
	*Network
	class []int32 // of each node of the original; nil if that is the Network
}

// whole returns g as its own quotient.
func (g *Network) whole() quotient { return quotient{Network: g} }

func (q quotient) classOf(v int32) int32 {
	if q.class == nil {
		return v
	}
	return q.class[v]
}

// lift returns the nodes of the original that a set of classes holds.
func (q quotient) lift(set []int32) []int32 { return q.liftAll([][]int32{set})[0] }

// liftAll lifts disjoint sets.
func (q quotient) liftAll(sets [][]int32) [][]int32 {
	if q.class == nil || sets == nil {
		return sets
	}
	return Lift(sets, q.class, q.n)
}

// Lift returns the nodes that disjoint sets of classes hold, given the class of
// each node, which is under count.
func Lift(sets [][]int32, class []int32, count int) [][]int32 {
	member, lifted := Membership(count, sets), make([][]int32, len(sets))
	for i, set := range sets {
		lifted[i] = make([]int32, 0, len(set))
	}
	for v, c := range class {
		if i := member[c] - 1; i >= 0 {
			lifted[i] = append(lifted[i], int32(v))
		}
	}
	return lifted
}

// then returns next, a quotient of q, as one of q's original.
func (q quotient) then(next quotient) quotient {
	if next.class == nil {
		return q
	} else if q.class == nil {
		return next
	}
	class := make([]int32, len(q.class))
	for v, c := range q.class {
		class[v] = next.class[c]
	}
	return quotient{next.Network, class}
}

// divided returns the quotient of g by count classes, given its arcs, in the space
// of f.
func (g *Network) divided(class []int32, count int, arcs flow.Pipes, f *flow.Network) quotient {
	h := &Network{n: count, arcs: f.Load(count, arcs, g.threads).Merge().Pipes(), threads: g.threads, stored: true, forward: f}
	if g.links != nil {
		h.links = h.arcs.Rising()
	}
	return quotient{h, class}
}

// spare gives up forward, to be built again if needed, and returns its space. If
// the arcs lie nowhere else, it returns new space.
func (g *Network) spare() (f *flow.Network) {
	if g.stored {
		return new(flow.Network)
	}
	f, g.forward = g.forward, nil
	return f
}

// contract returns the quotient by count classes of q's nodes if they are few
// enough to pay for it, and otherwise q. The first may save less, since it also
// brings neighbours close, and the next scans often gain more.
func (q quotient) contract(class []int32, count int) (_ quotient, shrunk bool) {
	if count >= q.n-q.n/16 || q.stored && count >= q.n-q.n/8 {
		return q, false
	}
	arcs := q.between(class, count)
	q.spare() // for the collector
	return q.then(q.divided(class, count, arcs, new(flow.Network))), true
}

// between returns the arcs between the classes.
func (g *Network) between(class []int32, count int) flow.Pipes {
	// Often most nodes are in one class. If g is symmetric, the arcs into that are
	// known from the others.
	f, largest := g.loaded(), digraph.None
	if g.links != nil {
		largest = largestClass(class, count)
	}
	entered := make([]bool, g.n) // from another class
	for v, head := range class {
		for a, end := f.Entering(int32(v)); head != largest && a < end; a++ {
			if u, _ := f.At(a); class[u] != head {
				entered[v] = true
				break
			}
		}
	}
	return flow.Batches(g.n, func(batch []flow.Pipe, from, to int) []flow.Pipe {
		for v := int32(from); int(v) < to; v++ {
			if !entered[v] {
				continue
			}
			for a, end := f.Entering(v); a < end; a++ {
				u, capacity := f.At(a)
				if class[u] != class[v] {
					batch = append(batch, flow.Pipe{Tail: class[u], Head: class[v], Capacity: capacity})
				}
				if class[u] == largest {
					batch = append(batch, flow.Pipe{Tail: class[v], Head: largest, Capacity: capacity})
				}
			}
		}
		return batch
	})
}

func largestClass(class []int32, count int) (largest int32) {
	size := make([]int32, count)
	for _, c := range class {
		if size[c]++; size[c] > size[largest] {
			largest = c
		}
	}
	return largest
}

// within returns a quotient of g that keeps every set with ρ under bound. It may
// have only one node.
func (g *Network) within(ctx context.Context, bound int64) quotient {
	q := g.whole()
	for shrunk := bound > 0; shrunk && q.n > 1 && ctx.Err() == nil; {
		if q.isSymmetric() {
			q, shrunk = q.contract(q.scan(ctx, ends{}, bound).classes())
		} else {
			q, shrunk = q.contract(q.heavyClasses(bound))
		}
	}
	return q
}

// local returns q with its nodes in breadth-first order, if that is likely to
// pay. A search through a large mesh, ring or road map spends its time waiting
// for neighbours that lie far apart.
func (q quotient) local() quotient {
	if q.renumbered == nil {
		q.renumbered = new(q.whole())
		if f := q.loaded(); isScattered(q.n, f) {
			if place := breadthFirst(q.n, f); place != nil {
				q.in, q.out, q.order = nil, nil, nil
				*q.renumbered = q.divided(place, q.n, q.arcs.Renamed(place), q.spare())
			}
		}
	}
	return q.then(*q.renumbered)
}

// fitsInCache is a number of arcs for which the order of the nodes is no matter.
const fitsInCache = 1 << 16

// isScattered reports whether f is large, and many arcs of a sample join nodes
// whose numbers are far apart.
func isScattered(n int, f *flow.Network) bool {
	if f.Size() <= fitsInCache {
		return false
	}
	far, all, _ := sample(n, f, func(u, v int32, _ int64) bool { return int(max(u-v, v-u)) > n/32 })
	return far > all/4
}

// breadthFirst returns the place of each node in a backward search. It returns
// nil if the search widens so quickly that no order is good.
func breadthFirst(n int, f *flow.Network) (place []int32) {
	order, seen := make([]int32, 0, n/8), make([]bool, n)
	for start := range int32(n) {
		if seen[start] {
			continue
		}
		order, seen[start] = append(order, start), true
		for i := len(order) - 1; i < len(order); i++ {
			if len(order)-i > n/16 {
				return nil
			}
			if i == n/16 {
				order = slices.Grow(order, n-len(order))
			}
			if i%16 == 0 {
				f.Prefetch(order[i:min(i+16, len(order))])
			}
			for a, end := f.Entering(order[i]); a < end; a++ {
				if u, _ := f.At(a); !seen[u] {
					order, seen[u] = append(order, u), true
				}
			}
		}
	}
	place = make([]int32, n)
	for i, v := range order {
		place[v] = int32(i)
	}
	return place
}
