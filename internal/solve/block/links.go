package block

// This file lets the unrooted methods for arcs take links too, whose two arcs fail
// together.
//
// Give each arc of a link half its weight, and let them fail apart. That can
// only be cheaper, and is exact if every link goes both ways or not at all.
// Otherwise the search branches on a link that went one way: it is paid for in
// full, or it stays. Weights are doubled to keep the halves whole.

import (
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A relaxation is an instance whose arcs fail one by one. Its prices bound the
// weights of a search, in units of their own: priceCutoff and raisePrice convert.
// Without links it is the search's own instance.
type relaxation struct {
	*search
	arcs   *instance
	halved bool  // a unit of price is half a unit of weight
	gcd    int64 // of the weights, if halved
}

// priceCutoff returns the price that a better blocker is under.
func (r *relaxation) priceCutoff() int64 {
	if !r.halved || r.Cutoff == 0 {
		return r.Cutoff
	}
	return 2*((r.Cutoff-1)/r.gcd*r.gcd) + 1
}

// raisePrice records that no price is under lower.
func (r *relaxation) raisePrice(lower int64) {
	if lower = min(lower, r.priceCutoff()); r.halved {
		lower = (lower + 2*r.gcd - 1) / (2 * r.gcd) * r.gcd
	}
	r.Raise(lower)
}

func (s *search) relaxation() relaxation {
	in := s.in
	if in.Mate == nil {
		return relaxation{search: s, arcs: in}
	}
	r := relaxation{search: s, arcs: in.clone(), halved: true}
	for a, w := range in.Weight {
		if r.gcd = digraph.GCD(r.gcd, w); in.Mate[a] == digraph.None {
			r.arcs.Weight[a] = 2 * w
		}
	}
	r.gcd = max(r.gcd, 1)
	r.arcs.measure()
	return r
}

// settleLinks offers the best blocker for members whose shortfalls add up to
// k+1, given that links worth paid are gone already. The members are solved.
func (c *chooser) settleLinks(members []member, paid int64) {
	apart := c.separate(members, c.priceCutoff()-paid)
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
	if whole < c.priceCutoff() {
		c.offer(c.sets(apart))
	}
	if widest == 0 {
		return
	}
	// Either split copies of the link go, or all but split−1 stay.
	for _, branch := range [][2]int64{{split, 0}, {0, in.Count[link] - split + 1}} {
		if paid+total(apart) >= c.priceCutoff() || c.Over() {
			return
		}
		c.shift(link, branch[0], branch[1])
		again := slices.Clone(members)
		for i := range again {
			again[i].price, again[i].far = 0, nil
		}
		if now := paid + 2*branch[0]*in.Weight[link]; c.solveAll(again, c.priceCutoff()-now) {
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
		if m.isCentral {
			side = c.outer
		}
		arcs := side.cutOf(m.far)
		arcs.take(arcs.excess(c.k-m.shortfall), &remove)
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
