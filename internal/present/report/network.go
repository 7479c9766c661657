package report

import (
	"iter"
	"math/cmplx"
	"slices"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/present/explain"
)

// A network is the part of a file's graph that the trees must span, indexed
// for drawing.
type network struct {
	*arbcut.Graph
	file    *graphio.File
	options arbcut.Options
	words   *explain.Network

	kept  []bool // nil means every node
	size  int    // the nodes that are kept
	root  int    // −1 for none
	index map[string]int

	edges []int32 // between two kept nodes, with a copy at least
	links int     // how many of them are undirected
	// The edges at v are incident[first[v]:first[v+1]].
	first, incident []int32
}

func newNetwork(f *graphio.File, o arbcut.Options, root *string) (*network, error) {
	g := f.Graph
	words, err := explain.New(g, o)
	if err != nil {
		return nil, err
	}
	summary, err := arbcut.Describe(g, o)
	if err != nil {
		return nil, err
	}
	n := &network{Graph: g, file: f, options: o, words: words, kept: summary.Kept, root: -1}
	n.index = make(map[string]int, len(g.Nodes))
	for v := range n.nodes() {
		n.index[g.Nodes[v]] = v
	}
	n.size = len(n.index)
	if root != nil {
		n.root = n.index[*root]
	}

	n.first = make([]int32, len(g.Nodes)+1)
	for e, edge := range g.Edges {
		if edge.From != edge.To && n.keeps(edge.From) && n.keeps(edge.To) && n.count(int32(e)) > 0 {
			n.edges = append(n.edges, int32(e))
			n.first[edge.From]++
			n.first[edge.To]++
			if edge.Undirected {
				n.links++
			}
		}
	}
	for v := range g.Nodes {
		n.first[v+1] += n.first[v]
	}
	n.incident = make([]int32, 2*len(n.edges))
	for _, e := range slices.Backward(n.edges) {
		for _, v := range n.ends(e) {
			n.first[v]--
			n.incident[n.first[v]] = e
		}
	}
	return n, nil
}

func (n *network) keeps(v int) bool { return n.kept == nil || n.kept[v] }

func (n *network) nodes() iter.Seq[int] {
	return func(yield func(int) bool) {
		for v := range n.Nodes {
			if n.keeps(v) && !yield(v) {
				return
			}
		}
	}
}

func (n *network) ends(e int32) [2]int { return [2]int{n.Edges[e].From, n.Edges[e].To} }

// neighbours yields the far end of each edge at v.
func (n *network) neighbours(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, e := range n.incident[n.first[v]:n.first[v+1]] {
			if !yield(n.Edges[e].From + n.Edges[e].To - v) {
				return
			}
		}
	}
}

func (n *network) count(e int32) int64 {
	if n.Counts == nil {
		return 1
	}
	return n.Counts[e]
}

func (n *network) name(v int) string { return shorten(n.words.Node(n.Nodes[v]), longestName) }

// noun names the edges as the file has them.
func (n *network) noun() string {
	switch n.links {
	case 0:
		return "arc"
	case len(n.edges):
		return "link"
	}
	return "edge"
}

// unit names what fails as one.
func (n *network) unit() string {
	if n.options.FailArcs {
		return "arc"
	}
	return n.noun()
}

// members gives each node the number of its set, from 1, or 0 if it has none.
func (n *network) members(sets [][]string) []int32 {
	member := make([]int32, len(n.Nodes))
	for i, set := range sets {
		for _, id := range set {
			member[n.index[id]] = int32(i + 1)
		}
	}
	return member
}

// enters reports whether a tree could use edge e to reach one of the sets.
func (n *network) enters(e int32, member []int32) bool {
	edge := n.Edges[e]
	tail, head := member[edge.From], member[edge.To]
	if n.options.Reverse {
		tail, head = head, tail
	}
	return tail != head && (head != 0 || edge.Undirected)
}

// position returns where the file puts v, with y pointing up.
func (n *network) position(v int) (p point, known bool) {
	if n.file.Positions == nil {
		return 0, false
	}
	at := n.file.Positions[v]
	p = complex(at.X, at.Y)
	return p, at.Known && !cmplx.IsInf(p) && !cmplx.IsNaN(p)
}

// mapped reports whether enough of the nodes have coordinates to place the others.
func (n *network) mapped(nodes iter.Seq[int]) bool {
	var all, known int
	distinct := map[point]bool{}
	for v := range nodes {
		all++
		if p, ok := n.position(v); ok {
			if known++; len(distinct) < 2 {
				distinct[p] = true
			}
		}
	}
	return len(distinct) >= 2 && 3*known >= all
}
