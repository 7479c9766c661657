package block

// This file lists the sets that can be members, where every edge is a link and
// no pair of sets is under the cutoff.
//
// Cutting a member into t parts adds k(t−1) to the total shortfall, less the arcs
// between the parts. So a member of several nodes, a cluster, is needed only if
// more than k(t−1) arcs cross every such cut: more than k/2 links, for two parts.
// A cluster is therefore connected. So is its complement, or else one piece of that
// would keep under k/2 links and make a pair.
//
// A cut with two connected sides holds no other cut. Given one cut, then, every
// other cluster lacks some arc of it, and the first such arc splits the clusters into
// cases, as in Lawler's method. A probe finds a cut for each case, or rules it out.

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A listedSet is a set that can be a member of a blocker under the cutoff.
type listedSet struct {
	far       []int32 // the side of its cut that lacks the pivot
	isCentral bool
	arcs      tally // those that enter it
	price     int64 // for a shortfall of 1
}

func (c *listedSet) nodes(n int) []int32 {
	if c.isCentral {
		return cut.Complement(n, c.far)
	}
	return c.far
}

// singles returns the single nodes whose price is under the cutoff. None counts
// as central, so far is the node itself.
func (s *search) singles(forward *side) (list []listedSet) {
	for v := range int32(s.in.N) {
		if price := forward.into(v).price(s.in.K - 1); price < s.Cutoff {
			list = append(list, listedSet{far: []int32{v}, arcs: forward.into(v), price: price})
		}
	}
	return list
}

// A lister finds the clusters of a search.
type lister struct {
	*sweeper
	search *search
	degree []int64 // the copies that enter each node
	copies int64   // those that enter any
	least  []int64 // by first sink: no set is cheaper
	effort int     // how many more arcs the cuts that it visits may have in all

	// The pass under way seeks the clusters that are central, or the others. It has
	// found some, and keeps between most and twice that many, by lowering limit.
	isCentral bool
	found     []listedSet
	most      int
	limit     int64
}

const (
	spareEffort = 1 << 23 // a lister's effort in a small graph
	largeSide   = 256     // nodes
)

func newLister(s *search) *lister {
	in, order := s.in, flow.Shuffled(s.in.N)
	l, forward := &lister{search: s, degree: make([]int64, in.N), effort: spareEffort + 32*len(in.Head)}, newSide(in, in.Tail, in.Head)
	for v := range int32(in.N) {
		l.degree[v] = forward.into(v).size()
		l.copies += l.degree[v]
	}
	pivot := cut.Pivot(order, func(v int32) int64 { return forward.into(v).price(in.K - 1) })
	l.sweeper = newSweeper(s.Ctx, forward, pivot, order)
	return l
}

// clusters returns every cluster whose price is under limit. That is the cutoff, unless
// the clusters would be far over most. The list is of no use if effort runs out.
func (l *lister) clusters(most int) (list []listedSet, limit int64) {
	l.found, l.most, l.limit = nil, most, l.search.Cutoff
	if l.least == nil {
		l.least = l.byFirstSink(l.in.K-1, l.limit)
	}
	l.stay, l.anyWillDo = l.in.K-1, true
	for _, l.isCentral = range []bool{false, true} {
		l.spareLooseEnds()
		for _, t := range l.order {
			if l.least[t] < l.limit {
				l.sinks = append(l.sinks[:0], t)
				l.visitCase()
			}
			l.flow.SetSource(t, true)
		}
		l.flow.Only(l.order)
	}
	return l.found, l.limit
}

// spareLooseEnds assumes that an arc is not in the cut if its end in the cluster
// would have only k/2 links or fewer to the rest of the cluster.
func (l *lister) spareLooseEnds() {
	inner := l.head
	if l.isCentral {
		inner = l.tail
	}
	for i, it := range l.items {
		if l.assumed[i] = unassumed; 2*(l.degree[inner[it.Arc]]-it.Count-it.Protected) <= l.in.K {
			l.assumed[i] = notInCut
		}
	}
	l.threshold = 0
}

// visitCase finds the clusters that agree with what the probe assumes.
func (l *lister) visitCase() {
	if l.effort < 0 {
		return
	}
	l.best = flow.Cut{Value: l.limit}
	if searchThresholds(l.probe); l.best.Set != nil {
		arcs := l.cutOf(l.best.Set)
		l.consider(l.best.Set, arcs)
		arcs = slices.DeleteFunc(slices.Clone(arcs), func(it Item) bool { return it.Count+it.Protected == 0 })
		l.splitCase(arcs, 0, arcs.size())
	}
}

// splitCase visits the cases whose cut has arcs[:i] but lacks a later one. A cluster
// can hold both ends of so many copies of the arcs, at most.
func (l *lister) splitCase(arcs tally, i int, inside int64) {
	if i == len(arcs) || l.effort < 0 {
		return
	}
	a, after := arcs[i].Arc, inside-arcs[i].Count-arcs[i].Protected
	next := func() { l.splitCase(arcs, i+1, after) }
	if k := l.in.K; 2*after <= k && 2*inside > k {
		next = func() { l.confine(arcs, func() { l.splitCase(arcs, i+1, after) }) }
	}
	if !l.isOpen(a) {
		next()
		return
	}
	l.assume(a, false, l.visitCase)
	l.assume(a, true, next)
}

// confine runs search on the clusters that do not reach across a cut.
func (l *lister) confine(arcs tally, search func()) {
	outer, exclude := l.tail, l.avoiding
	if l.isCentral {
		outer, exclude = l.head, l.holding
	}
	nodes := make([]int32, len(arcs))
	for i, it := range arcs {
		nodes[i] = outer[it.Arc]
	}
	exclude(nodes, search)
}

// consider keeps one side of a cut, given the arcs that enter far, if it is needed.
func (l *lister) consider(far []int32, arcs tally) {
	c := listedSet{far: far, isCentral: l.isCentral, arcs: arcs, price: arcs.price(l.stay)}
	n, size, volume := int64(l.in.N), int64(len(far)), int64(0)
	for _, v := range far {
		volume, l.effort = volume+l.degree[v], l.effort-len(l.into(v))
	}
	// Many thin cuts with two large sides mean a chain, on which listing gives out anyway.
	if min(size, n-size) > largeSide {
		l.effort -= spareEffort / 16
	}
	if c.isCentral {
		size, volume, c.arcs = n-size, l.copies-volume, slices.Clone(arcs)
		for i, it := range arcs {
			c.arcs[i].Arc = l.in.Mate[it.Arc]
		}
	}
	// Two other members need room, and single nodes must not do as well.
	if n-size < 2 || volume-arcs.size() <= l.in.K*(size-1) || l.fallsApart(c.nodes(l.in.N)) {
		return
	}
	if l.found = append(l.found, c); len(l.found) > 2*l.most {
		slices.SortStableFunc(l.found, func(a, b listedSet) int { return cmp.Compare(a.price, b.price) })
		l.limit = l.found[l.most].price
		l.found = slices.DeleteFunc(l.found, func(c listedSet) bool { return c.price >= l.limit })
	}
}

// fallsApart reports whether some of a set's subsets are as short together.
func (l *lister) fallsApart(set []int32) bool {
	place := make(map[int32]int32, len(set))
	for i, v := range set {
		place[v] = int32(i)
	}
	var tail, head []int32
	var copies []int64
	for i, v := range set {
		for _, it := range l.into(v) {
			if j, within := place[l.tail[it.Arc]]; within && int(j) < i {
				c := it.Count + it.Protected
				tail, head, copies = append(tail, j, int32(i)), append(head, int32(i), j), append(copies, c, c)
			}
		}
	}
	l.effort -= 8 * len(tail)
	q, _ := cut.New(len(set), tail, head, copies, 1).Best(l.ctx, l.in.K, l.in.K-1)
	return q.Sets != nil
}
