package cut

// This file finds nodes of a symmetric network that no light cut separates.
//
// A scan takes the nodes one by one, always that with the most capacity to those
// taken before: its key. No cut under the key of a node parts it from the node
// before it (Nagamochi and Ibaraki, "Computing edge-connectivity in multigraphs
// and capacitated graphs"). That stays true when keys stop growing at the bound
// (Henzinger, Noe and Schulz, "Shared-memory exact minimum cuts"), so the queue
// is an array of buckets. The classes are then runs of the order.
//
// Large capacities are counted in coarser units, rounded down, which can only
// lower a key. A scan takes linear time. Keys average half the degree, so it
// contracts much if the bound is well under most degrees, and else next to nothing.

import (
	"context"
	"math/bits"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A scan is the order in which nodes were taken, which may stop short of all.
type scan struct {
	queue
	order []int32
	// lightest is the lightest cut found around the nodes not yet taken, or else
	// has the bound as its Value. No cut under that parts a class.
	lightest flow.Cut
	shift    int // a key counts units of 2^shift
}

// units returns the least key that proves a capacity of 1 or more.
func (s *scan) units(capacity int64) int32 { return int32((capacity-1)>>s.shift + 1) }

// scan scans from the root. It seeks cuts under bound only if there are sinks.
func (g *Network) scan(ctx context.Context, e ends, bound int64) *scan {
	g.measure()
	f := g.entering(nil)
	// The units are fine enough that rounding takes little from a node's arcs.
	buckets := max(min(g.n, 1024), 32*(f.Size()/g.n+1))
	s := &scan{lightest: flow.Cut{Value: bound}, shift: bits.Len64(uint64(bound-1) / uint64(buckets))}
	s.queue, s.order = newQueue(g.n, s.units(bound)), make([]int32, 0, g.n)

	total, rich := int64(0), 0
	for _, degree := range g.in {
		if total = flow.Add(total, degree); degree/2 >= bound {
			rich++
		}
	}
	sinks, leaving, lightestAt, joined := e.sinks, int64(0), 0, 0
	for v := e.root; ; v = s.pop() {
		if s.take(v) >= s.units(s.lightest.Value) {
			joined++
		}
		s.order = append(s.order, v)
		leaving += s.raiseNeighbours(f, v, bound)
		if e.isSink(v) {
			sinks--
		}
		if sinks > 0 && leaving < s.lightest.Value && total != flow.Unlimited {
			s.lightest.Value, lightestAt = leaving, len(s.order)
		}
		// Where few nodes are rich in capacity, the start shows how the rest will go.
		const period = 1 << 12
		if taken := len(s.order); taken == g.n || s.lightest.Value == 0 ||
			taken%period == 0 && (ctx.Err() != nil || rich < g.n/4 && joined < taken/16) {
			break
		}
	}
	if lightestAt > 0 {
		s.lightest.Set = Complement(g.n, s.order[:lightestAt])
	}
	return s
}

// raiseNeighbours adds the arcs of v, just taken, to the keys of the waiting
// nodes. It returns by how much more the taken nodes are now left.
func (s *scan) raiseNeighbours(f *flow.Network, v int32, bound int64) (change int64) {
	for a, end := f.Entering(v); a < end; a++ {
		u, capacity := f.At(a)
		key := s.entries[u].key
		if key < 0 {
			change -= capacity
			continue
		}
		change += capacity
		raised := s.top
		if capacity < bound {
			raised = min(raised, key+int32(capacity>>s.shift))
		}
		if raised > key {
			s.raise(u, raised)
		}
	}
	return change
}

// classes returns the class of each node, and their number.
func (s *scan) classes() (class []int32, count int) {
	class = slices.Repeat([]int32{-1}, int(s.n))
	enough := s.units(s.lightest.Value)
	for _, v := range s.order {
		if ^s.entries[v].key < enough {
			count++
		}
		class[v] = int32(count - 1)
	}
	for v, c := range class {
		if c < 0 {
			class[v] = int32(count)
			count++
		}
	}
	return class, count
}

// joinDominated moves each node that is alone in its class to a neighbour that
// has half its capacity or more, and returns the number of classes left (Padberg
// and Rinaldi, "An efficient algorithm for the minimum capacity cut problem").
//
// Such a move makes no cut heavier. It can spoil only a cut in which the node is
// the one end on its side. So an end may move only if all nodes are ends: then
// that cut is around the node alone, and lightestEnd has seen it.
func (g *Network) joinDominated(e ends, class []int32, count int) int {
	f, size := g.entering(nil), make([]int32, count)
	for _, c := range class {
		size[c]++
	}
	for v := range int32(g.n) {
		if size[class[v]] > 1 || g.in[v] == flow.Unlimited || e.sinks < g.n-1 && (v == e.root || e.isSink(v)) {
			continue
		}
		for a, end := f.Entering(v); a < end; a++ {
			if u, capacity := f.At(a); capacity >= g.in[v]-capacity {
				size[class[v]], class[v] = 0, class[u]
				size[class[u]]++
				break
			}
		}
	}
	count = 0
	for c, nodes := range size {
		if size[c] = int32(count); nodes > 0 {
			count++
		}
	}
	for v, c := range class {
		class[v] = size[c]
	}
	return count
}
