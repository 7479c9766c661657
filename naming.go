package arbcut

// This file turns the solvers' answers back into the graph's own terms. Lists
// are never nil, so that JSON shows them as [].

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
)

// mostTreesListed is the largest k for which equal trees are listed one by one.
const mostTreesListed = 10_000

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
	return Blocker{Value: new(in.weightOf(b)), Remove: remove, Sets: nameSets(in.ids, b.Sets)}
}

// weightOf adds up the graph's own weights, whatever the solver was given.
func (in *instance) weightOf(b digraph.Blocker) Decimal {
	var sum Decimal
	for _, r := range b.Remove {
		sum = sum.plus(in.g.weight(int(in.edge[r.Arc])).times(r.Count))
	}
	return sum
}

func (in *instance) nameTrees(trees []digraph.Tree, k int64) []Tree {
	named := make([]Tree, 0, len(trees))
	for _, t := range trees {
		tree := Tree{Root: in.ids[t.Root], Arcs: make([]Arc, len(t.Arcs)), Count: t.Count}
		for i, a := range t.Arcs {
			tree.Arcs[i] = in.nameArc(a)
		}
		if k <= mostTreesListed {
			tree.Count = 1
		}
		for range t.Count / tree.Count {
			named = append(named, tree)
		}
	}
	return named
}

func (in *instance) nameCost(cost int64) *Decimal { return new(newDecimal(cost, in.costExp)) }

func (in *instance) nameDual(dual []mincost.Set) []DualSet {
	named := make([]DualSet, len(dual))
	for i, set := range dual {
		named[i] = DualSet{Nodes: nameNodes(in.ids, set.Nodes), Parent: int(set.Parent), Value: newDecimal(set.Value, in.costExp)}
	}
	return named
}
