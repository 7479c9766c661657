package report

import (
	"iter"
	"math/cmplx"
	"slices"

	"github.com/arbcut/arbcut"
	"github.com/arbcut/arbcut/graphio"
	"github.com/arbcut/arbcut/internal/digraph"
	"github.com/arbcut/arbcut/internal/present/explain"
	"github.com/arbcut/arbcut/internal/view"
)

// A network is the part of a file's graph that the trees must span, indexed
// for drawing.
type network struct {
	*view.Graph[arbcut.Edge]
	file    *graphio.File
	options arbcut.Options
	words   *explain.Network

	size  int     // the nodes that are kept
	place []int32 // of each kept node among those
	root  int     // −1 for none

	edges []int32 // between two kept nodes, with a copy at least
	links int     // how many of them are undirected
	// ends holds the two ends of each of edges, and incident lists those by node.
	ends     []int32
	incident digraph.Adjacency
}

func newNetwork(f *graphio.File, o arbcut.Options, root *string) (*network, error) {
	words, err := explain.New(f.Graph, o)
	if err != nil {
		return nil, err
	}
	n := &network{Graph: words.View, file: f, options: o, words: words, size: words.View.Size(), root: -1}
	words.GroupDigits, n.place = true, make([]int32, len(n.Nodes))
	for i, v := range slices.Collect(n.KeptNodes()) {
		n.place[v] = int32(i)
	}
	if root != nil {
		n.root = n.Find(*root)
	}
	for e, edge := range n.Edges {
		if n.Count(e) > 0 {
			n.edges, n.ends = append(n.edges, int32(e)), append(n.ends, int32(edge.From), int32(edge.To))
			if edge.Undirected {
				n.links++
			}
		}
	}
	n.incident = digraph.NewAdjacency(len(n.Nodes), n.ends)
	return n, nil
}

// neighbours yields the far end of each edge at v.
func (n *network) neighbours(v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for _, i := range n.incident.At(int32(v)) {
			if !yield(int(n.ends[i^1])) {
				return
			}
		}
	}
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

// measure says what a blocking value counts.
func (n *network) measure() string {
	switch {
	case n.words.Weighted():
		return "least weight"
	case n.options.FailNodes:
		return "fewest nodes"
	case n.file.Graph.Risks != nil:
		return "fewest groups or " + n.unit() + "s"
	}
	return "fewest " + n.unit() + "s"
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
