package block

// This file holds the search that every weighted method rests on.
//
// If j copies may stay, the price of a cut is the greatest value, over levels
// L, of Σ min(w, L) − jL. For one L that is a capacity, whose minimum over all
// cuts a flow finds, and a lower bound on the least price. A cut that is under
// the bound at L, though its price is not, confines L to the interval where its
// own value reaches the bound. Where the intervals have no common level, the
// search branches on whether an arc is in the cut.

import "github.com/arbcut/arbcut/internal/digraph"

// A witness is the arcs of a cut, and how many copies of them may stay.
type witness struct {
	arcs tally
	stay int64
}

// A family is a collection of cuts to find the least price in.
type family interface {
	// goal returns the price to beat, or 0 if the search is over, and the
	// highest level that can be of use.
	goal() (bound, top int64)
	// violated returns a cut whose value at the level is under the bound, after
	// lowering the bound to its true price.
	violated(level int64) (witness, bool)
	// refine returns an arc to branch on, or None if the search can end, given
	// a cut whose arcs are under the bound though its true price is not.
	refine(w witness) int32
	// isOpen reports whether nothing is assumed of the arc.
	isOpen(arc int32) bool
	// assume runs search on the cuts that hold the arc, or on the others.
	assume(arc int32, isCut bool, search func())
}

// searchLevels lowers the bound of f to the least price of its cuts. If hint
// has arcs, it is a cut whose price is at least the bound.
func searchLevels(f family, hint witness) {
	bound, top := f.goal()
	low, high := int64(1), top
	var raising, lowering witness // the cuts that set low and high
	confine := func(w witness) {
		from, to := w.levels(bound, top)
		if from > low {
			low, raising = from, w
		}
		if to < high {
			high, lowering = to, w
		}
	}
	if hint.arcs != nil && bound > 0 {
		confine(hint)
	}
	for first := true; bound > 0 && low <= high; first = false {
		level := low + (high-low)/2
		if first && high == top { // the fewest paths, and the same level as last time
			level = top
		}
		w, found := f.violated(level)
		if !found {
			return
		}
		if now, highest := f.goal(); now < bound {
			bound, top, low, high = now, highest, 1, highest
		}
		if w.arcs.price(w.stay) < bound {
			branch(f, f.refine(w))
			return
		} else if bound > 0 {
			confine(w)
		}
	}
	if bound == 0 {
		return
	}
	// Were all the arcs of both cuts assumed, the one that keeps more would lie
	// under the other at every level, and their intervals would meet.
	arc := raising.heaviestOpen(f)
	if arc == digraph.None {
		arc = lowering.heaviestOpen(f)
	}
	if arc == digraph.None { // they may differ in the weights of their links
		arc = f.refine(raising)
	}
	branch(f, arc)
}

func branch(f family, arc int32) {
	if arc != digraph.None {
		f.assume(arc, true, func() { searchLevels(f, witness{}) })
		f.assume(arc, false, func() { searchLevels(f, witness{}) })
	}
}

// levels returns the interval of levels up to top at which the cut's value is
// at least bound. Its price must be.
func (w witness) levels(bound, top int64) (low, high int64) {
	removable, held := w.arcs.copies()
	slope := removable + held - w.stay
	var at, value int64 // value is that at level at
	for i := 0; at < top; i++ {
		next := top
		if i < len(w.arcs) {
			next = min(w.arcs[i].weight, top)
		}
		if low == 0 && slope > 0 && (bound-value-1)/slope < next-at {
			low = at + (bound-value-1)/slope + 1
			if held >= w.stay {
				break
			}
		}
		if slope < 0 && (value-bound)/-slope < next-at {
			return low, at + (value-bound)/-slope
		}
		value, at = value+slope*(next-at), next
		if i < len(w.arcs) {
			slope -= w.arcs[i].count
		}
	}
	return low, top
}

func (w witness) heaviestOpen(f family) int32 {
	arc := digraph.None
	for _, it := range w.arcs {
		if f.isOpen(it.arc) && it.count+it.held > 0 {
			if arc = it.arc; it.held > 0 {
				break
			}
		}
	}
	return arc
}

// topLevel returns the highest level of use against bound. Past the heaviest
// weight only held copies gain, and past the bound they have gained enough.
func (in *instance) topLevel(bound int64) int64 {
	if in.held != nil {
		return bound
	}
	return max(min(bound, in.heaviestCopy), 1)
}
