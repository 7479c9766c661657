// Algorithm MaxWeightMatching (Theorem 6, Section 5.1).

package paper

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// A Hyperedge is a node set e with its weight val(e).
type Hyperedge struct {
	Nodes []int
	Val   int64
}

// An Oracle stands for a subtree hypergraph. Among the hyperedges e that hold v
// and lie within subtree, it returns one that minimizes y(e) − val(e). It may
// return a Hyperedge without nodes if no such e has y(e) < val(e).
//
// The subtree is the part of the basic tree at and below v, and y is indexed by
// node, with y[v] = 0. The oracle must not change either.
type Oracle func(v int, subtree []int, y []int64) (Hyperedge, error)

// A Subpartition is a family of disjoint non-empty node sets, with its value in
// the problem that it solves.
type Subpartition struct {
	// Sets is in order of the members' first nodes.
	Sets  [][]int
	Value int64
	// Dual is set by MaxWeightMatching, MaxWeightMatchingList and BestSubpart,
	// and proves Value the maximum. It holds a y ≥ 0 for each node, such that
	// y(V) = Value and y(e) ≥ val(e) for every hyperedge e.
	Dual []int64
}

// MaxWeightMatching returns disjoint hyperedges of the largest total weight in
// a subtree hypergraph, and the dual solution that proves it (Theorem 6). Every
// hyperedge must induce a subtree of tree, which is oriented out of node 0.
// The oracle is called once for each node.
func MaxWeightMatching(ctx context.Context, tree Tree, oracle Oracle) (Subpartition, error) {
	if oracle == nil {
		return Subpartition{}, errors.New("the oracle is nil")
	}
	if err := tree.check(); err != nil {
		return Subpartition{}, err
	}
	n := len(tree) + 1
	t := tree.orient(n, 0)
	layout := newLayout(t)
	matching, err := maxWeightMatching(n, t, func(v int, subtree []int, y []int64) (Hyperedge, error) {
		if err := ctx.Err(); err != nil {
			return Hyperedge{}, err
		}
		e, err := oracle(v, subtree, y)
		if err != nil || len(e.Nodes) == 0 {
			return Hyperedge{}, err
		}
		if err := checkSet(n, e.Nodes); err != nil {
			return Hyperedge{}, fmt.Errorf("the oracle's hyperedge for node %d: %w", v, err)
		}
		if top, ok := layout.top(e.Nodes); !ok || top != v {
			return Hyperedge{}, fmt.Errorf("the oracle's hyperedge %v is not a subtree with node %d at its top", e.Nodes, v)
		}
		return Hyperedge{slices.Clone(e.Nodes), e.Val}, nil
	})
	return matching.inOrder(), err
}

// MaxWeightMatchingList is MaxWeightMatching for a hypergraph on the nodes
// 0..n-1 that is given as a list. It finds a basic tree itself, and returns an
// error if there is none. It takes O(L log L) time for a list of total length L.
func MaxWeightMatchingList(ctx context.Context, n int, edges []Hyperedge) (Subpartition, error) {
	d := &Digraph{N: n}
	if err := d.check(); err != nil {
		return Subpartition{}, fmt.Errorf("a hypergraph cannot have %d nodes", n)
	}
	family := make([][]int, len(edges))
	for i, e := range edges {
		if err := checkSet(n, e.Nodes); err != nil {
			return Subpartition{}, fmt.Errorf("hyperedge %d: %w", i, err)
		}
		family[i] = e.Nodes
	}
	tree := representativeTree(n, d.nodes(), family)
	layout, below := newLayout(tree.orient(n, 0)), make([][]Hyperedge, n)
	for _, e := range edges {
		top, ok := layout.top(e.Nodes)
		if !ok {
			return Subpartition{}, errors.New("this is not a subtree hypergraph: in no tree does every hyperedge induce a subtree")
		}
		below[top] = append(below[top], e)
	}
	return MaxWeightMatching(ctx, tree, func(v int, _ []int, y []int64) (best Hyperedge, _ error) {
		var most int64
		for _, e := range below[v] {
			if lack := e.lack(y); lack > most {
				best, most = e, lack
			}
		}
		return best, nil
	})
}

// maxWeightMatching runs the algorithm on t, whose nodes are under n.
//
// The paper starts y at a large M, so that only the hyperedges within Vᵢ bind
// when vᵢ is scanned. The oracle is asked about no others, so M is not needed.
func maxWeightMatching(n int, t oriented, oracle Oracle) (Subpartition, error) {
	result := Subpartition{Dual: make([]int64, n)}
	y, tight := result.Dual, make([][]int, len(t.order))

	// Leaves first, make each y(vᵢ) as small as feasibility allows.
	for i, v := range slices.Backward(t.order) {
		e, err := oracle(v, t.subtree(i), y)
		if err != nil {
			return Subpartition{}, err
		}
		if len(e.Nodes) > 0 {
			y[v], tight[i] = e.lack(y), e.Nodes
		}
		if result.Value = plus(result.Value, y[v]); result.Value > digraph.Limit {
			return Subpartition{}, fmt.Errorf("the weight of the matching is %w", ErrOverflow)
		}
	}

	// Root first, cover each node of positive y with its tight set.
	covered := make([]bool, n)
	for i, v := range t.order {
		if y[v] > 0 && !covered[v] {
			result.Sets = append(result.Sets, tight[i])
			for _, u := range tight[i] {
				covered[u] = true
			}
		}
	}
	return result, nil
}

// lack returns max(val(e) − y(e), 0).
func (e Hyperedge) lack(y []int64) int64 {
	var sum int64
	for _, v := range e.Nodes {
		sum += y[v]
	}
	return max(e.Val, sum) - sum
}

func (s Subpartition) inOrder() Subpartition {
	if s.Sets != nil {
		s.Sets = inOrder(s.Sets)
	}
	return s
}

// A layout holds the parent of each node of a tree, and −1 for the root.
type layout []int

func newLayout(t oriented) layout {
	parent := make(layout, len(t.order))
	parent[t.order[0]] = -1
	for i, v := range t.order {
		for child := i + 1; child < t.end[i]; child = t.end[child] {
			parent[t.order[child]] = v
		}
	}
	return parent
}

// top returns the node of set that is nearest the root, if set induces a subtree.
func (parent layout) top(set []int) (v int, ok bool) {
	set = sorted(set)
	tops := 0
	for _, u := range set {
		if _, inside := slices.BinarySearch(set, parent[u]); !inside {
			v, tops = u, tops+1
		}
	}
	return v, tops == 1
}
