package arbcut

// This file turns the solvers' answers back into the graph's own terms. Lists
// are never nil, so that JSON shows them as [].

import (
	"cmp"
	"iter"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

func (in *instance) rootID() *string {
	if in.root == digraph.None {
		return nil
	}
	return new(in.ids[in.root])
}

// nameNodes lists nodes in the graph's order.
func nameNodes[Node int | int32](ids []string, nodes []Node) []string {
	if !slices.IsSorted(nodes) {
		nodes = slices.Sorted(slices.Values(nodes))
	}
	names := make([]string, len(nodes))
	for i, v := range nodes {
		names[i] = ids[v]
	}
	return names
}

// nameSets lists disjoint sets, the smaller first.
func nameSets[Node int | int32](ids []string, sets [][]Node) [][]string {
	sets = slices.Clone(sets)
	slices.SortStableFunc(sets, func(x, y []Node) int { return cmp.Compare(len(x), len(y)) })
	names := make([][]string, len(sets))
	for i, set := range sets {
		names[i] = nameNodes(ids, set)
	}
	return names
}

func (in *instance) nameArc(a int32) Arc {
	from, to := in.view.Orient(int(in.d.Tail[a]), int(in.d.Head[a]))
	return Arc{Edge: int(in.edge[a]), From: in.ids[from], To: in.ids[to]}
}

// noBlocker is the Blocker of a result that has none.
func noBlocker() Blocker { return Blocker{Remove: []Removal{}, Sets: [][]string{}} }

func (in *instance) nameBlocker(b digraph.Blocker) Blocker {
	remove := make([]Removal, len(b.Remove))
	for i, r := range b.Remove {
		arc := in.nameArc(r.Arc)
		link := in.g.Edges[arc.Edge].Undirected && !in.o.FailArcs
		remove[i] = Removal{Arc: arc, Weight: in.g.weight(arc.Edge), Count: r.Count, Link: link}
	}
	return Blocker{Value: new(in.weightOf(b)), Remove: remove, Fail: in.nameFailures(b.Fail), Sets: nameSets(in.ids, b.Sets)}
}

// weightOf adds up the graph's own weights, whatever the solver was given.
func (in *instance) weightOf(b digraph.Blocker) Decimal {
	var sum Decimal
	for weight, count := range in.entries(b) {
		sum = sum.plus(weight.times(count))
	}
	return sum
}

// entries yields the true weight of each entry of b, and its number of copies.
func (in *instance) entries(b digraph.Blocker) iter.Seq2[Decimal, int64] {
	return func(yield func(Decimal, int64) bool) {
		for _, r := range b.Remove {
			if !yield(entryOrOne(in.weights, int(in.edge[r.Arc])), r.Count) {
				return
			}
		}
		for _, u := range b.Fail {
			if !yield(in.unitWeight(u), 1) {
				return
			}
		}
	}
}

// pays reports whether the weight of some entry of b passes a test.
func (in *instance) pays(b digraph.Blocker, test func(Decimal) bool) bool {
	for weight := range in.entries(b) {
		if test(weight) {
			return true
		}
	}
	return false
}
