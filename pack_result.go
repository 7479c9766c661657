package arbcut

import (
	"slices"
	"sync"

	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/solve/mincost"
	"github.com/arbcut/arbcut/internal/solve/route"
)

// A PackResult is the answer of Pack.
type PackResult struct {
	// K is the number of trees asked for or, if that was 0, the most there are.
	// Partial trees may be fewer than were asked for.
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
	// DepthBound is the number of arcs from a root of Trees to the node farthest
	// from it, so that some tree must be as deep. With costs, it counts only on the
	// arcs of the union. LengthBound is the same by Graph.Lengths.
	DepthBound  *int     `json:"depth_bound,omitempty"`
	LengthBound *Decimal `json:"length_bound,omitempty"`
	// Limits and Short are set by Options.Partial, in place of Sets. Each node but
	// the root lies in Options.K trees, or in a limit whose Paths is its number of
	// trees, or in Short.
	Limits []Limit    `json:"limits,omitempty"`
	Short  []Shortage `json:"short,omitempty"`
}

// Incomplete is the status of partial trees, or of routes, that leave some node in
// fewer trees than it has arc-disjoint paths. That takes a directed graph.
const Incomplete Status = "incomplete"

// A Limit is a set of nodes without the root that only Paths arcs enter, or with
// Options.Reverse leave. None of its nodes has more arc-disjoint paths.
type Limit struct {
	Paths int64    `json:"paths"`
	Nodes []string `json:"nodes"`
}

// A Shortage is a node that lies in fewer trees than it has arc-disjoint paths.
// Those are counted up to Options.K, if that is given.
type Shortage struct {
	Node  string `json:"node"`
	Trees int64  `json:"trees"`
	Paths int64  `json:"paths"`
}

// A Tree is an arborescence. It spans the graph, unless Options.Partial is set.
type Tree struct {
	Root string `json:"root"`
	Arcs []Arc  `json:"arcs"`
	// Count is the number of copies of the tree. It is 1 unless K is over
	// 10,000, where equal trees are listed once. Equal trees may share Arcs.
	Count int64 `json:"count"`
	// Depth is the most arcs on a path between the root and a node, and Length the
	// greatest length of such a path if the graph has lengths. Only Pack sets them.
	Depth  *int     `json:"depth,omitempty"`
	Length *Decimal `json:"length,omitempty"`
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

// measuredTrees is nameTrees, with each tree's depth and length.
func (in *instance) measuredTrees(trees []digraph.Tree, k int64) []Tree {
	naming := aside(in.o.Threads, func() []Tree { return in.nameTrees(trees, k) })
	depth, length := make([]int, len(trees)), make([]*Decimal, len(trees))
	for i, t := range trees {
		hops, lengths := in.depths(t)
		if depth[i] = int(slices.Max(hops)); lengths != nil {
			length[i] = new(slices.MaxFunc(lengths, Decimal.Cmp))
		}
	}
	named := naming()
	rest := named
	for i, t := range trees {
		listed := t.Count / rest[0].Count
		for j := range listed {
			rest[j].Depth, rest[j].Length = new(depth[i]), length[i]
		}
		rest = rest[listed:]
	}
	return named
}

// aside starts f on another goroutine, if threads allows one, and returns a
// function that waits for its result.
func aside[T any](threads int, f func() T) func() T {
	result := sync.OnceValue(f)
	if threads > 1 {
		go result()
	}
	return result
}

// depths returns the arcs and the exact length of each node's path in a tree, and 0 for
// a node outside it. The lengths are nil if the graph has none.
func (in *instance) depths(t digraph.Tree) (hops []int32, lengths []Decimal) {
	hops = make([]int32, in.d.N)
	if in.g.Lengths != nil {
		lengths = make([]Decimal, in.d.N)
	}
	route.Descend(in.d, t, func(a, tail, head int32) {
		if hops[head] = hops[tail] + 1; lengths != nil {
			lengths[head] = lengths[tail].plus(in.g.Lengths[in.edge[a]])
		}
	})
	return hops, lengths
}

func (in *instance) nameCost(cost int64) *Decimal { return new(newDecimal(cost, in.costExp)) }

func (in *instance) nameDual(dual []mincost.Set) []DualSet {
	named, names := make([]DualSet, len(dual)), make([]string, 0, in.d.N) // the sets list no node twice
	for i, set := range dual {
		first := len(names)
		for _, v := range set.Nodes {
			names = append(names, in.ids[v])
		}
		named[i] = DualSet{Nodes: slices.Clip(names[first:]), Parent: int(set.Parent), Value: newDecimal(set.Value, in.costExp)}
	}
	return named
}
