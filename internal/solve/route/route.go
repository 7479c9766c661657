// Package route measures and shortens the paths in arc-disjoint trees.
//
// A route is the path from the root of a tree to one of its nodes, and its length is the node's depth in that tree. The
// entry of a node is the last arc of its route. Trees need not span. Package pack finds the trees, and nothing here
// takes a route away from a node.
package route

import (
	"cmp"
	"slices"

	"github.com/arbcut/arbcut/internal/digraph"
)

// Unreached is the distance of a node that no path reaches.
const Unreached = -1

// A Network is a digraph with lengths. It is never changed, so goroutines may share it.
type Network struct {
	*digraph.Digraph
	// Lengths is nil for 1 throughout. No length is negative, and no path is longer than digraph.Limit. Only
	// Distances and Farthest allow a length of 0.
	Lengths []int64
	// The arcs out of v that have copies are exits[first[v]:first[v+1]].
	first []int32
	exits []exit
}

// An exit is an arc seen from its tail.
type exit struct{ head, arc int32 }

// New returns the network of d with the given lengths.
func New(d *digraph.Digraph, lengths []int64) *Network {
	tail := d.Tail
	if slices.Contains(d.Count, 0) {
		tail = slices.Clone(tail)
		for a, count := range d.Count {
			if count == 0 {
				tail[a] = int32(d.N)
			}
		}
	}
	first, exits := digraph.Group(d.N+1, tail, func(a int) exit { return exit{d.Head[a], int32(a)} })
	return &Network{d, lengths, first, exits}
}

// With returns the same network with other lengths.
func (g *Network) With(lengths []int64) *Network {
	return &Network{g.Digraph, lengths, g.first, g.exits}
}

// Length returns the length of arc a.
func (g *Network) Length(a int32) int64 {
	if g.Lengths == nil {
		return 1
	}
	return g.Lengths[a]
}

// Distances returns the length of a shortest path from root to each node.
func (g *Network) Distances(root int32) []int64 { return DistancesBy(g, g.Lengths, root) }

// DistancesBy is Distances for other lengths, which are 1 if nil.
func DistancesBy[L Number](g *Network, lengths []L, root int32) []L {
	_, distance := shortestPaths(g, lengths, root, nil)
	return distance
}

// Farthest returns the greatest distance from the root of one of the trees to a node that it can reach. No spanning
// trees with these roots are all shallower.
func (g *Network) Farthest(trees []digraph.Tree) int64 {
	var farthest int64
	done := map[int32]bool{}
	for _, t := range trees {
		if !done[t.Root] {
			farthest, done[t.Root] = max(farthest, slices.Max(g.Distances(t.Root))), true
		}
	}
	return farthest
}

// ShortestTree returns one copy of a shortest-path tree on the nodes that root reaches.
func (g *Network) ShortestTree(root int32) digraph.Tree {
	entry, _ := shortestPaths(g, g.Lengths, root, nil)
	return treeOf(root, entry, 1)
}

// treeOf returns the tree with the given entries, which are None outside it and at its root. It uses up entry.
func treeOf(root int32, entry []int32, count int64) digraph.Tree {
	return digraph.Tree{Root: root, Arcs: slices.DeleteFunc(entry, func(a int32) bool { return a == digraph.None }), Count: count}
}

// shortestPaths is Dijkstra's algorithm on the arcs that are usable, or on all if that is nil. Without lengths it is a
// breadth-first search.
func shortestPaths[L Number](g *Network, lengths []L, root int32, usable func(e exit) bool) (entry []int32, distance []L) {
	entry, distance = slices.Repeat([]int32{digraph.None}, g.N), slices.Repeat([]L{Unreached}, g.N)
	queue, missing := Queue[L, int32]{inOrder: lengths == nil}, g.N-1
	distance[root] = 0
	queue.Push(0, root)
	for queue.Len() > 0 && (missing > 0 || !queue.inOrder) {
		far, u := queue.Pop()
		if far > distance[u] {
			continue
		}
		for _, e := range g.exits[g.first[u]:g.first[u+1]] {
			old, next := distance[e.head], far+1
			if lengths != nil {
				next = far + lengths[e.arc]
			}
			if (old == Unreached || next < old) && (usable == nil || usable(e)) {
				entry[e.head], distance[e.head] = e.arc, next
				queue.Push(next, e.head)
				missing--
			}
		}
	}
	return entry, distance
}

// Descend calls visit for each arc of a tree, after the arc into its tail.
func Descend(d *digraph.Digraph, t digraph.Tree, visit func(arc, tail, head int32)) {
	type step struct{ arc, tail int32 } // arc is 1 + the entry of a node that is yet to be visited, or 0
	up := make([]step, d.N)
	for _, a := range t.Arcs {
		up[d.Head[a]] = step{a + 1, d.Tail[a]}
	}
	var path []int32
	for start := range int32(d.N) {
		for v := start; up[v].arc != 0; v = up[v].tail {
			path = append(path, v)
		}
		for _, v := range slices.Backward(path) {
			visit(up[v].arc-1, up[v].tail, v)
			up[v].arc = 0
		}
		path = path[:0]
	}
}

// Ranked returns the trees that have arcs: the largest first, and of equally large ones that with the shortest routes.
func (g *Network) Ranked(trees []digraph.Tree) []digraph.Tree {
	type entry struct {
		digraph.Tree
		total float64
	}
	var entries []entry
	depth := make([]int64, g.N)
	for _, t := range trees {
		e := entry{Tree: t}
		depth[t.Root] = 0
		Descend(g.Digraph, t, func(a, tail, head int32) {
			depth[head] = depth[tail] + g.Length(a)
			e.total += float64(depth[head])
		})
		entries = append(entries, e)
	}
	slices.SortStableFunc(entries, func(x, y entry) int { return cmp.Or(len(y.Arcs)-len(x.Arcs), cmp.Compare(x.total, y.total)) })
	var ranked []digraph.Tree
	for _, e := range entries {
		if len(e.Arcs) > 0 {
			ranked = append(ranked, e.Tree)
		}
	}
	return ranked
}
