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
		pairs.rooted(root, (in.K-1)/2, func(set []int32) { pairs.offer([][]int32{set, in.complement(set)}) })
		s.best, s.bound, s.lower, r.pairsDone = pairs.best, pairs.bound, lower, true
		if s.report(); in.K == 1 || s.bound == 0 {
			return
		}
	}
	s.unrooted(r)
}

// An arcSolver returns the cheapest removal from the arcs of a relaxation, and
// a way to get its sets; or nil for that, if none is under bound.
type arcSolver func(bound int64) (remove []digraph.Removal, sets func() [][]int32)

// settleLinks offers the best blocker among those that solve covers, given
// that links worth paid are gone already. It calls changed, if not nil, for
// each arc whose counts it changes.
func (r *relaxation) settleLinks(paid int64, solve arcSolver, changed func(arc int32)) {
	if paid >= r.target() || r.isOver() {
		return
	}
	remove, sets := solve(r.target() - paid)
	if sets == nil {
		return
	}
	in := r.arcs
	taken := make(map[int32]int64, len(remove))
	for _, x := range remove {
		taken[x.Arc] = x.Count
	}
	halves, whole := paid, paid
	var link int32
	var widest, split int64
	for _, x := range remove {
		halves += x.Count * in.Weight[x.Arc]
		if mate := in.Mate[x.Arc]; mate != digraph.None && x.Count > taken[mate] {
			gap := (x.Count - taken[mate]) * in.Weight[mate]
			if whole += gap; gap > widest {
				link, widest, split = x.Arc, gap, (x.Count+taken[mate]+1)/2
			}
		}
	}
	if whole += halves - paid; whole < r.target() || paid == 0 && changed == nil {
		r.offer(sets())
	}
	if widest == 0 || halves >= r.target() {
		return
	}
	shift := func(deleted, protected int64) {
		in.shift(link, deleted, protected)
		if changed != nil {
			changed(link)
			changed(in.Mate[link])
		}
	}
	for _, branch := range [][2]int64{{split, 0}, {0, in.Count[link] - split + 1}} {
		shift(branch[0], branch[1])
		r.settleLinks(paid+branch[0]*(in.Weight[link]+in.Weight[in.Mate[link]]), solve, changed)
		shift(-branch[0], -branch[1])
	}
}

// pooledArcs is the arcSolver that covers every obstruction.
func (r *relaxation) pooledArcs(bound int64) ([]digraph.Removal, func() [][]int32) {
	arcs := r.arcs.clone()
	arcs.Mate, arcs.Progress = nil, nil
	arcs.measure()
	b := arcs.lightest(r.ctx, bound, digraph.None)
	r.gaveUp = r.gaveUp || b.Lower < min(b.Value, bound)
	if b.Value == digraph.Inf {
		return nil, nil
	}
	return b.Remove, func() [][]int32 { return b.Sets }
}
