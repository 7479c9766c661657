// From a subpartition to the arcs that make it violate the condition of
// Edmonds (Theorem 2) or Frank (Theorem 3).

package paper

import (
	"cmp"
	"slices"
)

// A Blocker is a set of arcs H whose removal leaves no union.
type Blocker struct {
	// Value is w(H). It is 0, and Remove is empty, if the digraph has no union.
	// It is Inf, and there are no Remove and Sets, if no blocker was found.
	Value int64
	// Lower is a weight that no blocker is under. It equals Value unless the
	// context ended before the proof did.
	Lower int64
	// Remove is H, in order of arc. An arc of weight 0 in it may be needless.
	Remove []Removal
	// Sets proves that no union is left. With a root, it is one set without the
	// root that fewer than k remaining arcs enter. Otherwise it is t disjoint
	// sets that fewer than k(t−1) remaining arcs enter in all.
	Sets [][]int
}

// A Removal takes Count copies of Digraph.Arcs[Arc] away.
type Removal struct {
	Arc   int
	Count int64
}

// starve returns the lightest arcs whose removal leaves sets an obstruction.
// One set stands for the rooted problem.
func (d *Digraph) starve(k int64, sets [][]int) Blocker {
	stay := k*int64(max(len(sets)-1, 1)) - 1
	arcs := d.entering(sets)
	slices.SortStableFunc(arcs, func(a, b int) int { return cmp.Compare(d.weight(b), d.weight(a)) })
	h := Blocker{Sets: inOrder(sets)}
	for _, a := range arcs {
		kept := min(stay, d.count(a))
		stay -= kept
		if gone := d.count(a) - kept; gone > 0 {
			h.Remove = append(h.Remove, Removal{a, gone})
			h.Value = plus(h.Value, times(gone, d.weight(a)))
		}
	}
	if h.Value == Inf {
		return Blocker{Value: Inf}
	}
	slices.SortFunc(h.Remove, func(a, b Removal) int { return a.Arc - b.Arc })
	return h
}

// A blocking is a search for the lightest blocker.
type blocking struct {
	*cuts
	d    *Digraph
	k    int64
	best Blocker
}

// offer keeps the blocker that starves sets if it is the best so far.
func (b *blocking) offer(sets ...[]int) {
	if h := b.d.starve(b.k, sets); h.Value < b.best.Value {
		h.Lower = b.best.Lower
		b.best = h
	}
}

// answer returns the best blocker, as optimal unless the search was cut short.
func (b *blocking) answer() Blocker {
	if b.err() == nil {
		b.best.Lower = b.best.Value
	}
	return b.best
}
