package block

// This file prices given sets: the least weight to remove so that few enough
// arcs enter them.

import (
	"cmp"
	"slices"
	"sort"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/cut"
	"github.com/arbcut/arbcut/internal/solve/flow"
)

// An Item is an arc with Count copies that can be removed, and Protected others.
type Item struct {
	Arc                      int32
	Weight, Count, Protected int64
}

// capacity returns the item's weight if no copy weighs more than threshold.
func (it Item) capacity(threshold int64) int64 {
	return flow.Add(it.Count*min(it.Weight, threshold), flow.Times(it.Protected, threshold))
}

// A tally is a list of items, the lightest first.
type tally []Item

func lighterFirst(a, b Item) int {
	if a.Weight != b.Weight {
		return cmp.Compare(a.Weight, b.Weight)
	}
	return cmp.Compare(a.Arc, b.Arc)
}

func (t tally) sort() tally {
	slices.SortFunc(t, lighterFirst)
	return t
}

func (t tally) copies() (removable, protected int64) {
	for i := range t {
		removable, protected = removable+t[i].Count, protected+t[i].Protected
	}
	return removable, protected
}

func (t tally) size() int64 {
	removable, protected := t.copies()
	return removable + protected
}

// excess returns how many copies must go so that stay are left at most.
func (t tally) excess(stay int64) int64 { return max(t.size()-stay, 0) }

// price returns the least weight of the excess, or Inf.
func (t tally) price(stay int64) int64 { return t.take(t.excess(stay), nil) }

// take returns the weight of the n lightest copies, or Inf if there are fewer.
// It appends them to taken, unless that is nil.
func (t tally) take(n int64, taken *[]digraph.Removal) int64 {
	var weight int64
	for i := 0; i < len(t) && n > 0; i++ {
		c := min(n, t[i].Count)
		weight, n = weight+c*t[i].Weight, n-c
		if taken != nil && c > 0 {
			*taken = append(*taken, digraph.Removal{Arc: t[i].Arc, Count: c})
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
	memberOf := cut.Membership(in.N, sets)
	head, tail := in.Head, in.Tail
	return func(a int32) bool { return memberOf[head[a]] != 0 && memberOf[head[a]] != memberOf[tail[a]] }
}

// blocker returns the lightest blocker that makes the sets an obstruction. Its
// Value is Inf if there is none, or if required is an arc that enters no set.
func (in *instance) blocker(sets [][]int32, required int32) digraph.Blocker {
	enters := in.entering(sets)
	if required != digraph.None && !enters(required) {
		return digraph.Blocker{Value: digraph.Inf}
	}
	var once, twice tally // a link between two sets enters twice
	for a := range int32(len(in.Head)) {
		switch {
		case !enters(a):
		case in.mate(a) == digraph.None || !enters(in.Mate[a]):
			once = append(once, in.item(in.Edge(a)))
		case in.Edge(a) == a:
			twice = append(twice, in.item(a))
		}
	}
	remove, value := LightestRemoval(once, twice, in.stay(len(sets)))
	return digraph.Blocker{Value: value, Remove: remove, Sets: sets}
}

// LightestRemoval returns the lightest removal that leaves at most stay copies,
// where each copy in twice counts double, and its weight, or Inf if there is
// none. It reorders the items.
func LightestRemoval(once, twice []Item, stay int64) (remove []digraph.Removal, weight int64) {
	singles, protectedOnce := tally(once).sort().copies()
	doubles, protectedTwice := tally(twice).sort().copies()
	need := max(singles+protectedOnce+2*(doubles+protectedTwice)-stay, 0)
	fewest, most := (max(need-singles, 0)+1)/2, min(doubles, (need+1)/2)
	if fewest > most {
		return nil, digraph.Inf
	}
	// The price is convex in the number of doubles taken.
	price := func(x int64, taken *[]digraph.Removal) int64 {
		return tally(twice).take(x, taken) + tally(once).take(need-2*x, taken)
	}
	x := fewest + int64(sort.Search(int(most-fewest), func(i int) bool {
		return price(fewest+int64(i)+1, nil) > price(fewest+int64(i), nil)
	}))
	weight = price(x, &remove)
	return digraph.Sum(remove), weight
}
