// Subtree hypergraphs (Definition 2): finding and walking a basic tree.

package paper

import (
	"container/heap"
	"errors"
	"fmt"
)

// A Tree is the list of the n − 1 edges of a tree on the nodes 0..n-1.
type Tree [][2]int

// check reports a fault unless t is a tree.
func (t Tree) check() error {
	for _, e := range t {
		if min(e[0], e[1]) < 0 || max(e[0], e[1]) > len(t) {
			return fmt.Errorf("the tree has the edge %v, but its nodes are 0..%d", e, len(t))
		}
	}
	if len(t.orient(len(t)+1, 0).order) <= len(t) {
		return errors.New("the edges do not form a tree: they are not connected")
	}
	return nil
}

// An oriented tree points away from its root. Its nodes are known by their
// positions in order.
type oriented struct {
	// order is the paper's v₁..vₙ. It is a preorder, so the subtree Vᵢ is
	// order[i:end[i]].
	order []int
	end   []int
}

func (t oriented) subtree(i int) []int { return t.order[i:t.end[i]:t.end[i]] }

// sides returns the components that deleting the edge above position i leaves.
// Each is oriented out of its first node.
func (t oriented) sides(i int) (below, above oriented) {
	size := t.end[i] - i
	for j, v := range t.order {
		switch {
		case j >= i && j < t.end[i]:
			below.order, below.end = append(below.order, v), append(below.end, t.end[j]-i)
		case t.end[j] > i:
			above.order, above.end = append(above.order, v), append(above.end, t.end[j]-size)
		default:
			above.order, above.end = append(above.order, v), append(above.end, t.end[j])
		}
	}
	return below, above
}

// orient walks t, whose nodes are under n, from root.
func (t Tree) orient(n, root int) oriented {
	neighbours := make([][]int, n)
	for _, e := range t {
		neighbours[e[0]] = append(neighbours[e[0]], e[1])
		neighbours[e[1]] = append(neighbours[e[1]], e[0])
	}
	o := oriented{order: []int{root}, end: []int{0}}
	seen := make([]bool, n)
	seen[root] = true
	for path := []int{0}; len(path) > 0; {
		i := path[len(path)-1]
		next := &neighbours[o.order[i]]
		if len(*next) == 0 {
			o.end[i], path = len(o.order), path[:len(path)-1]
			continue
		}
		v := (*next)[0]
		*next = (*next)[1:]
		if !seen[v] {
			seen[v] = true
			path = append(path, len(o.order))
			o.order, o.end = append(o.order, v), append(o.end, 0)
		}
	}
	return o
}

// representativeTree returns a tree on nodes, which are under n, in which each
// member of family induces a subtree, if there is such a tree. Each edge leads
// from a parent to its child, away from nodes[0].
//
// This is the maximum cardinality search of Tarjan and Yannakakis. A member is
// opened by the first of its nodes to join the tree. The node in the most open
// members joins next, below the node that last opened one of them.
func representativeTree(n int, nodes []int, family [][]int) Tree {
	members := make([][]int32, n)
	for i, set := range family {
		for _, v := range set {
			members[v] = append(members[v], int32(i))
		}
	}
	joined, opened := make([]bool, n), make([]bool, len(family))
	parent, open := make([]int, n), make([]int, n)
	var queue waiting
	for _, v := range nodes {
		parent[v] = nodes[0]
		heap.Push(&queue, waiter{v, 0})
	}
	tree := Tree{}
	for v := nodes[0]; ; tree = append(tree, [2]int{parent[v], v}) {
		joined[v] = true
		var raised []int
		for _, i := range members[v] {
			if opened[i] {
				continue
			}
			opened[i] = true
			for _, u := range family[i] {
				if joined[u] {
					continue
				}
				if open[u] == 0 || parent[u] != v {
					parent[u], raised = v, append(raised, u)
				}
				open[u]++
			}
		}
		for _, u := range raised {
			heap.Push(&queue, waiter{u, open[u]})
		}
		if len(tree) == len(nodes)-1 {
			return tree
		}
		for joined[v] {
			v = heap.Pop(&queue).(waiter).node
		}
	}
}

// A waiter is a node with the number of its open members.
type waiter struct{ node, open int }

// waiting is a heap with the most open members, then the lowest node, on top.
type waiting []waiter

func (w waiting) Len() int      { return len(w) }
func (w waiting) Swap(i, j int) { w[i], w[j] = w[j], w[i] }
func (w waiting) Less(i, j int) bool {
	return w[i].open > w[j].open || w[i].open == w[j].open && w[i].node < w[j].node
}
func (w *waiting) Push(x any) { *w = append(*w, x.(waiter)) }
func (w *waiting) Pop() any {
	last := (*w)[len(*w)-1]
	*w = (*w)[:len(*w)-1]
	return last
}
