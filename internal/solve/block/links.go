package block

// This file handles links, whose two arcs fail together, without a root.
//
// Give each arc of a link half its weight, and let them fail apart. That can
// only be cheaper, and is exact if every link goes both ways or not at all.
// Otherwise the search branches on a link that went one way: it is paid for in
// full, or it stays. Weights are doubled to keep the halves whole.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// A relaxation is an instance whose arcs fail one by one, and whose prices
// bound those of a search. Without links it is the search's own instance.
type relaxation struct {
	*search
	arcs   *instance
	halved bool
	grain  int64 // if halved, every true price is a multiple of it
	// pairsDone reports that no obstruction of two sets is better than the best.
	pairsDone bool
}

// target returns the price in arcs that a better blocker is under.
func (r *relaxation) target() int64 {
	if !r.halved || r.bound == 0 {
		return r.bound
	}
	return 2*((r.bound-1)/r.grain*r.grain) + 1
}

// raise records that no price in arcs is under lower.
func (r *relaxation) raise(lower int64) {
	if lower = min(lower, r.target()); r.halved {
		lower = (lower + 2*r.grain - 1) / (2 * r.grain) * r.grain
	}
	r.search.raise(lower)
}

func (s *search) withLinks() {
	in := s.in
	r := relaxation{search: s, arcs: in.clone(), halved: true}
	for a, w := range in.Weight {
		if in.Mate[a] == digraph.None {
			r.arcs.Weight[a] = 2 * w
		}
		for ; w > 0; r.grain, w = w, r.grain%w {
		}
	}
	r.grain = max(r.grain, 1)
	r.arcs.measure()
	if !slices.Contains(in.Mate, digraph.None) {
		// Of two disjoint sets, the one with fewer links does as well with its
		// complement, so the best pair is a cut that keeps under k/2 links.
		root, lower := int32(0), s.lower
		if s.anchor != digraph.None {
			root = in.Tail[s.anchor]
		}
		pairs := *s
		quiet := *in
		quiet.Progress, pairs.in = nil, &quiet
		pairs.rooted(root, (in.K-1)/2, func(set []int32) { pairs.offer([][]int32{set, cut.Complement(in.N, set)}) })
		s.best, s.bound, s.lower, r.pairsDone = pairs.best, pairs.bound, lower, true
		if s.report(); in.K == 1 || s.bound == 0 {
			return
		}
	}
	s.unrooted(r)
}

// settleLinks offers the best blocker for members whose shortfalls add up to
// k+1, given that links worth paid are gone already. The members are solved.
func (c *chooser) settleLinks(members []member, paid int64) {
	apart := c.separate(members, c.target()-paid)
	if apart == nil {
		return
	}
	in, whole := c.arcs, paid+total(apart)
	remove := c.removals(apart)
	taken := make(map[int32]int64, len(remove))
	for _, x := range remove {
		taken[x.Arc] = x.Count
	}
	var link int32
	var widest, split int64
	for _, x := range remove {
		if mate := in.Mate[x.Arc]; mate != digraph.None && x.Count > taken[mate] {
			gap := (x.Count - taken[mate]) * in.Weight[mate]
			if whole += gap; gap > widest {
				link, widest, split = x.Arc, gap, (x.Count+taken[mate]+1)/2
			}
		}
	}
	if whole < c.target() {
		c.offer(c.sets(apart))
	}
	if widest == 0 {
		return
	}
	// Either split copies of the link go, or all but split−1 stay.
	for _, branch := range [][2]int64{{split, 0}, {0, in.Count[link] - split + 1}} {
		if paid+total(apart) >= c.target() || c.isOver() {
			return
		}
		c.shift(link, branch[0], branch[1])
		again := slices.Clone(members)
		for i := range again {
			again[i].Cut = flow.Cut{}
		}
		if now := paid + 2*branch[0]*in.Weight[link]; c.solveAll(again, c.target()-now) {
			c.settleLinks(again, now)
		}
		c.shift(link, -branch[0], -branch[1])
	}
}

// removals returns the arcs that each member loses.
func (c *chooser) removals(members []member) []digraph.Removal {
	var remove []digraph.Removal
	for _, m := range members {
		side := c.inner
		if m.giant {
			side = c.outer
		}
		arcs := side.cutOf(m.Set)
		arcs.take(arcs.excess(c.k-m.short), &remove)
	}
	return remove
}

// shift is that of instance, which the sweepers must hear of.
func (c *chooser) shift(link int32, deleted, protected int64) {
	c.arcs.shift(link, deleted, protected)
	for _, a := range c.arcs.bothWays(link) {
		c.inner.update(a)
		c.outer.update(a)
	}
}
