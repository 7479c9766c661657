package cut

// This file finds nodes of a symmetric network that no light cut separates.
//
// A scan takes the nodes one by one, always that with the most capacity to those
// taken before: its key. No cut under the key of a node parts it from the node
// before it (Nagamochi and Ibaraki, "Computing edge-connectivity in multigraphs
// and capacitated graphs"). That stays true when keys stop growing at the bound
// (Henzinger, Noe and Schulz, "Shared-memory exact minimum cuts"), so a node that
// reaches it is taken at once, and most of a scan is a breadth-first search. The
// other keys are sorted only when that runs dry. The classes are runs of the order.
//
// Large capacities are counted in coarser units, rounded down, which can only
// lower a key. A scan takes linear time. Keys average half the degree, so it
// contracts much if the bound is well under most degrees, and else next to nothing.

import (
	"context"
	"math"
	"math/bits"

	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A scan is the order in which nodes were taken, which may stop short of all.
type scan struct {
	f *flow.Network
	// lightest is the lightest cut found around the nodes not yet taken, or else
	// has the bound as its Value. No cut under that parts a class.
	lightest flow.Cut
	shift    int // a key counts units of 2^shift

	key     []int16 // of each waiting node; else taken or spent
	order   []int32
	breaks  []pick // the nodes that were taken with a key under the bound
	waiting queue  // is up to date with the arcs of order[:queued]
	queued  int
	fresh   int32 // no node before it is waiting
}

// The keys of nodes that wait no more.
const (
	taken = -1
	spent = -2 // taken, and its arcs have been added to the keys
)

// A pick is a place in the order, and the key that its node had.
type pick struct {
	place int32
	key   int16
}

// full returns the least key that proves the bound, which is positive.
func (s *scan) full() int64 { return (s.lightest.Value-1)>>s.shift + 1 }

// scan scans from the root. It seeks cuts under bound only if there are sinks.
func (g *Network) scan(ctx context.Context, e ends, bound int64) *scan {
	s := &scan{f: g.loaded(), lightest: flow.Cut{Value: bound}, key: make([]int16, g.n), order: make([]int32, 0, g.n+1)}
	// The units are fine enough that rounding takes little from a node's arcs.
	keys := min(max(min(g.n, 1024), 32*(s.f.Size()/g.n+1)), math.MaxInt16)
	s.shift = bits.Len64(uint64(bound-1) / uint64(keys))
	s.waiting = newQueue(int(s.full()))

	g.measure()
	total, rich := int64(0), 0
	for _, degree := range g.in {
		if total = flow.Add(total, degree); degree/2 >= bound {
			rich++
		}
	}
	sinks, leaving, lightestAt := e.sinks, int64(0), 0
	s.take(e.root)
	for i, warm := 0, 0; i < g.n && s.lightest.Value > 0; i++ {
		// Where few nodes are rich in capacity, the start shows how the rest will go.
		const period = 1 << 12
		if i%period == period-1 && (ctx.Err() != nil || rich < g.n/4 && len(s.order)-len(s.breaks) < i/16) {
			break
		}
		if i == len(s.order) {
			s.take(s.heaviest())
		}
		if i == warm {
			warm = min(i+32, len(s.order))
			s.f.Prefetch(s.order[i:warm])
		}
		if leaving += s.spend(s.order[i]); e.isSink(s.order[i]) {
			sinks--
		}
		if sinks > 0 && leaving < s.lightest.Value && total != flow.Unlimited {
			s.lightest.Value, lightestAt = leaving, i+1
		}
	}
	if lightestAt > 0 {
		s.lightest.Set = Complement(g.n, s.order[:lightestAt])
	}
	return s
}

// take appends a waiting node to the order.
func (s *scan) take(v int32) {
	s.breaks = append(s.breaks, pick{int32(len(s.order)), s.key[v]})
	s.order, s.key[v] = append(s.order, v), taken
}

// spend adds the arcs of v to the keys, and takes the nodes that reach the bound.
// It returns by how much more the spent nodes are now left.
func (s *scan) spend(v int32) (change int64) {
	f, key, order, end := s.f, s.key, s.order[:cap(s.order)], len(s.order)
	bound, full, shift := s.lightest.Value, s.full(), s.shift&63
	key[v] = spent
	// No processor can guess these tests, so each only chooses between two values.
	for a, to := f.Entering(v); a < to; a++ {
		u, capacity := f.At(a)
		was := int64(key[u])
		now, signed, reached := was+capacity>>shift, capacity, 0
		if capacity >= bound {
			now = full
		}
		if was < 0 {
			now = was
		}
		if was == spent {
			signed = -capacity
		}
		if now >= full {
			now, reached = taken, 1
		}
		key[u], order[end] = int16(now), u
		end, change = end+reached, change+signed
	}
	s.order = order[:end]
	return change
}

// heaviest returns a waiting node of the greatest key. All others are spent.
func (s *scan) heaviest() int32 {
	if news := s.order[s.queued:]; len(news) > len(s.key)/64 {
		s.waiting.clear()
		for v, key := range s.key {
			if key > 0 {
				s.waiting.push(int32(v), key)
			}
		}
	} else {
		for _, v := range news {
			for a, end := s.f.Entering(v); a < end; a++ {
				if u, _ := s.f.At(a); s.key[u] > 0 {
					s.waiting.push(u, s.key[u])
				}
			}
		}
	}
	s.queued = len(s.order)
	if v, ok := s.waiting.pop(s.key); ok {
		return v
	}
	for s.key[s.fresh] < 0 {
		s.fresh++
	}
	return s.fresh
}

// classes returns the class of each node, and their number.
func (s *scan) classes() (class []int32, count int) {
	class = make([]int32, len(s.key))
	breaks := s.breaks
	for i, v := range s.order {
		if len(breaks) > 0 && int(breaks[0].place) == i {
			if int64(breaks[0].key) < s.full() {
				count++
			}
			breaks = breaks[1:]
		}
		class[v] = int32(count - 1)
	}
	for v, key := range s.key {
		if key >= 0 {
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
	f, size := g.loaded(), make([]int32, count)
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
