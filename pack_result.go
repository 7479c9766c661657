package arbcut

import (
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
)

// A PackResult is the answer of Pack.
type PackResult struct {
	// K is the number of trees asked for or, if that was 0, the most there are.
	K      int64   `json:"k"`
	Root   *string `json:"root"`
	Status Status  `json:"status"`
	Trees  []Tree  `json:"trees"`
	// Sets proves, as Blocker.Sets does, that there are no K trees or, if as
	// many as exist were asked for, no K+1.
	Sets    [][]string `json:"sets"`
	Dropped *Dropped   `json:"dropped,omitempty"`
	// MinCost is the cost of Trees if the graph has costs, and Dual proves it least.
	MinCost *Decimal  `json:"min_cost,omitempty"`
	Dual    []DualSet `json:"dual,omitempty"`
}

// A Tree is a spanning arborescence.
type Tree struct {
	Root string `json:"root"`
	Arcs []Arc  `json:"arcs"`
	// Count is the number of copies of the tree. It is 1 unless K is over
	// 10,000, where equal trees are listed once. Equal trees may share Arcs.
	Count int64 `json:"count"`
}

// A DualSet is one of a laminar family of node sets, with its dual value.
// It holds Nodes and the nodes of every set whose Parent it is.
//
// Let y(a) be the sum of Value over the sets that arc a enters, and y(v)
// that over the sets that hold node v. No set holds a fixed root, and
// only a set with a single node may be negative. Then every union costs at
// least
//
//	K·ΣValue − Σ count(a)·max(0, y(a) − cost(a))
//
// less, without a fixed root, K times the largest y(v). The second sum leaves
// out the arcs into a fixed root.
type DualSet struct {
	Nodes []string `json:"nodes"`
	// Parent is the index of the smallest set around this one, which comes
	// later in the list, or −1.
	Parent int     `json:"parent"`
	Value  Decimal `json:"value"`
}

// mostTreesListed is the largest k for which equal trees are listed one by one.
const mostTreesListed = 10_000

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
