package block

// This file prices given sets: the least weight to remove so that few enough
// arcs enter them.

import (
	"cmp"
	"slices"
	"sort"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// An item is an arc with count copies that can be removed, and held others.
type item struct {
	arc                 int32
	weight, count, held int64
}

// capacity returns the item's weight if no copy weighs more than level.
func (it item) capacity(level int64) int64 {
	return flow.Add(it.count*min(it.weight, level), times(it.held, level))
}

// A tally is a list of items, the lightest first.
type tally []item

func lighterFirst(a, b item) int {
	if a.weight != b.weight {
		return cmp.Compare(a.weight, b.weight)
	}
	return cmp.Compare(a.arc, b.arc)
}

func (t tally) sort() tally {
	slices.SortFunc(t, lighterFirst)
	return t
}

func (t tally) copies() (removable, held int64) {
	for i := range t {
		removable, held = removable+t[i].count, held+t[i].held
	}
	return removable, held
}

// excess returns how many copies must go so that stay are left at most.
func (t tally) excess(stay int64) int64 {
	removable, held := t.copies()
	return max(removable+held-stay, 0)
}

// price returns the least weight of the excess, or Inf.
func (t tally) price(stay int64) int64 { return t.take(t.excess(stay), nil) }

// take returns the weight of the n lightest copies, or Inf if there are fewer.
// It appends them to taken, unless that is nil.
func (t tally) take(n int64, taken *[]digraph.Removal) int64 {
	var weight int64
	for i := 0; i < len(t) && n > 0; i++ {
		c := min(n, t[i].count)
		weight, n = weight+c*t[i].weight, n-c
		if taken != nil && c > 0 {
			*taken = append(*taken, digraph.Removal{Arc: t[i].arc, Count: c})
		}
	}
	if n > 0 {
		return digraph.Inf
	}
	return weight
}

// stay returns how many arcs may enter an obstruction of so many sets.
func (in *instance) stay(sets int) int64 {
	if in.Root != digraph.None {
		return in.K - 1
	}
	return in.K*int64(sets-1) - 1
}

// entering returns a test for the arcs that enter one of the disjoint sets.
func (in *instance) entering(sets [][]int32) func(a int32) bool {
	member := make([]int32, in.N)
	for i, set := range sets {
		for _, v := range set {
			member[v] = int32(i + 1)
		}
	}
	head, tail := in.Head, in.Tail
	return func(a int32) bool { return member[head[a]] != 0 && member[head[a]] != member[tail[a]] }
}

// blocker returns the lightest blocker that makes the sets an obstruction. Its
// Value is Inf if there is none, or if anchor is an arc that enters no set.
func (in *instance) blocker(sets [][]int32, anchor int32) digraph.Blocker {
	enters := in.entering(sets)
	if anchor != digraph.None && !enters(anchor) {
		return digraph.Blocker{Value: digraph.Inf}
	}
	var once, twice tally // a link between two sets enters twice
	for a := range int32(len(in.Head)) {
		switch {
		case !enters(a):
		case in.mate(a) == digraph.None || !enters(in.Mate[a]):
			once = append(once, in.item(in.edge(a)))
		case in.edge(a) == a:
			twice = append(twice, in.item(a))
		}
	}
	singles, heldOnce := once.sort().copies()
	doubles, heldTwice := twice.sort().copies()
	need := max(singles+heldOnce+2*(doubles+heldTwice)-in.stay(len(sets)), 0)
	fewest, most := (max(need-singles, 0)+1)/2, min(doubles, (need+1)/2)
	if fewest > most {
		return digraph.Blocker{Value: digraph.Inf}
	}
	// The price is convex in the number of doubles taken.
	price := func(x int64, taken *[]digraph.Removal) int64 {
		return twice.take(x, taken) + once.take(need-2*x, taken)
	}
	x := fewest + int64(sort.Search(int(most-fewest), func(i int) bool {
		return price(fewest+int64(i)+1, nil) > price(fewest+int64(i), nil)
	}))
	b := digraph.Blocker{Sets: sets}
	b.Value = price(x, &b.Remove)
	sortByArc(b.Remove)
	return b
}

func sortByArc(remove []digraph.Removal) {
	slices.SortFunc(remove, func(a, b digraph.Removal) int { return cmp.Compare(a.Arc, b.Arc) })
}
