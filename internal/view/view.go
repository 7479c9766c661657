// Package view shows a graph as its options leave it: without loops, dropped
// nodes or edges of count 0, and with its arcs as the trees run from their root.
// The solvers' input, the sentences, DOT and the page are all made from it.
package view

import "iter"

// edge has the fields of arbcut.Edge, which this package lies under.
type edge = struct {
	From, To   int
	Undirected bool
}

// A Graph numbers nodes and edges as the graph that it shows. It is not safe
// for concurrent use.
type Graph[E ~edge] struct {
	Nodes   []string
	Edges   []E
	Counts  []int64 // nil means 1 throughout
	Kept    []bool  // nil means every node
	Reverse bool

	index map[string]int // built on first use
}

// Keeps reports whether node v is in the view.
func (g *Graph[E]) Keeps(v int) bool { return g.Kept == nil || g.Kept[v] }

// KeptNodes yields the nodes that the trees must span.
func (g *Graph[E]) KeptNodes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := range g.Nodes {
			if g.Keeps(v) && !yield(v) {
				return
			}
		}
	}
}

// Size returns the number of kept nodes.
func (g *Graph[E]) Size() (n int) {
	for range g.KeptNodes() {
		n++
	}
	return n
}

// Count returns the number of copies of edge e in the view, which may be 0.
func (g *Graph[E]) Count(e int) int64 {
	switch x := edge(g.Edges[e]); {
	case x.From == x.To || !g.Keeps(x.From) || !g.Keeps(x.To):
		return 0
	case g.Counts != nil:
		return g.Counts[e]
	}
	return 1
}

// Orient returns the tail and head of an arc that the file writes as from → to.
// It is its own inverse.
func (g *Graph[E]) Orient(from, to int) (tail, head int) {
	if g.Reverse {
		return to, from
	}
	return from, to
}

// An Arc is one direction of an edge.
type Arc struct {
	Edge, Tail, Head int
	Count            int64
}

// Arcs yields the arcs edge by edge. That of a link is followed by its opposite.
func (g *Graph[E]) Arcs() iter.Seq[Arc] {
	return func(yield func(Arc) bool) {
		for e := range g.Edges {
			x, count := edge(g.Edges[e]), g.Count(e)
			tail, head := g.Orient(x.From, x.To)
			if count > 0 && (!yield(Arc{e, tail, head, count}) || x.Undirected && !yield(Arc{e, head, tail, count})) {
				return
			}
		}
	}
}

// Find returns the node with the given id, which must exist.
func (g *Graph[E]) Find(id string) int {
	if g.index == nil {
		g.index = make(map[string]int, len(g.Nodes))
		for v, id := range g.Nodes {
			g.index[id] = v
		}
	}
	return g.index[id]
}

// Members gives each node the number of its set, from 1, or 0 if it has none.
func (g *Graph[E]) Members(sets [][]string) []int32 {
	member := make([]int32, len(g.Nodes))
	for i, set := range sets {
		for _, id := range set {
			member[g.Find(id)] = int32(i + 1)
		}
	}
	return member
}

// Enters reports whether a tree could reach one of the sets of Members by an
// edge that the file writes as from → to or, if it is a link, by its opposite.
func (g *Graph[E]) Enters(member []int32, from, to int, link bool) bool {
	tail, head := g.Orient(from, to)
	return member[tail] != member[head] && (member[head] != 0 || link)
}
