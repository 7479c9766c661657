package block

// This file holds the search that every weighted method rests on.
//
// If j copies may stay, the price of a cut is the greatest, over thresholds L,
// of its value Σ min(w, L) − jL. For one L that is a capacity, whose minimum over
// all cuts a flow finds, and a lower bound on the least price.
//
// The search seeks one L at which no cut is under the cutoff. The value of a cut
// is concave in L, so each cut that a flow finds instead leaves an interval.
// The invariant is that only thresholds in all those intervals can succeed.
// Where there is none, the search branches on whether an arc is in the cut.

import "github.com/arbcut/arbcut/internal/digraph"

// A boundary is the arcs of a cut, and how many copies of them may stay.
type boundary struct {
	arcs tally
	stay int64
}

// A family is a collection of cuts to find the least price in.
type family interface {
	// Over reports whether the search can stop.
	Over() bool
	// goal returns the cutoff, and the highest threshold that can be of use.
	goal() (cutoff, top int64)
	// favourite returns the threshold to try first, if it is still possible.
	favourite(hinted bool) int64
	// violated returns a cut whose value at the threshold is under the cutoff,
	// after lowering the cutoff to its true price.
	violated(threshold int64) (boundary, bool)
	// refine returns an arc to branch on, or None if the search can end, given
	// a cut whose arcs are under the cutoff though its true price is not.
	refine(b boundary) int32
	// isOpen reports whether nothing is assumed of the arc.
	isOpen(arc int32) bool
	// assume runs search on the cuts that hold the arc, or on the others.
	assume(arc int32, isCut bool, search func())
}

// searchThresholds lowers the cutoff of f to the least price of its cuts. The hints
// are cuts of f whose price is at least the cutoff.
func searchThresholds(f family, hints ...boundary) {
	if arc := bisect(f, hints); arc != digraph.None {
		f.assume(arc, true, func() { searchThresholds(f) })
		f.assume(arc, false, func() { searchThresholds(f) })
	}
}

// bisect tries thresholds until one settles f, and returns None, or until none
// is left, and returns an arc to branch on.
func bisect(f family, hints []boundary) int32 {
	if f.Over() {
		return digraph.None
	}
	cutoff, top := f.goal()
	left := interval{low: 1, high: top}
	for _, hint := range hints {
		left.confine(hint, cutoff, top)
	}
	for first := true; left.low <= left.high; first = false {
		threshold := left.low + (left.high-left.low)/2
		if last := f.favourite(len(hints) > 0); first && left.low <= last && last <= left.high {
			threshold = last
		} else if first && left.high == top { // it takes the fewest paths
			threshold = top
		}
		b, found := f.violated(threshold)
		if !found || f.Over() {
			return digraph.None
		}
		if now, highest := f.goal(); now < cutoff {
			cutoff, top, left.low, left.high = now, highest, 1, highest
		}
		if b.arcs.price(b.stay) < cutoff {
			return f.refine(b)
		}
		left.confine(b, cutoff, top)
	}
	return left.branchingArc(f)
}

// An interval is the thresholds still worth trying, and the cuts that set its ends.
type interval struct {
	low, high         int64
	raising, lowering boundary
}

func (i *interval) confine(b boundary, cutoff, top int64) {
	low, high := b.thresholds(cutoff, top)
	if low > i.low {
		i.low, i.raising = low, b
	}
	if high < i.high {
		i.high, i.lowering = high, b
	}
}

// branchingArc picks from the two cuts that emptied the interval. Were all their
// arcs assumed, the one that keeps more would lie under the other at every
// threshold, and their intervals would meet, unless their links differ in weight.
func (i *interval) branchingArc(f family) int32 {
	for _, b := range []boundary{i.raising, i.lowering} {
		if arc := b.heaviestOpen(f); arc != digraph.None {
			return arc
		}
	}
	return f.refine(i.raising)
}

// thresholds returns the interval of thresholds up to top at which the cut's value is
// at least cutoff. Its price must be.
func (b boundary) thresholds(cutoff, top int64) (low, high int64) {
	removable, protected := b.arcs.copies()
	slope := removable + protected - b.stay
	var at, value int64 // value is that at threshold at
	for i := 0; at < top; i++ {
		next := top
		if i < len(b.arcs) {
			next = min(b.arcs[i].Weight, top)
		}
		if low == 0 && slope > 0 && (cutoff-value-1)/slope < next-at {
			low = at + (cutoff-value-1)/slope + 1
			if protected >= b.stay {
				break
			}
		}
		if slope < 0 && (value-cutoff)/-slope < next-at {
			return low, at + (value-cutoff)/-slope
		}
		value, at = value+slope*(next-at), next
		if i < len(b.arcs) {
			slope -= b.arcs[i].Count
		}
	}
	return low, top
}

func (b boundary) heaviestOpen(f family) int32 {
	arc := digraph.None
	for _, it := range b.arcs {
		if f.isOpen(it.Arc) && it.Count+it.Protected > 0 {
			if arc = it.Arc; it.Protected > 0 {
				break
			}
		}
	}
	return arc
}

// topThreshold returns the highest threshold of use against cutoff. Past the heaviest
// weight only protected copies gain, and past the cutoff they have gained enough.
func (in *instance) topThreshold(cutoff int64) int64 {
	if in.protected != nil {
		return cutoff
	}
	return max(min(cutoff, in.heaviestCopy), 1)
}
