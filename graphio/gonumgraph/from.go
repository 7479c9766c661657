// Package gonumgraph converts between arbcut's graphs and gonum's graphs and
// multigraphs. It is apart from package graphio so that only the programs that
// use gonum link it.
package gonumgraph

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"gonum.org/v1/gonum/graph"

	"github.com/arbcut/arbcut"
)

// FromGraph converts g. It also returns the edge of g for each edge of the
// result, which are ordered by the IDs of their ends.
//
// A node's id is its ID in decimal, and its label is its DOTID, if it has one.
// The edges are links if g is a [graph.Undirected]. If g is a [graph.Weighted],
// each weight is the shortest decimal that reads back as the same float64; one
// that is negative or NaN is an error. If g is also a [graph.Multigraph], each
// of its lines becomes an edge, as in [FromMultigraph].
func FromGraph(g graph.Graph) (*arbcut.Graph, []graph.Edge, error) {
	if m, ok := g.(graph.Multigraph); ok {
		result, lines, err := FromMultigraph(m)
		var edges []graph.Edge
		for _, l := range lines {
			edges = append(edges, g.Edge(l.From().ID(), l.To().ID()))
		}
		return result, edges, err
	}

	_, undirected := g.(graph.Undirected)
	weighted, _ := g.(graph.Weighted)
	var (
		edges   []graph.Edge
		weights []float64
	)
	result := convert(g, undirected, func(from, to int64) int {
		edges = append(edges, g.Edge(from, to))
		if weighted != nil {
			weights = append(weights, weighted.WeightedEdge(from, to).Weight())
		}
		return 1
	})
	if err := setWeights(result, weights); err != nil {
		return nil, nil, err
	}
	return result, edges, nil
}

// FromMultigraph converts g as [FromGraph] does, with an edge for each line. It
// also returns those lines. Parallel ones are ordered by their IDs.
func FromMultigraph(g graph.Multigraph) (*arbcut.Graph, []graph.Line, error) {
	_, undirected := g.(graph.UndirectedMultigraph)
	weighted, _ := g.(graph.WeightedMultigraph)
	var (
		lines   []graph.Line
		weights []float64
	)
	result := convert(g, undirected, func(from, to int64) int {
		parallel := sortedByID(graph.LinesOf(g.Lines(from, to)))
		lines = append(lines, parallel...)
		if weighted != nil {
			for _, l := range sortedByID(graph.WeightedLinesOf(weighted.WeightedLines(from, to))) {
				weights = append(weights, l.Weight())
			}
		}
		return len(parallel)
	})
	if err := setWeights(result, weights); err != nil {
		return nil, nil, err
	}
	return result, lines, nil
}

// An adjacency is what graphs and multigraphs have in common.
type adjacency interface {
	Nodes() graph.Nodes
	From(id int64) graph.Nodes
}

// convert calls visit once for each pair of neighbours, for the number of edges between them.
func convert(g adjacency, undirected bool, visit func(from, to int64) int) *arbcut.Graph {
	nodes := sortedByID(graph.NodesOf(g.Nodes()))
	result := &arbcut.Graph{Nodes: make([]string, len(nodes))}
	index := make(map[int64]int, len(nodes))
	for i, n := range nodes {
		index[n.ID()], result.Nodes[i] = i, strconv.FormatInt(n.ID(), 10)
		if named, ok := n.(interface{ DOTID() string }); ok {
			if result.Labels == nil {
				result.Labels = make([]string, len(nodes))
			}
			result.Labels[i] = named.DOTID()
		}
	}
	for i, from := range nodes {
		for _, to := range sortedByID(graph.NodesOf(g.From(from.ID()))) {
			if undirected && to.ID() < from.ID() {
				continue
			}
			for range visit(from.ID(), to.ID()) {
				result.Edges = append(result.Edges, arbcut.Edge{From: i, To: index[to.ID()], Undirected: undirected})
			}
		}
	}
	return result
}

func sortedByID[T interface{ ID() int64 }](items []T) []T {
	return slices.SortedFunc(slices.Values(items), func(a, b T) int { return cmp.Compare(a.ID(), b.ID()) })
}

func setWeights(g *arbcut.Graph, weights []float64) error {
	for i, w := range weights {
		d, err := arbcut.ParseDecimal(strconv.FormatFloat(w, 'g', -1, 64))
		if e := g.Edges[i]; err != nil || w < 0 {
			return fmt.Errorf("the edge from %s to %s has the weight %v; it must be zero or more", g.Nodes[e.From], g.Nodes[e.To], w)
		}
		g.Weights = append(g.Weights, d)
	}
	return nil
}
